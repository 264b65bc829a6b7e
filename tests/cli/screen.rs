//! A terminal on which to run a command.

use std::fs::File;
use std::io::Read;
use std::process::{Command, ExitStatus, Stdio};

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

/// How `command` ends on a terminal, and what it writes there.
pub fn screen_of(mut command: Command) -> (ExitStatus, String) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    command.stdout(ioctl_tiocgptpeer(&screen, flags).unwrap());
    command.stderr(ioctl_tiocgptpeer(&screen, flags).unwrap());
    let mut child = command.stdin(Stdio::null()).spawn().unwrap();
    drop(command);
    let mut shown = String::new();
    // A terminal reports its closing as an error.
    File::from(screen).read_to_string(&mut shown).unwrap_err();
    (child.wait().unwrap(), shown.replace("\r\n", "\n"))
}
