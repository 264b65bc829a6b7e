//! The directives that steer suggestions: `REP`, `MAP`, `KEY`, `TRY`, `PHONE`, `NOSPLITSUGS`, and `ph:`.

use std::collections::{BTreeMap, BTreeSet};

use super::phone::{Spelling, spellings};
use crate::TableOptions;
use crate::morph::hunspell::Anchor;
use crate::spell::hints::MAP;

/// The pairs of a `MAP`, or of a sound, grow as the square of its pieces, and real ones have a handful.
const MAX_PIECES: usize = 64;

#[derive(Default)]
pub struct HintsBuilder {
    replacements: BTreeSet<(String, Anchor, String)>,
    settings: BTreeSet<(&'static str, String)>,
    /// The spellings of each code of `PHONE`.
    sounds: BTreeMap<String, Vec<Spelling>>,
}

impl HintsBuilder {
    /// A `REP` pair. `fault` may be tied to the word's start by `^`, and to its end by `$`.
    pub fn add_rep(&mut self, fault: &str, meant: &str) {
        let bare = fault.strip_prefix('^').unwrap_or(fault);
        let anchor = Anchor::new(bare.len() < fault.len(), bare.ends_with('$'));
        let bare = bare.strip_suffix('$').unwrap_or(bare);
        if !bare.is_empty() && TableOptions::new().check_key(bare.as_bytes()).is_ok() {
            self.replacements
                .insert((bare.into(), anchor, meant.into()));
        }
    }

    /// A `REP` of one cluster for another, such as Spanish `mb nv`, shows which single consonants
    /// the language confuses.
    pub fn add_confused_consonants(&mut self, fault: &str, meant: &str) {
        let is_cluster = |text: &str| {
            text.len() == 2
                && text
                    .chars()
                    .all(|c| c.is_ascii_lowercase() && !"aeiouy".contains(c))
        };
        let pairs = fault.chars().zip(meant.chars());
        if is_cluster(fault)
            && is_cluster(meant)
            && pairs.clone().all(|(a, b)| a != b)
            && fault.chars().rev().ne(meant.chars())
        {
            for (fault, meant) in pairs {
                self.add_rep(&fault.to_string(), &meant.to_string());
            }
        }
    }

    pub fn set(&mut self, name: &'static str, value: String) {
        self.settings.insert((name, value));
    }

    /// A `MAP` of letters that are mistaken for one another. Several in parentheses count as one.
    pub fn add_map(&mut self, group: &str) {
        let mut pieces = Vec::new();
        let mut rest = group;
        while let Some(first) = rest.chars().next().filter(|_| pieces.len() < MAX_PIECES) {
            let several = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
            let (piece, after) = several.unwrap_or(rest.split_at(first.len_utf8()));
            pieces.push(piece.to_lowercase());
            rest = after;
        }
        let pieces = BTreeSet::from_iter(pieces);
        for fault in &pieces {
            for meant in pieces.iter().filter(|&meant| meant != fault) {
                self.add_rep(fault, meant);
            }
        }
        let letters = pieces
            .into_iter()
            .filter(|piece| piece.chars().count() == 1);
        self.set(MAP, letters.collect());
    }

    /// A rule of `PHONE`. The spellings of one `code` replace one another.
    pub fn add_phone(&mut self, rule: &str, code: &str) {
        let mut known = self.sounds.remove(code).unwrap_or_default();
        for new in spellings(rule, code) {
            if known.len() < MAX_PIECES && known.iter().all(|old| old.fault != new.fault) {
                for old in known.iter().filter(|old| old.letters != new.letters) {
                    self.add_rep(&old.fault, &new.letters);
                    self.add_rep(&new.fault, &old.letters);
                }
                known.push(new);
            }
        }
        self.sounds.insert(code.to_owned(), known);
    }

    /// The rows of the table of replacements, in order.
    pub fn replacements(&self) -> impl Iterator<Item = (&str, Vec<u8>)> {
        let rows = self.replacements.iter();
        rows.map(|(fault, anchor, meant)| (&fault[..], anchor.value(meant)))
    }

    /// The rows of the table of hints, in order.
    pub fn settings(&self) -> impl Iterator<Item = (&str, Vec<u8>)> {
        self.settings
            .iter()
            .map(|(name, value)| (*name, value.clone().into()))
    }
}
