//! Cutting text that has no spaces into words.
//!
//! The [`finder`] gives the candidate words at each character, and the cheapest path through them
//! is the cut. What a path costs depends on the dictionary: [`connected`] has MeCab's model,
//! [`unigram`] that of counts and plain lists, and [`grammar`] asks an analyser.

pub(crate) mod connected;
pub(crate) mod finder;
mod grammar;
mod lattice;
mod nbest;
mod segmenter;
mod token;
mod unigram;
mod user;

pub use lattice::{Candidate, Lattice, Link};
pub use nbest::Cut;
pub use segmenter::Segmenter;
pub use token::Token;
pub use user::UserDictionary;
pub(crate) use user::{UserBuilder, UserWord};
