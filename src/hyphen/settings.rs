//! What a pattern file says beside its patterns: a small table of names and values in text.

use std::io::{Seek, Write};

use stemleaf_store::Writer;

use crate::kind::PATTERN_SETTINGS;
use crate::{Dictionary, Error, Result, TableOptions};

/// The page size of the tables that are nearly always tiny.
pub const SMALL_PAGE: usize = 512;

/// The most distinct letters in the patterns of a language.
pub const MAX_ALPHABET: usize = 60_000;

/// The fewest letters before and after a break.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Minima {
    pub left: usize,
    pub right: usize,
}

impl Minima {
    /// The comments in which hyph-utf8's files state them.
    pub fn header(self) -> [String; 4] {
        [
            "% hyphenmins:".into(),
            "%     typesetting:".into(),
            format!("%         left: {}", self.left),
            format!("%         right: {}", self.right),
        ]
    }
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Whether every pattern that matches counts, which is Liang's rule. Otherwise only the
    /// longest start of a pattern that ends at each letter does, as in libhyphen.
    pub merged: bool,
    /// Whether any pattern changes the spelling.
    pub respells: bool,
    /// What holds unless the user says otherwise.
    pub minima: Minima,
    /// What holds even then.
    pub least: Minima,
    /// What holds at a boundary of a compound; 0 stands for the word's own minimum.
    pub compound: Minima,
    /// The letters that part a compound, where no patterns do that.
    pub separators: Vec<char>,
    /// Runs of letters with no break before or after them.
    pub unbroken: Vec<Vec<char>>,
    /// All letters of the patterns, in order.
    pub alphabet: Vec<char>,
}

impl Settings {
    #[inline]
    pub fn has_letter(&self, letter: char) -> bool {
        self.alphabet.binary_search(&letter).is_ok()
    }

    pub fn write<W: Write + Seek>(&self, writer: &mut Writer<W>) -> Result<()> {
        let pair = |minima: Minima| format!("{} {}", minima.left, minima.right);
        let unbroken: Vec<_> = self.unbroken.iter().map(String::from_iter).collect();
        let mut table = writer.table(
            PATTERN_SETTINGS,
            TableOptions::new().page_size(SMALL_PAGE).topless(true),
        )?;
        for (name, value) in [
            ("alphabet", String::from_iter(&self.alphabet)),
            ("compound minima", pair(self.compound)),
            ("least minima", pair(self.least)),
            ("merged", self.merged.to_string()),
            ("minima", pair(self.minima)),
            ("respells", self.respells.to_string()),
            ("separators", String::from_iter(&self.separators)),
            ("unbroken", unbroken.join(",")),
        ] {
            table.push(name, value)?;
        }
        table.finish()
    }

    /// `None` for a dictionary without patterns.
    pub fn read(dict: &Dictionary) -> Result<Option<Self>> {
        let Some(table) = dict.table(PATTERN_SETTINGS) else {
            return Ok(None);
        };
        let malformed = |name| dict.damaged(format!("the pattern setting `{name}` is malformed"));
        let text = |name| {
            let value = table.get(name)?.and_then(|mut values| values.next());
            let text = value.and_then(|value| String::from_utf8(value.into_owned()).ok());
            text.ok_or_else(|| malformed(name))
        };
        let flag = |name| text(name)?.parse().map_err(|_| malformed(name));
        let letters = |name| Ok::<Vec<_>, Error>(text(name)?.chars().collect());
        let minima = |name| {
            let parse = |text: String| {
                let (left, right) = text.split_once(' ')?;
                let [left, right] = [left, right].map(|it| it.parse::<u8>().ok().map(usize::from));
                Some(Minima {
                    left: left?,
                    right: right?,
                })
            };
            parse(text(name)?).ok_or_else(|| malformed(name))
        };
        let unbroken = text("unbroken")?;
        let unbroken = unbroken.split(',').filter(|run| !run.is_empty());
        let settings = Self {
            merged: flag("merged")?,
            respells: flag("respells")?,
            minima: minima("minima")?,
            least: minima("least minima")?,
            compound: minima("compound minima")?,
            separators: letters("separators")?,
            unbroken: unbroken.map(|run| run.chars().collect()).collect(),
            alphabet: letters("alphabet")?,
        };
        if settings.alphabet.len() > MAX_ALPHABET {
            return Err(malformed("alphabet"));
        }
        Ok(Some(settings))
    }
}
