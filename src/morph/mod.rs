//! Morphology: a word as a run of morphs.
//!
//! Every morph belongs to a class, and says which classes may follow it and whether a word may
//! end there. Importers describe their morphs to a [`LexiconBuilder`], which writes the tables
//! that a [`lexicon::Lexicon`] reads. [`decompose`] finds the runs of morphs in a text, and
//! [`synthesis`] those of a lemma.
//!
//! There are three morphologies above that, and [`morphology`] chooses among them:
//!
//! - in a [`list`], each key is a whole word;
//! - in a [`grammar`], a word is any run of morphs that the classes allow;
//! - [`hunspell`] adds the rules that need the whole word: prefixes, compounds and letter case.
//!
//! [`Analyzer`] adds the ways in which a word may be typed, running text, and the order of
//! readings, which [`rank`] knows.
//!
//! Positions and lengths in a text are in bytes, and offsets in the [`heap`] in 32-bit words.

mod advice;
mod analysis;
mod analyzer;
mod builder;
mod capitals;
mod decompose;
mod edit;
mod grammar;
mod heap;
pub(crate) mod hunspell;
mod lexicon;
mod list;
mod morphology;
mod near;
mod phrases;
mod rank;
mod running;
mod span;
mod synthesis;
mod tags;
mod unspaced;

pub use analysis::{Analysis, Form, Word};
pub use analyzer::Analyzer;
pub(crate) use builder::{Class, Extra, Follow, LexiconBuilder, Morph, Settings};
pub(crate) use capitals::keys_in_capitals;
pub(crate) use edit::{Edited, LexiconEditor, Listing, Stem};
pub use heap::heap_block_len;
pub(crate) use lexicon::{LEMMAS, STEMS};
pub(crate) use near::found::Makeup;
pub(crate) use near::nearness::Nearness;
pub use near::{Neighbor, Neighbors};
pub(crate) use rank::{SeenForms, learn};
pub use tags::Forms;
