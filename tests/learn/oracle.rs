//! Liang's rule and PATGEN's choice, by the letter and without regard for time.

use std::collections::{BTreeMap, BTreeSet};

/// The letters of a pattern and one of its gaps, with the level there.
pub type Digits = BTreeMap<(Vec<char>, usize), u32>;
pub type Minima = (usize, usize);

pub fn parse(patterns: &[String]) -> Digits {
    let mut digits = Digits::new();
    for pattern in patterns {
        let letters: Vec<_> = pattern.chars().filter(|c| !c.is_ascii_digit()).collect();
        let mut dot = 0;
        for c in pattern.chars() {
            match c.to_digit(10) {
                Some(level) => assert!(digits.insert((letters.clone(), dot), level).is_none()),
                None => dot += 1,
            }
        }
    }
    digits
}

/// A gap that the minima allow.
pub struct Gap {
    /// The word between its dots, and how many of those letters are before the gap.
    text: Vec<char>,
    at: usize,
    is_hyphen: bool,
}

pub fn gaps(words: &[String], (left, right): Minima) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for word in words {
        let mut text = vec!['.'];
        let mut hyphens = BTreeSet::new();
        for part in word.split('-') {
            text.extend(part.chars());
            hyphens.insert(text.len());
        }
        text.push('.');
        for at in (left + 1..).take_while(|at| at + right < text.len()) {
            let text = text.clone();
            let is_hyphen = hyphens.contains(&at);
            gaps.push(Gap {
                text,
                at,
                is_hyphen,
            });
        }
    }
    gaps
}

impl Gap {
    fn context(&self, len: usize, dot: usize) -> Option<(Vec<char>, usize)> {
        let start = self.at.checked_sub(dot)?;
        Some((self.text.get(start..start + len)?.to_vec(), dot))
    }

    /// The digits that fall on the gap.
    fn digits<'d>(&self, digits: &'d Digits) -> Vec<(&'d (Vec<char>, usize), &'d u32)> {
        let shapes = (1..=self.text.len()).flat_map(|len| (0..=len).map(move |dot| (len, dot)));
        let contexts = shapes.filter_map(|(len, dot)| self.context(len, dot));
        contexts
            .filter_map(|context| digits.get_key_value(&context))
            .collect()
    }

    pub fn breaks(&self, digits: &Digits) -> bool {
        is_odd(self.digits(digits).iter().map(|digit| digit.1).max())
    }
}

fn is_odd(level: Option<&u32>) -> bool {
    level.is_some_and(|level| level % 2 == 1)
}

/// Found, wrong and missed.
pub fn score(digits: &Digits, gaps: &[Gap]) -> [u64; 3] {
    let verdicts: Vec<_> = gaps
        .iter()
        .map(|gap| (gap.breaks(digits), gap.is_hyphen))
        .collect();
    [(true, true), (true, false), (false, true)]
        .map(|kind| verdicts.iter().filter(|&&verdict| verdict == kind).count() as u64)
}

/// The digits without which every gap would break as it does with them.
pub fn idle(digits: &Digits, gaps: &[Gap]) -> Digits {
    let mut idle = digits.clone();
    for gap in gaps {
        let here = gap.digits(digits);
        for (context, _) in &here {
            let others = here.iter().filter(|other| other.0 != *context);
            if is_odd(others.map(|other| other.1).max())
                != is_odd(here.iter().map(|digit| digit.1).max())
            {
                idle.remove(context);
            }
        }
    }
    idle
}

/// For each level: the shortest and longest lengths, the good and bad weights, and the threshold.
/// Returns every choice, so a context may come with several levels.
pub fn patgen(gaps: &[Gap], schedule: &[[usize; 5]]) -> Vec<((Vec<char>, usize), u32)> {
    let mut chosen = Vec::new();
    let mut levels = vec![0; gaps.len()];
    for (level, &[shortest, longest, good, bad, threshold]) in (1..).zip(schedule) {
        for len in shortest..=longest {
            for dot in organ_pipe(len) {
                let mut worth = BTreeMap::new();
                for (gap, now) in gaps.iter().zip(&levels) {
                    if let Some(context) = gap.context(len, dot).filter(|_| now % 2 != level % 2) {
                        let mends = gap.is_hyphen == (level % 2 == 1);
                        *worth.entry(context).or_insert(0) +=
                            if mends { good as i64 } else { -(bad as i64) };
                    }
                }
                worth.retain(|_, worth| *worth >= threshold as i64);
                for (gap, now) in gaps.iter().zip(&mut levels) {
                    if gap
                        .context(len, dot)
                        .is_some_and(|context| worth.contains_key(&context))
                    {
                        *now = level;
                    }
                }
                chosen.extend(worth.into_keys().map(|context| (context, level)));
            }
        }
    }
    chosen
}

/// For 4 letters 2, 1, 3, 0, 4, and for 3 letters 1, 2, 0, 3.
fn organ_pipe(len: usize) -> Vec<usize> {
    let mut dots: Vec<_> = (0..=len / 2)
        .rev()
        .flat_map(|dot| [dot, len - dot])
        .collect();
    dots.dedup();
    dots
}
