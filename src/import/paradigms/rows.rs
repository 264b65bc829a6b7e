//! The rows of a source, held in memory and then grouped by lemma.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use indexmap::IndexSet;

use crate::error::Shown;
use crate::{Analyzer, Error, Result, TableOptions};

/// A form and its tags.
pub type Tagged<'a> = (&'a str, &'a str);

/// Strings, numbered as they first come.
type Names = IndexSet<Box<str>, RandomState>;

#[derive(Clone, Copy)]
struct Row {
    form_start: usize,
    form_len: u32,
    lemma: u32,
    tags: u32,
}

impl Row {
    fn form<'a>(&self, forms: &'a str) -> &'a str {
        &forms[self.form_start..][..self.form_len as usize]
    }
}

/// Rows in any order, perhaps repeated.
pub struct Rows {
    options: TableOptions,
    forms: String,
    lemmas: Names,
    tags: Names,
    rows: Vec<Row>,
    form_runs: usize,
}

impl Rows {
    pub fn new(options: TableOptions) -> Self {
        Self {
            options,
            forms: String::new(),
            lemmas: Names::default(),
            tags: Names::default(),
            rows: Vec::new(),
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
        if (self.rows.last()).is_none_or(|last| last.form(&self.forms) != form) {
            self.forms.push_str(form);
            self.form_runs += 1;
        }
        self.rows.push(Row {
            form_start: self.forms.len() - form.len(),
            form_len: form.len() as u32,
            lemma: number(&mut self.lemmas, lemma),
            tags: number(&mut self.tags, tags),
        });
        Ok(())
    }

    /// How many distinct lemmas there are.
    pub fn lemmas(&self) -> usize {
        self.lemmas.len()
    }

    /// No fewer than the distinct forms: a form counts again when another came between.
    pub fn form_runs(&self) -> usize {
        self.form_runs
    }

    /// Sorts the rows and drops repeated ones, so that their order leaves no trace in the file.
    pub fn into_lexemes(mut self) -> Lexemes {
        let (lemmas, lemma_places) = sorted(self.lemmas);
        let (tags, tag_places) = sorted(self.tags);
        for row in &mut self.rows {
            row.lemma = lemma_places[row.lemma as usize];
            row.tags = tag_places[row.tags as usize];
        }
        let key = |row: &Row| (row.lemma, row.form(&self.forms), row.tags);
        self.rows.sort_unstable_by_key(|row| row.lemma);
        for lexeme in self.rows.chunk_by_mut(|a, b| a.lemma == b.lemma) {
            lexeme.sort_unstable_by_key(key);
        }
        self.rows.dedup_by_key(|row| key(row));
        Lexemes {
            forms: self.forms,
            lemmas,
            tags,
            rows: self.rows,
        }
    }
}

fn number(names: &mut Names, name: &str) -> u32 {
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
    (numbered.into_iter().map(|pair| pair.0).collect(), places)
}

/// Distinct rows, grouped by lemma. Homonyms are one lexeme, which their tags tell apart.
pub struct Lexemes {
    forms: String,
    lemmas: Vec<Box<str>>,
    tags: Vec<Box<str>>,
    rows: Vec<Row>,
}

impl Lexemes {
    /// Calls `each` with every lemma and its forms, all in order.
    pub fn for_each<'a>(&'a self, mut each: impl FnMut(&'a str, &[Tagged<'a>])) {
        let tagged = |row: &Row| (row.form(&self.forms), &*self.tags[row.tags as usize]);
        let mut forms = Vec::new();
        for rows in self.rows.chunk_by(|a, b| a.lemma == b.lemma) {
            forms.clear();
            forms.extend(rows.iter().map(tagged));
            each(&self.lemmas[rows[0].lemma as usize], &forms);
        }
    }

    /// Tells of rows that an answer would leave out, and of there being none.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.rows.is_empty() {
            warnings.push("there are no forms, so the dictionary is empty".into());
        }
        for (form, count) in self.forms_with_over(Analyzer::MAX_ANALYSES) {
            warnings.push(format!(
                "the form {} has {count} rows, of which `analyze` gives {}; \
                 if it stands for a missing form, remove them",
                Shown(form.as_bytes()),
                Analyzer::MAX_ANALYSES
            ));
        }
        let lexemes = self.rows.chunk_by(|a, b| a.lemma == b.lemma);
        for rows in lexemes.filter(|rows| rows.len() > Analyzer::MAX_FORMS) {
            warnings.push(format!(
                "the lemma {} has {} rows, of which `inflect` gives {}; \
                 if it stands for a missing lemma, repeat the form there",
                Shown(self.lemmas[rows[0].lemma as usize].as_bytes()),
                rows.len(),
                Analyzer::MAX_FORMS
            ));
        }
        warnings
    }

    /// Counts by hash first, so that only the forms of a full bucket need a map.
    fn forms_with_over(&self, limit: usize) -> BTreeMap<&str, usize> {
        let (hasher, buckets) = (RandomState::default(), self.rows.len() / 64 + 1);
        let bucket = |form: &str| hasher.hash_one(form) as usize % buckets;
        let forms = self.rows.iter().map(|row| row.form(&self.forms));
        let (mut fills, mut counts) = (vec![0; buckets], BTreeMap::new());
        forms.clone().for_each(|form| fills[bucket(form)] += 1);
        for form in forms.filter(|form| fills[bucket(form)] > limit) {
            *counts.entry(form).or_default() += 1;
        }
        counts.retain(|_, count| *count > limit);
        counts
    }
}
