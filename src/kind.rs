//! What kind of dictionary a file holds, and the tables by which that is known.

use stemleaf_store::Store;

use crate::Term;

/// The table that a list becomes beside other sources.
pub const LIST: &str = "list";
/// The words of a frequency list.
pub const COUNTS: &str = "counts";
/// The blob that goes with [`COUNTS`]. A user's own table may be called `counts`, but has none.
pub const COUNTS_TOTAL: &str = "counts total";
/// The counted words spelled backwards, each with its count.
pub const COUNTS_REVERSED: &str = "counts reversed";
/// A table that release 0.1 wrote beside counts, for its search by ear. It is no longer searched.
pub const OUTLINES: &str = "outlines";
/// The blob that the stems and affixes of a morphology point into.
pub const GRAMMAR: &str = "grammar";
/// The main table of a MeCab dictionary.
pub const MECAB_WORDS: &str = "segment words";
/// The table that every dictionary with hyphenation patterns has.
pub const PATTERN_SETTINGS: &str = "pattern settings";

/// What a [`Dictionary`](crate::Dictionary)'s main table holds.
///
/// A file may have further sources beside it: counts beside a morphology, which
/// [`Counts::of`](crate::Counts::of) finds, or [patterns](crate::Dictionary::has_patterns) beside
/// any words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Keys with the values that they were given.
    List,
    /// Words with their frequencies.
    Counts,
    /// Stems and affixes: of a grammar, a Hunspell dictionary or a table of forms.
    Morphology,
    /// The words and costs of a MeCab dictionary.
    Mecab,
    /// Hyphenation patterns, and no words.
    Patterns,
}

impl Kind {
    /// What to tell a user who gives a dictionary of this kind to an
    /// [`Analyzer`](crate::Analyzer), and would get less than they expect.
    #[doc(hidden)]
    pub fn analysis_warning(self) -> Option<String> {
        (self == Self::Mecab).then(|| {
            format!(
                "here a MeCab dictionary is a mere list of words; \
                 {} cuts text with it and gives the features",
                Term::Operation("segment")
            )
        })
    }

    /// Cost: reads no page.
    pub(crate) fn of(store: &Store) -> Self {
        // Sources are written in the order of these tests, so the first one's table is the main.
        let main = store.main_table().name();
        if store.blob(GRAMMAR).is_some() {
            Self::Morphology
        } else if main == MECAB_WORDS {
            Self::Mecab
        } else if main == COUNTS && store.blob(COUNTS_TOTAL).is_some() {
            Self::Counts
        } else if main.starts_with("pattern") && store.table(PATTERN_SETTINGS).is_some() {
            Self::Patterns
        } else {
            Self::List
        }
    }
}
