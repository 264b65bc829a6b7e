//! The words of running text.
//!
//! A token is only the first guess at a word. The lexicon may know a longer one (`a través de`,
//! `etc.`) or a shorter one (`l'` in `l'homme`).

use std::collections::VecDeque;
use std::ops::ControlFlow::Continue;
use std::ops::Range;

use super::analysis::Word;
use super::analyzer::Analyzer;
use super::lexicon::Root;
use super::plain::{each_case, each_end};
use crate::error::Result;
use crate::text::{Casing, address_end, is_apostrophe, is_word_char, retyped};

/// How far, in bytes, a word of several tokens may reach.
const MAX_PHRASE_BYTES: usize = 200;

/// A word's bytes in the text, and whether it is known.
pub(super) type Span = (Range<usize>, bool);

/// How far a text has been cut into words.
#[derive(Default)]
pub(super) struct Place {
    pub at: usize,
    /// Words already cut.
    pub ready: VecDeque<Span>,
}

impl<'d> Analyzer<'d> {
    /// The words of `text` with their readings. Numbers, punctuation, and web and mail addresses
    /// are skipped, unless the dictionary has them as words.
    ///
    /// Where a key of several words fits, such as `a través de`, it is one word. In a language
    /// without spaces, the text is cut so as to leave the fewest characters unknown, and then into
    /// the fewest words.
    pub fn words<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Word>> + use<'a, 'd> {
        let mut place = Place::default();
        std::iter::from_fn(move || {
            self.lexicon.cut_short.set(false);
            let word = self.next_span(text, &mut place).map(|(span, known)| Word {
                analyses: if known {
                    self.analyses(&text[span.clone()])
                } else {
                    Vec::new()
                },
                complete: !known || self.was_complete(),
                start: span.start,
                end: span.end,
            });
            self.lexicon.heap.check().map(|()| word).transpose()
        })
    }

    /// The byte ranges of those [`words`](Self::words) of `text` that have no reading.
    pub fn misspellings<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Range<usize>>> + use<'a, 'd> {
        let mut place = Place::default();
        std::iter::from_fn(move || {
            let spans = std::iter::from_fn(|| self.next_span(text, &mut place));
            let unknown = spans
                .filter_map(|(span, known)| (!known).then_some(span))
                .next();
            self.lexicon.heap.check().map(|()| unknown).transpose()
        })
    }

    #[inline]
    fn next_span(&mut self, text: &str, place: &mut Place) -> Option<Span> {
        if self.lexicon.root.flags & Root::UNSPACED != 0 {
            while place.ready.is_empty() && place.at < text.len() {
                self.cut_unspaced(text, place);
            }
            return place.ready.pop_front();
        }
        loop {
            let token = self.tokenizer.next(text, place.at)?;
            let word = self.word_at(text, token.clone(), place.at);
            // Only an address has one of these right after its first token.
            let may_be_address = word.is_none() || text[token.end..].starts_with([':', '@', '.']);
            if may_be_address && let Some(end) = address_end(text, &token) {
                place.at = end;
                continue;
            }
            let (span, known) = word.map_or((token, false), |word| (word, true));
            place.at = span.end;
            if text[span.clone()].contains(char::is_alphabetic) {
                return Some((span, known));
            }
        }
    }

    /// The known word that has the start of `token`, and nothing before byte `free`.
    #[inline]
    fn word_at(&mut self, text: &str, token: Range<usize>, free: usize) -> Option<Range<usize>> {
        if (self.lexicon.root.flags & Root::PHRASES != 0 || self.lexicon.is_list())
            && token.end < text.len()
            && let Some(end) = self.phrase_end(text, &token)
        {
            return Some(token.start..end);
        }
        if self.knows(&text[token.clone()]) {
            return Some(token);
        }
        let edge = |c: Option<char>| {
            c.filter(|&c| self.tokenizer.may_edge(c))
                .map(char::len_utf8)
        };
        let before = text[free..token.start]
            .chars()
            .next_back()
            .filter(|&c| c != '.');
        let wider = [
            edge(text[token.end..].chars().next()).map(|len| token.start..token.end + len),
            edge(before).map(|len| token.start - len..token.end),
        ];
        let apostrophes = text[token.clone()].match_indices(is_apostrophe).take(2);
        let elided = apostrophes.map(|(at, mark)| token.start..token.start + at + mark.len());
        let mut others = wider.into_iter().flatten().chain(elided);
        others.find(|span| self.knows(&text[span.clone()]))
    }

    /// The end of the longest known word that starts with `token` and takes further tokens.
    fn phrase_end(&mut self, text: &str, token: &Range<usize>) -> Option<usize> {
        let limit = (token.end..=text.len().min(token.start + MAX_PHRASE_BYTES))
            .rfind(|&at| text.is_char_boundary(at))?;
        let window = &text[token.start..limit];
        // Typing and case change a text's length, but not the number of its runs of letters.
        let run_ends = |text: &str| {
            let pairs = text.char_indices().zip(text.chars().skip(1).chain([' ']));
            let ends = pairs.filter(|&((_, c), next)| is_letter(c) && !is_letter(next));
            ends.map(|((at, c), _)| at + c.len_utf8())
                .collect::<Vec<_>>()
        };
        let shape = Casing::default().shape(&text[token.clone()]);
        let mut counts = Vec::new();
        let (lexicon, scratch) = (&self.lexicon, &mut self.scratch);
        let others = retyped(window, false);
        for window in [window]
            .into_iter()
            .chain(others.iter().map(String::as_str))
        {
            let _ = each_case(window, shape, |window| {
                each_end(lexicon, scratch, window.as_bytes(), |end| {
                    let word = window.get(..end).unwrap_or_default();
                    if word.contains(|c| !is_letter(c)) {
                        let after = word.len() - word.trim_end_matches(|c| !is_letter(c)).len();
                        counts.push((run_ends(word).len(), after));
                    }
                });
                Continue(())
            });
        }
        if counts.is_empty() {
            return None;
        }
        counts.sort_unstable();
        counts.dedup();
        let ends = run_ends(window);
        counts.iter().rev().find_map(|&(runs, after)| {
            let end = token.start + ends.get(runs.checked_sub(1)?)?;
            // `after` counts the lexicon's bytes: its `'` may be a `’` here.
            let end = text[end..]
                .char_indices()
                .map(|(at, _)| end + at)
                .chain([text.len()])
                .find(|&at| at >= end + after)?;
            let splits_run = after == 0 && text[end..].starts_with(is_letter);
            (end > token.end && !splits_run && self.knows(&text[token.start..end])).then_some(end)
        })
    }
}

/// A soft hyphen goes when a word is retyped, so it must not end a run.
fn is_letter(c: char) -> bool {
    is_word_char(c) || c == '\u{AD}'
}
