//! `build` from the sources of a morphology.

use serde_json::json;

use crate::kit::Folder;
use crate::morphology::english;

pub const AFF: &str = "SET UTF-8\nPFX U Y 1\nPFX U 0 un .\nSFX D Y 2\nSFX D y ied y is:past\nSFX D 0 ed [^y] is:past\n";
pub const DIC: &str = "2\ntry/DU po:verb\nwalk/D po:verb\n";

fn reading(folder: &Folder, word: &str) -> serde_json::Value {
    let answer = folder.json("analyze -d d.leaf", word).remove(0);
    json!([
        answer["analyses"][0]["lemma"],
        answer["analyses"][0]["tags"]
    ])
}

#[test]
fn each_source_is_built_in_its_encoding_and_page_size() {
    let folder = english();
    // In KOI8-R, these two bytes are "да".
    folder.write("en/nouns.tsv", b"\xc4\xc1\n");
    folder.write("forms.tsv", b"\xc4\xc1s\t\xc4\xc1\tN;PL\n");
    folder.write("unimorph.tsv", b"\xc4\xc1\t\xc4\xc1s\tN;PL\n");
    folder.write("dela.dic", b"\xc4\xc1s,\xc4\xc1.N:p\n");
    folder.write("h.aff", "SFX S Y 1\nSFX S 0 s . is:plural\n");
    folder.write("h.dic", b"1\n\xc4\xc1/S\n");
    folder.write(
        "en/grammar.toml",
        crate::morphology::GRAMMAR.replace('ü', "u"),
    );
    for (source, tags) in [
        ("--grammar en/grammar.toml", "N;PL"),
        ("--forms forms.tsv", "N;PL"),
        ("--forms unimorph.tsv --columns lemma,form,tags", "N;PL"),
        ("--delaf dela.dic", "N:p"),
        ("--hunspell h.dic", "is:plural"),
    ] {
        folder.bytes(
            &format!("build -o d.leaf --encoding koi8-r --page-size 1K {source}"),
            "",
        );
        assert_eq!(reading(&folder, "даs"), json!(["да", tags]), "{source}");
        assert_eq!(
            folder.json("info -d d.leaf", "")[0]["tables"][0]["page_size"],
            1024
        );
    }
}

#[test]
fn a_hunspell_dictionary_inflects() {
    let folder = Folder::new();
    folder.write("en.aff", AFF);
    folder.write("en.dic", DIC);
    folder.bytes("build -o d.leaf --hunspell en.dic", "");
    let forms = |options: &str| {
        let rows = folder.text(&format!("inflect -d d.leaf {options}"), "");
        let mut forms: Vec<_> = rows
            .lines()
            .filter_map(|row| row.split('\t').nth(1))
            .collect();
        forms.sort_unstable();
        forms.join(" ")
    };
    assert_eq!(forms("try"), "tried try untried untry");
    assert_eq!(forms("--tags is:past walk"), "walked");
}

#[test]
fn an_importer_warns_on_standard_error() {
    let folder = Folder::new();
    folder.write("en.aff", format!("{AFF}FROBNICATE 1\n"));
    folder.write("en.dic", DIC);
    let done = folder.attempt("build -o d.leaf --hunspell en.dic", "");
    let said = String::from_utf8(done.stderr).unwrap();
    assert!(done.status.success() && said.starts_with("warning: ") && said.contains("FROBNICATE"));
}

#[test]
fn a_list_goes_beside_a_morphology() {
    let folder = english();
    folder.bytes(
        "build -o d.leaf --grammar en/grammar.toml -",
        "b\t1\na\nb\t2\n",
    );
    assert_eq!(
        folder.text("export -d d.leaf --table list", ""),
        "a\nb\t1\nb\t2\n"
    );
    assert_eq!(folder.text("prefixes -d d.leaf dogs", ""), "dog\n");
    assert_eq!(reading(&folder, "dogs"), json!(["dog", "N;PL"]));
}

#[test]
fn a_refused_build_loses_nothing() {
    let folder = english();
    folder.write("en.aff", AFF);
    folder.write("en.dic", DIC);
    for (output, options, cause) in [
        (
            "en/grammar.toml",
            "--grammar en/grammar.toml",
            "also a source",
        ),
        ("en/nouns.tsv", "--grammar en/grammar.toml", "also a source"),
        ("en.aff", "--hunspell en.dic", "also a source"),
        ("en.dic", "--hunspell en.aff", "also a source"),
        ("en.dic", "--forms ./en.dic", "also a source"),
        ("en.dic", "--delaf en.dic", "also a source"),
        (
            "d.leaf",
            "--hunspell en.dic --forms f",
            "cannot be used with",
        ),
        ("d.leaf", "--hunspell en.dic --raw", "for a list"),
        (
            "d.leaf",
            "--hunspell en.dic --columns lemma,form",
            "--columns",
        ),
        ("d.leaf", "--hunspell missing.dic", "missing."),
        ("d.leaf", "--grammar en.dic", "en.dic, line 1"),
    ] {
        let before = folder.read(output);
        folder.refuses(&format!("build -o {output} {options}"), "", &[cause]);
        assert_eq!(folder.read(output), before);
    }
}
