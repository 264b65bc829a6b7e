//! Dictionaries by name, and the cache of their compiled files.

use std::fs::{self, File};
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::kit::Folder;
use crate::morphology::english;
use crate::saved::gzip;
use crate::sources::{AFF, DIC};

/// A folder whose `DICPATH` has these dictionaries, of languages that no system has.
pub fn installed(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        folder.write(&format!("dics/{name}.aff"), AFF);
        folder.write(&format!("dics/{name}.dic"), DIC);
    }
    folder
}

fn knows(folder: &Folder, name: &str, word: &str) -> bool {
    folder.json(&format!("analyze -d {name} {word}"), "")[0]["analyses"] != json!([])
}

fn compiled(folder: &Folder) -> Vec<PathBuf> {
    let files = fs::read_dir(folder.path("cache/stemleaf")).unwrap();
    let files = files.map(|file| file.unwrap().path());
    files
        .filter(|file| file.extension().unwrap() != "stamp")
        .collect()
}

fn listed(folder: &Folder, name: &str) -> Option<Value> {
    folder
        .json("list", "")
        .into_iter()
        .find(|entry| entry["name"] == name)
}

#[test]
fn every_way_to_name_a_dictionary_shares_one_compiled_file() {
    let folder = installed(&["qaa_XA"]);
    assert!(knows(&folder, "qaa_XA", "untried"));
    let written = || compiled(&folder)[0].metadata().unwrap().modified().unwrap();
    let first = written();
    let mut names = vec!["qaa-XA", "qaa_xa", "qaa", "dics/qaa_XA.dic", "dics/qaa_XA"];
    #[cfg(unix)]
    {
        for extension in ["aff", "dic"] {
            let link = folder.path(&format!("dics/qaa_XB.{extension}"));
            std::os::unix::fs::symlink(format!("qaa_XA.{extension}"), link).unwrap();
        }
        names.push("qaa_XB");
    }
    for name in names {
        assert!(knows(&folder, name, "untried"), "{name}");
    }
    assert_eq!((compiled(&folder).len(), written()), (1, first));
}

#[test]
fn files_that_gzip_has_packed_keep_their_names() {
    let folder = Folder::new();
    let patterns = "UTF-8\nb1c\n";
    for (name, text) in [
        ("dics/qaa.dic.gz", DIC),
        ("dics/qaa.aff.gz", AFF),
        ("dics/hyph_qaa.dic.gz", patterns),
        ("dics/qab.aff.gz", AFF),
        ("OLD.DIC.gz", DIC),
        ("OLD.AFF.gz", AFF),
        ("own.tex.gz", r"\patterns{b1c}"),
    ] {
        folder.write(name, gzip(text.as_bytes()));
    }
    folder.write("dics/qab.dic", DIC);
    for name in ["qaa", "qab", "dics/qaa", "OLD.DIC.gz"] {
        assert!(knows(&folder, name, "untried"), "{name}");
    }
    assert!(listed(&folder, "qaa").is_some());
    for name in ["qaa", "dics/qaa.dic.gz", "own.tex.gz"] {
        let line = format!("hyphenate -d {name} --hyphen = aabccc");
        assert_eq!(folder.text(&line, ""), "aab=ccc\n", "{name}");
    }
    folder.refuses("hyphenate -d dics/qab.dic a", "", &["no hyph_qab.dic"]);
}

#[test]
fn a_name_that_fits_none_or_several_says_what_there_is() {
    let folder = installed(&["qaa_XA", "qaa_XB"]);
    folder.refuses("check -d qaa", "", &["qaa: several", "qaa_XA, qaa_XB"]);
    folder.refuses(
        "check -d qa",
        "",
        &["qa: no such", "es, ", "qaa_XA", "DICPATH"],
    );
    folder.refuses("check -d words.leaf", "", &["words.leaf: no such file;"]);
    folder.write("alone.dic", DIC);
    folder.refuses("check -d alone.dic", "", &["alone.aff"]);
}

#[test]
fn list_shows_what_is_installed_and_compiled() {
    let folder = installed(&["qaa_XA"]);
    folder.write("dics/hyph_qaa.dic", "UTF-8\na1b\n");
    for name in ["qaa_XA", "qab"] {
        folder.write(&format!("data/hunspell/{name}.aff"), "");
        folder.write(&format!("data/hunspell/{name}.dic"), "1\nown\n");
    }
    let source = folder.path("dics").join("qaa_XA.dic");
    let mut want =
        json!({"name": "qaa_XA", "kind": "hunspell", "source": source, "compiled": null});
    assert_eq!(listed(&folder, "qaa_XA").unwrap(), want);
    assert!(knows(&folder, "qaa_XA", "try"));
    want["compiled"] = json!(compiled(&folder)[0]);
    assert_eq!(listed(&folder, "qaa_XA").unwrap(), want);
    assert_eq!(listed(&folder, "hyph_qaa").unwrap()["kind"], "patterns");
    assert!(folder.text("list", "").starts_with("es\tbundled\t\t\n"));
    assert!(cfg!(windows) || knows(&folder, "qab", "own"));
}

