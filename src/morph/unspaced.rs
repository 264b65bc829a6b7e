//! Cuts text that has no spaces into a lexicon's words.

use super::analyzer::Analyzer;
use super::plain::each_end;
use super::running::Place;
use crate::text::{Normalizer, Text, is_word_char};

/// The best cut of the text up to some byte: its cost, and where its last piece starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Best {
    unknown: u32,
    words: u32,
    from: usize,
    known: bool,
}

impl Analyzer<'_> {
    /// Cuts the rest of a line into words, leaving the fewest characters unknown and then making
    /// the fewest words. Unknown letters in a row are one unknown word.
    pub(super) fn cut_unspaced(&mut self, text: &str, place: &mut Place) {
        let (offset, rest) = (place.at, &text[place.at..]);
        let line = rest.split_inclusive('\n').next().unwrap_or(rest);
        place.at += line.len();
        let mut normalizer = Normalizer::new();
        let normalized = normalizer.normalize(Text::Str(line));
        let line = normalized.text().as_str().unwrap_or_default();

        let mut best: Vec<Option<Best>> = vec![None; line.len() + 1];
        for (from, c) in line.char_indices() {
            let (unknown, words) = best[from].map_or((0, 0), |best| (best.unknown, best.words));
            let mut offer = |end: usize, known: bool| {
                let (unknown, words) = (unknown + u32::from(!known), words + u32::from(known));
                let offered = Best {
                    unknown,
                    words,
                    from,
                    known,
                };
                if end > from
                    && line.is_char_boundary(end)
                    && best[end].is_none_or(|best| offered < best)
                {
                    best[end] = Some(offered);
                }
            };
            offer(from + c.len_utf8(), false);
            let window = &line.as_bytes()[from..line.len().min(from + Self::MAX_WORD_BYTES)];
            each_end(&self.lexicon, &mut self.scratch, window, |end| {
                offer(from + end, true)
            });
        }

        let mut end = line.len();
        while let Some(Best { from, known, .. }) = best[end] {
            let input = |at| offset + normalized.input_offset(at);
            match place.ready.front_mut() {
                _ if !known && !line[from..].starts_with(is_word_char) => {}
                Some((next, false)) if !known && next.start == input(end) => {
                    next.start = input(from)
                }
                _ => place.ready.push_front((input(from)..input(end), known)),
            }
            end = from;
        }
        let is_word =
            |span: &std::ops::Range<usize>| text[span.clone()].contains(char::is_alphabetic);
        place.ready.retain(|(span, known)| *known || is_word(span));
    }
}
