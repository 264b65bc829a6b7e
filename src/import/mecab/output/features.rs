//! Printing a word's features, and remembering what was printed.
//!
//! Decoding a word's features takes as long as finding the word, and a few thousand words make up
//! most of any text.

use std::ops::Range;

use foldhash::HashMap;

use super::template::FeaturePart;
use crate::text::csv;
use crate::{Result, Token};

/// Past this much text, or this many runs, all is forgotten.
const MAX_KEPT_BYTES: usize = 8 << 20;
const MAX_KEPT_RUNS: usize = 1 << 17;

#[derive(Default)]
pub struct FeaturePrinter {
    features: String,
    kept: String,
    /// What `kept` has for a [reading](Token::reading) and a place in its template.
    runs: HashMap<(u32, u32), Range<u32>>,
}

impl FeaturePrinter {
    /// Appends what `run` makes of the features of `token`. It is at `place` in its template.
    #[inline(always)]
    pub fn push(
        &mut self,
        run: &[FeaturePart],
        place: u32,
        token: &Token,
        out: &mut String,
    ) -> Result<()> {
        let key = token.reading().map(|reading| (reading, place));
        let Some(kept) = key.and_then(|key| self.runs.get(&key)) else {
            return self.push_anew(run, key, token, out);
        };
        out.push_str(&self.kept[kept.start as usize..kept.end as usize]);
        Ok(())
    }

    #[inline(never)]
    fn push_anew(
        &mut self,
        run: &[FeaturePart],
        key: Option<(u32, u32)>,
        token: &Token,
        out: &mut String,
    ) -> Result<()> {
        self.features.clear();
        token.push_features(&mut self.features)?;
        let start = out.len();
        push_run(run, &self.features, out);
        let printed = &out[start..];
        if let Some(key) = key.filter(|_| printed.len() <= MAX_KEPT_BYTES) {
            if self.kept.len() > MAX_KEPT_BYTES || self.runs.len() > MAX_KEPT_RUNS {
                self.kept.clear();
                self.runs.clear();
            }
            let start = self.kept.len() as u32;
            self.kept.push_str(printed);
            self.runs.insert(key, start..self.kept.len() as u32);
        }
        Ok(())
    }
}

/// Appends what `run` makes of `features`.
pub fn push_run(run: &[FeaturePart], features: &str, out: &mut String) {
    for part in run {
        match part {
            FeaturePart::Text(text) => out.push_str(text),
            FeaturePart::All => out.push_str(features),
            FeaturePart::Fields(indices, separator) => {
                push_fields(features, indices, *separator, out);
            }
        }
    }
}

/// A field that starts with `*` is left out, and so is the separator after it.
fn push_fields(features: &str, indices: &[usize], separator: char, out: &mut String) {
    let mut follows_field = false;
    for &index in indices {
        let field = csv::fields(features).nth(index);
        let field = field.filter(|field| !field.starts_with('*'));
        if let Some(field) = &field {
            if follows_field {
                out.push(separator);
            }
            out.push_str(field);
        }
        follows_field = field.is_some();
    }
}
