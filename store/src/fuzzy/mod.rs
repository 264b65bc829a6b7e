//! Approximate search: the keys within a few edits of a text.
//!
//! The Levenshtein automaton of [`edits`] is intersected with the table's keys. The [`plan`] says
//! which walks to make, in the table and in its [`reversed`] twin, and [`search`] makes them a
//! page at a time.

mod edits;
mod finish;
mod found;
mod letters;
mod options;
mod plan;
pub mod reversed;
#[cfg(feature = "write")]
mod reverser;
mod search;

pub use edits::{Edits, State};
pub use finish::EndingReach;
pub use found::FuzzyMatch;
pub use letters::letters;
pub use options::FuzzyOptions;
#[cfg(feature = "write")]
pub use reverser::Reverser;
pub use search::Fuzzy;
