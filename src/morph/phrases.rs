//! Words of several tokens, such as `a través de`.
//!
//! The lexicon is searched with the text retyped and in other cases, which changes its length in
//! bytes. So a match is measured in runs of letters, which stay, and then sought in the text.

use std::ops::ControlFlow::Continue;
use std::ops::Range;

use stemleaf_store::raw::SharedSort;

use super::analyzer::Analyzer;
use crate::text::{Shape, is_invisible, is_word_char, retyped};

/// How far, in bytes, a word of several tokens may reach.
const MAX_PHRASE_BYTES: usize = 200;

/// The length of a phrase, however it is typed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Extent {
    runs: usize,
    /// The bytes of the signs after the last run, as the lexicon spells them.
    trailing_bytes: usize,
}

impl Analyzer<'_> {
    /// The end of the longest known word that starts with `token` and takes further tokens.
    pub(super) fn phrase_end(&mut self, text: &str, token: &Range<usize>) -> Option<usize> {
        let limit = (token.end..=text.len().min(token.start + MAX_PHRASE_BYTES))
            .rfind(|&at| text.is_char_boundary(at))?;
        let window = &text[token.start..limit];
        let shape = self.casing().shape(&text[token.clone()]);
        let extents = self.phrase_extents(window, shape);
        if extents.is_empty() {
            return None;
        }
        let ends = run_ends(window);
        extents.iter().rev().find_map(|extent| {
            let letters_end = token.start + ends.get(extent.runs.checked_sub(1)?)?;
            // The lexicon's `'` may be a `’` here, so the end moves on to that of a character.
            let end = (letters_end + extent.trailing_bytes..=text.len())
                .find(|&at| text.is_char_boundary(at))?;
            let splits_run = extent.trailing_bytes == 0 && text[end..].starts_with(is_letter);
            (end > token.end && !splits_run && self.knows(&text[token.start..end])).then_some(end)
        })
    }

    /// The phrases that start `window`, whose first token has `shape`, shortest first.
    fn phrase_extents(&mut self, window: &str, shape: Shape) -> Vec<Extent> {
        let casing = self.casing();
        let mut extents = Vec::new();
        let others = retyped(window, false);
        for typed in [window]
            .into_iter()
            .chain(others.iter().map(String::as_str))
        {
            let _ = casing.each_case(typed, shape, |cased| {
                let note = |end| {
                    let word = cased.get(..end).unwrap_or_default();
                    if word.contains(|c| !is_letter(c)) {
                        let letters = word.trim_end_matches(|c| !is_letter(c));
                        extents.push(Extent {
                            runs: run_ends(word).len(),
                            trailing_bytes: word.len() - letters.len(),
                        });
                    }
                };
                self.morphology
                    .each_end(&self.lexicon, &mut self.scratch, cased.as_bytes(), note);
                Continue(())
            });
        }
        extents.shared_sort();
        extents.dedup();
        extents
    }
}

/// The byte after each run of letters.
fn run_ends(text: &str) -> Vec<usize> {
    let pairs = text.char_indices().zip(text.chars().skip(1).chain([' ']));
    let ends = pairs.filter(|&((_, c), next)| is_letter(c) && !is_letter(next));
    ends.map(|((at, c), _)| at + c.len_utf8()).collect()
}

/// What is invisible goes when a word is retyped, so it must not end a run.
fn is_letter(c: char) -> bool {
    is_word_char(c) || is_invisible(c)
}
