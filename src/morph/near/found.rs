//! Where a search for neighbours puts its words.

use std::ops::ControlFlow;

/// What a word is made of, which says something of how common it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Makeup {
    /// The places where two stems are joined.
    pub seams: u8,
    /// The parts of a compound that have at most [`SHORT_PART`](Self::SHORT_PART) letters.
    pub short_parts: u8,
    pub prefixes: u8,
    /// Under Hunspell's rules, of the last part only, and not counting those without letters.
    pub suffixes: u8,
    /// How many classes of suffixes its last stem takes.
    pub endings: u8,
    /// How many flags its Hunspell entry has: the fewest of any part.
    pub flags: u8,
}

impl Makeup {
    pub const SHORT_PART: usize = 3;

    /// Of a compound of this and then `next`.
    pub fn joined(self, next: Self) -> Self {
        Self {
            seams: self.seams.saturating_add(1),
            short_parts: self.short_parts.saturating_add(next.short_parts),
            prefixes: self.prefixes.saturating_add(next.prefixes),
            flags: self.flags.min(next.flags),
            ..next
        }
    }
}

/// Takes a word with its distance. A word comes once for each way to make it.
pub type EachNear<'f> = dyn FnMut(&str, u8, Makeup) -> ControlFlow<()> + 'f;

/// Passes on the words that a search finds, until their taker has had enough.
pub struct Found<'f> {
    each: &'f mut EachNear<'f>,
    is_full: bool,
}

impl<'f> Found<'f> {
    pub fn new(each: &'f mut EachNear<'f>) -> Self {
        let is_full = false;
        Self { each, is_full }
    }

    pub fn offer(&mut self, word: &[u8], distance: u8, makeup: Makeup) {
        if !self.is_full
            && !word.is_empty()
            && let Ok(word) = str::from_utf8(word)
        {
            self.is_full = (self.each)(word, distance, makeup).is_break();
        }
    }

    pub fn is_full(&self) -> bool {
        self.is_full
    }
}
