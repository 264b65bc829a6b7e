//! The rows of a source, on their way to being sorted by lemma.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::fast::RandomState;
use foldhash::quality::FixedState;
use indexmap::IndexSet;
use stemleaf_store::raw::{Shown, Sorter};

use super::lexemes::{Lexemes, put_row};
use crate::{Analyzer, Error, Result, TableOptions};

/// Strings, numbered as they first come.
type Interner = IndexSet<Box<str>, RandomState>;

/// Rows in any order, perhaps repeated.
pub struct Rows {
    options: TableOptions,
    /// The rows of a lemma mostly come together, so each such run is sorted as one record.
    runs: Sorter,
    /// The latest row's lemma and form, and its run.
    lemma: String,
    form: String,
    run: Vec<u8>,
    lemma_hashes: HashSet<u64>,
    tags: Interner,
    form_runs: usize,
}

impl Rows {
    /// `runs` is an empty sorter.
    pub fn new(options: TableOptions, runs: Sorter) -> Self {
        Self {
            options,
            runs,
            lemma: String::new(),
            form: String::new(),
            run: Vec::new(),
            lemma_hashes: HashSet::default(),
            tags: Interner::default(),
            form_runs: 0,
        }
    }

    /// Adds a row, whose form and lemma are not empty.
    pub fn push(&mut self, form: &str, lemma: &str, tags: &str) -> Result<()> {
        for word in [form, lemma] {
            if word.len() > Analyzer::MAX_WORD_BYTES {
                return Err(Error::invalid(format!(
                    "{} has {} bytes, and a word may have {}; shorten it or remove the row",
                    Shown(word.as_bytes()),
                    word.len(),
                    Analyzer::MAX_WORD_BYTES
                )));
            }
            // Either may become a key as it stands.
            self.options.check_key(word.as_bytes())?;
        }
        if lemma != self.lemma {
            self.end_run()?;
            lemma.clone_into(&mut self.lemma);
            self.lemma_hashes
                .insert(FixedState::default().hash_one(lemma));
        }
        if form != self.form {
            form.clone_into(&mut self.form);
            self.form_runs += 1;
        }
        put_row(&mut self.run, form.as_bytes(), number(&mut self.tags, tags));
        Ok(())
    }

    /// How many distinct lemmas there are.
    pub fn lemmas(&self) -> usize {
        self.lemma_hashes.len()
    }

    /// No fewer than the distinct forms: a form counts again when another came between.
    pub fn form_runs(&self) -> usize {
        self.form_runs
    }

    pub fn into_lexemes(mut self) -> Result<Lexemes> {
        self.end_run()?;
        let (tags, places) = sorted(self.tags);
        Lexemes::gather(self.runs, tags, &places)
    }

    fn end_run(&mut self) -> Result<()> {
        if !self.run.is_empty() {
            self.runs.push(self.lemma.as_bytes(), Some(&self.run))?;
            self.run.clear();
        }
        Ok(())
    }
}

fn number(names: &mut Interner, name: &str) -> u32 {
    let known = names.get_index_of(name);
    known.unwrap_or_else(|| names.insert_full(name.into()).0) as u32
}

/// The items in order, and the new place of each old number.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> (Vec<T>, Vec<u32>) {
    let mut numbered: Vec<_> = items.into_iter().zip(0..).collect();
    numbered.sort_unstable();
    let mut places = vec![0; numbered.len()];
    for (place, &(_, number)) in (0..).zip(&numbered) {
        places[number] = place;
    }
    (numbered.into_iter().map(|(item, _)| item).collect(), places)
}
