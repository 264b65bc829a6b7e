//! Changes to the words of a morphology, which become changes to its stems and its heap.

use std::sync::Arc;

use super::outcome::Updated;
use super::output::Output;
use super::queue::Action;
use crate::error::Shown;
use crate::import::amend;
use crate::morph::flags::SHORT_WORDS;
use crate::morph::{Edited, GRAMMAR, LEMMAS, LexiconEditor};
use crate::{Analyzer, Dictionary, Error, Result};

/// The name of a list, and a line of it.
pub type Place<'p> = Option<(&'p Arc<str>, u64)>;

struct Line {
    action: Action,
    word: String,
    /// The further cells, with their tabs.
    rest: String,
    place: Option<(Arc<str>, u64)>,
}

#[derive(Default)]
pub struct Words(Vec<Line>);

impl Words {
    pub fn push(
        &mut self,
        action: Action,
        word: &[u8],
        rest: Option<&[u8]>,
        place: Place<'_>,
    ) -> Result<()> {
        let texts = (
            str::from_utf8(word),
            str::from_utf8(rest.unwrap_or_default()),
        );
        let (Ok(text), Ok(rest), false) = (texts.0, texts.1, word.is_empty()) else {
            return Err(Error::invalid(format!(
                "{} is no word; a morphology takes UTF-8 text that is not empty",
                Shown(word)
            )));
        };
        self.0.push(Line {
            action,
            word: text.into(),
            rest: rest.into(),
            place: place.map(|(name, line)| (Arc::clone(name), line)),
        });
        Ok(())
    }

    pub fn write<'d>(mut self, old: &'d Dictionary, output: &mut Output<'d>) -> Result<Updated> {
        let (mut editor, mut updated) = (LexiconEditor::new(old)?, Updated::default());
        let mut source = amend::source_of(old, &editor)?;
        self.0.sort_by_key(|line| line.action);
        for line in &self.0 {
            let cells = source.cells(&line.rest);
            let changed = match line.action {
                Action::Add => source.add(&mut editor, &line.word, &cells),
                Action::Remove => source.remove(&mut editor, &line.word, &cells),
            };
            // A damaged page reads as empty, which is then no fault of the line.
            editor.check()?;
            let changed = changed.map_err(|error| match &line.place {
                Some((name, number)) => error.on_line(name, *number),
                None => error,
            })?;
            match line.action {
                Action::Add => updated.added += u64::from(changed),
                Action::Remove if changed => updated.removed += 1,
                Action::Remove => updated.count_missing(|| why_missing(old, line)),
            }
        }
        write_tables(old, editor.finish()?, output)?;
        let mut updated = updated.close();
        updated.warnings.extend(source.warning().map(String::from));
        Ok(updated)
    }
}

fn why_missing(old: &Dictionary, line: &Line) -> String {
    let word = Shown(line.word.as_bytes());
    if !line.rest.is_empty() {
        return format!("{word} with {} is not there", Shown(line.rest.as_bytes()));
    }
    let analyses = Analyzer::new(old).and_then(|mut analyzer| analyzer.analyze(&line.word));
    match analyses.unwrap_or_default().first() {
        Some(form) if form.lemma != line.word => format!(
            "{word} is a form of {}; remove that, and all its forms go",
            Shown(form.lemma.as_bytes())
        ),
        _ => format!("{word} is not listed"),
    }
}

fn write_tables<'d>(
    old: &'d Dictionary,
    edited: Edited<'d>,
    output: &mut Output<'d>,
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
                    values.retain(|value| {
                        !str::from_utf8(value).is_ok_and(|it| stems.contains_key(it))
                    });
                    let listed = stems.iter().filter(|stem| *stem.1);
                    values.extend(listed.map(|(stem, _)| stem.as_bytes().to_vec()));
                    values.sort_unstable();
                    *held = Some(values).filter(|values| !values.is_empty());
                    Ok(())
                })
            })
        })?;
    } else if !edited.lemmas.is_empty() {
        output.copy_before(Some(GRAMMAR))?;
        let rows = edited.lemmas.iter().flat_map(|(lemma, stems)| {
            let listed = stems.iter().filter(|stem| *stem.1);
            listed.map(|(stem, _)| (lemma.as_bytes(), stem.as_bytes()))
        });
        output.table(LEMMAS, edited.table.options().topless(true), rows)?;
    }
    output.blob(GRAMMAR, &edited.heap)?;
    (edited.short_words).map_or(Ok(()), |blob| output.blob(SHORT_WORDS, &blob))
}
