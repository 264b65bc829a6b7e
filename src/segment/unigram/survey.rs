//! What a table's keys show of its language.

use crate::text::Casing;
use crate::{Count, Entry, Result, Table};

/// Keys before this one start with a Latin letter, a digit or a sign of ASCII.
const AFTER_LATIN: &str = "\u{250}";

/// How many keys of each range are weighed at least, and at most.
const MIN_WEIGHED: usize = 2000;
const MAX_WEIGHED: usize = 100_000;

/// How many of the first keys are searched for an unusual letter case.
const CASE_SAMPLE: usize = 2000;

/// Whether Latin words have half of the `total` of the counts or, in a list, half of the keys.
///
/// Counts from the web have many rare Latin names in any language, so their number says little.
///
/// Cost: reads the keys of the script that has fewer, and as many of the other.
pub fn is_mostly_latin(table: Table<'_>, total: Option<u64>) -> Result<bool> {
    let mut counts = ScriptCounts {
        has_counts: total.is_some(),
        latin: 0,
        other: 0,
    };
    let total = total.unwrap_or(table.info().keys);
    let mut early_keys = table.cursor();
    let mut late_keys = table.cursor();
    late_keys.seek(AFTER_LATIN)?;
    for weighed in 0..MAX_WEIGHED {
        let early = early_keys
            .step()?
            .filter(|entry| entry.key() < AFTER_LATIN.as_bytes());
        let early_ended = !counts.add(early)?;
        let late_ended = !counts.add(late_keys.step()?)?;
        // Once one range has ended, the rest of the total is the other's.
        if late_ended && weighed >= MIN_WEIGHED {
            return Ok(total.saturating_sub(counts.other) >= counts.other);
        }
        if early_ended {
            return Ok(counts.latin >= total.saturating_sub(counts.latin));
        }
    }
    Ok(counts.latin >= counts.other)
}

struct ScriptCounts {
    has_counts: bool,
    latin: u64,
    other: u64,
}

impl ScriptCounts {
    /// Says whether there was an entry.
    fn add(&mut self, entry: Option<Entry<'_>>) -> Result<bool> {
        let Some(entry) = entry else {
            return Ok(false);
        };
        let mut count = 1;
        if self.has_counts {
            count = Count::decode(&entry.values()?.next().unwrap_or_default()).count;
        }
        // These bytes start the letters of other scripts. `A股` is Chinese, and `Hà Nội` is not.
        let is_other = entry
            .key()
            .iter()
            .any(|byte| matches!(byte, 0xCE..=0xE0 | 0xE3..));
        let is_latin = entry.key() < AFTER_LATIN.as_bytes() && !is_other;
        let side = if is_latin {
            &mut self.latin
        } else {
            &mut self.other
        };
        *side = side.saturating_add(count);
        Ok(true)
    }
}

/// Whether the first keys have a capital, `ß` or `ı`, none of which lowering a text can give.
pub fn has_unusual_case(table: Table<'_>) -> Result<bool> {
    let is_unusual = |letter| matches!(letter, 'ß' | 'ı') || Casing::default().is_capital(letter);
    let mut cursor = table.cursor();
    for _ in 0..CASE_SAMPLE {
        let Some(entry) = cursor.step()? else {
            break;
        };
        if String::from_utf8_lossy(entry.key()).contains(is_unusual) {
            return Ok(true);
        }
    }
    Ok(false)
}
