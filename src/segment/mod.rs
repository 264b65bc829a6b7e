//! Cutting text that has no spaces into words.
//!
//! The [`finder`] gives the candidate words at each character, and the cheapest path through them
//! is the cut. What a path costs depends on the dictionary: [`mecab`] has MeCab's model,
//! [`unigram`] that of counts and plain lists, and [`grammar`] asks an analyser. With a treebank,
//! [`boundaries`] weighs the gaps between characters instead.

mod agenda;
mod boundaries;
mod entry;
pub(crate) mod finder;
mod grammar;
mod lattice;
pub(crate) mod mecab;
mod nbest;
mod segmenter;
mod token;
mod unigram;
mod user;
mod user_builder;

pub(crate) use boundaries::learn;
pub use lattice::{Candidate, Lattice, Link};
pub use nbest::Cut;
pub use segmenter::Segmenter;
pub use token::Token;
pub use user::UserDictionary;
pub(crate) use user::UserWord;
pub(crate) use user_builder::UserBuilder;
