//! The words of running text.
//!
//! A token is only the first guess at a word. The lexicon may know a longer one (`a través de`,
//! `etc.`) or shorter ones (`l'` in `l'homme`, `geht` and `s` in `geht's`).

use std::collections::VecDeque;
use std::ops::Range;

use stemleaf_store::raw::cancel;

use super::analysis::Word;
use super::analyzer::Analyzer;
use super::lexicon::Root;
use super::span::Span;
use super::unspaced::Unspaced;
use crate::Result;
use crate::text::{DottedNames, Shape, TokenCursor, has_letter, is_apostrophe, is_invisible};

/// How many signs a word may have on either side of its token, as `u.-` has two.
const MAX_EDGE_SIGNS: usize = 2;

/// How far a text has been cut into words.
struct WordCursor {
    tokens: TokenCursor,
    /// Words already cut.
    ready: VecDeque<Span>,
}

impl WordCursor {
    #[inline]
    fn new(text: &str) -> Self {
        Self {
            tokens: TokenCursor::new(text, DottedNames::Words),
            ready: VecDeque::new(),
        }
    }
}

impl<'d> Analyzer<'d> {
    /// The words of `text` with their readings. Numbers, punctuation, web and mail addresses and
    /// paths are skipped, unless the dictionary has them as words.
    ///
    /// Where a key of several words fits, such as `a través de`, it is one word. In a language
    /// without spaces, the text is cut so as to leave the fewest characters unknown, and then into
    /// the fewest words.
    pub fn words<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Word>> + use<'a, 'd> {
        let mut cursor = WordCursor::new(text);
        std::iter::from_fn(move || {
            let span = self.next_span(text, &mut cursor);
            let word = span.map(|span| self.word_of(text, span));
            self.lexicon.heap.check().map(|()| word).transpose()
        })
    }

    /// As [`words`](Self::words), but where most of the text is unknown, its unknown words are
    /// taken for several that were typed without their spaces: `thisisatest`.
    pub(crate) fn words_with_any_spacing(&mut self, text: &str) -> Result<Vec<Word>> {
        let words: Vec<_> = self.words(text).collect::<Result<_>>()?;
        let len = |word: &Word| word.end - word.start;
        let all_bytes: usize = words.iter().map(len).sum();
        let unknown = words.iter().filter(|word| word.analyses.is_empty());
        if self.is_unspaced() || 2 * unknown.map(len).sum::<usize>() <= all_bytes {
            return Ok(words);
        }
        let has_several = words.len() > 1;
        let mut cut = Vec::new();
        for word in words {
            // Among words that have their spaces, one with a capital is likelier a name.
            let is_name =
                has_several && self.casing().shape(&text[word.start..word.end]) == Shape::Title;
            if is_name || !word.analyses.is_empty() {
                cut.push(word);
                continue;
            }
            for span in self.cut_unspaced(&text[word.start..word.end], Unspaced::RunTogether) {
                let span = span.shifted(word.start);
                cut.push(self.word_in_any_case(text, span));
            }
        }
        self.lexicon.heap.check().map(|()| cut)
    }

    /// As [`word_of`](Self::word_of), for a word that may be known only with a capital.
    fn word_in_any_case(&mut self, text: &str, Span { bytes, known }: Span) -> Word {
        let mut word = self.word_of(
            text,
            Span {
                bytes: bytes.clone(),
                known,
            },
        );
        if known && word.analyses.is_empty() {
            word.analyses = self.analyses(&self.with_capital(&text[bytes]));
        }
        word
    }

    fn word_of(&mut self, text: &str, Span { bytes, known }: Span) -> Word {
        self.lexicon.cut_short.set(false);
        let analyses = if known {
            self.analyses(&text[bytes.clone()])
        } else {
            Vec::new()
        };
        Word {
            analyses: self.ranked(&text[bytes.clone()], analyses),
            complete: self.was_complete(),
            start: bytes.start,
            end: bytes.end,
        }
    }

    /// The byte ranges of the [`words`](Self::words) of `text`.
    pub(crate) fn word_spans<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Range<usize>>> + use<'a, 'd> {
        let mut cursor = WordCursor::new(text);
        std::iter::from_fn(move || {
            let bytes = self.next_span(text, &mut cursor).map(|span| span.bytes);
            self.lexicon.heap.check().map(|()| bytes).transpose()
        })
    }

    /// The byte ranges of those [`words`](Self::words) of `text` that fail [`check`](Self::check).
    pub fn misspellings<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Range<usize>>> + use<'a, 'd> {
        let mut cursor = WordCursor::new(text);
        std::iter::from_fn(move || {
            let mut spans = std::iter::from_fn(|| self.next_span(text, &mut cursor));
            let unknown = spans.find(|span| !span.known).map(|span| span.bytes);
            self.lexicon.heap.check().map(|()| unknown).transpose()
        })
    }

    #[inline]
    fn next_span(&mut self, text: &str, cursor: &mut WordCursor) -> Option<Span> {
        if self.is_unspaced() {
            return self.next_unspaced(text, cursor);
        }
        loop {
            self.lexicon.heap.ok(cancel::tick())?;
            let span = match cursor.ready.pop_front() {
                Some(span) => span,
                None => self.cut_token(text, cursor)?,
            };
            if has_letter(&text[span.bytes.clone()]) {
                return Some(span);
            }
        }
    }

