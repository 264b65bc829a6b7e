//! Tables as people save them, and their faults.

use stemleaf::{Columns, Result, TableOptions};

use crate::kit::{Imported, Row, assert_fails, table, table_with, utf16};

const ROWS: [Row<&str>; 3] = [
    ["cafés", "café", "N;PL"],
    ["went", "go", "V,PST"],
    ["of course", "of course", ""],
];
const CLEAN: &str = "cafés\tcafé\tN;PL\nwent\tgo\tV,PST\nof course\tof course\n";
const UNIMORPH: &str = "café\tcafés\tN;PL\n\ngo\twent\tV,PST\n\nof course\tof course\t\n";

fn ordered(text: &str, columns: &str) -> Result<Imported> {
    table_with(text.as_bytes(), Some(columns), TableOptions::new())
}

#[test]
fn every_way_of_saving_gives_the_same_rows() {
    let texts = [
        CLEAN.to_owned(),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace('\n', "\r\n\t\t\r\n \r\n"),
        CLEAN.replace('\n', "\t\t\n\u{feff}"),
        CLEAN.replace('\t', " \t\u{a0}"),
        CLEAN.replace('é', "e\u{301}"),
        format!(
            "\"{}\"",
            CLEAN
                .trim_end()
                .replace('\t', "\"\t\"")
                .replace('\n', "\"\n\"")
        ),
        format!("# Nouns, and \"others\n#\n#more\n{CLEAN}# The end\n"),
        format!("Form\tLEMMA\tMorphology\n{CLEAN}form\tlemma\ttags\n{CLEAN}"),
        format!("My lexicon\t\t\n\n# lemma\tword\tfeatures\n{UNIMORPH}"),
        "cafés,café,N;PL\n,,\nwent,go,\"V,PST\"\nof course,of course,".into(),
        "sep=;\nform;lemma;tags\ncafés;café;\"N;PL\"\nwent;go;V,PST\nof course;of course".into(),
    ];
    for bytes in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(CLEAN)])
    {
        let imported = table(&bytes).unwrap();
        imported.assert_holds(&ROWS);
        assert_eq!(imported.warnings, [""; 0]);
    }
}

#[test]
fn a_guessed_encoding_is_warned_of() {
    let imported = table(b"caf\xe9s\tcaf\xe9\tN;PL\n").unwrap();
    imported.assert_holds(&ROWS[..1]);
    assert!(imported.warnings[0].contains("line 1: not UTF-8"));
}

#[test]
fn columns_come_in_any_order() {
    let with_header = format!("lemma\tform\ttags\n{UNIMORPH}");
    for text in [UNIMORPH, &with_header] {
        ordered(text, "lemma,form,tags")
            .unwrap()
            .assert_holds(&ROWS);
    }
    let imported = ordered(
        "1\tN\tcafé\tcafés\tPL\n2\t\tgo\twent\tV,PST",
        "_,tags,lemma,form,tags",
    );
    imported.unwrap().assert_holds(&ROWS[..2]);
}

#[test]
fn a_header_s_unknown_columns_are_left_out_with_a_warning() {
    let imported = table("id\tform\tlemma\tpos\tfeats\n7\tcafés\tcafé\tN\tPL\n").unwrap();
    imported.assert_holds(&ROWS[..1]);
    assert!(imported.warnings[0].contains("line 1: the column \"id\" is left out"));
}

#[test]
fn signs_and_the_names_of_columns_may_be_forms() {
    let text = "form\tform\tN\nlemma\tlemma\n\"\t\"\tQ\n#\t#\n#tag\t#tag\n\"a\"\"\"\t\"b\" \"c\"\n";
    table(text).unwrap().assert_answers(
        &[
            ["form", "form", "N"],
            ["lemma", "lemma", ""],
            ["\"", "\"", "Q"],
            ["#", "#", ""],
            ["#tag", "#tag", ""],
            ["a\"", "\"b\" \"c\"", ""],
        ],
        &[],
    );
}

#[test]
fn lemmas_in_the_first_column_are_suspected() {
    let line = |ending| format!("walk\twalk{ending}\ntalk\ttalk{ending}\n");
    let mut lines: Vec<_> = ["", "s", "ed", "ing"]
        .map(line)
        .concat()
        .lines()
        .map(String::from)
        .collect();
    lines.sort();
    let text = lines.join("\n");
    assert!(table(&text).unwrap().warnings[0].contains("`columns` = lemma,form,tags"));
    assert_eq!(ordered(&text, "form,lemma").unwrap().warnings, [""; 0]);
}

#[test]
fn a_fault_names_its_line_cause_and_remedy() {
    let long = |len| format!("a\ta\n{}\ta\n", "x".repeat(len));
    let faults: [(&str, u64, &[&str]); 11] = [
        ("lemma\ttags\ngo\tV\n", 1, &["lacks the column", "add"]),
        (
            "went go V\ngoes go V\n",
            1,
            &["\"went go V\" is a single cell", "with tabs"],
        ),
        ("stray\nwent\tgo\n", 1, &["\"stray\" is a single cell"]),
        ("a,a\n\nb\tb\n", 3, &["single cell", "with commas"]),
        ("a\ta\n\tgo\tV\n", 2, &["no form", "fill it in"]),
        ("went\t\tV\n", 1, &["no lemma", "`columns`"]),
        (
            "went\tgo\tV\t\t12\n",
            1,
            &["\"12\" lies beyond", "`columns`"],
        ),
        ("a,a\n\"b,b\nc\",c\n", 2, &["does not close", "one line"]),
        (
            "some\tsome\tDET\nnul\0byte\tnul\tN\n",
            2,
            &["NUL", "`encoding`"],
        ),
        (&long(1025), 2, &["1025 bytes", "page size of 8192"]),
        (&long(4097), 2, &["4097 bytes", "shorten it"]),
    ];
    for (text, line, parts) in faults {
        assert_fails(table(text), line, parts);
    }
    let contradicted = ordered("lemma\tform\n", "form,lemma");
    assert_fails(contradicted, 1, &["give `columns` = lemma,form"]);
}

#[test]
fn columns_need_one_form_and_one_lemma() {
    let fault = |names: &str| names.parse::<Columns>().unwrap_err().to_string();
    assert!(fault("form,lemma,tgas").contains("\"tgas\" names no column"));
    assert!(fault("form,tags").contains("once each"));
    assert!(fault("form,lemma,form").contains("once each"));
}
