//! The distinct rows of a source, grouped by lemma, in memory or in a mapped file.
//!
//! ```text
//! a lexeme:  lemma: counted | rows: counted
//! a row:     form: counted | the number of its tags: varint
//! ```

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;

use crate::error::Shown;
use crate::file::Source;
use crate::file::bytes::{Fields, put_counted, put_varint};
use crate::table::Sorter;
use crate::{Analyzer, Result};

/// A form and its tags.
pub type Tagged<'a> = (&'a str, &'a str);

/// Homonyms are one lexeme, which their tags tell apart.
pub struct Lexemes {
    bytes: Source,
    /// Sorted.
    tags: Vec<Box<str>>,
    rows: usize,
}

pub fn put_row(rows: &mut Vec<u8>, form: &[u8], tags: u32) {
    put_counted(rows, form);
    put_varint(rows, tags.into());
}

fn each_row(rows: &[u8]) -> impl Iterator<Item = (&[u8], usize)> {
    let mut fields = Fields(rows);
    std::iter::from_fn(move || Some((fields.counted()?, fields.varint()? as usize)))
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).expect("it was text when it was written")
}

impl Lexemes {
    /// `runs` has rows under their lemmas, and `places` says where their numbers are in `tags`.
    /// Rows are sorted and repeats dropped, so that their order leaves no trace in the file.
    pub fn gather(runs: Sorter, tags: Vec<Box<str>>, places: &[u32]) -> Result<Self> {
        let (mut spool, mut count) = (runs.spool()?, 0);
        let (mut encoded, mut lexeme) = (Vec::new(), Vec::new());
        let mut close = |lemma: &[u8], rows: &[u8]| {
            let mut rows = Vec::from_iter(each_row(rows).map(|(form, tags)| (form, places[tags])));
            rows.sort_unstable();
            rows.dedup();
            count += rows.len();
            encoded.clear();
            (rows.iter()).for_each(|&(form, tags)| put_row(&mut encoded, form, tags));
            lexeme.clear();
            if !rows.is_empty() {
                put_counted(&mut lexeme, lemma);
                put_counted(&mut lexeme, &encoded);
            }
            spool.push(&lexeme)
        };
        let (mut open, mut rows) = (Vec::new(), Vec::new());
        runs.finish(&mut |lemma, run| {
            if lemma != open {
                close(&open, &rows)?;
                lemma.clone_into(&mut open);
                rows.clear();
            }
            rows.extend_from_slice(run.unwrap_or_default());
            Ok(())
        })?;
        close(&open, &rows)?;
        Ok(Self {
            bytes: spool.finish()?,
            tags,
            rows: count,
        })
    }

    /// Calls `each` with every lemma and its forms, all in order.
    pub fn for_each<'a>(&'a self, mut each: impl FnMut(&'a str, &[Tagged<'a>])) {
        let mut forms = Vec::new();
        for (lemma, rows) in self.encoded() {
            forms.clear();
            forms.extend(each_row(rows).map(|(form, tags)| (text(form), &*self.tags[tags])));
            each(text(lemma), &forms);
        }
    }

    pub fn lemmas(&self) -> impl Iterator<Item = &str> {
        self.encoded().map(|(lemma, _)| text(lemma))
    }

    /// Tells of rows that an answer would leave out, and of there being none.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.rows == 0 {
            warnings.push("there are no forms, so the dictionary is empty".into());
        }
        for (form, count) in self.forms_with_over(Analyzer::MAX_ANALYSES) {
            warnings.push(format!(
                "the form {} has {count} rows, of which `analyze` gives {}; \
                 if it stands for a missing form, remove them",
                Shown(form),
                Analyzer::MAX_ANALYSES
            ));
        }
        let long = (self.encoded()).filter(|(_, rows)| rows.len() > Analyzer::MAX_FORMS);
        let counted = long.map(|(lemma, rows)| (lemma, each_row(rows).count()));
        for (lemma, count) in counted.filter(|&(_, count)| count > Analyzer::MAX_FORMS) {
            warnings.push(format!(
                "the lemma {} has {count} rows, of which `inflect` gives {}; \
                 if it stands for a missing lemma, repeat the form there",
                Shown(lemma),
                Analyzer::MAX_FORMS
            ));
        }
        warnings
    }

    fn encoded(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut fields = Fields(self.bytes.in_place());
        std::iter::from_fn(move || Some((fields.counted()?, fields.counted()?)))
    }

    /// Counts by hash first, so that only the forms of a full bucket need a map.
    fn forms_with_over(&self, limit: usize) -> BTreeMap<&[u8], usize> {
        let (hasher, buckets) = (RandomState::default(), self.rows / 64 + 1);
        let bucket = |form: &[u8]| hasher.hash_one(form) as usize % buckets;
        let forms = || (self.encoded()).flat_map(|(_, rows)| each_row(rows).map(|row| row.0));
        let (mut fills, mut counts) = (vec![0; buckets], BTreeMap::new());
        forms().for_each(|form| fills[bucket(form)] += 1);
        for form in forms().filter(|form| fills[bucket(form)] > limit) {
            *counts.entry(form).or_default() += 1;
        }
        counts.retain(|_, count| *count > limit);
        counts
    }
}
