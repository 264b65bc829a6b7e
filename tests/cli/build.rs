//! What `build` accepts and refuses.

use serde_json::json;

use crate::kit::{Folder, lines, strings};

#[test]
fn a_list_in_a_locale_s_order_loses_no_key() {
    let folder = Folder::with("apple\nBanana\ncherry\n", "");
    assert_eq!(
        folder.text("export -d d.leaf", ""),
        "Banana\napple\ncherry\n"
    );
}

#[test]
fn raw_keys_are_any_bytes() {
    let list = b"\n\0\n a \r\n\xff\t\xfe\0\n\xff\xff\t\n";
    let folder = Folder::with(list, "--raw");
    assert_eq!(folder.bytes("export -d d.leaf", ""), list);
    let got = folder.text("get -d d.leaf", b"\n\0\n a \r\n\xff\n\xff\xff\na\n");
    assert_eq!(
        got,
        "\\&\n\\x00\n a \\r\n\\xff\t\\xfe\\x00\n\\xff\\xff\t\\&\n\n"
    );
    let matches = json!([
        {"key": {"hex": "ff"}, "values": [{"hex": "fe00"}]},
        {"key": "", "values": []},
    ]);
    let want = json!({"query": {"hex": "ff78"}, "matches": matches, "pages": 1});
    assert_eq!(folder.json("prefixes -d d.leaf", b"\xffx"), [want]);
}

#[test]
fn no_keys_make_a_dictionary_too() {
    let folder = Folder::new();
    let done = folder.attempt("build -o d.leaf", "");
    assert!(done.status.success() && done.stderr.ends_with(b"the table is empty\n"));
    assert_eq!(folder.text("export -d d.leaf", ""), "");
    for command in ["prefixes", "prefixes --scan", "get", "complete"] {
        assert_eq!(folder.text(&format!("{command} -d d.leaf a"), ""), "\n");
    }
    assert!(folder.text("explain -d d.leaf a", "").contains("none"));
    assert!(folder.text("verify -d d.leaf", "").contains("ok"));
}

#[test]
fn distinct_values_keep_their_order() {
    let folder = Folder::with("k\tz\na\nk\ty\tx\nk\nk\tz\nk\tw\n", "");
    let values = json!(["z", "y\tx", "w"]);
    assert_eq!(folder.json("get -d d.leaf k", "")[0]["values"], values);
}

#[test]
fn a_list_larger_than_memory_gives_the_same_dictionary() {
    let mut keys = strings("[a-z]{40,60}", 40_000);
    let folder = Folder::with(lines(&keys), "--memory 1M");
    keys.sort();
    assert!(folder.text("export -d d.leaf", "") == lines(&keys));
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn a_bad_list_names_its_line_and_leaves_the_output_alone() {
    let folder = Folder::with("old\n", "");
    let old = folder.read("d.leaf");
    let refuses = |list: &[u8], options: &str, words: &[&str]| {
        folder.write("list.txt", list);
        folder.refuses(&format!("build -o d.leaf list.txt {options}"), "", words);
        assert_eq!(folder.read("d.leaf"), old);
        assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
    };
    let long = format!("b\n\na\n{}\n", "x".repeat(1025));
    refuses(long.as_bytes(), "", &["list.txt, line 4", "8192"]);
    refuses(b"a\n\tvalue\n", "", &["list.txt, line 2", "no key"]);
    refuses(b"abc\nde\0f\n", "", &["list.txt, line 2", "--raw"]);
    refuses(b"\xc3\xa9\n\xe9\n", "", &["list.txt, line 2", "--encoding"]);
    refuses(
        b"a\nC:\\dos\n",
        "--escape",
        &["list.txt, line 2", "backslash"],
    );
}

#[test]
fn a_chain_that_fits_no_page_names_its_line_in_any_order() {
    let folder = Folder::new();
    let mut rows: Vec<_> = (1..=128).map(|len| "a".repeat(len) + "\tvalue").collect();
    for _ in 0..2 {
        folder.write("list.txt", lines(&rows));
        let done = folder.attempt("build -o d.leaf --page-size 512 list.txt", "");
        let said = String::from_utf8(done.stderr).unwrap();
        let number_after = |words: &str| -> usize {
            let rest = said.split_once(words).expect(&said).1;
            rest.split([':', ' ']).next().unwrap().parse().unwrap()
        };
        let key_len = rows[number_after("list.txt, line ") - 1].find('\t');
        assert_eq!(key_len, Some(number_after(" and the ") + 1));
        assert!(!folder.path("d.leaf").exists());
        rows.reverse();
    }
}

#[test]
fn the_list_is_never_overwritten() {
    let folder = Folder::new();
    folder.write("list.txt", "a\n");
    folder.refuses("build -o ./list.txt list.txt", "", &["also a source"]);
    let mut redirected = folder.command("build -o list.txt -");
    redirected.stdin(std::fs::File::open(folder.path("list.txt")).unwrap());
    assert_eq!(redirected.output().unwrap().status.code(), Some(2));
    assert_eq!(folder.read("list.txt"), b"a\n");
}

#[test]
fn bad_options_say_what_would_do() {
    let folder = Folder::new();
    for (options, words) in [
        ("--page-size 256", "512 to 65536"),
        ("--page-size 1000", "power of two"),
        ("--page-size 128K", "512 to 65536"),
        ("--memory 32", "32M"),
        ("--memory lots", "K, M or G"),
        ("--layout heap", "paged"),
        ("--encoding klingon", "utf-8"),
        ("missing.txt", "missing.txt"),
    ] {
        folder.refuses(&format!("build -o d.leaf {options}"), "", &[words]);
    }
    folder.refuses("build -o .", "", &["regular file"]);
    folder.refuses("build -o nowhere/d.leaf", "", &["nowhere/d.leaf"]);
}
