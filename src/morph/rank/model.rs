//! The tables that rank and guess lemmas, open for reading.

use std::borrow::Cow;

use stemleaf_store::Store;
use stemleaf_store::raw::bytes::Fields;

use super::seen::SeenEntry;
use super::weights::Weights;
use crate::text::{Casing, as_seen, is_apostrophe, retyped};
use crate::treebank::OWN_COUNTS;
use crate::{Counts, Dictionary, Kind, Result, Table};

pub const SEEN: &str = "corpus forms";
pub const ENDINGS: &str = "corpus endings";
/// As [`ENDINGS`], for the way on from the dictionary's lemma to the treebank's.
pub const LEMMA_ENDINGS: &str = "corpus lemma endings";
/// The tags and the rules that the tables point to. It starts with the empty tags.
pub const STRINGS: &str = "corpus strings";
pub const WEIGHTS: &str = "corpus weights";

/// A byte offset in [`STRINGS`].
pub type StringOffset = u32;

#[derive(Clone, Copy)]
pub struct Model<'d> {
    /// `None` if it was made from a morphology's own forms.
    seen: Option<Table<'d>>,
    pub endings: Table<'d>,
    pub lemma_endings: Option<Table<'d>>,
    strings: &'d [u8],
    pub weights: Weights<'d>,
    /// Whether there is a dictionary besides the treebank's own words. Those would vouch for every
    /// word that is learned from, and for none that is to be guessed.
    pub has_dictionary: bool,
    /// Likewise, counts other than the treebank's.
    pub counts: Option<Counts<'d>>,
}

impl<'d> Model<'d> {
    pub fn is_in(store: &Store) -> bool {
        store.blob(STRINGS).is_some()
    }

    /// The model in `store`, for the words of `dict`. Without weights it has the default ones.
    ///
    /// Cost: reads its two blobs, of some hundreds of kilobytes.
    pub fn open(store: &'d Store, dict: &'d Dictionary) -> Result<Option<Self>> {
        let Some(strings) = store.blob(STRINGS) else {
            return Ok(None);
        };
        let weights = store.blob(WEIGHTS).map(|blob| blob.get(0, blob.len()));
        let missing = || store.damaged("it has a treebank's tags and no table of endings");
        let has_own_counts = dict.blob(OWN_COUNTS).is_some();
        Ok(Some(Self {
            seen: store.table(SEEN),
            endings: store.table(ENDINGS).ok_or_else(missing)?,
            lemma_endings: store.table(LEMMA_ENDINGS),
            strings: strings.get(0, strings.len())?,
            weights: Weights::stored(weights.transpose()?.unwrap_or_default()),
            has_dictionary: !(has_own_counts && dict.kind() == Kind::Counts),
            counts: Counts::of(dict)?.filter(|_| !has_own_counts),
        }))
    }

    /// What the treebank has of the word `lower` in any case. Cost: one page.
    #[inline]
    pub fn seen<'k>(&self, lower: &'k str) -> Result<Option<SeenEntry<'d, 'k>>> {
        let Some(table) = &self.seen else {
            return Ok(None);
        };
        let Some(found) = table.find(lower.as_bytes())? else {
            return Ok(None);
        };
        Ok(Some(SeenEntry::new(lower, found.first_value(table)?)))
    }

    pub fn strings_at(&self, offset: StringOffset) -> Fields<'d> {
        Fields(self.strings.get(offset as usize..).unwrap_or_default())
    }

    pub fn tags(&self, offset: StringOffset) -> &'d str {
        next_text(&mut self.strings_at(offset)).unwrap_or_default()
    }
}

/// Takes a string behind its length.
#[inline]
pub fn next_text<'a>(fields: &mut Fields<'a>) -> Option<&'a str> {
    match fields.counted()? {
        [] => Some(""),
        bytes => str::from_utf8(bytes).ok(),
    }
}

/// A word as the tables have it, however it was typed.
pub struct Spelling<'w> {
    /// Composed, with ASCII's apostrophe, and without what is invisible.
    pub exact: Cow<'w, str>,
    /// That in small letters.
    pub lower: Cow<'w, str>,
}

impl<'w> Spelling<'w> {
    #[inline]
    pub fn of(word: &'w str, casing: Casing) -> Self {
        // Most words have only such letters, which can be neither changed nor made small.
        if word
            .chars()
            .all(|c| matches!(c, 'a'..='z' | 'ß'..='ÿ' | 'а'..='я'))
        {
            return Self {
                exact: word.into(),
                lower: word.into(),
            };
        }
        let exact: Cow<'w, str> = if word.is_ascii() || retyped(word, false).is_empty() {
            word.into()
        } else {
            as_seen(word).replace(is_apostrophe, "'").into()
        };
        if !exact.contains(|letter| casing.is_capital(letter)) {
            let lower = exact.clone();
            return Self { exact, lower };
        }
        let mut lower = String::with_capacity(exact.len());
        casing.push_lower(&exact, &mut lower);
        let lower = lower.into();
        Self { exact, lower }
    }

    pub fn has_capital(&self) -> bool {
        self.exact != self.lower
    }

    pub fn cased(&self) -> Cased<'_> {
        Cased {
            lower: &self.lower,
            has_capital: self.has_capital(),
        }
    }
}

/// All that a table of endings keeps of a word's case.
#[derive(Clone, Copy)]
pub struct Cased<'w> {
    pub lower: &'w str,
    pub has_capital: bool,
}

/// The treebank's readings, for those who have no analyser.
pub struct SeenForms<'d>(Option<Model<'d>>);

impl<'d> SeenForms<'d> {
    pub fn of(dict: &'d Dictionary) -> Result<Self> {
        Model::open(dict.store(), dict).map(Self)
    }

    /// Appends the lemma, a comma and the tags of the likeliest reading of `word`, if it has one.
    pub fn push_first(&self, word: &str, out: &mut String) -> Result<()> {
        let spelling = Spelling::of(word, Casing::default());
        if let Some(model) = &self.0
            && let Some(entry) = model.seen(&spelling.lower)?
            && let Some(first) = entry.readings().find(|it| it.form == spelling.exact)
        {
            out.extend([first.lemma, ",", model.tags(first.tags)]);
        }
        Ok(())
    }
}
