//! Spelling correction.
//!
//! A [`search`] gathers candidates: words within a few edits, words that sound alike to the
//! [`ear`], and those that the dictionary's [`hints`] lead to. The [`ranking`] adds what the error
//! [`model`] charges for each to its [`prior`], and keeps the cheapest that the [`vocabulary`] has.

mod batch;
mod ear;
mod hearing;
pub(crate) mod hints;
mod model;
pub(crate) mod outline;
mod personal;
mod prior;
mod ranking;
mod search;
mod skeleton;
mod speller;
mod splits;
mod stages;
mod vocabulary;

pub use personal::PersonalDictionary;
pub use speller::Speller;
