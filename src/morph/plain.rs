//! Words of a lexicon that has no rules beyond its classes, or of a plain list.

use std::ops::ControlFlow::{self, Break, Continue};

use super::analysis::{Analysis, Form};
use super::decompose::{Goal, Scratch, decompose};
use super::lexicon::Lexicon;
use super::synthesis::synthesize;
use crate::Count;
use crate::text::{Casing, Shape};

/// Calls `each` with `text` and with the cases that it may stand for. A capital may be the
/// sentence's or a heading's, so `Paris` stands for `paris` too, and `PARIS` for both.
pub fn each_case(
    text: &str,
    shape: Shape,
    mut each: impl FnMut(&str) -> ControlFlow<()>,
) -> ControlFlow<()> {
    each(text)?;
    if shape == Shape::Lower {
        return Continue(());
    }
    let casing = Casing::default();
    let [mut title, mut lowered, mut small] = [const { String::new() }; 3];
    if shape == Shape::Upper {
        casing.push_title(text, &mut title);
    } else {
        casing.push_with_initial(text, false, &mut lowered);
    }
    // Each word of a phrase may have a capital: `A Través De`.
    let is_phrase = || {
        text.split([' ', '-'])
            .all(|word| casing.shape(word) != Shape::Mixed)
    };
    if shape != Shape::Mixed || is_phrase() {
        casing.push_lower(text, &mut small);
    }
    let mut last = text;
    for case in [&title, &lowered, &small] {
        if !case.is_empty() && case != last {
            each(case)?;
            last = case;
        }
    }
    Continue(())
}

pub fn knows(lexicon: &Lexicon<'_>, scratch: &mut Scratch, word: &str) -> bool {
    let known = each_case(word, Casing::default().shape(word), |word| {
        if lexicon.is_list() {
            return each_value(lexicon, word, |_| Break(()));
        }
        decompose(
            lexicon,
            scratch,
            word.as_bytes(),
            Goal::Whole,
            |_| Break(()),
        )
    });
    known.is_break()
}

/// Calls `each` with the length of every start of `text` that is a word, once or more.
pub fn each_end(
    lexicon: &Lexicon<'_>,
    scratch: &mut Scratch,
    text: &[u8],
    mut each: impl FnMut(usize),
) {
    if lexicon.is_list() {
        let keys = lexicon.stems_at(text).into_iter().flatten();
        return keys.for_each(|key| each(key.key_len()));
    }
    let _ = decompose(lexicon, scratch, text, Goal::Ends, |path| {
        each(path[path.len() - 1].end);
        Continue(())
    });
}

pub fn analyze(
    lexicon: &Lexicon<'_>,
    scratch: &mut Scratch,
    word: &str,
    each: &mut dyn FnMut(Analysis) -> ControlFlow<()>,
) -> ControlFlow<()> {
    each_case(word, Casing::default().shape(word), |word| {
        if lexicon.is_list() {
            return each_value(lexicon, word, |tags| {
                let (lemma, morphs) = (word.to_owned(), vec![word.to_owned()]);
                each(Analysis {
                    lemma,
                    tags,
                    morphs,
                })
            });
        }
        decompose(lexicon, scratch, word.as_bytes(), Goal::Whole, |path| {
            each(Analysis::of_path(lexicon, word, path))
        })
    })
}

pub fn inflect(
    lexicon: &Lexicon<'_>,
    lemma: &str,
    each: &mut dyn FnMut(Form) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let mut give = |form: &str, tags| {
        each(Form {
            form: form.to_owned(),
            tags,
        })
    };
    if lexicon.is_list() {
        return each_value(lexicon, lemma, |tags| give(lemma, tags));
    }
    synthesize(lexicon, lemma, |form, path| {
        let mut tags = String::new();
        for step in path {
            lexicon.push_tags(step.record.tags, &mut tags);
        }
        give(form, tags)
    })
}

/// In a list, a key is its own lemma and each of its values is a reading's tags.
fn each_value(
    lexicon: &Lexicon<'_>,
    key: &str,
    mut each: impl FnMut(String) -> ControlFlow<()>,
) -> ControlFlow<()> {
    lexicon.count_pages(1);
    match lexicon.heap.ok(lexicon.stems.get(key)).flatten() {
        None => Continue(()),
        Some(values) if values.len() == 0 => each(String::new()),
        Some(mut values) => values.try_for_each(|value| {
            let tags = match lexicon.is_counted {
                true => Count::decode(&value).features,
                false if lexicon.is_private => &[],
                false => &value,
            };
            each(String::from_utf8_lossy(tags).into())
        }),
    }
}
