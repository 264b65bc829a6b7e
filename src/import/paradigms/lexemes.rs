//! The distinct rows of a source, grouped by lemma, in memory or in a mapped file.
//!
//! ```text
//! a lexeme:  lemma: counted | rows: counted
//! a row:     form: counted | the number of its tags: varint
//! ```

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use stemleaf_store::raw::bytes::{Fields, put_counted, put_varint};
use stemleaf_store::raw::{Shown, Sorter, Source, cancel};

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
        let mut spool = runs.spool()?;
        let mut count = 0;
        let mut encoded = Vec::new();
        let mut lexeme = Vec::new();
        let mut close = |lemma: &[u8], rows: &[u8]| {
            let mut rows = Vec::from_iter(each_row(rows).map(|(form, tags)| (form, places[tags])));
            rows.sort_unstable();
            rows.dedup();
            count += rows.len();
            encoded.clear();
            for &(form, tags) in &rows {
                put_row(&mut encoded, form, tags);
            }
            lexeme.clear();
            if !rows.is_empty() {
                put_counted(&mut lexeme, lemma);
                put_counted(&mut lexeme, &encoded);
            }
            spool.push(&lexeme)
        };
        let mut open = Vec::new();
        let mut rows = Vec::new();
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
    pub fn for_each<'a>(&'a self, mut each: impl FnMut(&'a str, &[Tagged<'a>])) -> Result<()> {
        let mut forms = Vec::new();
        for (lemma, rows) in self.encoded() {
            cancel::tick()?;
            forms.clear();
            forms.extend(each_row(rows).map(|(form, tags)| (text(form), &*self.tags[tags])));
            each(text(lemma), &forms);
        }
        Ok(())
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
        // A row takes more than a byte, so only lexemes of this many bytes need counting.
        let long = self
            .encoded()
            .filter(|(_, rows)| rows.len() > Analyzer::MAX_FORMS);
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
        let hasher = RandomState::default();
        let buckets = self.rows / 64 + 1;
        let bucket = |form: &[u8]| hasher.hash_one(form) as usize % buckets;
        let forms = || {
            self.encoded()
                .flat_map(|(_, rows)| each_row(rows).map(|(form, _)| form))
        };
        let mut fills = vec![0; buckets];
        let mut counts = BTreeMap::new();
        forms().for_each(|form| fills[bucket(form)] += 1);
        for form in forms().filter(|form| fills[bucket(form)] > limit) {
            *counts.entry(form).or_default() += 1;
        }
        counts.retain(|_, count| *count > limit);
        counts
    }
}
