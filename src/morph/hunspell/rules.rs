//! The settings of a Hunspell dictionary, stored as varints and counted strings in field order.

use stemleaf_store::raw::bytes::{Fields, put_counted, put_varint};

use crate::text::Casing;

/// The bits of [`Rules::options`]: directives without a value, and what the importer has noticed.
pub struct Options;

impl Options {
    /// An affix may take the place of a whole word.
    pub const FULLSTRIP: u32 = 1;
    /// Words are stored backwards, so that they can have two prefixes and one suffix.
    pub const COMPLEXPREFIXES: u32 = 1 << 1;
    /// `SS` in capitals may stand for `ß`.
    pub const CHECKSHARPS: u32 = 1 << 2;
    /// `LANG` is Turkish, Azeri or Crimean Tatar, in which the capital of `i` is `İ`.
    pub const LANG_TURKIC: u32 = 1 << 3;
    /// Hungarian spelling counts syllables in compounds, and moves their hyphens.
    pub const LANG_HUNGARIAN: u32 = 1 << 4;
    /// Some suffixes change the count of syllables.
    pub const SYLLABLENUM: u32 = 1 << 5;
    /// Words with the flag of `WARN` are refused.
    pub const FORBIDWARN: u32 = 1 << 6;
    /// Some stem or affix has `COMPOUNDFLAG` or `COMPOUNDBEGIN`.
    pub const HAS_COMPOUND_FLAGS: u32 = 1 << 7;
    /// A part before the last may have two suffixes.
    pub const COMPOUNDMORESUFFIXES: u32 = 1 << 8;
    /// The last part may not repeat the one before it.
    pub const CHECKCOMPOUNDDUP: u32 = 1 << 9;
    /// No capital may stand where two parts meet.
    pub const CHECKCOMPOUNDCASE: u32 = 1 << 10;
    /// Nor may three equal letters.
    pub const CHECKCOMPOUNDTRIPLE: u32 = 1 << 11;
    /// A triple letter at a boundary may be written as two.
    pub const SIMPLIFIEDTRIPLE: u32 = 1 << 12;
    /// The source had one byte for each letter, so letters outside ASCII can be triple too.
    pub const BYTE_LETTERS: u32 = 1 << 13;
    /// Some entry is two words with a space, which may then not be run together.
    pub const WORD_PAIRS: u32 = 1 << 14;
    /// Some prefix lets a stem take suffixes that it cannot take alone.
    pub const PREFIXES_GRANT: u32 = 1 << 15;
    /// Some entry is not in Unicode's composed form.
    pub const DECOMPOSED: u32 = 1 << 16;
    /// No entry or affix has `FORBIDDENWORD`.
    pub const NOTHING_FORBIDDEN: u32 = 1 << 17;
}

/// A `CHECKCOMPOUNDPATTERN`: a boundary that compounds may not have, or must write as
/// `replacement`.
#[derive(Clone, Debug, Default)]
pub struct CompoundPattern {
    /// The end of the part before; `0` means that the part is a bare stem.
    pub end: String,
    /// The start of the part after; `.` is any letter.
    pub start: String,
    pub replacement: String,
    /// A flag that the stem before must have, or 0.
    pub end_flag: u32,
    /// A flag that the stem after must have, or 0.
    pub start_flag: u32,
}

/// One flag of a `COMPOUNDRULE`, and how many parts in a row have it.
#[derive(Clone, Copy, Debug)]
pub struct RuleItem {
    pub flag: u32,
    pub quantifier: Quantifier,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Once,
    /// `?`
    ZeroOrOne,
    /// `*`
    ZeroOrMore,
    /// Not a part: the end of a rule.
    End,
}

#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub options: u32,
    /// The union of the marks of the stems that take affixes.
    pub affixed_marks: u32,
    /// `COMPOUNDMIN`: the fewest letters in a part of a compound.
    pub compound_min: u32,
    /// `COMPOUNDWORDMAX`: the most parts, or 0 for any number.
    pub compound_word_max: u32,
    /// `COMPOUNDSYLLABLE`: a compound of up to this many syllables may have more parts.
    pub compound_syllable_max: u32,
    /// `COMPOUNDSYLLABLE`: the letters that count as a syllable each.
    pub compound_vowels: String,
    /// `IGNORE`: characters that do not count in a word.
    pub ignore_chars: String,
    /// `WORDCHARS`: characters other than letters that words have.
    pub word_chars: String,
    /// The first letters of the entries that some `COMPOUNDRULE` can use.
    pub compound_rule_starts: String,
    /// `BREAK`: where a word may be cut into words; `^` and `$` tie one to an edge.
    pub breaks: Vec<String>,
    /// `CHECKCOMPOUNDPATTERN`.
    pub compound_patterns: Vec<CompoundPattern>,
    /// Every `COMPOUNDRULE`, one after another, each closed by [`Quantifier::End`].
    pub compound_rules: Vec<RuleItem>,
}

impl Rules {
    #[inline]
    pub fn has(&self, options: u32) -> bool {
        self.options & options != 0
    }

    pub fn casing(&self) -> Casing {
        Casing {
            turkic: self.has(Options::LANG_TURKIC),
            sharp_s: self.has(Options::CHECKSHARPS),
            is_any_language: false,
        }
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut out = Vec::new();
        let numbers = |out: &mut Vec<u8>, numbers: &[u32]| {
            for &number in numbers {
                put_varint(out, number.into());
            }
        };
        let strings = |out: &mut Vec<u8>, strings: &[&String]| {
            for text in strings {
                put_counted(out, text.as_bytes());
            }
        };
        let limits = [
            self.compound_min,
            self.compound_word_max,
            self.compound_syllable_max,
        ];
        numbers(&mut out, &[self.options, self.affixed_marks]);
        numbers(&mut out, &limits);
        strings(
            &mut out,
            &[
                &self.compound_vowels,
                &self.ignore_chars,
                &self.word_chars,
                &self.compound_rule_starts,
            ],
        );
        numbers(&mut out, &[self.breaks.len() as u32]);
        strings(&mut out, &Vec::from_iter(&self.breaks));
        numbers(&mut out, &[self.compound_patterns.len() as u32]);
        for pattern in &self.compound_patterns {
            strings(
                &mut out,
                &[&pattern.end, &pattern.start, &pattern.replacement],
            );
            numbers(&mut out, &[pattern.end_flag, pattern.start_flag]);
        }
        numbers(&mut out, &[self.compound_rules.len() as u32]);
        for item in &self.compound_rules {
            numbers(&mut out, &[item.flag, item.quantifier as u32]);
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
            compound_min: number(fields)?.max(1),
            compound_word_max: number(fields)?,
            compound_syllable_max: number(fields)?,
            compound_vowels: string(fields)?,
            ignore_chars: string(fields)?,
            word_chars: string(fields)?,
            compound_rule_starts: string(fields)?,
            breaks: list(fields, string)?,
            compound_patterns: list(fields, |fields| {
                Some(CompoundPattern {
                    end: string(fields)?,
                    start: string(fields)?,
                    replacement: string(fields)?,
                    end_flag: number(fields)?,
                    start_flag: number(fields)?,
                })
            })?,
            compound_rules: list(fields, |fields| {
                use Quantifier::*;
                let flag = number(fields)?;
                let quantifier =
                    *[Once, ZeroOrOne, ZeroOrMore, End].get(number(fields)? as usize)?;
                Some(RuleItem { flag, quantifier })
            })?,
        })
    }
}
