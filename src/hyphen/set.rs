//! One set of patterns, in either layout.

use super::gaps::Gaps;
use super::packed::Packed;
use super::paged::Paged;
use super::pattern::{Pattern, Visit};
use super::settings::Settings;
use crate::wording::{BUILD, Term};
use crate::{Dictionary, Error, Result};

/// The table or blob of the patterns that break words, or the parts of compounds.
pub const SYLLABLES: &str = "patterns";
/// That of the patterns that find the boundaries of compounds.
pub const COMPOUNDS: &str = "compound patterns";

pub enum Set<'d> {
    Paged(Paged<'d>),
    Packed(Packed<'d>),
}

/// The patterns of a dictionary.
pub struct Sets<'d> {
    pub settings: Settings,
    pub compounds: Option<Set<'d>>,
    pub syllables: Set<'d>,
}

impl<'d> Sets<'d> {
    pub fn open(dict: &'d Dictionary) -> Result<Self> {
        let settings = Settings::read(dict)?.ok_or_else(|| {
            let patterns = Term::Option("patterns");
            dict.unfit(&format!(
                "it has no hyphenation patterns; give some to {BUILD} as {patterns}"
            ))
        })?;
        let open = |name| match (dict.table(name), dict.blob(name)) {
            (Some(table), _) => Ok(Some(Set::Paged(Paged::new(dict, table, settings.merged)))),
            (_, Some(blob)) => Packed::new(blob, &settings).map(|it| Some(Set::Packed(it))),
            _ => Ok(None),
        };
        let lost = || dict.damaged("it has pattern settings, but no patterns");
        Ok(Self {
            compounds: open(COMPOUNDS)?,
            syllables: open(SYLLABLES)?.ok_or_else(lost)?,
            settings,
        })
    }
}

impl Set<'_> {
    /// Sets `gaps` to the levels around `letters`, which start and end with a dot.
    #[inline]
    pub(super) fn levels(&mut self, letters: &[char], gaps: &mut Gaps) -> Result<()> {
        match self {
            Self::Paged(set) => set.levels(letters, gaps),
            Self::Packed(set) => set.levels(letters, gaps),
        }
    }

    /// The pattern of `letters`. Where only the longest match counts, the start of a pattern gives
    /// an empty one; otherwise it may or may not.
    pub fn find(&self, letters: &[char]) -> Result<Option<Pattern>> {
        match self {
            Self::Paged(set) => set.find(letters),
            Self::Packed(set) => set.find(letters),
        }
    }

    /// Calls `each` with all that [`find`](Self::find) finds, in the order of the letters.
    pub fn each<E: From<Error>>(&self, each: &mut Visit<E>) -> Result<(), E> {
        match self {
            Self::Paged(set) => set.each(each),
            Self::Packed(set) => set.each(each),
        }
    }
}
