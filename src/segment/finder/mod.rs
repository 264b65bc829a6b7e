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
use filter::Line;
pub use filter_builder::FilterBuilder;
use prefetch_index::prefetch_index;
use recent::RecentWords;
use window::{LeadingChars, Padded, Tag};

use crate::{Match, Prefixes, Result, Table};

/// How many positions are answered at a time.
const BATCH_POSITIONS: usize = 64;

/// What a model makes of a key's values.
pub trait WordValue: Copy {
    const NO_WORD: Self;

    fn is_word(self) -> bool;
}

#[derive(Clone, Copy)]
pub struct WordMatch<V> {
    pub start_byte: u32,
    pub end_byte: u32,
    pub value: V,
}

/// A byte offset at which a key may start, with what the filter needs to know about it.
struct Probe<'d> {
    at: u32,
    start: LeadingChars,
    line: &'d Line,
}

pub struct Finder<'d, V> {
    pub table: Table<'d>,
    /// No word starts within a run of ASCII's letters and digits.
    pub whole_runs: bool,
    filter: Option<Filter<'d>>,
    /// The file's count of reads when the latest text began.
    file_reads: usize,
    /// By byte, whether a key and a character start with it.
    may_start: [bool; 256],
    recent: RecentWords<V>,
    padded: Padded,
    probes: Vec<Probe<'d>>,
    /// The words of the probes that are not asked.
    short: [WordMatch<V>; 2 * BATCH_POSITIONS],
    /// For each of the others, its byte and the number of `short` words before it.
    asked: [(u32, u32); BATCH_POSITIONS],
}

impl<'d, V: WordValue> Finder<'d, V> {
    pub fn new(table: Table<'d>, filter: Option<Filter<'d>>) -> Self {
        let may_start = |byte| !(0x80..0xC0).contains(&byte) && table.may_match(&[byte as u8]);
        Self {
            table,
            whole_runs: false,
            // From far storage, each line of the filter would be one more read.
            filter: filter.filter(|_| !table.is_far()),
            file_reads: 0,
            may_start: std::array::from_fn(may_start),
            recent: RecentWords::new(),
            padded: Padded::default(),
            probes: Vec::with_capacity(BATCH_POSITIONS),
            short: [WordMatch::new(0, 0, V::NO_WORD); 2 * BATCH_POSITIONS],
            asked: [(0, 0); BATCH_POSITIONS],
        }
    }

    /// Asks far storage for the pages of all positions of `text` together, and says whether it has.
    /// That is worth its time only while texts still lead to reads.
    #[inline]
    pub fn foresee(&mut self, text: &str) -> Result<bool> {
        let reads = self.table.file_reads();
        if std::mem::replace(&mut self.file_reads, reads) == reads {
            return Ok(false);
        }
        let bytes = text.as_bytes();
        let starts = (0..bytes.len()).filter(|&at| self.may_start_at(bytes, at));
        self.table.foresee(starts.map(|at| &bytes[at..]))?;
        Ok(true)
    }

