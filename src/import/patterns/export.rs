//! From a dictionary back to a file of patterns.

use crate::hyphen::pattern::Pattern;
use crate::hyphen::set::{Set, Sets};
use crate::wording::MERGE;
use crate::{Dictionary, Error, Exceptions, Result, Table};

impl Dictionary {
    /// Calls `each` with the lines of a file that [`Build::patterns`](crate::Build::patterns) reads
    /// as the same hyphenation: TeX's if the patterns came from TeX's, and otherwise libhyphen's.
    #[doc(hidden)]
    pub fn export_patterns<E: From<Error>>(
        &self,
        mut each: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let sets = Sets::open(self)?;
        // Only TeX's have no minima of their own for compounds.
        if sets.settings.compound.left == 0 {
            export_tex(&sets, self.table(Exceptions::TABLE), &mut each)
        } else {
            export_libhyphen(&sets, &mut each)
        }
    }
}

fn export_tex<E: From<Error>>(
    sets: &Sets,
    exceptions: Option<Table<'_>>,
    each: &mut impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    for line in sets.settings.minima.header() {
        each(&line)?;
    }
    each("\\patterns{")?;
    patterns(&sets.syllables, true, each)?;
    each("}")?;
    let Some(exceptions) = exceptions else {
        return Ok(());
    };
    each("\\hyphenation{")?;
    let mut cursor = exceptions.cursor();
    while let Some(entry) = cursor.step()? {
        for word in entry.values()? {
            each(&String::from_utf8_lossy(&word))?;
        }
    }
    each("}")
}

fn export_libhyphen<E: From<Error>>(
    sets: &Sets,
    each: &mut impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let settings = &sets.settings;
    each("UTF-8")?;
    if settings.merged {
        each(&format!("% Build these patterns with {MERGE}."))?;
    }
    for (directive, letters) in [
        ("LEFTHYPHENMIN", settings.least.left),
        ("RIGHTHYPHENMIN", settings.least.right),
        ("COMPOUNDLEFTHYPHENMIN", settings.compound.left),
        ("COMPOUNDRIGHTHYPHENMIN", settings.compound.right),
    ] {
        if letters > 0 {
            each(&format!("{directive} {letters}"))?;
        }
    }
    if let Some(compounds) = &sets.compounds {
        let runs: Vec<_> = settings.unbroken.iter().map(String::from_iter).collect();
        if !runs.is_empty() {
            each(&format!("NOHYPHEN {}", runs.join(",")))?;
        }
        patterns(compounds, settings.merged, each)?;
        each("NEXTLEVEL")?;
    }
    patterns(&sets.syllables, settings.merged, each)
}

/// A pattern without levels hides others, unless all are `merged`. It goes without saying where the
/// next pattern starts with it.
fn patterns<E: From<Error>>(
    set: &Set,
    merged: bool,
    each: &mut impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    // The letters of the last pattern, if it has no levels.
    let mut held_back = Vec::new();
    let mut take = |letters: &[char], pattern: Pattern| {
        if !letters.starts_with(&held_back) {
            each(&String::from_iter(&held_back))?;
        }
        held_back.clear();
        if !pattern.is_empty() {
            return each(&pattern.written(letters));
        }
        if !merged {
            held_back.extend_from_slice(letters);
        }
        Ok(())
    };
    set.each(&mut take)?;
    // No letters start with those held back, so this writes them.
    take(&[], Pattern::default())
}
