//! The hyphenator's public face, and the order in which its rules apply.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::breaks::{BreakList, Hyphenation};
use super::compound::{CompoundSplitter, MAX_DEPTH, MAX_SEARCHED_FOR_A_LETTER, PartBuffers};
use super::exceptions::{self, Exceptions};
use super::explain::ExplainedPart;
use super::gaps::Gaps;
use super::set::Sets;
use super::settings::Minima;
use super::word::DottedWord;
use crate::text::{Casing, SOFT_HYPHEN};
use crate::{Dictionary, Error, Result, Table};

/// Finds where words may be broken, by the patterns of a dictionary. It borrows the dictionary and
/// owns only buffers, so make one for each thread and reuse it.
///
/// Letter case does not matter, nor whether accents are composed. A word that has a soft hyphen
/// breaks only there.
///
/// ```
/// use stemleaf::{Dictionary, Hyphenator};
///
/// let spanish = Dictionary::bundled("es")?;
/// let mut hyphenator = Hyphenator::new(&spanish)?;
/// assert_eq!(hyphenator.hyphenate("construcción")?.join("-"), "cons-truc-ción");
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Hyphenator<'d> {
    sets: Sets<'d>,
    listed: Option<Table<'d>>,
    user: Option<&'d Exceptions>,
    minima: Minima,
    casing: Casing,
    /// Whether a plain word needs nothing but the patterns of syllables, and any exceptions.
    is_simple: bool,
    word: DottedWord,
    gaps: Gaps,
    parts: Box<[PartBuffers; MAX_DEPTH]>,
    key: String,
    found: BreakList,
    explanation: Option<Vec<ExplainedPart>>,
}

impl<'d> Hyphenator<'d> {
    /// The longest word that [`explain`](Self::explain) takes, in bytes.
    pub const MAX_EXPLAINED_BYTES: usize = 1024;

