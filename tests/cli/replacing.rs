//! What a new file keeps of the one that it replaces: links, mode and group.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::Command;

use crate::installed::installed;
use crate::kit::Folder;

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

/// The owner, the group and the mode.
fn access(folder: &Folder, name: &str) -> (u32, u32, u32) {
    let file = folder.path(name).metadata().unwrap();
    (file.uid(), file.gid(), file.mode() & 0o7777)
}

#[test]
fn a_link_stays_and_its_target_is_made_or_replaced() {
    let folder = Folder::with("a\n", "");
    folder.write("in/other", "");
    symlink("in/next.leaf", folder.path("link.leaf")).unwrap();
    symlink("real.leaf", folder.path("in/next.leaf")).unwrap();
    folder.bytes("build -o link.leaf -", "a\n");
    assert_eq!(access(&folder, "in/real.leaf"), access(&folder, "d.leaf"));
    set_mode(&folder, "in/real.leaf", 0o640);
    folder.bytes("update -d link.leaf --add -", "b\n");
    assert_eq!(folder.text("export -d in/real.leaf", ""), "a\nb\n");
    assert_eq!(access(&folder, "in/real.leaf").2, 0o640);
    assert!(folder.path("link.leaf").is_symlink() && folder.path("in/next.leaf").is_symlink());

    symlink("loop.leaf", folder.path("loop.leaf")).unwrap();
    folder.refuses("build -o loop.leaf -", "a\n", &["loop.leaf"]);
    assert!(folder.path("loop.leaf").is_symlink());
}

/// It takes root to act as other users.
#[test]
#[cfg(target_os = "linux")]
fn the_group_is_kept_by_whoever_may_not_keep_the_owner() {
    let folder = Folder::with("a\n", "");
    let has_setpriv = Command::new("setpriv").arg("--version").output().is_ok();
    if !has_setpriv || chown(folder.path("d.leaf"), Some(1001), Some(2000)).is_err() {
        return;
    }
    // The build's own folder may be closed to other users.
    fs::copy(env!("CARGO_BIN_EXE_stemleaf"), folder.path("stemleaf")).unwrap();
    set_mode(&folder, ".", 0o777);
    let add = |word: &str, privileges: &str| {
        folder.write("more.txt", word);
        set_mode(&folder, "more.txt", 0o644);
        let line = format!("{privileges} ./stemleaf update -d d.leaf --add more.txt");
        let mut command = Command::new("setpriv");
        let done = command.args(line.split(' ')).current_dir(folder.path("."));
        let done = done.output().unwrap();
        assert!(done.status.success(), "{done:?}");
        access(&folder, "d.leaf")
    };
    set_mode(&folder, "d.leaf", 0o664);
    assert_eq!(add("b", "--reuid=0"), (1001, 2000, 0o664));
    assert_eq!(
        add("c", "--reuid=1002 --regid=3000 --groups=2000"),
        (1002, 2000, 0o664)
    );
    assert_eq!(
        add("d", "--bounding-set=-chown --groups=2000"),
        (0, 2000, 0o664)
    );
    // An outsider's group gets no more than everyone had.
    assert_eq!(
        add("e", "--reuid=1003 --regid=3000 --clear-groups"),
        (1003, 3000, 0o644)
    );
}

#[test]
fn the_cache_is_private() {
    let folder = installed(&["qaa_XA"]);
    folder.bytes("analyze -d qaa_XA tried", "");
    assert_eq!(access(&folder, "cache").2, 0o700);
    assert_eq!(access(&folder, "cache/stemleaf").2, 0o700);
}

#[test]
fn a_relative_folder_of_data_is_not_searched() {
    let folder = installed(&["../shared/hunspell/qaa_XA"]);
    for (data, is_found) in [("shared".into(), false), (folder.path("shared"), true)] {
        let mut command = folder.command("info -d qaa_XA");
        let done = command.env("XDG_DATA_DIRS", data).output().unwrap();
        assert_eq!(done.status.success(), is_found);
    }
}