#[test]
fn a_change_to_any_file_of_the_source_replaces_the_compiled_one() {
    let folder = installed(&["qaa"]);
    assert!(!knows(&folder, "qaa", "talked"));
    folder.write("dics/qaa.dic", format!("{DIC}talk/D\n"));
    assert!(knows(&folder, "qaa", "talked"));
    folder.write("dics/qaa.aff", AFF.replace(" un ", " mis "));
    assert!(knows(&folder, "qaa", "mistried"));
    assert_eq!(compiled(&folder).len(), 1);

    let folder = english();
    assert!(!knows(&folder, "en/grammar.toml", "owls"));
    folder.write("en/nouns.tsv", "owl\n");
    assert!(knows(&folder, "en/grammar.toml", "owls"));
    folder.write("en/grammar.toml", "start =");
    folder.refuses("check -d en/grammar.toml", "", &["grammar.toml, line 1"]);
    assert_eq!(compiled(&folder).len(), 1);
}

#[test]
fn the_file_of_another_version_is_replaced() {
    let folder = installed(&["qaa"]);
    assert!(knows(&folder, "qaa", "try"));
    let receipt = compiled(&folder)[0].with_extension("stamp");
    let ours = fs::read_to_string(&receipt).unwrap();
    fs::write(
        &receipt,
        ours.replacen(env!("CARGO_PKG_VERSION"), "0.0.1", 1),
    )
    .unwrap();
    assert_eq!(listed(&folder, "qaa").unwrap()["compiled"], Value::Null);
    assert!(knows(&folder, "qaa", "try"));
    assert_eq!(
        listed(&folder, "qaa").unwrap()["compiled"],
        json!(compiled(&folder)[0])
    );
}

#[test]
fn a_damaged_compiled_file_is_replaced() {
    let folder = installed(&["qaa"]);
    assert!(knows(&folder, "qaa", "try"));
    let leaf = compiled(&folder).remove(0);
    let sound = fs::read(&leaf).unwrap();
    let mut damaged = sound.clone();
    damaged[4096..].fill(7);
    let written = || leaf.metadata().unwrap().modified().unwrap();
    let damage = |bytes: &[u8], time| {
        fs::write(&leaf, bytes).unwrap();
        let file = File::options().write(true).open(&leaf).unwrap();
        file.set_modified(time).unwrap();
    };
    for bytes in [&sound[..100], &damaged, &[]] {
        damage(bytes, std::time::UNIX_EPOCH);
        assert!(knows(&folder, "qaa", "tried"));
    }
    // A failing disk leaves the file's time as it was, so only a query can notice.
    damaged.clone_from(&sound);
    damaged[4100] ^= 1;
    damage(&damaged, written());
    folder.refuses(
        "analyze -d qaa tried",
        "",
        &["damaged", "run the command again"],
    );
    assert!(knows(&folder, "qaa", "tried"));
    assert_eq!(fs::read(&leaf).unwrap(), sound);
}

#[test]
fn of_racing_processes_one_compiles_and_all_answer() {
    let folder = installed(&["qaa"]);
    // Each process that compiles warns of this line.
    folder.write("dics/qaa.aff", format!("{AFF}FROBNICATE 1\n"));
    let words = crate::kit::lines(crate::kit::strings("[a-z]{8}/DU", 20_000));
    folder.write("dics/qaa.dic", format!("{DIC}{words}"));
    let racers: Vec<_> = (0..6)
        .map(|_| folder.spawn("analyze -d qaa untried"))
        .collect();
    let mut compilers = 0;
    for racer in racers {
        let done = racer.wait_with_output().unwrap();
        assert!(done.status.success() && done.stdout.starts_with(b"0\tuntried\ttry\t"));
        compilers += usize::from(!done.stderr.is_empty());
    }
    assert_eq!((compilers, compiled(&folder).len()), (1, 1));
}

#[test]
fn without_a_cache_a_dictionary_is_compiled_in_memory() {
    let folder = installed(&["qaa"]);
    folder.write("cache", "a file where the folder should be");
    let done = folder.attempt("check -d qaa --list --pread --threads 2", "tried tryed");
    let said = String::from_utf8(done.stderr).unwrap();
    assert_eq!(done.stdout, b"tryed\n");
    assert!(said.starts_with("warning: ") && said.contains("cache") && said.lines().count() == 1);
    assert!(knows(&folder, "es", "casas"));
}
