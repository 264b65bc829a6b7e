//! Lists that `export` writes and `build` reads back.

use std::collections::BTreeMap;

use serde_json::json;
use stemleaf::{TableOptions, Writer};

use crate::kit::{Folder, strings};

#[test]
fn a_pipe_gets_the_bytes_as_they_are() {
    let list = "C:\\dos\ta\tb\nesc\x1b[1m\n";
    let folder = Folder::with(list, "");
    assert_eq!(folder.text("export -d d.leaf", ""), list);
    let first = json!({"key": "C:\\dos", "values": ["a\tb"]});
    assert_eq!(folder.json("export -d d.leaf", "")[0], first);
}

#[test]
fn a_record_that_would_not_read_back_stops_the_export() {
    for record in [
        r"b\tc", r"b\nc", r"b\rc", r"b\x20", "b\t\\&", "b\tx\\ny", "b\t\\xff",
    ] {
        let folder = Folder::with(format!("a\n{record}\n"), "--escape");
        folder.refuses("export -d d.leaf", "", &["d.leaf", "key \"b", "--escape"]);
        assert_eq!(folder.attempt("export -d d.leaf", "").stdout, b"a\n");
    }
}

#[test]
fn escapes_carry_any_bytes_through_a_list() {
    // `z` stands for a byte that is not UTF-8.
    let fields = strings("[az \t\n\r\0\\\\&\u{301}\u{a0}\u{feff}\u{85}]{0,4}", 2000);
    let bytes = |field: &String| {
        field
            .bytes()
            .map(|b| if b == b'z' { 0xff } else { b })
            .collect()
    };
    let fields: Vec<Vec<u8>> = fields.iter().map(bytes).collect();
    let records: BTreeMap<_, _> = fields.iter().zip(fields.iter().rev()).collect();

    let folder = Folder::new();
    let mut writer = Writer::create(folder.path("d.leaf")).unwrap();
    let mut table = writer.table("main", TableOptions::new()).unwrap();
    for (key, value) in &records {
        table.push(key, value).unwrap();
    }
    table.finish().unwrap();
    writer.commit().unwrap();

    let list = folder.bytes("export -d d.leaf --escape", "");
    for options in ["", "--raw"] {
        let done = folder.attempt(&format!("build -o back.leaf --escape {options}"), &list);
        // A table of text gets a warning about the keys that are not text.
        assert_eq!(done.stderr.is_empty(), options == "--raw");
        let back = stemleaf::Dictionary::open(folder.path("back.leaf")).unwrap();
        assert_eq!(back.main_table().info().keys, records.len() as u64);
        for (key, value) in &records {
            let values: Vec<_> = back.get(key).unwrap().unwrap().collect();
            assert_eq!(values, [&value[..]]);
        }
    }
}
