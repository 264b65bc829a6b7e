//! What follows from all the words of a table of counts: their least count, and their filter.

use super::queue::SortSpace;
use crate::segment::finder::{Filter, FilterBuilder};
use crate::{Count, Counts, Cursor, Dictionary, Result};

/// Takes the changed words in order, and reads as many of the others as it must.
pub struct CountsSurvey<'d> {
    cursor: Cursor<'d>,
    least: u64,
    filter: FilterBuilder,
    /// The old least count, if the old filter is kept. Once `least` is down to it, the unchanged
    /// words have nothing more to tell.
    floor: Option<u64>,
}

impl<'d> CountsSurvey<'d> {
    pub fn new(
        old: &Dictionary,
        counts: Counts<'d>,
        additions: u64,
        sort_space: &SortSpace,
    ) -> Result<Self> {
        // Without slack, the bytes are to be those of a build.
        let kept = match Filter::of(old).filter(|_| counts.table().info().slack > 0) {
            Some(filter) => FilterBuilder::after(filter, additions)?,
            None => None,
        };
        Ok(Self {
            cursor: counts.table().cursor(),
            least: u64::MAX,
            floor: kept.is_some().then(|| counts.least()),
            filter: kept.unwrap_or_else(|| FilterBuilder::new(sort_space.small_sorter())),
        })
    }

    /// `count` is `None` if the word is gone.
    pub fn change(&mut self, word: &[u8], count: Option<u64>) -> Result<()> {
        self.pass(Some(word))?;
        if let Some(count) = count {
            self.least = self.least.min(count);
            self.filter.push(word)?;
        }
        Ok(())
    }

    /// The least count, and the filter's bytes.
    pub fn finish(mut self) -> Result<(u64, Vec<u8>)> {
        self.pass(None)?;
        Ok((self.least, self.filter.finish()?))
    }

    /// Takes in the unchanged words before `changed`, or all that are left.
    fn pass(&mut self, changed: Option<&[u8]>) -> Result<()> {
        while self.floor.is_none_or(|floor| floor < self.least)
            && let Some(entry) = self.cursor.step()?
        {
            if let Some(word) = changed
                && entry.key() >= word
            {
                // The least key after `word` is `word` and a zero byte. So the seek passes the
                // word's old count, and comes back to this entry if it is a later word.
                return self.cursor.seek([word, &[0]].concat());
            }
            let counts = entry.values()?.map(|value| Count::decode(&value).count);
            self.least = counts.fold(self.least, u64::min);
            if self.floor.is_none() {
                self.filter.push(entry.key())?;
            }
        }
        Ok(())
    }
}
