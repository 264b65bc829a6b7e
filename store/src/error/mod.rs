//! The one error type, which the crate `stemleaf` shares.

#[cfg(feature = "text-errors")]
mod encoding;
#[cfg(feature = "text-errors")]
mod text;

use std::fmt::{self, Write as _};
use std::io;
use std::path::{Path, PathBuf};

#[cfg(feature = "text-errors")]
pub use {
    encoding::Encoding,
    text::{MAX_FILE_BYTES, MAX_LINE_BYTES, TextError, TextErrorKind},
};

/// The result of a stemleaf call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, and in which file. Its message gives the place, the cause and the remedy.
// Boxed, so that a `Result` costs a query one word.
pub struct Error(Box<(ErrorKind, Option<PathBuf>)>);

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system refused a read or a write.
    #[error("{0}{remedy}", remedy = io_remedy(.0))]
    Io(io::Error),

    /// The file does not start as a dictionary does.
    #[error("not a stemleaf dictionary; build one from its sources")]
    NotADictionary,

    /// The file is in a format that this release cannot read.
    #[error("format version {found} is newer than this stemleaf reads ({supported}); upgrade it")]
    #[non_exhaustive]
    NewerFormat {
        /// The file's version.
        found: u32,
        /// The newest version that this release reads.
        supported: u32,
    },

    /// The file's header, directory or length is wrong.
    #[error("the file is damaged: {cause}; copy it again or rebuild it")]
    #[non_exhaustive]
    DamagedFile {
        /// What is wrong.
        cause: String,
    },

    /// A page fails its checksum or holds nonsense.
    #[error(
        "table {}, page {page} (at byte {offset}) is damaged: {cause}; copy the file again or rebuild it",
        Shown(.table.as_bytes())
    )]
    #[non_exhaustive]
    DamagedPage {
        /// The table's name.
        table: String,
        /// The page's number in its table.
        page: u32,
        /// The page's byte offset in the file.
        offset: u64,
        /// What is wrong.
        cause: &'static str,
    },

    /// The streaming builder was given keys out of order.
    #[error(
        "key {} comes after {}; sort the keys by their bytes, or use `ListBuilder`, which takes any order",
        Shown(.key), Shown(.previous)
    )]
    #[non_exhaustive]
    Unsorted {
        /// The key given before.
        previous: Vec<u8>,
        /// The key that sorts before it.
        key: Vec<u8>,
    },

    /// A key is longer than a quarter of a page.
    #[error(
        "key {} has {length} bytes, and pages of {} bytes take keys of up to {limit}; {}",
        Shown(.start), limit * 4, Remedy(*.page_size_needed, "shorten the key")
    )]
    #[non_exhaustive]
    KeyTooLong {
        /// The key's first bytes.
        start: Vec<u8>,
        /// Its length in bytes.
        length: usize,
        /// The longest key that the table takes.
        limit: usize,
        /// A page size that would do, if any would.
        page_size_needed: Option<usize>,
    },

    /// A key and the keys that are its prefixes do not fit one page together.
    #[error(
        "key {} and the {prefixes} keys that are its prefixes do not fit a page of {page_size} bytes; {}",
        Shown(.key), Remedy(*.page_size_needed, "leave some of them out")
    )]
    #[non_exhaustive]
    ChainTooLong {
        /// The longest key of the chain.
        key: Vec<u8>,
        /// How many keys are proper prefixes of it.
        prefixes: usize,
        /// The table's page size.
        page_size: usize,
        /// A page size that would do, if any would.
        page_size_needed: Option<usize>,
    },

    /// A source could not be read as text.
    #[cfg(feature = "text-errors")]
    #[error("{0}")]
    Text(TextError),

    /// A line of a source is at fault.
    #[error("{name}, line {line}: {cause}")]
    #[non_exhaustive]
    InSource {
        /// The source's name.
        name: String,
        /// The line, counted from 1.
        line: u64,
        /// What is wrong with it.
        cause: Error,
    },

    /// A name stands for no file, and for no bundled or installed dictionary.
    #[error("{message}")]
    #[non_exhaustive]
    NotFound {
        /// What there is, and how to get more.
        message: String,
    },

    /// An option or a sequence of calls that cannot work.
    #[error("{0}")]
    Invalid(String),

    /// The caller has [stopped](crate::cancellable) the work.
    #[error("the work was cancelled")]
    Cancelled,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.0
    }

    /// The file that was being read or written, if it has a name. A fault in the text of a source
    /// has its name in the [`kind`](Self::kind) instead.
    pub fn path(&self) -> Option<&Path> {
        self.0.1.as_deref()
    }

    #[doc(hidden)]
    pub fn into_kind(self) -> ErrorKind {
        self.0.0
    }

    /// Names the file, unless one is named already.
    #[doc(hidden)]
    pub fn in_file(mut self, path: Option<&Path>) -> Self {
        if self.0.1.is_none() {
            self.0.1 = path.map(Path::to_owned);
        }
        self
    }

    /// Blames a line of a source, and not the file being written.
    #[doc(hidden)]
    pub fn in_source(self, name: &str, line: u64) -> Self {
        let name = name.to_owned();
        let cause = self.0.0.into();
        ErrorKind::InSource { name, line, cause }.into()
    }

    /// Blames a line, unless the fault is the system's or has a line already.
    #[doc(hidden)]
    pub fn on_line(self, name: &str, line: u64) -> Self {
        match self.kind() {
            ErrorKind::InSource { .. } | ErrorKind::Io(_) => self,
            _ => self.in_source(name, line),
        }
    }

    #[doc(hidden)]
    pub fn damaged(cause: impl Into<String>) -> Self {
        let cause = cause.into();
        ErrorKind::DamagedFile { cause }.into()
    }

    #[doc(hidden)]
    pub fn not_found(message: impl Into<String>) -> Self {
        let message = message.into();
        ErrorKind::NotFound { message }.into()
    }

    #[doc(hidden)]
    pub fn earlier_failure() -> Self {
        Self::invalid("an earlier write failed; start the file again")
    }

    #[doc(hidden)]
    pub fn invalid(message: impl Into<String>) -> Self {
        ErrorKind::Invalid(message.into()).into()
    }
}

