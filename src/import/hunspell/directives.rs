//! The lines of a `.aff` file other than its affixes.

use super::aff::Aff;
use super::notation::{leading_number, number};
use crate::error::Shown;
use crate::morph::flags::{Anchor, Options, Pattern, Repeat, marks};
use crate::spell::hints::{KEYBOARD, LETTERS, NO_SPLITS};

/// Directives that give a flag a meaning. Each has its older names beside it.
const MARKS: &[(&str, u32)] = &[
    ("FORBIDDENWORD", marks::FORBIDDEN),
    ("NEEDAFFIX", marks::NEEDS_AFFIX),
    ("PSEUDOROOT", marks::NEEDS_AFFIX),
    ("ONLYINCOMPOUND", marks::ONLY_IN_COMPOUND),
    ("KEEPCASE", marks::KEEP_CASE),
    ("WARN", marks::RARE),
    ("NOSUGGEST", marks::NO_SUGGEST),
    ("CIRCUMFIX", marks::CIRCUMFIX),
    ("SUBSTANDARD", marks::SUBSTANDARD),
    ("COMPOUNDFLAG", marks::ANYWHERE),
    ("COMPOUNDBEGIN", marks::FIRST),
    ("COMPOUNDMIDDLE", marks::MIDDLE),
    ("COMPOUNDEND", marks::LAST),
    ("COMPOUNDPERMITFLAG", marks::AT_SEAM),
    ("COMPOUNDFORBIDFLAG", marks::NOT_IN_COMPOUND),
    ("COMPOUNDROOT", marks::TWO_PARTS),
    ("FORCEUCASE", marks::NEEDS_CAPITAL),
];

const OPTIONS: &[(&str, u32)] = &[
    ("FULLSTRIP", Options::FULL_STRIP),
    ("CHECKSHARPS", Options::SHARP_S),
    ("FORBIDWARN", Options::FORBID_RARE),
    ("SYLLABLENUM", Options::SYLLABLE_SUFFIXES),
    ("COMPOUNDMORESUFFIXES", Options::TWO_SUFFIXES_INSIDE),
    ("CHECKCOMPOUNDDUP", Options::NO_REPEATED_PART),
    ("CHECKCOMPOUNDCASE", Options::NO_CAPITAL_AT_SEAM),
    ("CHECKCOMPOUNDTRIPLE", Options::NO_TRIPLE_LETTER),
    ("SIMPLIFIEDTRIPLE", Options::SHORTENED_TRIPLE),
];

/// Directives of several lines, the first of which is their count.
const TABLES: &[&str] = &[
    "AF",
    "AM",
    "BREAK",
    "ICONV",
    "OCONV",
    "REP",
    "MAP",
    "COMPOUNDRULE",
    "CHECKCOMPOUNDPATTERN",
];

/// Directives that were read before all others, that only describe the file, or that steer
/// searches for suggestions which only Hunspell makes.
const PASSED_OVER: &[&str] = &[
    "SET",
    "FLAG",
    "COMPLEXPREFIXES",
    "CHECKCOMPOUNDREP",
    "IGNORE",
    "NAME",
    "VERSION",
    "HOME",
    "LEMMA_PRESENT",
    "PHONE",
    "SUGSWITHDOTS",
    "MAXNGRAMSUGS",
    "MAXCPDSUGS",
    "MAXDIFF",
    "ONLYMAXDIFF",
    "NONGRAMSUGGEST",
];

