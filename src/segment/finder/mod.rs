//! The keys of a table at each character of a text, with their values.
//!
//! Most words have one character or two, and have been met before. Where the [`filter`] says that
//! no longer key starts, the [`recent`] words answer. The other positions are put to the table in
//! a batch. Each step is a loop of its own, and what it prefetches has arrived by the next.

mod filter;
mod filter_builder;
mod recent;
mod window;

pub use filter::Filter;
pub use filter_builder::FilterBuilder;

use prefetch_index::prefetch_index;

use crate::error::Result;
use crate::{Match, Prefixes, Table};
use filter::Line;
use recent::Recent;
use window::{Padded, Start, Tag};

/// How many positions are answered at a time.
const SPOTS: usize = 64;

/// What a model makes of a key's values.
pub trait Value: Copy {
    const NO_WORD: Self;

    fn is_word(self) -> bool;
}

#[derive(Clone, Copy)]
pub struct Word<V> {
    pub start: u32,
    pub end: u32,
    pub value: V,
}

/// A position at which a key may start.
struct Spot<'d> {
    at: u32,
    start: Start,
    line: &'d Line,
}

pub struct Finder<'d, V> {
    pub table: Table<'d>,
    /// No word starts within a run of ASCII's letters and digits.
    pub whole_runs: bool,
    filter: Option<Filter<'d>>,
    /// By byte, whether a key and a character start with it.
    may_start: [bool; 256],
    recent: Recent<V>,
    padded: Padded,
    spots: Vec<Spot<'d>>,
    /// The words of the spots that are not asked.
    short: [Word<V>; 2 * SPOTS],
    /// For each of the others, its byte and the number of `short` words before it.
    asked: [(u32, u32); SPOTS],
}

impl<'d, V: Value> Finder<'d, V> {
    pub fn new(table: Table<'d>, filter: Option<Filter<'d>>) -> Self {
        let may_start = |byte| !(0x80..0xC0).contains(&byte) && table.may_match(&[byte as u8]);
        Self {
            table,
            whole_runs: false,
            filter,
            may_start: std::array::from_fn(may_start),
            recent: Recent::new(),
            padded: Padded::default(),
            spots: Vec::with_capacity(SPOTS),
            short: [Word::new(0, 0, V::NO_WORD); 2 * SPOTS],
            asked: [(0, 0); SPOTS],
        }
    }

    /// Appends the words at some positions from byte `from` on, by their starts and then the
    /// longest first. Returns the byte to go on from; a new text starts at 0. `value_of` must give
    /// the same in every call.
    #[inline(always)]
    pub fn find(
        &mut self,
        text: &str,
        from: usize,
        words: &mut Vec<Word<V>>,
        mut value_of: impl FnMut(Match<'d, '_>) -> Result<V>,
    ) -> Result<usize> {
        if from == 0 {
            self.padded.set(text);
        }
        let (end, (short, asked)) = match self.filter {
            Some(filter) => (
                self.find_spots(text.as_bytes(), from, filter)?,
                self.answer_from_memory(),
            ),
            None => self.ask_all(text.as_bytes(), from),
        };
        let mut given = 0;
        if asked > 0 {
            let asked = &self.asked[..asked];
            let rests = (asked.iter()).map(|&(at, _)| &text.as_bytes()[at as usize..]);
            // Borrowed, since a batch is large to move.
            let answers = &mut self.table.prefixes_batch(rests);
            for (&(at, before), found) in asked.iter().zip(answers) {
                if given < before as usize {
                    words.extend_from_slice(&self.short[given..before as usize]);
                    given = before as usize;
                }
                let memory = (&self.padded, &mut self.recent);
                push_found(text, at, found?, memory, words, &mut value_of)?;
            }
        }
        words.extend_from_slice(&self.short[given..short]);
        Ok(end)
    }

