//! Spelling correction.
//!
//! It is a noisy-channel corrector. A [`search`] has its [`gatherer`] find candidates: the words that the
//! [`automaton`] of slips accepts, in [`stages`] of a growing budget, and [`phrases`] of several.
//! The [`ranking`] adds what the error [`model`] charges for each to its [`prior`], and keeps the
//! cheapest that the [`vocabulary`] has. The dictionary's [`hints`] add slips of its language, and
//! all of it stays within a bound on the [`work`].
//!
//! Positions are in letters inside the error model and the automaton, and in bytes elsewhere.

mod added;
mod automaton;
mod candidates;
mod corrector;
#[cfg(test)]
mod fit;
mod gatherer;
pub(crate) mod hints;
mod language;
mod model;
mod personal;
mod phrases;
mod prices;
mod prior;
mod ranking;
mod recase;
mod search;
mod speller;
mod stages;
mod suggestions;
mod typed;
mod vocabulary;
mod work;

pub use personal::PersonalDictionary;
pub use speller::Speller;
pub use suggestions::{Suggestion, Suggestions};
