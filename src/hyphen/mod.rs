//! Hyphenation by Liang's patterns.
//!
//! A pattern such as `4m1p` is a run of letters with a level at each gap. Over `.word.` the highest
//! level at each gap wins, and odd levels break:
//!
//! ```text
//! . e x a m p l e .
//!     x1a
//!     x a m3
//!        4m1p
//!          1p2l2
//! . e x1a4m3p2l2e .      ex-am-ple
//! ```
//!
//! An importer gathers [`rules`], which are written as a [`paged`] table or a [`packed`] automaton.
//! A [`word`] is brought to the patterns' letters, a [`set`] of patterns raises the levels of its
//! [`gaps`], and [`compound`] decides which set is asked about which part.

mod breaks;
mod compound;
mod exceptions;
mod explain;
mod gaps;
mod hyphenator;
pub mod learn;
mod packed;
mod paged;
pub(crate) mod pattern;
pub(crate) mod rules;
mod running;
pub(crate) mod set;
pub(crate) mod settings;
pub(crate) mod tree;
mod word;

pub use breaks::{Break, Hyphenation};
pub use exceptions::Exceptions;
pub use explain::{ExplainedPart, ExplainedPattern};
pub use hyphenator::Hyphenator;
