//! Sources of dictionaries: one module for each format, and the only code that knows it.

pub mod amend;
pub mod build;
mod bundled;
mod cells;
mod conllu;
pub mod counts;
mod delaf;
pub mod forms;
mod grammar;
mod heading;
mod hunspell;
mod hyphenated;
pub mod input;
pub mod installed;
mod lines;
pub mod list;
mod list_rows;
pub mod list_writer;
pub mod mecab;
pub mod notice;
mod paradigms;
pub mod patterns;
pub mod personal;
mod sheet;
mod table_signs;
mod user;
mod warnings;
