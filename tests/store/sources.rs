//! `Build` with rows that a program gives. The command line's tests cover its files.

use std::io;

use stemleaf::{Build, Counts, Dictionary, Input, Notice, Result, TableOptions};

use crate::rows;

fn given<'a>(rows: &'a [(&str, Option<&str>)]) -> Input<'a> {
    Input::rows("rows", rows.iter().map(|&row| Ok(row)))
}

fn build<'a>() -> Build<'a> {
    Build::new(TableOptions::new())
}

fn refusal(built: Result<Dictionary>) -> String {
    built.unwrap_err().to_string()
}

#[test]
fn rows_are_composed_unless_raw_and_never_trimmed() {
    let list = [("e\u{301} ", Some("a\u{301}")), ("b", None)];
    for (raw, key, value) in [(false, "é ", "á"), (true, "e\u{301} ", "a\u{301}")] {
        let dict = build().list(given(&list)).raw(raw).in_memory().unwrap();
        let want = [("b".into(), vec![]), (key.into(), vec![value.into()])];
        assert_eq!(rows(dict.main_table()), want);
    }
    let bytes = Input::rows("rows", [Ok(([0xFF], None::<&str>))]);
    assert!(refusal(build().list(bytes).in_memory()).contains("rows, line 1: it is not UTF-8"));
}

#[test]
fn counted_rows_add_up_and_a_bad_one_is_named() {
    let counts = [("a", Some("2\tdet")), ("b", Some("1")), ("a", Some("5"))];
    let dict = build().counts(given(&counts)).in_memory().unwrap();
    let counts = Counts::of(&dict).unwrap().unwrap();
    assert_eq!((counts.get("a").unwrap(), counts.total()), (Some(7), 8));
    for bad in [None, Some("many"), Some("18446744073709551615")] {
        let counts = [("a", Some("1")), ("b", bad)];
        assert!(refusal(build().counts(given(&counts)).in_memory()).contains("rows, line 2"));
    }
}

#[test]
fn an_error_among_the_rows_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("d.leaf");
    build().list(given(&[("old", None)])).write(&path).unwrap();
    let failing = [
        Ok(("new", None::<&str>)),
        Err(io::Error::other("gone").into()),
    ];
    assert!(refusal(build().list(Input::rows("rows", failing)).write(&path)).contains("gone"));
    assert!(
        Dictionary::open(&path)
            .unwrap()
            .get("old")
            .unwrap()
            .is_some()
    );
}

#[test]
fn a_build_needs_a_source_and_takes_one_morphology() {
    assert!(refusal(build().in_memory()).contains("no source"));
    assert!(refusal(build().delaf("a").hunspell("b").in_memory()).contains("one morphology"));
}

#[test]
fn the_listener_hears_of_progress_and_warnings() {
    let mut read = 0;
    let mut warnings = Vec::new();
    let tell = |notice| match notice {
        Notice::Reading { done, .. } => read = done,
        Notice::Warning { message, .. } => warnings.push(message),
        _ => {}
    };
    let blank = Input::reader("blank", &b"\n \n"[..]);
    build().list(blank).notices(tell).in_memory().unwrap();
    assert_eq!(read, 3);
    assert_eq!(
        warnings,
        ["blank: there are no keys, so the table is empty"]
    );
}

#[test]
fn a_second_source_of_a_kind_is_refused() {
    let new = || Build::new(TableOptions::new());
    let list = || Input::reader("list", &b"a 1"[..]);
    for build in [
        new().list(list()).list(list()),
        new().counts(list()).counts(list()),
        new().patterns("a.tex").patterns("b.tex"),
    ] {
        let message = build.in_memory().unwrap_err().to_string();
        assert!(message.contains("one source of each kind"), "{message}");
    }
    let tiny = Build::new(TableOptions::new().page_size(0)).counts(list());
    assert!(
        tiny.in_memory()
            .unwrap_err()
            .to_string()
            .contains("power of two")
    );
}

#[test]
fn a_missing_source_is_the_systems_error_with_its_path() {
    let new = || Build::new(TableOptions::new());
    for build in [
        new().list("absent"),
        new().counts("absent"),
        new().forms("absent", None),
        new().delaf("absent"),
        new().grammar("absent"),
        new().mecab("absent"),
        new().patterns("absent"),
    ] {
        let error = build.in_memory().unwrap_err();
        assert!(
            matches!(error.kind(), stemleaf::ErrorKind::Io(_)),
            "{error}"
        );
        assert_eq!(error.path(), Some("absent".as_ref()));
    }
}

#[test]
fn an_unknown_name_is_told_from_other_errors() {
    let catalog = stemleaf::Catalog::new([], None);
    for error in [
        catalog.find("xx_YY").unwrap_err(),
        catalog.find("absent.leaf").unwrap_err(),
        catalog.find_patterns("xx_YY").unwrap_err(),
        stemleaf::Dictionary::bundled("xx").unwrap_err(),
    ] {
        assert!(
            matches!(error.kind(), stemleaf::ErrorKind::NotFound { .. }),
            "{error}"
        );
    }
}
