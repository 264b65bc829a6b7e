//! Approximate search: the keys within a few edits of a text.
//!
//! An automaton over [`edits`] steers a walk through the table's pages. The [`plan`] says which
//! walks to make, in the table and in its [`reversed`] twin, and [`search`] makes them a page at
//! a time.

mod edits;
mod finish;
mod found;
mod letters;
mod options;
mod plan;
pub(crate) mod reversed;
mod search;

pub(crate) use edits::{Edits, State};
pub(crate) use finish::Finish;
pub use found::FuzzyMatch;
pub(crate) use letters::letters;
pub use options::FuzzyOptions;
pub use search::Fuzzy;
