//! Cutting text that has no spaces into words.
//!
//! A prefix query at each character gives the candidate words, and the cheapest path through them
//! is the cut. What a path costs depends on the dictionary: [`connected`] has MeCab's model,
//! [`unigram`] that of counts and plain lists, and [`grammar`] asks an analyser.

pub(crate) mod connected;
mod grammar;
mod lattice;
mod nbest;
mod recent;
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