    /// Whether the language has no spaces. Its words then start and end where units do.
    pub(crate) fn is_unspaced(&self) -> bool {
        self.lexicon.root.flags & Root::UNSPACED != 0
    }

    fn next_unspaced(&mut self, text: &str, cursor: &mut WordCursor) -> Option<Span> {
        let WordCursor { tokens, ready } = cursor;
        self.lexicon.heap.ok(cancel::tick())?;
        while ready.is_empty() {
            let rest = &tokens.prose(text)[tokens.at..];
            let Some(line) = rest.split_inclusive('\n').next() else {
                tokens.pass_address(text)?;
                continue;
            };
            let words = self.cut_unspaced(line, Unspaced::Language);
            ready.extend(words.into_iter().map(|span| span.shifted(tokens.at)));
            tokens.at += line.len();
        }
        ready.pop_front()
    }

    /// The first word of the next token. Any others are left ready.
    #[inline]
    fn cut_token(&mut self, text: &str, cursor: &mut WordCursor) -> Option<Span> {
        loop {
            let free = cursor.tokens.at;
            let token = self.tokenizer.next(text, &mut cursor.tokens)?;
            if token.is_address {
                // Hunspell's `BREAK` would make a word of any address whose parts are words.
                if !self.is_hunspell() && self.knows(&text[token.bytes.clone()]) {
                    return Some(Span::known(token.bytes));
                }
                continue;
            }
            let prose = cursor.tokens.prose(text);
            if let Some(word) = self.word_at(prose, token.bytes.clone(), free) {
                cursor.tokens.at = word.end;
                return Some(Span::known(word));
            }
            cursor.tokens.at = self.cut_pieces(prose, &token.bytes, free, &mut cursor.ready);
            return cursor
                .ready
                .pop_front()
                .or(Some(Span::unknown(token.bytes)));
        }
    }

    /// Adds the pieces of an unknown `token`, unless it is to be reported whole. Returns the byte
    /// at which the text goes on.
    fn cut_pieces(
        &mut self,
        text: &str,
        token: &Range<usize>,
        mut free: usize,
        pieces: &mut VecDeque<Span>,
    ) -> usize {
        let mut from = token.start;
        while let Some(piece) = self.tokenizer.next_piece(&text[..token.end], from)
            && piece != *token
        {
            let word = self.word_with_edges(text, piece.clone(), free);
            let span = word.map_or(Span::unknown(piece), Span::known);
            free = span.bytes.end;
            from = span.bytes.end.min(token.end);
            pieces.push_back(span);
        }
        // A reader sees one wrong word, and not two, where nothing visible parts them.
        if text[token.clone()].contains(is_invisible) && !pieces.iter().any(|piece| piece.known) {
            pieces.clear();
        }
        free.max(token.end)
    }

    /// The known word that has the start of `token`, and nothing before byte `free`.
    #[inline]
    fn word_at(&mut self, text: &str, token: Range<usize>, free: usize) -> Option<Range<usize>> {
        if self.morphology.has_phrases(&self.lexicon)
            && token.end < text.len()
            && let Some(end) = self.phrase_end(text, &token)
        {
            return Some(token.start..end);
        }
        let word = self.word_with_edges(text, token.clone(), free);
        // In Hunspell's dictionaries an elided word is a prefix, whose rule says what may follow.
        if word.is_some() || self.is_hunspell() {
            return word;
        }
        let apostrophes = text[token.clone()].match_indices(is_apostrophe).take(2);
        let mut elided = apostrophes.map(|(at, mark)| token.start..token.start + at + mark.len());
        elided.find(|span| self.knows(&text[span.clone()]))
    }

    /// `bare` if it is a word, alone or with some of the signs beside it from byte `free` on.
    #[inline]
    fn word_with_edges(
        &mut self,
        text: &str,
        bare: Range<usize>,
        free: usize,
    ) -> Option<Range<usize>> {
        if self.knows(&text[bare.clone()]) {
            return Some(bare);
        }
        if !text[bare.end..].starts_with(|c| self.tokenizer.may_edge(c))
            && !text[free..bare.start].ends_with(|c| self.tokenizer.may_edge(c))
        {
            return None;
        }
        let mut starts = vec![bare.start];
        let mut ends = vec![bare.end];
        // A full stop before a word is that of the sentence before.
        let before = text[free..bare.start].char_indices().rev();
        let before = before.take_while(|&(_, c)| c != '.' && self.tokenizer.may_edge(c));
        starts.extend(before.take(MAX_EDGE_SIGNS).map(|(at, _)| free + at));
        let after = text[bare.end..].char_indices();
        let after = after.take_while(|&(_, c)| self.tokenizer.may_edge(c));
        ends.extend(
            after
                .take(MAX_EDGE_SIGNS)
                .map(|(at, c)| bare.end + at + c.len_utf8()),
        );
        let spans = starts
            .iter()
            .flat_map(|&start| ends.iter().map(move |&end| start..end));
        // The first is `bare` itself.
        spans.skip(1).find(|span| self.knows(&text[span.clone()]))
    }
}
