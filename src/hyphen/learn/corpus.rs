//! The words as one text, sorted so that the places of any string of letters lie together.
//!
//! ```text
//! text   . t a b l e . . t a x i .
//! gap     1 2 3 4 5 6 7              gap g lies before letter g
//! ```

use std::ops::Range;

use stemleaf_store::raw::cancel;

use crate::Result;
use crate::hyphen::pattern::EDGE;

/// What the list says of a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Nothing to learn: the gap is within the minima, or its word is held out.
    Ignored,
    Joined,
    Hyphen,
}

impl Mark {
    /// Whether `level` at the gap goes against the list.
    pub fn is_wronged_by(self, level: u8) -> bool {
        self != Self::Ignored && (self == Self::Hyphen) != (level % 2 == 1)
    }
}

/// A string of letters and one of its gaps: the place of one digit in one pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context {
    /// The string's run in the sorted order.
    start: u32,
    end: u32,
    pub len: u8,
    /// How many of the letters lie before the gap.
    pub dot: u8,
}

/// One digit of one pattern: where it stands, and its level.
pub type Digit = (Context, u8);

impl Context {
    pub fn at(self, dot: u8) -> Self {
        Self { dot, ..self }
    }

    /// How often the string occurs.
    pub fn count(self) -> u32 {
        self.end - self.start
    }
}

pub struct Corpus {
    text: Vec<char>,
    /// The mark of each gap, and of the one after the text.
    pub marks: Vec<Mark>,
    /// Where each word's first edge is, and then the end of the text.
    starts: Vec<u32>,
    /// The positions of the text, by the letters from there to the word's end.
    order: Vec<u32>,
    /// For each of those, how many letters there are and how many the one before shares.
    lengths: Vec<SuffixLengths>,
}

impl Corpus {
    /// Takes words such as `ta-ble`, and indexes their strings of up to `longest` letters.
    pub fn new<'a>(
        words: impl Iterator<Item = &'a str>,
        (left, right): (usize, usize),
        longest: u8,
    ) -> Result<Self> {
        let mut text = Vec::new();
        let mut marks = Vec::new();
        let mut starts = vec![0];
        for word in words {
            let first = text.len() + 1;
            text.push(EDGE);
            marks.push(Mark::Ignored);
            for part in word.split('-') {
                marks.push(Mark::Hyphen);
                text.extend(part.chars());
                marks.resize(text.len(), Mark::Joined);
            }
            let gaps = &mut marks[first..];
            let len = gaps.len();
            gaps[..left.min(len)].fill(Mark::Ignored);
            gaps[(len + 1).saturating_sub(right)..].fill(Mark::Ignored);
            text.push(EDGE);
            marks.push(Mark::Ignored);
            starts.push(text.len() as u32);
        }
        marks.push(Mark::Ignored);
        let (order, lengths) = sort(&text, &starts, longest)?;
        Ok(Self {
            text,
            marks,
            starts,
            order,
            lengths,
        })
    }

    /// The distinct strings of `len` letters, each with its first gap.
    pub fn strings(&self, len: u8) -> impl Iterator<Item = Context> {
        let mut end = 0;
        let runs = self.lengths.chunk_by(move |_, next| next.1 >= len);
        runs.filter_map(move |run| {
            let start = end;
            end += run.len() as u32;
            (run[0].0 >= len).then_some(Context {
                start,
                end,
                len,
                dot: 0,
            })
        })
    }

    /// The gaps of the text that have this context.
    pub fn gaps(&self, context: Context) -> impl Iterator<Item = usize> {
        let positions = &self.order[context.start as usize..context.end as usize];
        positions
            .iter()
            .map(move |&position| position as usize + usize::from(context.dot))
    }

    /// One of the places where the context's string starts.
    pub fn position(&self, context: Context) -> usize {
        self.order[context.start as usize] as usize
    }

    pub fn letters(&self, context: Context) -> &[char] {
        &self.text[self.position(context)..][..context.len.into()]
    }

    /// The letters before and after the string at `position`, unless its word ends there.
    pub fn around(&self, position: usize, len: u8) -> [Option<char>; 2] {
        let last = position + usize::from(len) - 1;
        [
            (self.text[position] != EDGE).then(|| self.text[position - 1]),
            (self.text[last] != EDGE).then(|| self.text[last + 1]),
        ]
    }

    /// The string at `position`, which must lie within its word and the longest that was indexed.
    pub fn string_at(&self, position: usize, len: u8) -> Context {
        let wanted = &self.text[position..][..len.into()];
        let start_of = |&other: &u32| {
            let rest = &self.text[other as usize..];
            let rest = &rest[..rest.len().min(len.into())];
            // The last edge of a word is followed by the first of the next.
            let end = rest.windows(2).position(|pair| pair == [EDGE; 2]);
            &rest[..end.map_or(rest.len(), |at| at + 1)]
        };
        Context {
            start: self.order.partition_point(|other| start_of(other) < wanted) as u32,
            end: self
                .order
                .partition_point(|other| start_of(other) <= wanted) as u32,
            len,
            dot: 0,
        }
    }

    /// For each word, the gaps before its letters.
    pub fn words(&self) -> impl Iterator<Item = Range<usize>> {
        (self.starts.windows(2)).map(|ends| ends[0] as usize + 1..ends[1] as usize - 1)
    }
}

/// A suffix array cut off at `longest` letters and at the ends of words.
fn sort(text: &[char], starts: &[u32], longest: u8) -> Result<(Vec<u32>, Vec<SuffixLengths>)> {
    // Letters are numbered from 1, in as few bits as they need.
    let mut codes = vec![0; text.iter().max().map_or(0, |&last| last as usize + 1)];
    text.iter().for_each(|&letter| codes[letter as usize] = 1);
    let mut count = 0_u32;
    for code in codes.iter_mut().filter(|code| **code > 0) {
        count += 1;
        *code = count;
    }
    let bits = count.max(1).ilog2() + 1;

    // A key is as many letters as fit above the position. Mostly that is all of them.
    let packed = (96 / bits).min(longest.into());
    let kept = u128::MAX << (128 - packed * bits);
    // A key has the first letter's code highest and its position in the low 32 bits. Backwards
    // through a word, each key is the one after it with one more letter shifted in at the top.
    let mut keys = Vec::with_capacity(text.len());
    let mut room = vec![0; text.len()];
    for word in starts.windows(2) {
        let mut key = 0;
        for at in (word[0]..word[1]).rev() {
            let code = u128::from(codes[text[at as usize] as usize]);
            key = (key >> bits | code << (128 - bits)) & kept;
            keys.push(key | u128::from(at));
            room[at as usize] = (word[1] - at).min(longest.into()) as u8;
        }
    }
    cancel::sort_by(&mut keys, Ord::cmp)?;
    let letters = |key: u128| {
        let at = key as u32 as usize;
        &text[at..][..room[at].into()]
    };
    if packed < longest.into() {
        for tied in keys.chunk_by_mut(|a, b| a & kept == b & kept) {
            tied.sort_by_key(|&key| letters(key));
        }
    }

    let mut previous = None;
    let lengths = keys.iter().map(|&key| {
        let shared = previous.replace(key).map_or(0, |previous| {
            let pairs = letters(previous).iter().zip(letters(key));
            pairs.take_while(|(a, b)| a == b).count()
        });
        (letters(key).len() as u8, shared as u8)
    });
    let lengths = lengths.collect();
    Ok((keys.iter().map(|&key| key as u32).collect(), lengths))
}

/// The letters of a string, and how many it shares with the one before.
type SuffixLengths = (u8, u8);
