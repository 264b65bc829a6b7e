//! Who may read and write a file that takes the place of another.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

const GROUP_BITS: u32 = 0o070;
const OTHERS_BITS: u32 = 0o007;

/// Gives `new` the owner, the group and the permissions of the file `old` at `path`, as far as this
/// process may. It never opens the file to more people.
pub fn inherit(new: &File, old: &Metadata, path: &Path) -> io::Result<()> {
    // Any member may give a file to a group, but only a privileged process to another owner. So the
    // two are set apart, and the owner last, since only the owner may set the rest.
    let has_group =
        new.metadata()?.gid() == old.gid() || fchown(new, None, Some(old.gid())).is_ok();
    let mut mode = old.mode();
    if !has_group {
        // The group's rights would pass to another group, which had only those of everyone.
        mode &= !GROUP_BITS | (mode & OTHERS_BITS) << 3;
    }
    match new.set_permissions(Permissions::from_mode(mode)) {
        // Some file systems have no modes, and show the same one for every file.
        Err(_) if new.metadata()?.mode() == mode => {}
        set => set?,
    }
    if has_group {
        inherit_access_list(new, path)?;
    }
    let _ = fchown(new, Some(old.uid()), None);
    Ok(())
}

/// With an access control list, a mode's group bits are only an upper bound. Without the list they
/// would all be the group's.
#[cfg(target_os = "linux")]
fn inherit_access_list(new: &File, path: &Path) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr};

    const NAME: &str = "system.posix_acl_access";
    let mut list = vec![0; 64 << 10];
    match getxattr(path, NAME, &mut list[..]) {
        Ok(len) => Ok(fsetxattr(new, NAME, &list[..len], XattrFlags::empty())?),
        // The new file may have got one from its folder.
        Err(_) => fremovexattr(new, NAME).or(Ok(())),
    }
}

#[cfg(not(target_os = "linux"))]
fn inherit_access_list(_: &File, _: &Path) -> io::Result<()> {
    Ok(())
}
