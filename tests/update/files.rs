//! The file around the table: other tables, damage, readers and other updates.

use std::fs;

use stemleaf::{
    Build, Dictionary, ErrorKind, Input, ListOptions, TableOptions, Update, UpdateOptions,
};

use crate::Leaf;
use crate::common::keep;

/// A list of many pages, and counts beside it.
fn build(slack: u8) -> Leaf {
    Leaf::build(&[("counts.tsv", "one\t1\ntwo\t2\n")], |path| {
        let list = (1000..1400).map(|key| Ok((key.to_string(), Some("v"))));
        let build = Build::new(TableOptions::new().page_size(128).slack(slack));
        build.list(Input::rows("list", list)).raw(true).counts(path)
    })
}

#[test]
fn other_tables_are_kept_and_can_be_named() {
    let leaf = build(0);
    let before = leaf.bytes();
    let mut update = Update::open(&leaf.path, UpdateOptions::new().table("counts")).unwrap();
    update.add(b"three", Some(b"3")).unwrap();
    update.commit().unwrap();
    leaf.update("", "new").unwrap();
    let counts = |dict: &Dictionary| stemleaf::Counts::of(dict).unwrap().unwrap().total();
    assert_eq!(counts(&leaf.open()), 6);

    leaf.update("new", "").unwrap();
    let mut update = Update::open(&leaf.path, UpdateOptions::new().table("counts")).unwrap();
    update.remove(b"three", None).unwrap();
    update.commit().unwrap();
    assert!(leaf.bytes() == before);

    for (name, cause) in [("counts reversed", "compiled from"), ("absent", "no table")] {
        let refused = Update::open(&leaf.path, UpdateOptions::new().table(name));
        let message = refused.unwrap_err().to_string();
        assert!(message.contains(cause) && message.ends_with("list, counts"));
    }
}

#[test]
fn damage_is_refused_or_gone_and_never_sealed_in() {
    for slack in [0, 10] {
        let leaf = build(slack);
        let sound = leaf.bytes();
        leaf.update("", "1200x").unwrap();
        let want = leaf.bytes();
        let mut refusals = 0;
        for at in (0..sound.len()).step_by(61) {
            let mut damaged = sound.clone();
            damaged[at] ^= 1 << (at % 8);
            fs::write(&leaf.path, &damaged).unwrap();
            match leaf.update("", "1200x") {
                // Padding and the upper index are written anew.
                Ok(_) => assert!(leaf.bytes() == want, "{at}"),
                Err(error) => {
                    use ErrorKind::*;
                    let kind = error.kind();
                    assert!(matches!(
                        kind,
                        DamagedPage { .. } | DamagedFile { .. } | NotADictionary
                    ));
                    assert!(leaf.bytes() == damaged);
                    refusals += 1;
                }
            }
        }
        assert!(refusals > 100);
    }
}

#[test]
fn nonsense_under_valid_checksums_gives_no_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    for slack in [0, 10] {
        let leaf = build(slack);
        let sound = leaf.bytes();
        let info = leaf.open().main_table().info();
        let pages = (info.pages + info.index_pages) as usize;
        for _ in 0..400 {
            let mut bytes = sound.clone();
            let number = random.usize(..pages);
            let (page, sum) = bytes[128 * (number + 1)..][..128].split_at_mut(124);
            page[random.usize(..124)] = [0, 1, 0xFF, random.u8(..)][random.usize(..4)];
            sum.copy_from_slice(&(crc32c::crc32c(page) ^ number as u32).to_le_bytes());
            fs::write(&leaf.path, bytes).unwrap();
            let [removed, added] = [(); 2].map(|()| random.u32(1000..1400).to_string());
            let _ = leaf.update(&removed, &added[..random.usize(1..=4)]);
        }
    }
}

#[cfg(unix)]
#[test]
fn a_reader_keeps_its_version_and_the_link_and_the_mode_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let leaf = build(0);
    let link = leaf.path.with_file_name("link.leaf");
    symlink("d.leaf", &link).unwrap();
    fs::set_permissions(&leaf.path, fs::Permissions::from_mode(0o640)).unwrap();
    let readers = [Dictionary::open(&link), Dictionary::open_pread(&link)];
    let mut update = Update::open(&link, UpdateOptions::new()).unwrap();
    update.remove(b"1300", None).unwrap();
    update.commit().unwrap();
    for reader in readers {
        assert!(reader.unwrap().get("1300").unwrap().is_some());
    }
    assert!(leaf.open().get("1300").unwrap().is_none() && link.is_symlink());
    let mode = leaf.path.metadata().unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o640);
}

#[test]
fn updates_at_once_lose_nothing() {
    let leaf = &build(10);
    std::thread::scope(|scope| {
        for thread in 0..6 {
            let add = move |turn| leaf.update("", &format!("{thread}-{turn}")).unwrap();
            scope.spawn(move || (0..5).map(add).count());
        }
    });
    assert_eq!(leaf.open().main_table().info().keys, 430);
}

#[test]
fn a_file_that_was_replaced_meanwhile_is_left_alone() {
    let leaf = build(0);
    let other = build(20);
    let mut update = leaf.begin();
    let want = other.bytes();
    update.add(b"new", None).unwrap();
    fs::rename(&other.path, &leaf.path).unwrap();
    assert!(
        update
            .commit()
            .unwrap_err()
            .to_string()
            .contains("replaced")
    );
    assert!(leaf.bytes() == want);
}

fn of_text(list: &'static str) -> Leaf {
    Leaf::build(&[("list", list)], |path| {
        Build::new(TableOptions::new()).list(path)
    })
}

#[test]
fn a_table_of_text_takes_only_composed_text() {
    let leaf = of_text("café\n");
    let mut update = leaf.begin();
    update
        .add("nin\u{303}o", Some("n\u{303}".as_bytes()))
        .unwrap();
    update.remove("cafe\u{301}", None).unwrap();
    assert!(update.add(b"\xff", None).is_err());
    update.commit().unwrap();
    assert!(leaf.bytes() == of_text("niño\tñ\n").bytes());
}

#[test]
fn a_list_that_fails_halfway_changes_nothing() {
    let leaf = of_text("a\n");
    let mut update = leaf.begin();
    let list = Input::reader("list", &b"c\n\tbad\nd\n"[..]);
    assert!(update.add_list(list, ListOptions::new(), drop).is_err());
    assert!(update.commit().is_err());
    assert!(leaf.open().get("c").unwrap().is_none());
}

#[test]
fn a_copy_may_not_replace_its_original() {
    let leaf = of_text("a\n");
    let refusal = Update::copy(leaf.open(), &leaf.path, UpdateOptions::new()).unwrap_err();
    assert!(refusal.to_string().contains("Update::open"));
}

#[test]
fn a_raw_table_warns_of_a_list_from_windows() {
    for (list, count) in [("new\r\nb\r\n", 1), ("\u{feff}new\n", 1), ("new\n", 0)] {
        let leaf = build(0);
        let mut warnings = Vec::new();
        let list = Input::reader("list", list.as_bytes());
        let tell = keep(&mut warnings);
        leaf.begin()
            .add_list(list, ListOptions::new(), tell)
            .unwrap();
        assert_eq!(warnings.len(), count);
    }
}
