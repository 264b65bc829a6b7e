//! The immutable objects that answers are made of.
//!
//! They keep their fields in Rust's types until one is read, and the cycle collector does not track
//! them, which makes them several times cheaper than tuples. Unlike tuples they can gain fields.

mod define;

use std::ffi::OsString;

pub use define::Float;
use define::{as_in_dataclass, record, repr, to_dict};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::features::Features;
use crate::piece::Piece;
use crate::strings::Key;

record! {
    /// A key that lies in a text.
    Match: generic {
        key: Key,
        start: usize,
        end: usize,
        values: Vec<Key>,
    }
}

record! {
    /// A key that is near a query.
    FuzzyMatch: generic {
        key: Key,
        /// The fewest edits between the two.
        distance: u8,
        /// How much of the query the key stands for: all of it, unless prefixes were asked for.
        length: usize,
    }
}

record! {
    /// One reading of a word.
    Analysis {
        lemma: String,
        /// The tags of its morphs, joined as the dictionary says.
        tags: String,
        /// The word cut into morphs, as the dictionary spells them.
        morphs: Vec<String>,
        ;
        /// The probability that the word has this lemma, where there is anything to tell it by.
        score: Option<Float> = None,
        /// Whether the lemma is a guess.
        guessed: bool = false,
    }
}

record! {
    /// A word that may have been meant, with its readings.
    Neighbor {
        word: String,
        /// The fewest edits between it and the query.
        distance: u8,
        analyses: Vec<Analysis>,
    }
}

record! {
    /// A word, or words, that may have been meant.
    Suggestion {
        word: String,
        /// Its share, from 0 to 1, of the likelihood of all that was found, whatever the limit.
        score: Float,
    }
}

record! {
    /// The corrections of a word or a phrase.
    Suggestions {
        /// Best first.
        words: Vec<Suggestion>,
        /// False if the text was too long, or the bound on the work cut the search short.
        complete: bool,
    }
}

record! {
    /// One form of a lemma.
    Form {
        form: String,
        tags: String,
    }
}

record! {
    /// A word of running text: `surface` is `text[start:end]`.
    Word {
        surface: String,
        start: usize,
        end: usize,
        /// Its readings; none if the dictionary does not know it.
        analyses: Vec<Analysis>,
    }
}

record! {
    /// A word of a text without spaces: `surface` is `text[start:end]`.
    Token {
        surface: Piece,
        start: usize,
        end: usize,
        /// What the dictionary says of it, as fields with commas between them.
        features: Features,
        /// Whether it is in the dictionary, or among the user's words.
        known: bool,
    }
}

record! {
    /// One way to cut a text.
    Cut {
        /// The sum of the costs of its words and of the links between them. Less is better.
        cost: Float,
        tokens: Vec<Token>,
    }
}

record! {
    /// What patterns say of a word, or of a part of a compound, before any minima are kept.
    ExplainedPart {
        /// The letters as patterns see them: small, composed, and between two dots.
        letters: String,
        /// Whether these are the patterns that find the seams of compounds.
        compound: bool,
        /// Whether the levels are an exception's, which override those of the patterns.
        exception: bool,
        /// Those that match, in the order in which they start.
        patterns: Vec<ExplainedPattern>,
        /// The level before each of the letters, and after the last. An odd one allows a break.
        levels: Vec<u32>,
    }
}

record! {
    /// A hyphenation pattern that matches.
    ExplainedPattern {
        /// As a file has it, such as `4m1p`.
        pattern: String,
        /// How many of the part's letters come before it.
        position: usize,
        /// Whether it is passed over, as libhyphen does, for a longer match that ends with it.
        hidden: bool,
    }
}

record! {
    /// A dictionary that `open` takes by name.
    CatalogEntry {
        name: String,
        /// Such as `bundled`, `hunspell`, `mecab` or `patterns`.
        kind: String,
        /// The file or folder that it is compiled from, unless it is bundled.
        source: Option<OsString>,
        /// Its file in the cache, if that is up to date.
        compiled: Option<OsString>,
    }
}

record! {
    /// How many of some answers were right.
    Accuracy {
        right: u64,
        total: u64,
    }
}

record! {
    /// What `update` did.
    Updated {
        /// Additions that were not there already.
        added: u64,
        /// Removals that found what they named.
        removed: u64,
        /// Removals that did not.
        missing: u64,
    }
}

record! {
    /// How patterns hyphenate the words of a list.
    Score {
        /// The list's hyphens that the patterns give.
        found: u64,
        /// The hyphens that the patterns give and the list does not.
        wrong: u64,
        /// The list's hyphens that the patterns do not give.
        missed: u64,
    }
}

impl Analysis {
    pub fn all(analyses: Vec<stemleaf::Analysis>) -> Vec<Self> {
        analyses.into_iter().map(Self::from).collect()
    }
}

impl From<stemleaf::Analysis> for Analysis {
    fn from(it: stemleaf::Analysis) -> Self {
        let score = it.score().map(|score| Float(score.into()));
        Self::new(it.lemma, it.tags, it.morphs, score, it.guessed)
    }
}
