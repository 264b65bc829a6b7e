//! Files that are read whole.

use std::fs::File;
use std::path::{Path, PathBuf};

use stemleaf_store::raw::MAX_FILE_BYTES;

use super::decode::DecodedInput;
use super::{LineReader, Normalizer, ReadOptions, TextError, TextErrorKind};

/// A file whose format has its own rules for its encoding.
pub struct Undecoded {
    /// Unpacked, without a byte-order mark, and with a line feed for every line end.
    pub bytes: Vec<u8>,
    /// Whether the bytes are meant for UTF-8 whatever the format declares: the file had a
    /// byte-order mark, or was converted from UTF-16 or from the encoding in the options.
    pub is_unicode: bool,
}

/// Reads as a [`LineReader`] does, but neither checks UTF-8 nor guesses a code page.
pub fn read_undecoded(path: &Path, options: ReadOptions) -> Result<Undecoded, TextError> {
    let read = || {
        let (file, len) = open(path)?;
        let mut input = DecodedInput::new(Box::new(file), options.read_ahead(true));
        let mut bytes = Vec::with_capacity(len);
        while !input.ended() {
            input.fill(&mut bytes)?;
            check_len(bytes.len() as u64)?;
        }
        let is_unicode = input.encoding().is_some();
        Ok(Undecoded { bytes, is_unicode })
    };
    read().map_err(|kind| TextError::new(&path.display().to_string(), None, kind))
}

/// All that a [`LineReader`] reads, composed, and its warnings.
pub fn read_composed(
    path: &Path,
    options: ReadOptions,
) -> Result<(String, Vec<String>), TextError> {
    let name = path.display().to_string();
    let fault = |kind| TextError::new(&name, None, kind);
    let (file, len) = open(path).map_err(fault)?;
    let mut lines = LineReader::new(file, &name, options.raw(false).read_ahead(true));
    let mut text = String::with_capacity(len);
    let mut normalizer = Normalizer::new();
    while let Some(block) = lines.next_block()? {
        text.extend(normalizer.normalize(block.text).text().as_str());
        check_len(text.len() as u64).map_err(fault)?;
    }
    Ok((text, lines.take_warnings()))
}

/// `path` or, if only that exists, the file that `gzip` makes of it.
pub fn plain_or_packed(path: PathBuf) -> PathBuf {
    let packed = path.with_added_extension("gz");
    if !path.exists() && packed.exists() {
        packed
    } else {
        path
    }
}

/// The extension that `path` has without `.gz`, in small letters.
pub fn unpacked_extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    let name = name.to_string_lossy().to_ascii_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let (_, extension) = name.rsplit_once('.').unwrap_or_default();
    extension.to_owned()
}

fn open(path: &Path) -> Result<(File, usize), TextErrorKind> {
    let file = File::open(path).map_err(TextErrorKind::Io)?;
    let len = file.metadata().map_err(TextErrorKind::Io)?.len();
    check_len(len)?;
    Ok((file, len as usize))
}

fn check_len(len: u64) -> Result<(), TextErrorKind> {
    if len > MAX_FILE_BYTES as u64 {
        Err(TextErrorKind::FileTooLarge)
    } else {
        Ok(())
    }
}
