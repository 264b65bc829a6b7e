//! Rows that are added to a compiled table of forms, or removed from it.
//!
//! An added form is stored whole, as a stem that ends its word. A removed one takes its ending's
//! class from its stem, which is exact because each ending is a class of its own.

use super::delaf_entry;
use crate::Result;
use crate::import::amend::analogy::analogous;
use crate::import::amend::line::{Amend, expect_columns, filled_cells, no_model, of_model};
use crate::morph::{LexiconEditor, Stem};

/// A form, its lemma and its tags.
type Row = [String; 3];

/// A row of the lexicon, but for its lemma.
struct StoredRow<'s> {
    /// Its prefix, its stem and its ending.
    form: [&'s str; 3],
    tags: &'s str,
    /// The class of the ending.
    ending: Option<u32>,
}

#[derive(Default)]
pub struct FormsAmender {
    /// A line named a model word whose forms have no tags, so it looked just like their rows.
    is_in_doubt: bool,
}

impl Amend for FormsAmender {
    /// An empty cell of tags is all that tells a lemma from a word to inflect like.
    fn cells<'l>(&self, rest: &'l str) -> Vec<&'l str> {
        match filled_cells(rest)[..] {
            [lemma] if rest.contains('\t') => vec![lemma, ""],
            ref cells => cells.to_vec(),
        }
    }

    fn warning(&self) -> Option<&'static str> {
        self.is_in_doubt.then_some(
            "a line of two cells is taken for a word and another to inflect like; \
             if it is a form and its lemma, end it with a tab, for its empty tags",
        )
    }

    fn add(&mut self, editor: &mut LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<bool> {
        let mut any = false;
        for row in self.rows(editor, word, cells)? {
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
        for row in self.rows(editor, word, cells)? {
            // Several stems may make the same row.
            while let Some((stem, ending)) = find(editor, &row)
                && editor.narrow(&stem, ending.is_some(), |class| Some(class) != ending)
            {
                any = true;
            }
        }
        Ok(any)
    }
}

impl FormsAmender {
    /// The rows that a line stands for.
    fn rows(&mut self, editor: &LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<Vec<Row>> {
        expect_columns(cells, &["form", "lemma", "tags"])?;
        let mut rows = Vec::new();
        let mut push = |form: &str, lemma: &str, tags: &str| {
            rows.push([form, lemma, tags].map(String::from));
            Ok(())
        };
        match *cells {
            [] if delaf_entry::is_entry(word) => delaf_entry::each_row(word, &mut push)?,
            [] => push(word, word, "")?,
            [model] => {
                let forms = of_model(editor, model, |stems| {
                    let rows = stems.iter().flat_map(|stem| stored(editor, model, stem));
                    rows.map(|row| (row.form.concat(), row.tags.to_owned()))
                        .collect()
                });
                for (form, tags) in forms.ok_or_else(|| no_model(model))? {
                    push(&analogous(model, &form, word)?, word, &tags)?;
                }
            }
            ["", tags, ..] => push(word, word, tags)?,
            [lemma, tags, ..] => push(word, lemma, tags)?,
        }
        self.is_in_doubt |= cells.len() == 1 && rows.iter().all(|[_, _, tags]| tags.is_empty());
        Ok(rows)
    }
}

/// The stem that makes `row`, and the class of its ending. It is sought by the form, since a lemma
/// may have thousands of stems.
fn find(editor: &LexiconEditor<'_>, [form, lemma, tags]: &Row) -> Option<(Stem, Option<u32>)> {
    let texts = prefixes(editor, None).chain([""]);
    let rests = texts.filter_map(|prefix| form.strip_prefix(prefix));
    let is_row = |row: &StoredRow| {
        let mut parts = row.form.iter();
        row.tags == tags
            && parts.try_fold(&**form, |rest, part| rest.strip_prefix(part)) == Some("")
    };
    rests
        .flat_map(|rest| editor.stems_at(rest))
        .find_map(|stem| {
            let ending = stored(editor, lemma, &stem)
                .into_iter()
                .find(is_row)?
                .ending;
            Some((stem, ending))
        })
}

/// All the prefixes, or those that a stem of the class `before` may follow.
fn prefixes<'d>(editor: &LexiconEditor<'d>, before: Option<u32>) -> impl Iterator<Item = &'d str> {
    let classes = editor.first_classes().into_iter();
    let all = classes.flat_map(|class| editor.affixes(class));
    all.filter(move |prefix| before.is_none_or(|class| editor.may_follow(prefix, class)))
        .map(|prefix| prefix.text)
}

/// The rows of `lemma` that `stem` makes.
fn stored<'s, 'd: 's>(
    editor: &LexiconEditor<'d>,
    lemma: &str,
    stem: &'s Stem,
) -> Vec<StoredRow<'s>> {
    let Some(rest) = lemma.strip_prefix(&stem.lemma) else {
        return Vec::new();
    };
    let prefix = prefixes(editor, Some(stem.class)).next().unwrap_or("");
    let row = |text, tags, ending| StoredRow {
        form: [prefix, &stem.text, text],
        tags,
        ending,
    };
    let mut all = Vec::new();
    if stem.may_end && rest.is_empty() {
        all.push(row("", &*stem.tags, None));
    }
    for &class in &stem.next {
        let endings = editor.affixes(class).filter(|ending| ending.lemma == rest);
        all.extend(endings.map(|ending| row(ending.text, ending.tags, Some(class))));
    }
    all
}