    /// The first byte from `at` on at which a word may start, or else the text's end.
    #[inline(always)]
    fn next_start(&self, text: &[u8], mut at: usize) -> usize {
        let is_latin = |at: usize| text.get(at).is_some_and(u8::is_ascii_alphanumeric);
        let is_in_run = |at: usize| self.whole_runs && is_latin(at) && is_latin(at.wrapping_sub(1));
        while let Some(&byte) = text.get(at)
            && (!self.may_start[usize::from(byte)] || (byte.is_ascii() && is_in_run(at)))
        {
            at += 1;
        }
        at
    }

    /// Without a filter, every position is asked. Returns the byte after the last, and the lengths
    /// of `short` and `asked`.
    #[inline(never)]
    fn ask_all(&mut self, text: &[u8], mut at: usize) -> (usize, (usize, usize)) {
        for asked in 0..SPOTS {
            at = self.next_start(text, at);
            if at == text.len() {
                return (at, (0, asked));
            }
            self.asked[asked] = (at as u32, 0);
            let start = self.padded.window(at).start();
            self.recent.prefetch(&start);
            at += usize::from(start.one_len);
        }
        (at, (0, SPOTS))
    }

    /// Returns the byte after the last spot.
    #[inline(never)]
    fn find_spots(&mut self, text: &[u8], mut at: usize, filter: Filter<'d>) -> Result<usize> {
        self.spots.clear();
        for _ in 0..SPOTS {
            at = self.next_start(text, at);
            if at == text.len() {
                break;
            }
            let start = self.padded.window(at).start();
            let line = filter.line(&start)?;
            prefetch_index(line, 0);
            self.recent.prefetch(&start);
            self.spots.push(Spot {
                at: at as u32,
                start,
                line,
            });
            at += usize::from(start.one_len);
        }
        Ok(at)
    }

    /// Fills `short` and `asked` without a branch, and returns their lengths.
    #[inline(never)]
    fn answer_from_memory(&mut self) -> (usize, usize) {
        let (mut short, mut asked) = (0, 0);
        for Spot { at, start, line } in &self.spots {
            let [may_be_pair, may_be_longer] = filter::probe(line, start);
            let (has_one, one) = self.recent.get(start.one);
            let (has_pair, pair) = self.recent.get(start.pair);
            let is_answered = !may_be_longer & has_one & (has_pair | !may_be_pair);
            self.asked[asked % SPOTS] = (*at, short as u32);
            asked += usize::from(!is_answered);
            self.short[short % (2 * SPOTS)] = Word::new(*at, start.pair_len.into(), pair);
            short += usize::from(is_answered & has_pair & pair.is_word());
            self.short[short % (2 * SPOTS)] = Word::new(*at, start.one_len.into(), one);
            short += usize::from(is_answered & one.is_word());
        }
        (short, asked)
    }
}

/// Adds the table's answer for byte `at`, and remembers it.
#[inline(always)]
fn push_found<'d, V: Value>(
    text: &str,
    at: u32,
    found: Prefixes<'d, '_>,
    (padded, recent): (&Padded, &mut Recent<V>),
    words: &mut Vec<Word<V>>,
    value_of: &mut impl FnMut(Match<'d, '_>) -> Result<V>,
) -> Result<()> {
    let (window, mut shortest) = (padded.window(at as usize), 0);
    for word in found {
        let len = word.key_len();
        // A list of bytes may have such keys.
        if len == 0 || !text.is_char_boundary(at as usize + len) {
            continue;
        }
        let tag = (len <= Tag::MAX_LEN).then(|| window.tag(0, len));
        let value = match tag.map(|tag| recent.get(tag)) {
            Some((true, value)) => value,
            _ => {
                let value = value_of(word)?;
                tag.inspect(|&tag| recent.set(tag, value));
                value
            }
        };
        words.push(Word::new(at, len, value));
        shortest = len;
    }
    let one_len = window.char_len(0);
    if shortest != one_len {
        recent.set(window.tag(0, one_len), V::NO_WORD);
    }
    Ok(())
}

impl<V> Word<V> {
    #[inline(always)]
    pub fn new(start: u32, len: usize, value: V) -> Self {
        let end = start + len as u32;
        Self { start, end, value }
    }
}