    /// Fails if the dictionary has no patterns. Those of an installed language are a dictionary of
    /// their own, which [`Catalog::find_patterns`](crate::Catalog::find_patterns) finds.
    ///
    /// Cost: a page or two, and for packed patterns one pass for their checksums.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let sets = Sets::open(dict)?;
        let mut unbroken = sets.settings.unbroken.iter();
        let is_sign = |letter: &char| !letter.is_alphabetic();
        Ok(Self {
            listed: dict.table(Exceptions::TABLE),
            user: None,
            minima: sets.settings.minima,
            casing: Casing {
                turkic: sets.settings.has_letter('ı'),
                ..Casing::default()
            },
            is_simple: sets.compounds.is_none() && unbroken.all(|run| run.iter().any(is_sign)),
            sets,
            word: DottedWord::default(),
            gaps: Gaps::default(),
            parts: Box::default(),
            key: String::new(),
            found: BreakList::default(),
            explanation: None,
        })
    }

    /// Sets the fewest letters before a break. What a libhyphen file asks for holds all the same.
    #[must_use]
    pub fn with_left(mut self, letters: usize) -> Self {
        self.minima.left = letters.max(self.sets.settings.least.left);
        self
    }

    /// Sets the fewest letters after a break. What a libhyphen file asks for holds all the same.
    #[must_use]
    pub fn with_right(mut self, letters: usize) -> Self {
        self.minima.right = letters.max(self.sets.settings.least.right);
        self
    }

    /// Lays `exceptions` over the patterns and over the dictionary's own exceptions. As in TeX, the
    /// minima hold for them too.
    #[must_use]
    pub fn with_exceptions(mut self, exceptions: &'d Exceptions) -> Self {
        self.user = Some(exceptions).filter(|exceptions| !exceptions.is_empty());
        self
    }

    /// The breaks of `word`, taken whole. Of several words with spaces between them, each gets its
    /// own.
    ///
    /// Cost: one step of the automaton for each letter, or one prefix query. Once its buffers have
    /// grown it does not allocate, unless a pattern changes the spelling.
    pub fn hyphenate<'t>(&mut self, word: &'t str) -> Result<Hyphenation<'_, 't>> {
        self.found.clear();
        self.word.read(word, &self.sets.settings, self.casing);
        if self.word.is_plain && self.is_simple && self.explanation.is_none() {
            self.add_breaks_of_plain(word)?;
        } else if self.word.is_plain || !word.contains(char::is_whitespace) {
            self.add_breaks(word, 0)?;
        } else {
            let mut shift_bytes = 0;
            for piece in word.split_inclusive(char::is_whitespace) {
                self.word
                    .read(piece.trim_end(), &self.sets.settings, self.casing);
                self.add_breaks(piece.trim_end(), shift_bytes)?;
                shift_bytes += piece.len();
            }
        }
        Ok(self.found.of(word))
    }

    /// The patterns that match `word` and the levels that they give: for the word, or for each part
    /// of it that was hyphenated on its own.
    ///
    /// Packed patterns are stored merged, so there a pattern lacks any level that a shorter one
    /// with the same end has too.
    pub fn explain(&mut self, word: &str) -> Result<Vec<ExplainedPart>> {
        if word.len() > Self::MAX_EXPLAINED_BYTES {
            return Err(Error::invalid(format!(
                "the word has {} bytes, and the limit for an explanation is {}; shorten it",
                word.len(),
                Self::MAX_EXPLAINED_BYTES
            )));
        }
        self.explanation = Some(Vec::new());
        let done = self.hyphenate(word).map(drop);
        let explanation = self.explanation.take();
        done.map(|()| explanation.unwrap_or_default())
    }

    /// What [`add_breaks`](Self::add_breaks) does, for the words that need least of it.
    #[inline]
    fn add_breaks_of_plain(&mut self, word: &str) -> Result<()> {
        let letters = &self.word.letters;
        let last = letters.len() - 1;
        let first = self.minima.left.max(1).saturating_add(1);
        let among = first..(last + 1).saturating_sub(self.minima.right.max(1));
        if among.is_empty() && !self.sets.settings.respells {
            return Ok(());
        }
        self.sets.syllables.levels(letters, &mut self.gaps)?;
        if self.listed.is_some() || self.user.is_some() {
            self.apply_exception(1..last)?;
        }
        if self.gaps.has_changes() {
            return self.add_breaks(word, 0);
        }
        self.found.add_plain(&self.word, &self.gaps, among);
        Ok(())
    }

    /// Adds the breaks of `word`, which has been read, and lies `shift_bytes` bytes into the input.
    fn add_breaks(&mut self, word: &str, shift_bytes: usize) -> Result<()> {
        if !self.word.is_plain && word.contains(SOFT_HYPHEN) {
            let ends = word.match_indices(SOFT_HYPHEN);
            let ends = ends.map(|(at, hyphen)| (at, at + hyphen.len()));
            let inner = ends
                .filter(|&(at, end)| at > 0 && word[end..].starts_with(|next| next != SOFT_HYPHEN));
            self.found
                .offsets
                .extend(inner.map(|(_, end)| shift_bytes + end));
            return Ok(());
        }
        let compound = self.sets.settings.compound;
        let or = |at_boundary, own| if at_boundary == 0 { own } else { at_boundary };
        let mut splitter = CompoundSplitter {
            at_boundary: Minima {
                left: or(compound.left, self.minima.left),
                right: or(compound.right, self.minima.right),
            },
            letters_left: MAX_SEARCHED_FOR_A_LETTER * self.word.letters.len(),
            sets: &mut self.sets,
            explanation: self.explanation.as_mut(),
        };
        let letters = &self.word.letters;
        splitter.levels(letters, Minima::default(), &mut self.gaps, &mut *self.parts)?;
        self.apply_exceptions()?;

        // Digits at either end are no letters.
        let leading = word.bytes().take_while(u8::is_ascii_digit).count();
        let trailing = word.bytes().rev().take_while(u8::is_ascii_digit).count();
        let Minima { left, right } = self.minima;
        self.gaps.apply_left_minimum(left, leading);
        self.gaps.apply_right_minimum(right, trailing);
        for run in &self.sets.settings.unbroken {
            let windows = self.word.letters.windows(run.len()).enumerate();
            for (at, _) in windows.filter(|(_, window)| window[0] == run[0] && window == run) {
                self.gaps.levels_mut()[at] = 0;
                self.gaps.levels_mut()[at + run.len()] = 0;
            }
        }
        self.found
            .add(word, shift_bytes, &self.word, &self.gaps, self.casing);
        Ok(())
    }

    /// Looks for the whole word among the exceptions, or else for the parts between its signs.
    fn apply_exceptions(&mut self) -> Result<()> {
        let last = self.word.letters.len() - 1;
        if self.listed.is_none() && self.user.is_none() || self.apply_exception(1..last)? {
            return Ok(());
        }
        let mut start = 1;
        for end in 1..=last {
            let is_sign = matches!(self.word.letters[end], '-' | '–' | '\'' | '’');
            if is_sign || end == last && start > 1 {
                self.apply_exception(start..end)?;
                start = end + 1;
            }
        }
        Ok(())
    }

    /// If these letters are an exception, gives them its breaks, and says so.
    fn apply_exception(&mut self, range: Range<usize>) -> Result<bool> {
        let letters = &self.word.letters[range.clone()];
        self.key.clear();
        self.key
            .extend(letters.iter().map(|&letter| exceptions::folded(letter)));
        let mut marked = self.user.and_then(|it| it.get(&self.key)).map(Cow::from);
        if marked.is_none()
            && let Some(table) = &self.listed
            && let Some(found) = table.find(self.key.as_bytes())?
        {
            marked = Some(match found.first_value(table)? {
                Cow::Borrowed(bytes) => String::from_utf8_lossy(bytes),
                Cow::Owned(bytes) => String::from_utf8_lossy(&bytes).into_owned().into(),
            });
        }
        let Some(marked) = marked else {
            return Ok(false);
        };
        (range.start + 1..range.end).for_each(|gap| self.gaps.set(gap, 0, None));
        let Minima { left, right } = self.minima;
        for before in exceptions::breaks(&marked) {
            if before >= left.max(1) && letters.len().saturating_sub(before) >= right.max(1) {
                self.gaps.set(range.start + before, 1, None);
            }
        }
        if let Some(explanation) = &mut self.explanation {
            explanation.push(ExplainedPart::of_exception(letters, &marked));
        }
        Ok(true)
    }
}

impl fmt::Debug for Hyphenator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hyphenator").finish_non_exhaustive()
    }
}
