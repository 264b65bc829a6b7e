//! What long work tells its caller.

/// What a user may want to hear while a dictionary is built or opened.
#[derive(Debug)]
#[non_exhaustive]
pub enum Notice {
    /// A source is about to be compiled, or another process is compiling it.
    Compiling,
    /// More of a list has been read.
    #[non_exhaustive]
    Reading {
        /// Its bytes so far.
        done: u64,
        /// All its bytes, if that is known.
        total: Option<u64>,
    },
    /// A list has been read, and what is left of its table is being written.
    Writing,
    /// An importer's warning, or why the compiled dictionary could not be kept.
    #[non_exhaustive]
    Warning {
        /// What happened, with the file and the line if there are any.
        message: String,
    },
}

impl Notice {
    pub(crate) fn warning(message: String) -> Self {
        Self::Warning { message }
    }
}
