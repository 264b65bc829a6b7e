//! What a pattern says of the gaps around its letters, and how that is stored.
//!
//! Gaps are counted back from the pattern's end, so patterns that end together line up. A stored
//! pattern is text: a digit for each gap from the first that is not 0, then five fields for each
//! [`Change`], all parted by spaces.
//!
//! ```text
//! 4m1p             410
//! f1f/ff=f,1,2     10 1 1 1 ff f
//! ```

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

/// Stands for either end of a word, and for a digit.
pub const EDGE: char = '.';

/// The most letters in a pattern. The longest in use have about 35.
pub const MAX_LETTERS: usize = 100;

/// The most bytes on either side of a [`Change`].
pub const MAX_CHANGE_BYTES: usize = 100;

/// Patterns by their letters.
pub type Patterns = BTreeMap<String, Pattern>;

/// Takes patterns with their letters, one after another.
pub type Visit<'a, E> = dyn FnMut(&[char], Pattern) -> Result<(), E> + 'a;

/// A pattern without its letters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// From the last gap back. The final one is not 0.
    levels: Vec<u8>,
    /// Each with its gap.
    changes: Vec<(usize, Change)>,
}

/// A change of spelling at a break: `Schiffahrt` to `Schiff-fahrt`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Change {
    /// How many letters before the gap are replaced.
    pub back: usize,
    /// How many after it.
    pub ahead: usize,
    /// What ends the first line in their place.
    pub before: String,
    /// What starts the second.
    pub after: String,
}

impl Pattern {
    /// From a level for each gap, first to last.
    pub fn new(levels: &[u8]) -> Self {
        let mut pattern = Self {
            levels: levels.iter().rev().copied().collect(),
            changes: Vec::new(),
        };
        pattern.trim();
        pattern
    }

    /// Has the break `gap` gaps from the end change the spelling.
    pub fn add_change(&mut self, gap: usize, change: Change) {
        self.changes.push((gap, change));
    }

    /// From the last gap back.
    pub fn levels(&self) -> &[u8] {
        &self.levels
    }

    pub fn level(&self, gap: usize) -> u8 {
        self.levels.get(gap).copied().unwrap_or(0)
    }

    pub fn changes(&self) -> &[(usize, Change)] {
        &self.changes
    }

    pub fn is_empty(&self) -> bool {
        self.levels.is_empty()
    }

    /// Whether no level of `other` is higher.
    pub fn covers(&self, other: &Self) -> bool {
        other
            .levels
            .iter()
            .enumerate()
            .all(|(gap, &level)| level <= self.level(gap))
    }

    /// Takes over the levels of `shorter` that are higher, with their changes.
    pub fn merge(&mut self, shorter: &Self) {
        for (gap, &level) in shorter.levels.iter().enumerate() {
            if level > self.level(gap) {
                self.levels.resize(self.levels.len().max(gap + 1), 0);
                self.levels[gap] = level;
                self.changes.retain(|change| change.0 != gap);
                let changes = shorter.changes.iter().filter(|change| change.0 == gap);
                self.changes.extend(changes.cloned());
            }
        }
    }

    /// Undoes [`merge`](Self::merge), and loses what both patterns said alike.
    pub fn unmerge(&mut self, shorter: &Self) {
        for gap in 0..self.levels.len() {
            if self.levels[gap] == shorter.level(gap)
                && self.change_at(gap) == shorter.change_at(gap)
            {
                self.levels[gap] = 0;
                self.changes.retain(|change| change.0 != gap);
            }
        }
        self.trim();
    }

    pub fn change_at(&self, gap: usize) -> Option<&Change> {
        let found = self.changes.iter().find(|change| change.0 == gap);
        found.map(|(_, change)| change)
    }

    fn trim(&mut self) {
        while self.levels.pop_if(|level| *level == 0).is_some() {}
    }

    pub fn encode(&self) -> String {
        let digits = self.levels.iter().rev();
        let mut text: String = digits.map(|level| char::from(b'0' + level)).collect();
        for (gap, change) in &self.changes {
            let back = change.back;
            let ahead = change.ahead;
            let _ = write!(text, " {gap} {back} {ahead} ");
            text.extend([&change.before, " ", &change.after]);
        }
        text
    }

    /// `None` unless `stored` is a sound pattern of at most `letters` letters.
    pub fn decode(stored: &[u8], letters: usize) -> Option<Self> {
        let letters = letters.min(MAX_LETTERS);
        let mut fields = str::from_utf8(stored).ok()?.split(' ');
        let digits = fields.next().filter(|digits| digits.len() <= letters + 1)?;
        let levels = digits.chars().map(|digit| Some(digit.to_digit(10)? as u8));
        let mut pattern = Self::new(&levels.collect::<Option<Vec<_>>>()?);
        while let Some(gap) = fields.next() {
            let number = |field: Option<&str>| Some(usize::from(field?.parse::<u8>().ok()?));
            let text = |field: Option<&str>| {
                Some(field.filter(|it| it.len() <= MAX_CHANGE_BYTES)?.to_owned())
            };
            let gap = number(Some(gap)).filter(|&gap| pattern.change_at(gap).is_none())?;
            let change = Change {
                back: number(fields.next()).filter(|back| gap + back <= letters)?,
                ahead: number(fields.next()).filter(|&ahead| ahead <= gap)?,
                before: text(fields.next())?,
                after: text(fields.next())?,
            };
            pattern.add_change(gap, change);
        }
        Some(pattern)
    }

    /// As pattern files have it: `4m1p`, or `f1f/ff=f,1,2`. They have room for one change.
    pub fn written(&self, letters: &[char]) -> String {
        let mut text = String::new();
        for at in 0..=letters.len() {
            let level = self.level(letters.len() - at);
            if level > 0 {
                text.push(char::from(b'0' + level));
            }
            if let Some(&letter) = letters.get(at) {
                text.push(letter);
            }
        }
        if let Some((gap, change)) = self.changes.first() {
            let replaced = change.replaced(letters.len().saturating_sub(*gap));
            let start = replaced.start + usize::from(letters.first() != Some(&EDGE));
            let before = &change.before;
            let after = &change.after;
            let _ = write!(text, "/{before}={after},{start},{}", replaced.len());
        }
        text
    }
}

impl Change {
    /// The letters that it replaces, at the gap before letter `gap`.
    pub fn replaced(&self, gap: usize) -> Range<usize> {
        gap.saturating_sub(self.back)..gap + self.ahead
    }
}
