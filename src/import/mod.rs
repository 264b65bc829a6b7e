//! Sources of dictionaries: one module for each format, and the only code that knows it.

pub(crate) mod amend;
pub(crate) mod build;
pub mod bundled;
mod cells;
pub mod counts;
pub mod delaf;
pub mod forms;
mod grammar;
mod heading;
pub mod hunspell;
pub mod hyphenated;
pub mod installed;
mod lines;
pub mod list;
mod list_rows;
pub mod mecab;
pub(crate) mod notice;
mod paradigms;
pub mod patterns;
pub mod personal;
mod sheet;
mod table_signs;
pub mod user;
mod warnings;

pub use grammar::grammar;
