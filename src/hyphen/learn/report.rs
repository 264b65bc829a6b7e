//! What was learned, and how well it does.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::corpus::{Corpus, Digit};
use crate::hyphen::pattern::Pattern;
use crate::hyphen::settings::Minima;

/// How patterns hyphenate some words. Gaps within the minima do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Score {
    /// The list's hyphens that the patterns give.
    pub found: u64,
    /// The hyphens that the patterns give and the list does not.
    pub wrong: u64,
    /// The list's hyphens that the patterns do not give.
    pub missed: u64,
}

/// One level of the learned patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// How many patterns have this digit.
    pub patterns: usize,
    /// How all the words fare under the digits up to this one.
    pub score: Score,
}

/// The result of [`Words::learn`](super::Words::learn).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Learned {
    /// Patterns such as `.ex3am`, in the order of their letters.
    pub patterns: Vec<String>,
    /// The words that the patterns get wrong, with their right hyphens, in the same order.
    pub exceptions: Vec<String>,
    /// How all the words fare under the patterns, without the exceptions.
    pub score: Score,
    /// The levels, from 1 to the highest in use.
    pub levels: Vec<Level>,
    /// How many words were held out at first.
    pub held_out_words: usize,
    /// How those fared before they were taught: the estimate for words that are not in the list.
    pub held_out: Option<Score>,
    /// The [threshold](super::Options::threshold) that the search ended with; none for a schedule.
    pub threshold: Option<u32>,
    pub(super) minima: (usize, usize),
}

impl Learned {
    /// Writes a pattern on each line. Minima other than TeX's 2 and 3 go first, in comments.
    pub fn write_patterns(&self, mut out: impl Write) -> io::Result<()> {
        if self.minima != super::TEX_MINIMA {
            self.write_minima(&mut out)?;
        }
        write_lines(&self.patterns, out)
    }

    /// Writes an exception on each line.
    pub fn write_exceptions(&self, out: impl Write) -> io::Result<()> {
        write_lines(&self.exceptions, out)
    }

    /// Writes a file for TeX's `\input`, with both `\patterns` and `\hyphenation`.
    pub fn write_tex(&self, mut out: impl Write) -> io::Result<()> {
        self.write_minima(&mut out)?;
        for (command, lines) in [
            ("patterns", &self.patterns),
            ("hyphenation", &self.exceptions),
        ] {
            writeln!(out, "\\{command}{{")?;
            write_lines(lines, &mut out)?;
            writeln!(out, "}}")?;
        }
        Ok(())
    }

    fn write_minima(&self, out: impl Write) -> io::Result<()> {
        let (left, right) = self.minima;
        write_lines(&Minima { left, right }.header(), out)
    }
}

fn write_lines(lines: &[String], mut out: impl Write) -> io::Result<()> {
    let text: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
    out.write_all(text.as_bytes())
}

/// Writes the digits that have the same letters as one pattern.
pub(super) fn spell(corpus: &Corpus, digits: &[Digit]) -> Vec<String> {
    let mut patterns = BTreeMap::new();
    for &(context, level) in digits {
        let letters = corpus.letters(context);
        let levels = (patterns.entry(letters)).or_insert_with(|| vec![0; letters.len() + 1]);
        let slot = &mut levels[usize::from(context.dot)];
        *slot = level.max(*slot);
    }
    let written = |(letters, levels): (_, Vec<_>)| Pattern::new(&levels).written(letters);
    patterns.into_iter().map(written).collect()
}
