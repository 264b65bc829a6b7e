//! The lines of a `.aff` file other than its affixes.

use stemleaf_store::raw::Shown;

use super::aff::Aff;
use super::notation::{leading_number, number};
use crate::morph::hunspell::{Anchor, CompoundPattern, Options, Quantifier, RuleItem, marks};
use crate::spell::hints::{KEY, NOSPLITSUGS, TRY};

/// Directives that give a flag a meaning. Each has its older names beside it.
const MARKS: &[(&str, u32)] = &[
    ("FORBIDDENWORD", marks::FORBIDDENWORD),
    ("NEEDAFFIX", marks::NEEDAFFIX),
    ("PSEUDOROOT", marks::NEEDAFFIX),
    ("ONLYINCOMPOUND", marks::ONLYINCOMPOUND),
    ("KEEPCASE", marks::KEEPCASE),
    ("WARN", marks::WARN),
    ("NOSUGGEST", marks::NOSUGGEST),
    ("CIRCUMFIX", marks::CIRCUMFIX),
    ("SUBSTANDARD", marks::SUBSTANDARD),
    ("COMPOUNDFLAG", marks::COMPOUNDFLAG),
    ("COMPOUNDBEGIN", marks::COMPOUNDBEGIN),
    ("COMPOUNDMIDDLE", marks::COMPOUNDMIDDLE),
    ("COMPOUNDEND", marks::COMPOUNDEND),
    ("COMPOUNDPERMITFLAG", marks::COMPOUNDPERMITFLAG),
    ("COMPOUNDFORBIDFLAG", marks::COMPOUNDFORBIDFLAG),
    ("COMPOUNDROOT", marks::COMPOUNDROOT),
    ("FORCEUCASE", marks::FORCEUCASE),
];

const OPTIONS: &[(&str, u32)] = &[
    ("FULLSTRIP", Options::FULLSTRIP),
    ("CHECKSHARPS", Options::CHECKSHARPS),
    ("FORBIDWARN", Options::FORBIDWARN),
    ("SYLLABLENUM", Options::SYLLABLENUM),
    ("COMPOUNDMORESUFFIXES", Options::COMPOUNDMORESUFFIXES),
    ("CHECKCOMPOUNDDUP", Options::CHECKCOMPOUNDDUP),
    ("CHECKCOMPOUNDCASE", Options::CHECKCOMPOUNDCASE),
    ("CHECKCOMPOUNDTRIPLE", Options::CHECKCOMPOUNDTRIPLE),
    ("SIMPLIFIEDTRIPLE", Options::SIMPLIFIEDTRIPLE),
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
    "PHONE",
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
        let name = str::from_utf8(row[0]).unwrap_or_default();
        let values = &row[1..];
        let find = |list: &[(&str, u32)]| {
            let found = list.iter().find(|(known, _)| *known == name);
            found.map(|&(_, bit)| bit)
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
            // Words are stored backwards, so a compound starts with its last part.
            if self.rules.has(Options::COMPLEXPREFIXES) {
                mark = match mark {
                    marks::COMPOUNDBEGIN => marks::COMPOUNDEND,
                    marks::COMPOUNDEND => marks::COMPOUNDBEGIN,
                    other => other,
                };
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
                Some(b"hu") => self.rules.options |= Options::LANG_HUNGARIAN,
                Some(b"tr" | b"az" | b"crh") => self.rules.options |= Options::LANG_TURKIC,
                _ => {}
            },
            "WORDCHARS" => self.rules.word_chars = self.decoder.lossy(value(0)?).into(),
            "BREAK" => self.rules.breaks.push(self.text(value(0)?)?),
            "COMPOUNDMIN" => self.rules.compound_min = count()?.max(1),
            "COMPOUNDWORDMAX" => self.rules.compound_word_max = count()?.max(1),
            "COMPOUNDSYLLABLE" => {
                self.rules.compound_syllable_max = count()?;
                self.rules.compound_vowels = self.text(value(1).unwrap_or(b"AEIOUaeiou"))?;
            }
            "COMPOUNDRULE" => self.compound_rule(value(0)?),
            "CHECKCOMPOUNDPATTERN" => {
                let (end, end_flag) = self.pattern_side(value(0)?)?;
                let (start, start_flag) = self.pattern_side(value(1)?)?;
                let replacement = values.get(2).filter(|field| field[0] != b'#');
                let replacement = self.text(replacement.copied().unwrap_or_default())?;

                self.rules.compound_patterns.push(CompoundPattern {
                    end,
                    start,
                    replacement,
                    end_flag,
                    start_flag,
                });
            }
            "ICONV" | "OCONV" => {
                let from = self.text(value(0)?)?;
                let to = self.text(value(1)?)?;
                // An underscore ties a piece to the word's edge, and elsewhere is a space.
                let bare = from.strip_prefix('_').unwrap_or(&from);
                let anchor = Anchor::new(bare.len() < from.len(), bare.ends_with('_'));
                let bare = bare.strip_suffix('_').unwrap_or(bare).replace('_', " ");
                let table = if name == "ICONV" {
                    &mut self.iconv
                } else {
                    &mut self.oconv
                };
                table.insert((bare, anchor), to.replace('_', " "));
            }
            "TRY" => self.hints.set(TRY, self.decoder.lossy(value(0)?).into()),
            "KEY" => self.hints.set(KEY, self.decoder.lossy(value(0)?).into()),
            "NOSPLITSUGS" => self.hints.set(NOSPLITSUGS, String::new()),
            "MAP" => self.hints.add_map(&self.text(value(0)?)?),
            "PHONE" => self
                .hints
                .add_phone(&self.text(value(0)?)?, &self.text(value(1)?)?),
            "REP" => {
                let [fault, meant] = [self.text(value(0)?)?, self.text(value(1)?)?]
                    .map(|text| text.replace('_', " "));
                self.hints.add_rep(&fault, &meant);
                self.hints.add_confused_consonants(&fault, &meant);
                // Compounds are checked only against the faults that may be anywhere.
                if let Some(compound_reps) = &mut self.compound_reps
                    && !fault.starts_with('^')
                    && !fault.ends_with('$')
                {
                    compound_reps.push((fault, meant));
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

    /// One side of a `CHECKCOMPOUNDPATTERN`: `letters` or `letters/flag`.
    fn pattern_side(&self, field: &[u8]) -> Result<(String, u32), String> {
        let mut halves = field.splitn(2, |&byte| byte == b'/');
        let letters = self.text(halves.next().unwrap_or_default())?;
        Ok((
            letters,
            halves.next().map_or(0, |flag| self.notation.flag(flag)),
        ))
    }

    /// A `COMPOUNDRULE`: flags, bare or each in parentheses, and after any of them `*` or `?`.
    fn compound_rule(&mut self, rule: &[u8]) {
        let from = self.rules.compound_rules.len();
        let mut flags = Vec::new();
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
        let compound_rules = &mut self.rules.compound_rules;
        for flag in flags {
            match (u8::try_from(flag), compound_rules[from..].last_mut()) {
                (Ok(b'*'), Some(last)) => last.quantifier = Quantifier::ZeroOrMore,
                (Ok(b'?'), Some(last)) => last.quantifier = Quantifier::ZeroOrOne,
                _ => compound_rules.push(RuleItem {
                    flag,
                    quantifier: Quantifier::Once,
                }),
            }
        }
        compound_rules.push(RuleItem {
            flag: u32::MAX,
            quantifier: Quantifier::End,
        });
    }
}
