//! From a dictionary back to a file of patterns.

use crate::hyphen::pattern::Pattern;
use crate::hyphen::set::{Set, Sets};
use crate::{Dictionary, Error, Exceptions, Result};

/// Calls `each` with the lines of a file that [`Build::patterns`](crate::Build::patterns) reads as the same
/// hyphenation: TeX's if the patterns came from TeX's, and otherwise libhyphen's.
pub fn export<E: From<Error>>(
    dict: &Dictionary,
    mut each: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let sets = Sets::open(dict)?;
    let settings = &sets.settings;
    // Only TeX's have no minima of their own for compounds.
    if settings.compound.left == 0 {
        (settings.minima.header().iter()).try_for_each(|line| each(line))?;
        each("\\patterns{")?;
        patterns(&sets.syllables, true, &mut each)?;
        each("}")?;
        if let Some(table) = dict.table(Exceptions::TABLE) {
            each("\\hyphenation{")?;
            let mut cursor = table.cursor();
            while let Some(entry) = cursor.step()? {
                (entry.values()?).try_for_each(|word| each(&String::from_utf8_lossy(&word)))?;
            }
            each("}")?;
        }
        return Ok(());
    }
    each("UTF-8")?;
    if settings.merged {
        each("% Build these patterns with --merge.")?;
    }
    for (name, letters) in [
        ("LEFT", settings.least.left),
        ("RIGHT", settings.least.right),
        ("COMPOUNDLEFT", settings.compound.left),
        ("COMPOUNDRIGHT", settings.compound.right),
    ] {
        if letters > 0 {
            each(&format!("{name}HYPHENMIN {letters}"))?;
        }
    }
    if let Some(compounds) = &sets.compounds {
        let runs: Vec<_> = settings.unbroken.iter().map(String::from_iter).collect();
        if !runs.is_empty() {
            each(&format!("NOHYPHEN {}", runs.join(",")))?;
        }
        patterns(compounds, settings.merged, &mut each)?;
        each("NEXTLEVEL")?;
    }
    patterns(&sets.syllables, settings.merged, &mut each)
}

/// A pattern without levels hides others, unless all are `merged`. It goes without saying where the
/// next pattern starts with it.
fn patterns<E: From<Error>>(
    set: &Set,
    merged: bool,
    each: &mut impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let mut empty = Vec::new();
    let mut take = |letters: &[char], pattern: Pattern| {
        if !letters.starts_with(&empty) {
            each(&String::from_iter(&empty))?;
        }
        empty.clear();
        if !pattern.is_empty() {
            return each(&pattern.written(letters));
        }
        empty.extend(letters.iter().filter(|_| !merged));
        Ok(())
    };
    set.each(&mut take)?;
    take(&[], Pattern::default())
}
