//! Rows that are added to a compiled table of forms, or removed from it.
//!
//! An added form is stored whole, as a stem that ends its word. A removed one takes its ending's
//! class from its stem, which is exact because each ending is a class of its own.

use crate::Result;
use crate::import::amend::{Amend, analogous, expect_columns, no_model, of_model};
use crate::import::delaf;
use crate::morph::{LexiconEditor, Stem};

/// A form, its lemma and its tags.
type Row = [String; 3];

/// A row of the lexicon, with its stem and the class of its ending.
struct Stored {
    row: Row,
    stem: Stem,
    ending: Option<u32>,
}

pub struct Forms;

impl Amend for Forms {
    fn add(&mut self, editor: &mut LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<bool> {
        let mut any = false;
        for row in rows(editor, word, cells)? {
            if find(editor, &row).is_none() {
                let [text, lemma, tags] = row;
                any |= editor.add(Stem {
                    text,
                    lemma,
                    tags,
                    class: editor.lone_class(),
                    may_end: true,
                    ..Stem::default()
                })?;
            }
        }
        Ok(any)
    }

    fn remove(
        &mut self,
        editor: &mut LexiconEditor<'_>,
        word: &str,
        cells: &[&str],
    ) -> Result<bool> {
        let mut any = cells.is_empty() && editor.remove_lemma(word);
        for row in rows(editor, word, cells)? {
            while let Some(Stored { stem, ending, .. }) = find(editor, &row)
                && editor.narrow(&stem, ending.is_some(), |class| Some(class) != ending)
            {
                any = true;
            }
        }
        Ok(any)
    }
}

/// The rows that a line stands for.
fn rows(editor: &LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<Vec<Row>> {
    expect_columns(cells, &["form", "lemma", "tags"])?;
    let mut rows = Vec::new();
    let mut push = |form: &str, lemma: &str, tags: &str| {
        rows.push([form, lemma, tags].map(String::from));
        Ok(())
    };
    match *cells {
        [] if delaf::is_entry(word) => delaf::each_row(word, &mut push)?,
        [] => push(word, word, "")?,
        [model] => {
            let forms = of_model(editor, model, |stems| stored(editor, model, stems));
            for Stored { row, .. } in forms.ok_or_else(|| no_model(model))? {
                push(&analogous(model, &row[0], word)?, word, &row[2])?;
            }
        }
        ["", tags, ..] => push(word, word, tags)?,
        [lemma, tags, ..] => push(word, lemma, tags)?,
    }
    Ok(rows)
}

fn find(editor: &LexiconEditor<'_>, row: &Row) -> Option<Stored> {
    let mut all = stored(editor, &row[1], editor.stems_for(&row[1])).into_iter();
    all.find(|stored| stored.row == *row)
}

/// The rows of `lemma` that these stems make.
fn stored(editor: &LexiconEditor<'_>, lemma: &str, stems: Vec<Stem>) -> Vec<Stored> {
    let mut all = Vec::new();
    for stem in stems {
        let Some(rest) = lemma.strip_prefix(&stem.lemma) else {
            continue;
        };
        let classes = editor.first_classes().into_iter();
        let mut prefixes = classes.flat_map(|class| editor.affixes(class));
        let prefix = prefixes.find(|prefix| editor.may_follow(prefix, stem.class));
        let start = [prefix.map_or("", |prefix| prefix.text), &stem.text].concat();
        let mut push = |text: &str, tags: &str, ending| {
            let row = [[&start, text].concat(), lemma.into(), tags.into()];
            let stem = stem.clone();
            all.push(Stored { row, stem, ending });
        };
        if stem.may_end && rest.is_empty() {
            push("", &stem.tags, None);
        }
        for &class in &stem.next {
            for ending in editor.affixes(class).filter(|ending| ending.lemma == rest) {
                push(ending.text, ending.tags, Some(class));
            }
        }
    }
    all
}