impl From<ErrorKind> for Error {
    #[cold]
    fn from(kind: ErrorKind) -> Self {
        Self(Box::new((kind, None)))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        ErrorKind::Io(error).into()
    }
}

#[cfg(feature = "text-errors")]
impl From<TextError> for Error {
    fn from(error: TextError) -> Self {
        match error.into_unopened() {
            Ok((name, cause)) => Self::from(cause).in_file(Some(name.as_ref())),
            Err(error) => ErrorKind::Text(error).into(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            write!(f, "{}: ", path.display())?;
        }
        self.kind().fmt(f)
    }
}

// `main` returning an error prints this, so it is the message too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// A user's bytes in a message: quoted, escaped and cut short.
pub struct Shown<'a>(pub &'a [u8]);

impl Shown<'_> {
    /// How many bytes are shown.
    pub const LIMIT: usize = 60;
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let continues = |at: usize| self.0.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        let end = self.0.len().min(Self::LIMIT);
        let end = (end.saturating_sub(3)..=end)
            .rfind(|&at| !continues(at))
            .unwrap_or(end);
        f.write_char('"')?;
        for run in self.0[..end].utf8_chunks() {
            let text = run.valid().escape_debug();
            let bytes = run.invalid().escape_ascii();
            write!(f, "{text}{bytes}")?;
        }
        f.write_str(if end < self.0.len() { "…\"" } else { "\"" })
    }
}

fn io_remedy(error: &io::Error) -> &'static str {
    use io::ErrorKind::*;
    match error.kind() {
        NotFound | NotADirectory => "; check the path",
        PermissionDenied | ReadOnlyFilesystem => "; check the permissions, or use another folder",
        StorageFull | QuotaExceeded | FileTooLarge => "; free some space, or use another disk",
        _ => "",
    }
}

/// A page size to use or, if none would do, what else to do.
struct Remedy(Option<usize>, &'static str);

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(size) => write!(f, "use a page size of {size}"),
            None => write!(f, "no page size would do, so {}", self.1),
        }
    }
}
