//! What the tests of several parts share.

use stemleaf::{Build, Notice, Result};

/// A listener that keeps the warnings.
pub fn keep(warnings: &mut Vec<String>) -> impl FnMut(Notice) {
    |notice| {
        if let Notice::Warning(warning) = notice {
            warnings.push(warning);
        }
    }
}

/// The bytes of the file, and the warnings.
pub fn compile(build: Build<'_>) -> Result<(Vec<u8>, Vec<String>)> {
    let (sender, notices) = std::sync::mpsc::channel();
    let dict = (build.notices(move |notice| sender.send(notice).unwrap())).in_memory()?;
    let mut warnings = Vec::new();
    notices.into_iter().for_each(keep(&mut warnings));
    Ok((dict.as_bytes().unwrap().into(), warnings))
}
