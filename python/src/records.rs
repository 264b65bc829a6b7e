//! The immutable objects that answers are made of.
//!
//! They keep their fields in Rust's types until one is read, and the cycle collector does not track
//! them, which makes them several times cheaper than tuples. Unlike tuples they can gain fields.

use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::piece::Piece;
use crate::strings::Key;

/// Defines a class that compares, hashes, prints, pickles and matches as a frozen dataclass does.
macro_rules! record {
    ($(#[$doc:meta])* $name:ident $(: $option:ident)? { $($(#[$field_doc:meta])* $field:ident: $type:ty,)+ }) => {
        $(#[$doc])*
        #[pyclass(module = "stemleaf", frozen, eq, hash, get_all, from_py_object $(, $option)?)]
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)+
        }

        #[pymethods]
        impl $name {
            #[new]
            fn new($($field: $type),+) -> Self {
                Self { $($field),+ }
            }

            #[classattr]
            fn __match_args__(py: Python<'_>) -> PyResult<Py<PyTuple>> {
                PyTuple::new(py, [$(stringify!($field)),+]).map(Bound::unbind)
            }

            fn __getnewargs__(&self) -> ($($type,)+) {
                ($(self.$field.clone(),)+)
            }

            fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
                repr(this, stringify!($name), &[$(stringify!($field)),+])
            }
        }
    };
}

fn repr(record: &Bound<'_, PyAny>, class: &str, fields: &[&str]) -> PyResult<String> {
    let shown = |field: &&str| Ok(format!("{field}={}", record.getattr(*field)?.repr()?));
    let fields = fields.iter().map(shown).collect::<PyResult<Vec<_>>>()?;
    Ok(format!("{class}({})", fields.join(", ")))
}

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
        features: Piece,
        /// Whether it is in the dictionary, or among the user's words.
        known: bool,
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
        Self::new(it.lemma, it.tags, it.morphs)
    }
}
