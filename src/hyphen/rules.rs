//! All that an importer gathers of a language's hyphenation, and the tables that it becomes.

use std::collections::BTreeSet;
use std::io::{Seek, Write};

use stemleaf_store::Writer;

use super::exceptions::Exceptions;
use super::pattern::Pattern;
pub use super::pattern::Patterns;
use super::set::{COMPOUNDS, SYLLABLES};
use super::settings::{MAX_ALPHABET, Settings};
use super::tree::Tree;
use super::{packed, paged};
use crate::{Error, Layout, Result, TableOptions};

#[derive(Default)]
pub struct Rules {
    /// What follows from the patterns is filled in when the rules are written.
    pub settings: Settings,
    /// The patterns that find the boundaries of compounds, if the language has such a level.
    pub compounds: Option<Patterns>,
    pub syllables: Patterns,
    pub exceptions: Exceptions,
}

impl Rules {
    /// Those of both levels.
    pub fn patterns(&self) -> impl Iterator<Item = (&String, &Pattern)> {
        self.compounds.iter().flatten().chain(&self.syllables)
    }

    pub fn alphabet(&self) -> Vec<char> {
        let mut letters = BTreeSet::new();
        letters.extend(self.patterns().flat_map(|(key, _)| key.chars()));
        letters.into_iter().collect()
    }

    /// In a file of nothing else, the main table is that of the patterns or, if they are packed,
    /// the settings.
    pub fn write<W: Write + Seek>(
        mut self,
        options: TableOptions,
        writer: &mut Writer<W>,
    ) -> Result<()> {
        self.settings.alphabet = self.alphabet();
        let respells = self.patterns().any(|(_, it)| !it.changes().is_empty());
        self.settings.respells = respells;
        if self.settings.alphabet.len() > MAX_ALPHABET {
            return Err(Error::invalid(format!(
                "the patterns have more than {MAX_ALPHABET} distinct letters; leave some out"
            )));
        }
        let compounds = self.compounds.as_ref().map(|set| (COMPOUNDS, set));
        let sets = [(SYLLABLES, &self.syllables)].into_iter().chain(compounds);
        let (automata, tables): (Vec<_>, Vec<_>) =
            sets.partition(|_| options.layout == Layout::Packed);
        for (name, patterns) in tables {
            let builder = writer.table(name, options.normalized(true))?;
            paged::write(patterns, self.settings.merged, builder)?;
        }
        self.settings.write(writer)?;
        self.exceptions.write(writer)?;
        for (name, patterns) in automata {
            let (bytes, counts) = packed::build(&Tree::new(patterns), &self.settings)?;
            writer.automaton(name, &bytes, counts)?;
        }
        Ok(())
    }
}
