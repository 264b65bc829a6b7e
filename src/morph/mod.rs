//! Morphology: a word as a run of morphs.
//!
//! Every morph belongs to a class, and says which classes may follow it and whether a word may
//! end there. Importers describe their morphs to a [`LexiconBuilder`], which writes the tables
//! that a [`lexicon::Lexicon`] reads. [`decompose`] finds the runs of morphs in a text, and
//! [`synthesis`] those of a lemma. [`flags`] judges what classes alone cannot, and [`Analyzer`]
//! adds letter case and running text.

mod advice;
mod analysis;
mod analyzer;
mod builder;
mod decompose;
mod edit;
pub(crate) mod flags;
mod heap;
mod lexicon;
mod near;
mod plain;
mod readings;
mod running;
mod synthesis;
mod tags;
mod unspaced;

pub use analysis::{Analysis, Form, Word};
pub use analyzer::Analyzer;
pub(crate) use builder::{Class, Extra, Follow, LexiconBuilder, Morph, Settings};
pub(crate) use edit::{Edited, LexiconEditor, Listing, Stem};
pub(crate) use lexicon::{GRAMMAR, LEMMAS, STEMS};
pub use near::{Neighbor, Neighbors};
pub use tags::Forms;