impl Aff {
    /// Takes in one line. `tables` are the directives whose count has been passed.
    pub fn directive<'f>(
        &mut self,
        row: &[&'f [u8]],
        tables: &mut Vec<&'f [u8]>,
    ) -> Result<(), String> {
        let (name, values) = (str::from_utf8(row[0]).unwrap_or_default(), &row[1..]);
        let find = |list: &[(&str, u32)]| {
            list.iter()
                .find(|known| known.0 == name)
                .map(|known| known.1)
        };
        if TABLES.contains(&name) && !tables.contains(&row[0]) {
            tables.push(row[0]);
            if values.first().is_some_and(|count| number(count).is_some()) {
                return Ok(());
            }
        }
        if let Some(option) = find(OPTIONS) {
            self.rules.options |= option;
            return Ok(());
        }
        if PASSED_OVER.contains(&name) {
            return Ok(());
        }
        let lacking = || format!("{name} lacks a value, and is left out");
        let value = |at: usize| values.get(at).copied().ok_or_else(lacking);
        let count = || leading_number(value(0)?).ok_or_else(lacking);
        if let Some(mut mark) = find(MARKS) {
            if self.rules.has(Options::REVERSED) && mark & (marks::FIRST | marks::LAST) != 0 {
                mark ^= marks::FIRST | marks::LAST;
            }
            self.marks.push((self.notation.flag(value(0)?), mark));
            return Ok(());
        }
        match name {
            "AF" => self
                .notation
                .add_alias(values.first().copied().unwrap_or_default()),
            "AM" => self.add_tag_alias(values),
            "LANG" => match value(0)?.split(|byte| b"_-".contains(byte)).next() {
                Some(b"hu") => self.rules.options |= Options::HUNGARIAN,
                Some(b"tr" | b"az" | b"crh") => self.rules.options |= Options::TURKIC,
                _ => {}
            },
            "WORDCHARS" => self.rules.word_chars = self.decoder.lossy(value(0)?).into(),
            "BREAK" => self.rules.breaks.push(self.text(value(0)?)?),
            "COMPOUNDMIN" => self.rules.min_part = count()?.max(1),
            "COMPOUNDWORDMAX" => self.rules.max_parts = count()?.max(1),
            "COMPOUNDSYLLABLE" => {
                self.rules.max_syllables = count()?;
                self.rules.vowels = self.text(value(1).unwrap_or(b"AEIOUaeiou"))?;
            }
            "COMPOUNDRULE" => self.sequence(value(0)?),
            "CHECKCOMPOUNDPATTERN" => {
                let ((end, first), (start, second)) =
                    (self.side(value(0)?)?, self.side(value(1)?)?);
                let replacement = values.get(2).filter(|field| field[0] != b'#');
                let replacement = self.text(replacement.copied().unwrap_or_default())?;
                let flags = [first, second];
                self.rules.patterns.push(Pattern {
                    end,
                    start,
                    replacement,
                    flags,
                });
            }
            "ICONV" | "OCONV" => {
                let (from, to) = (self.text(value(0)?)?, self.text(value(1)?)?);
                // An underscore ties a piece to the word's edge, and elsewhere is a space.
                let bare = from.strip_prefix('_').unwrap_or(&from);
                let anchor = Anchor::new(bare.len() < from.len(), bare.ends_with('_'));
                let bare = bare.strip_suffix('_').unwrap_or(bare).replace('_', " ");
                let table = if name == "ICONV" {
                    &mut self.input
                } else {
                    &mut self.output
                };
                table.insert((bare, anchor), to.replace('_', " "));
            }
            "TRY" => self
                .hints
                .set(LETTERS, self.decoder.lossy(value(0)?).into()),
            "KEY" => self
                .hints
                .set(KEYBOARD, self.decoder.lossy(value(0)?).into()),
            "NOSPLITSUGS" => self.hints.set(NO_SPLITS, String::new()),
            "MAP" => self.hints.relate(&self.text(value(0)?)?),
            "REP" => {
                let [fault, meant] = [self.text(value(0)?)?, self.text(value(1)?)?]
                    .map(|text| text.replace('_', " "));
                self.hints.replace(&fault, &meant);
                // Compounds are checked only against the faults that may be anywhere.
                if let Some(faults) = &mut self.faults
                    && !fault.starts_with('^')
                    && !fault.ends_with('$')
                {
                    faults.push((fault, meant));
                }
            }
            _ => {
                return Err(format!(
                    "the directive {} is not supported, and is left out",
                    Shown(row[0])
                ));
            }
        }
        Ok(())
    }

    /// One side of a pattern: `letters` or `letters/flag`.
    fn side(&self, field: &[u8]) -> Result<(String, u32), String> {
        let mut halves = field.splitn(2, |&byte| byte == b'/');
        let letters = self.text(halves.next().unwrap_or_default())?;
        Ok((
            letters,
            halves.next().map_or(0, |flag| self.notation.flag(flag)),
        ))
    }

    /// Flags, bare or each in parentheses, and after any of them `*` or `?`.
    fn sequence(&mut self, rule: &[u8]) {
        let (from, mut flags) = (self.rules.sequences.len(), Vec::new());
        if self.notation.has_short_flags() && !rule.contains(&b'(') {
            flags = self.notation.flags(rule);
        }
        for piece in rule.split(|&byte| byte == b'(').skip(1) {
            let mut halves = piece.splitn(2, |&byte| byte == b')');
            flags.extend(self.notation.flags(halves.next().unwrap_or_default()));
            flags.extend(halves.flatten().map(|&byte| u32::from(byte)));
        }
        if flags.is_empty() {
            flags = self.notation.flags(rule);
        }
        let sequences = &mut self.rules.sequences;
        for flag in flags {
            match (u8::try_from(flag), sequences[from..].last_mut()) {
                (Ok(b'*'), Some(last)) => last.1 = Repeat::Any,
                (Ok(b'?'), Some(last)) => last.1 = Repeat::Maybe,
                _ => sequences.push((flag, Repeat::Once)),
            }
        }
        sequences.push((u32::MAX, Repeat::End));
    }
}
