//! Spelling correction.
//!
//! It is a noisy-channel corrector. A [`search`] gathers candidates: words within a few edits,
//! words that a [`phonetic`] automaton accepts, and those that the dictionary's [`hints`] lead to.
//! The [`ranking`] adds what the error [`model`] charges for each to its [`prior`], and keeps the
//! cheapest that the [`vocabulary`] has.
//!
//! Positions are in letters inside the error model, in sounds inside the phonetic automaton, and
//! in bytes elsewhere.

mod added;
mod candidates;
mod corrector;
pub(crate) mod hints;
mod language;
mod model;
pub(crate) mod outline;
mod personal;
mod phonetic;
mod prior;
mod ranking;
mod search;
mod skeleton;
mod sound_alike;
mod speller;
mod splits;
mod stages;
mod suggestions;
mod vocabulary;

pub use personal::PersonalDictionary;
pub use speller::Speller;
pub use suggestions::{Suggestion, Suggestions};