    /// Appends the words at some positions from byte `from` on, by their starts and then the
    /// longest first. Returns the byte to go on from; a new text starts at 0. `value_of` must give
    /// the same in every call.
    #[inline(always)]
    pub fn find(
        &mut self,
        text: &str,
        from: usize,
        words: &mut Vec<WordMatch<V>>,
        mut value_of: impl FnMut(Match<'d, '_>) -> Result<V>,
    ) -> Result<usize> {
        if from == 0 {
            self.padded.set(text);
        }
        let (end, (short, asked)) = match self.filter {
            Some(filter) => (
                self.prepare_probes(text.as_bytes(), from, filter)?,
                self.answer_from_memory(),
            ),
            None => self.ask_all(text.as_bytes(), from),
        };
        let mut given = 0;
        if asked > 0 {
            let asked = &self.asked[..asked];
            let rests = asked.iter().map(|&(at, _)| &text.as_bytes()[at as usize..]);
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

    #[cfg_attr(not(small_code), inline(always))]
    fn may_start_at(&self, text: &[u8], at: usize) -> bool {
        let is_latin = |at: usize| text.get(at).is_some_and(u8::is_ascii_alphanumeric);
        let is_in_run = || self.whole_runs && is_latin(at) && is_latin(at.wrapping_sub(1));
        let byte = text[at];
        self.may_start[usize::from(byte)] && !(byte.is_ascii() && is_in_run())
    }

    /// The first byte from `at` on at which a word may start, or else the text's end.
    #[inline(always)]
    fn next_start(&self, text: &[u8], mut at: usize) -> usize {
        while at < text.len() && !self.may_start_at(text, at) {
            at += 1;
        }
        at
    }

    /// Without a filter, every position is asked. Returns the byte after the last, and the lengths
    /// of `short` and `asked`.
    #[inline(never)]
    fn ask_all(&mut self, text: &[u8], mut at: usize) -> (usize, (usize, usize)) {
        for asked in 0..BATCH_POSITIONS {
            at = self.next_start(text, at);
            if at == text.len() {
                return (at, (0, asked));
            }
            self.asked[asked] = (at as u32, 0);
            let start = self.padded.window(at).start();
            self.recent.prefetch(&start);
            at += usize::from(start.one_byte_len);
        }
        (at, (0, BATCH_POSITIONS))
    }

    /// Returns the byte after the last probe.
    #[inline(never)]
    fn prepare_probes(&mut self, text: &[u8], mut at: usize, filter: Filter<'d>) -> Result<usize> {
        self.probes.clear();
        for _ in 0..BATCH_POSITIONS {
            at = self.next_start(text, at);
            if at == text.len() {
                break;
            }
            let start = self.padded.window(at).start();
            let line = filter.line(&start)?;
            prefetch_index(line, 0);
            self.recent.prefetch(&start);
            self.probes.push(Probe {
                at: at as u32,
                start,
                line,
            });
            at += usize::from(start.one_byte_len);
        }
        Ok(at)
    }

    /// Fills `short` and `asked` without a branch, and returns their lengths.
    #[inline(never)]
    fn answer_from_memory(&mut self) -> (usize, usize) {
        let mut short = 0;
        let mut asked = 0;
        for Probe { at, start, line } in &self.probes {
            let [may_be_pair, may_be_longer] = filter::probe(line, start);
            let (has_one, one) = self.recent.get(start.one);
            let (has_pair, pair) = self.recent.get(start.pair);
            let is_answered = !may_be_longer & has_one & (has_pair | !may_be_pair);
            // Each item is written, but counted only if it applies. The counts stay within the
            // arrays, so the moduli only spare the checks of bounds.
            self.asked[asked % BATCH_POSITIONS] = (*at, short as u32);
            asked += usize::from(!is_answered);
            self.short[short % (2 * BATCH_POSITIONS)] =
                WordMatch::new(*at, start.pair_byte_len.into(), pair);
            short += usize::from(is_answered & has_pair & pair.is_word());
            self.short[short % (2 * BATCH_POSITIONS)] =
                WordMatch::new(*at, start.one_byte_len.into(), one);
            short += usize::from(is_answered & one.is_word());
        }
        (short, asked)
    }
}

/// Adds the table's answer for byte `at`, and remembers it.
#[inline(always)]
fn push_found<'d, V: WordValue>(
    text: &str,
    at: u32,
    found: Prefixes<'d, '_>,
    (padded, recent): (&Padded, &mut RecentWords<V>),
    words: &mut Vec<WordMatch<V>>,
    value_of: &mut impl FnMut(Match<'d, '_>) -> Result<V>,
) -> Result<()> {
    let window = padded.window(at as usize);
    let mut shortest = 0;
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
                if let Some(tag) = tag {
                    recent.set(tag, value);
                }
                value
            }
        };
        words.push(WordMatch::new(at, len, value));
        shortest = len;
    }
    let one_byte_len = window.char_byte_len(0);
    // That the first character is no word is worth remembering too.
    if shortest != one_byte_len {
        recent.set(window.tag(0, one_byte_len), V::NO_WORD);
    }
    Ok(())
}

impl<V> WordMatch<V> {
    #[cfg_attr(not(small_code), inline(always))]
    pub fn new(start_byte: u32, byte_len: usize, value: V) -> Self {
        Self {
            start_byte,
            end_byte: start_byte + byte_len as u32,
            value,
        }
    }
}
