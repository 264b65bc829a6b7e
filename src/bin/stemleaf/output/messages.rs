//! Messages on standard error.

use std::io::Write;

use anstyle::{AnsiColor, Style};

use super::terminal::{FAINT, visible};

pub fn report_error(error: &anyhow::Error) {
    let style = AnsiColor::Red.on_default().bold();
    report("error", style, &format!("{error:#}"));
}

pub fn report_warning(warning: &str) {
    report("warning", AnsiColor::Yellow.on_default().bold(), warning);
}

pub fn report_note(note: &str) {
    report("note", AnsiColor::Cyan.on_default().bold(), note);
}

/// Tells a person at a terminal what is going on.
pub fn report_hint(hint: &str) {
    let _ = writeln!(anstream::stderr(), "{FAINT}{}{FAINT:#}", tame(hint));
}

fn report(label: &str, style: Style, message: &str) {
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(
        anstream::stderr(),
        "{style}{label}:{style:#} {}",
        tame(message)
    );
}

/// Escapes the controls that a file name may bring. Keys in a message are escaped already, so
/// backslashes stay.
pub fn tame(message: &str) -> String {
    let parts = message.split('\\').map(|part| match part {
        "" => String::new(),
        _ => visible(part.as_bytes()),
    });
    parts.collect::<Vec<_>>().join("\\")
}

/// Reports a warning, and passes over progress.
pub fn report_notice(notice: stemleaf::Notice) {
    if let stemleaf::Notice::Warning { message, .. } = notice {
        report_warning(&message);
    }
}
