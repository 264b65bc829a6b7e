//! The settings of a dictionary with flags, stored as varints and counted strings in field order.

use crate::file::bytes::{Fields, put_counted, put_varint};

/// The bits of [`Rules::options`].
pub struct Options;

impl Options {
    /// An affix may take the place of a whole word.
    pub const FULL_STRIP: u32 = 1;
    /// Words are stored backwards, so that they can have two prefixes and one suffix.
    pub const REVERSED: u32 = 1 << 1;
    /// `SS` in capitals may stand for `ß`.
    pub const SHARP_S: u32 = 1 << 2;
    pub const TURKIC: u32 = 1 << 3;
    /// Hungarian spelling counts syllables in compounds, and moves their hyphens.
    pub const HUNGARIAN: u32 = 1 << 4;
    /// Some suffixes change the count of syllables.
    pub const SYLLABLE_SUFFIXES: u32 = 1 << 5;
    /// Words marked as rare are refused.
    pub const FORBID_RARE: u32 = 1 << 6;
    /// Some stem or affix is marked as a first part of compounds.
    pub const COMPOUNDS: u32 = 1 << 7;
    /// A part before the last may have two suffixes.
    pub const TWO_SUFFIXES_INSIDE: u32 = 1 << 8;
    pub const NO_REPEATED_PART: u32 = 1 << 9;
    pub const NO_CAPITAL_AT_SEAM: u32 = 1 << 10;
    pub const NO_TRIPLE_LETTER: u32 = 1 << 11;
    /// A triple letter at a seam may be written as two.
    pub const SHORTENED_TRIPLE: u32 = 1 << 12;
    /// The source had one byte for each letter, so letters outside ASCII can be triple too.
    pub const BYTE_LETTERS: u32 = 1 << 13;
    /// Some entry is two words with a space, which may then not be run together.
    pub const WORD_PAIRS: u32 = 1 << 14;
    /// Some prefix lets a stem take suffixes that it cannot take alone.
    pub const PREFIXES_GRANT: u32 = 1 << 15;
    /// Some entry is not in Unicode's composed form.
    pub const DECOMPOSED: u32 = 1 << 16;
    pub const NOTHING_FORBIDDEN: u32 = 1 << 17;
}

/// A seam that compounds may not have, or must write as `replacement`.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    /// The end of the part before; `0` means that the part is a bare stem.
    pub end: String,
    /// The start of the part after; `.` is any letter.
    pub start: String,
    pub replacement: String,
    /// Flags that the two stems must have, or 0.
    pub flags: [u32; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    Once,
    Maybe,
    Any,
    /// Not a part: the end of a sequence.
    End,
}

#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub options: u32,
    /// The marks that stems with affixes have between them.
    pub affixed_marks: u32,
    /// The fewest letters in a part of a compound.
    pub min_part: u32,
    /// The most parts, or 0 for any number; more are allowed in a word of `max_syllables`.
    pub max_parts: u32,
    pub max_syllables: u32,
    pub vowels: String,
    /// Characters that do not count in a word.
    pub ignored: String,
    /// Characters other than letters that words have.
    pub word_chars: String,
    /// The letters with which a compound by sequence can start.
    pub sequence_starts: String,
    /// Where a word may be cut into words; `^` and `$` tie one to an edge.
    pub breaks: Vec<String>,
    pub patterns: Vec<Pattern>,
    /// Sequences of flags that make compounds, one after another.
    pub sequences: Vec<(u32, Repeat)>,
}

impl Rules {
    #[inline]
    pub fn has(&self, options: u32) -> bool {
        self.options & options != 0
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut out = Vec::new();
        let numbers = |out: &mut Vec<u8>, numbers: &[u32]| {
            numbers
                .iter()
                .for_each(|&number| put_varint(out, number.into()));
        };
        let strings = |out: &mut Vec<u8>, strings: &[&String]| {
            strings
                .iter()
                .for_each(|text| put_counted(out, text.as_bytes()));
        };
        let limits = [self.min_part, self.max_parts, self.max_syllables];
        numbers(&mut out, &[self.options, self.affixed_marks]);
        numbers(&mut out, &limits);
        strings(
            &mut out,
            &[
                &self.vowels,
                &self.ignored,
                &self.word_chars,
                &self.sequence_starts,
            ],
        );
        numbers(&mut out, &[self.breaks.len() as u32]);
        strings(&mut out, &Vec::from_iter(&self.breaks));
        numbers(&mut out, &[self.patterns.len() as u32]);
        for pattern in &self.patterns {
            strings(
                &mut out,
                &[&pattern.end, &pattern.start, &pattern.replacement],
            );
            numbers(&mut out, &pattern.flags);
        }
        numbers(&mut out, &[self.sequences.len() as u32]);
        for &(flag, repeat) in &self.sequences {
            numbers(&mut out, &[flag, repeat as u32]);
        }
        out
    }

    pub fn decode(bytes: &[u8]) -> Option<Self> {
        fn number(fields: &mut Fields<'_>) -> Option<u32> {
            fields.varint()?.try_into().ok()
        }
        fn string(fields: &mut Fields<'_>) -> Option<String> {
            str::from_utf8(fields.counted()?).ok().map(String::from)
        }
        fn list<T>(
            fields: &mut Fields<'_>,
            item: fn(&mut Fields<'_>) -> Option<T>,
        ) -> Option<Vec<T>> {
            (0..number(fields)?).map(|_| item(fields)).collect()
        }
        let fields = &mut Fields(bytes);
        Some(Self {
            options: number(fields)?,
            affixed_marks: number(fields)?,
            min_part: number(fields)?.max(1),
            max_parts: number(fields)?,
            max_syllables: number(fields)?,
            vowels: string(fields)?,
            ignored: string(fields)?,
            word_chars: string(fields)?,
            sequence_starts: string(fields)?,
            breaks: list(fields, string)?,
            patterns: list(fields, |fields| {
                Some(Pattern {
                    end: string(fields)?,
                    start: string(fields)?,
                    replacement: string(fields)?,
                    flags: [number(fields)?, number(fields)?],
                })
            })?,
            sequences: list(fields, |fields| {
                let repeats = [Repeat::Once, Repeat::Maybe, Repeat::Any, Repeat::End];
                Some((number(fields)?, *repeats.get(number(fields)? as usize)?))
            })?,
        })
    }
}
