//! The words of a list or of counts, as evidence for boundaries.

use stemleaf_store::raw::cancel;

use super::units::UnitText;
use crate::segment::finder::{Filter, Finder, WordMatch, WordValue};
use crate::treebank::OWN_COUNTS;
use crate::{Count, Counts, Dictionary, Kind, Result};

/// Words of so many units or more are weighed alike.
const LENGTHS: usize = 6;
const BANDS: usize = 8;
/// For each length and band: at a word's start, inside it, and at its end.
pub const WORD_WEIGHTS: usize = LENGTHS * BANDS * 3;

/// How frequent a word is, from 0 to `BANDS - 1`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Band(u8);

impl Band {
    /// Each band is four times as frequent as the one before.
    pub fn of(count: u64) -> Self {
        Self((count.max(1).ilog2() / 2).min(BANDS as u32 - 1) as u8)
    }
}

impl WordValue for Band {
    const NO_WORD: Self = Self(u8::MAX);

    #[inline(always)]
    fn is_word(self) -> bool {
        self != Self::NO_WORD
    }
}

/// Words of one kind have the same weights.
#[derive(Clone, Copy)]
pub struct WordKind(usize);

impl WordKind {
    #[inline]
    pub fn new(units: usize, band: Band) -> Self {
        Self((units.min(LENGTHS) - 1) * BANDS + usize::from(band.0))
    }

    /// Those for its start, its inside and its end.
    #[inline]
    pub fn weight_indices(self) -> [usize; 3] {
        [0, 1, 2].map(|place| 3 * self.0 + place)
    }
}

pub struct Evidence<'d> {
    finder: Finder<'d, Band>,
    /// If the table has counts, they are shifted right by so many bits to find their bands.
    band_shift: Option<u32>,
    words: Vec<WordMatch<Band>>,
}

impl<'d> Evidence<'d> {
    /// The dictionary's counts, or else its main table. `None` if it has only the treebank's words.
    pub fn of(dict: &'d Dictionary, whole_runs: bool, band_shift: u32) -> Result<Option<Self>> {
        let counts = Counts::of(dict)?.filter(|_| dict.blob(OWN_COUNTS).is_none());
        let mut finder = match counts {
            Some(counts) => Finder::new(counts.table(), Filter::of(dict).filter(|_| whole_runs)),
            None if dict.kind() == Kind::Counts => return Ok(None),
            None => Finder::new(dict.main_table(), None),
        };
        finder.whole_runs = whole_runs;
        Ok(Some(Self {
            finder,
            band_shift: counts.map(|_| band_shift),
            words: Vec::new(),
        }))
    }

    /// Calls `each` with the first unit, the number of units and the kind of every word of `text`.
    #[inline]
    pub fn each_word(
        &mut self,
        text: &str,
        units: &UnitText,
        mut each: impl FnMut(usize, usize, WordKind),
    ) -> Result<()> {
        let table = self.finder.table;
        self.finder.foresee(text)?;
        let mut from = 0;
        while from < text.len() {
            cancel::tick()?;
            self.words.clear();
            from = self.finder.find(text, from, &mut self.words, |word| {
                Ok(match self.band_shift {
                    Some(shift) => {
                        Band::of(Count::decode(&word.first_value(&table)?).count >> shift)
                    }
                    None => Band::of(1),
                })
            })?;
            for word in &self.words {
                if let Some(start) = units.unit_at(word.start_byte as usize)
                    && let Some(end) = units.unit_at(word.end_byte as usize)
                    && start < end
                {
                    each(start, end - start, WordKind::new(end - start, word.value));
                }
            }
        }
        Ok(())
    }
}
