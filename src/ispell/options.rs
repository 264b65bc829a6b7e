//! What the flags of `hunspell` ask for.

use std::path::PathBuf;

use crate::Encoding;
use crate::text::Markup;

/// What is printed for the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// A verdict on each word, with its root or with suggestions.
    #[default]
    Verdicts,
    /// `-a`: Ispell's pipe protocol.
    Pipe,
    /// `-l`: the misspelt words.
    Words,
    /// `-L`: the lines that have one.
    Lines,
    /// `-w`: the lines that start with one.
    FirstWords,
    /// `-s`: the stems of each word.
    Stems,
    /// `-m`: the analyses of each word.
    Analyses,
}

/// The settings of a [`Session`](super::Session). What is `None` comes from the environment.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// What is printed.
    pub mode: Mode,
    /// `-G`: words or lines are printed if they are right.
    pub prints_right: bool,
    /// `-d`: names with commas between them; else `DICTIONARY`, or the locale's language.
    pub dictionaries: Option<String>,
    /// `-p`: the personal dictionary; else `WORDLIST`, or `.hunspell_` and the dictionary's name.
    pub personal: Option<PathBuf>,
    /// `-i`: that of the input and the output; else the locale's, or UTF-8.
    pub encoding: Option<Encoding>,
    /// `-t` or `-H`; else that of each file's extension.
    pub markup: Option<Markup>,
    /// `--check-url`: the words of addresses and paths are checked too.
    pub checks_addresses: bool,
}
