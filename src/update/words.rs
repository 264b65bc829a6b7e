//! Changes to the words of a morphology, which become changes to its stems and its heap.

use std::collections::BTreeMap;
use std::sync::Arc;

use stemleaf_store::raw::Shown;

use super::outcome::Updated;
use super::output::NewFile;
use super::queue::Action;
use crate::import::amend;
use crate::kind::GRAMMAR;
use crate::morph::heap_block_len;
use crate::morph::hunspell::SHORT_WORDS;
use crate::morph::{Edited, LEMMAS, LexiconEditor};
use crate::{Analyzer, Dictionary, Error, Result};

/// The line of a list that asks for a change.
pub struct ListLine<'l> {
    pub list: &'l Arc<str>,
    pub number: u64,
}

struct WordChange {
    action: Action,
    word: String,
    /// The further cells, with their tabs.
    rest: String,
    /// The list's name and the line's number, for an error that only the commit finds.
    origin: Option<(Arc<str>, u64)>,
}

#[derive(Default)]
pub struct WordChanges {
    changes: Vec<WordChange>,
}

impl WordChanges {
    pub fn push(
        &mut self,
        action: Action,
        word: &[u8],
        rest: Option<&[u8]>,
        origin: Option<ListLine<'_>>,
    ) -> Result<()> {
        let text = str::from_utf8(word).ok().filter(|text| !text.is_empty());
        let rest = str::from_utf8(rest.unwrap_or_default());
        let (Some(text), Ok(rest)) = (text, rest) else {
            return Err(Error::invalid(format!(
                "{} is no word; a morphology takes UTF-8 text that is not empty",
                Shown(word)
            )));
        };
        self.changes.push(WordChange {
            action,
            word: text.into(),
            rest: rest.into(),
            origin: origin.map(|it| (Arc::clone(it.list), it.number)),
        });
        Ok(())
    }

    pub fn write<'d>(mut self, old: &'d Dictionary, output: &mut NewFile<'d>) -> Result<Updated> {
        let mut editor = LexiconEditor::new(old)?;
        let mut updated = Updated::default();
        let mut source = amend::source_of(old, &editor)?;
        self.changes.sort_by_key(|change| change.action);
        for change in &self.changes {
            let cells = source.cells(&change.rest);
            let changed = match change.action {
                Action::Add => source.add(&mut editor, &change.word, &cells),
                Action::Remove => source.remove(&mut editor, &change.word, &cells),
            };
            // A damaged page reads as empty, which is then no fault of the line.
            editor.check()?;
            let changed = changed.map_err(|error| match &change.origin {
                Some((name, number)) => error.on_line(name, *number),
                None => error,
            })?;
            match change.action {
                Action::Add => updated.added += u64::from(changed),
                Action::Remove if changed => updated.removed += 1,
                Action::Remove => updated.count_missing(|| why_missing(old, change)),
            }
        }
        write_tables(old, editor.finish()?, output)?;
        let mut updated = updated.close();
        updated.warnings.extend(source.warning().map(String::from));
        Ok(updated)
    }
}

fn why_missing(old: &Dictionary, change: &WordChange) -> String {
    let word = Shown(change.word.as_bytes());
    if !change.rest.is_empty() {
        return format!("{word} with {} is not there", Shown(change.rest.as_bytes()));
    }
    let analyses = Analyzer::new(old).and_then(|mut analyzer| analyzer.analyze(&change.word));
    match analyses.unwrap_or_default().first() {
        Some(form) if form.lemma != change.word => format!(
            "{word} is a form of {}; remove that, and all its forms go",
            Shown(form.lemma.as_bytes())
        ),
        _ => format!("{word} is not listed"),
    }
}

fn write_tables<'d>(
    old: &'d Dictionary,
    edited: Edited<'d>,
    output: &mut NewFile<'d>,
) -> Result<()> {
    output.claim(&[LEMMAS, GRAMMAR]);
    if edited.short_words.is_some() {
        output.claim(&[SHORT_WORDS]);
    }
    output.rewrite(edited.table, |edits| {
        edited.stems.into_iter().try_for_each(|(stem, value)| {
            edits.set(stem.as_bytes(), value.map(|value| vec![value]))
        })
    })?;
    if let Some(table) = old.table(LEMMAS) {
        output.rewrite(table, |edits| {
            edited.lemmas.iter().try_for_each(|(lemma, stems)| {
                edits.edit(lemma.as_bytes(), |held| {
                    let mut values = held.take().unwrap_or_default();
                    // Every stem that was touched goes, and those that are listed come back.
                    values.retain(|value| {
                        !str::from_utf8(value).is_ok_and(|it| stems.contains_key(it))
                    });
                    values.extend(listed(stems).map(<[u8]>::to_vec));
                    values.sort_unstable();
                    *held = Some(values).filter(|values| !values.is_empty());
                    Ok(())
                })
            })
        })?;
    } else if !edited.lemmas.is_empty() {
        output.copy_before(Some(GRAMMAR))?;
        let rows = edited
            .lemmas
            .iter()
            .flat_map(|(lemma, stems)| listed(stems).map(|stem| (lemma.as_bytes(), stem)));
        output.table(LEMMAS, edited.table.options().topless(true), rows)?;
    }
    output.blob_in_blocks(GRAMMAR, &edited.heap, heap_block_len(&edited.heap))?;
    if let Some(blob) = edited.short_words {
        output.blob(SHORT_WORDS, &blob)?;
    }
    Ok(())
}

/// Those of a lemma's changed stems that the table of lemmas now has.
fn listed(stems: &BTreeMap<String, bool>) -> impl Iterator<Item = &[u8]> {
    let listed = stems.iter().filter(|&(_, &is_listed)| is_listed);
    listed.map(|(stem, _)| stem.as_bytes())
}
