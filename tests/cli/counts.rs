//! Frequency lists, as people save them.

use crate::kit::{Folder, lines};

const ROWS: [(&str, u64); 6] = [
    ("a través", 7),
    ("catch 22", 1_234_567),
    ("l'eau", 52_000),
    ("n", 1_001),
    ("word", 980),
    ("été", 12),
];

fn saved(heading: &str, row: impl Fn(usize, &str, u64) -> String) -> String {
    let rows = ROWS.iter().enumerate();
    heading.to_owned() + &lines(rows.map(|(at, &(word, count))| row(at + 1, word, count)))
}

fn grouped(count: u64, mark: &str) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{}{mark}{:03}", grouped(count / 1000, mark), count % 1000),
    }
}

fn exported(list: &str) -> String {
    Folder::with(list, "--counts").text("export -d d.leaf", "")
}

#[test]
fn every_way_of_saving_gives_the_same_table() {
    let clean = saved("", |_, w, c| format!("{w}\t{c}"));
    for list in [
        clean.clone(),
        saved("", |_, w, c| format!("{w} {c}")),
        saved("", |_, w, c| format!("{w} {}", grouped(c, ","))),
        saved("", |_, w, c| format!("{w},{c}")),
        saved("", |_, w, c| format!("{w}, {c}")),
        saved("", |_, w, c| format!("{c:9} {w}")),
        saved("", |_, w, c| format!("{c}\t{w}\t\r")),
        saved("", |_, w, c| format!("{w}\t{c}.0")),
        saved("word,count\n", |_, w, c| {
            format!("{w},{c:.6E}").replace('E', "E+0")
        }),
        saved("", |_, w, c| format!("{w}\t{}", grouped(c, " "))),
        saved("", |r, w, c| format!("{r}\t{w}\t{c}")),
        saved("", |r, w, c| format!("{r} {w} {c}")),
        saved("# made in 2024\n", |_, w, c| format!("\"{w}\" {c}")),
        saved("", |_, w, c| format!("{c}, \"{w}\"")),
        saved("Top six\nword count\n", |_, w, c| format!("{w} {c}")),
        saved("mot;fréquence\n;\n", |_, w, c| {
            format!("{w};{}", grouped(c, "."))
        }),
        saved("\"word\",\"count\"\n", |_, w, c| {
            format!("\"{w}\",\"{}\"", grouped(c, ","))
        }),
        saved("Words of 2024\n\nRank\tFreq\tWord\n", |r, w, c| {
            format!("{r}\t{c}\t{w}")
        }),
        saved("", |_, w, c| format!("word,count\n{w},{c}")),
    ] {
        assert_eq!(exported(&list), clean, "{list}");
    }
}

#[test]
fn repeats_add_up_and_further_columns_are_features() {
    let list = "的 30 uj x\n# 5\nB超 3 n\n的 12 d\n";
    let table = "#\t5\nB超\t3\tn\n的\t42\tuj,x\n";
    assert_eq!(exported(list), table);
    assert_eq!(exported(table), table);
    let analyzed = Folder::with(list, "--counts").json("analyze -d d.leaf --words", "B超");
    assert_eq!(analyzed[0]["analyses"][0]["tags"], "n");
}

#[test]
fn faults_and_doubts_name_their_line() {
    for (list, words) in [
        ("a\t1\nb\nc\t3\n", ["line 2", "a word and its count"]),
        ("a\t-1\nb\t2\n", ["line 1", "whole number"]),
        ("a 1\nb 2.5\nc 3\n", ["line 2", "whole number"]),
        ("word,count\na,2.3E+10\n", ["line 2", "all their digits"]),
        ("mots;fois\na;2,3E+10\n", ["line 2", "all their digits"]),
        ("word,count\n,5\n,7\n", ["line 2", "no word in column 1"]),
        (
            "word\tcount\na\tn/a\nb\t2\n",
            ["line 2", "where the count should"],
        ),
        ("a\nb\n", ["line 1", "a word and its count"]),
        ("a\t1.234\nb\t12.500\n", ["line 1", "fraction"]),
        ("a,12\nb,1,234\n", ["line 2", "thousands"]),
        ("a 12\nb 1 234\n", ["line 2", "thousands"]),
        ("a 1200 7\nb 1300 9\nc 5 5000\n", ["line 1", "either"]),
        ("90\ta\t7\n50\tb\t9\n", ["line 1", "either"]),
        ("a 18446744073709551615\nb 1\n", ["line 2", "add up"]),
    ] {
        Folder::new().refuses("build -o d.leaf --counts -", list, &words);
    }
}

#[test]
fn an_unknown_heading_is_skipped_with_a_warning() {
    let folder = Folder::new();
    let done = folder.attempt("build -o d.leaf --counts -", "слово,частота\nи,9\n");
    assert!(String::from_utf8_lossy(&done.stderr).contains("line 1: the line has no count"));
    assert_eq!(folder.text("export -d d.leaf", ""), "и\t9\n");
}

#[test]
fn a_header_without_rows_counts_no_word() {
    for header in ["word\tcount\n", "word,count\n", "word count\n"] {
        let done = Folder::new().attempt("build -o d.leaf --counts -", header);
        assert!(String::from_utf8_lossy(&done.stderr).contains("counts no word"));
    }
}

#[test]
fn a_row_of_totals_is_left_out_with_a_warning() {
    let folder = Folder::new();
    let done = folder.attempt("build -o d.leaf --counts -", "a,5\nSum,1\nTotal,6\n");
    assert!(String::from_utf8_lossy(&done.stderr).contains("line 3: the row is the sum"));
    assert_eq!(folder.text("export -d d.leaf", ""), "Sum\t1\na\t5\n");
}

#[test]
fn counts_beside_a_list_leave_it_the_main_table() {
    let folder = Folder::new();
    folder.write("counts.txt", "cat 5\ndog 7\n");
    folder.bytes("build -o d.leaf --counts counts.txt -", "cat\tnoun\n");
    assert_eq!(folder.text("export -d d.leaf", ""), "cat\tnoun\n");
    assert_eq!(
        folder.text("get -d d.leaf --table counts dog", ""),
        "dog\t7\n"
    );
    folder.refuses(
        "build -o counts.txt --counts counts.txt",
        "",
        &["also a source"],
    );
}

#[test]
fn a_word_may_start_with_the_sign_of_a_comment() {
    assert_eq!(exported("#     5\nthe  10\n"), "#\t5\nthe\t10\n");
    let table = "# of\t5\nthe\t10\n";
    assert_eq!(exported(&format!("# word\tcount\n{table}")), table);
}

#[test]
fn a_count_above_the_header_is_left_out_with_a_warning() {
    for list in ["Top 6\nword count\na 3\n", "b\t9\nword\tcount\na\t3\n"] {
        let folder = Folder::new();
        let done = folder.attempt("build -o d.leaf --counts -", list);
        assert!(String::from_utf8_lossy(&done.stderr).contains("line 1: the line has a count"));
        assert_eq!(folder.text("export -d d.leaf", ""), "a\t3\n");
    }
}
