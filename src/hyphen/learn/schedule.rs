//! PATGEN's parameters for each level.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::error::Shown;
use crate::{Error, Result};

/// A level is one digit.
const MAX_LEVELS: usize = 9;
/// As in PATGEN.
const MAX_LENGTH: u8 = 15;

/// The lengths and weights by which PATGEN would choose the patterns of each level.
///
/// It is parsed from one to nine levels, between slashes or spaces, each written
/// `SHORTEST-LONGEST:GOOD,BAD,THRESHOLD`. A pattern of such a length is taken if the gaps that it
/// mends times `GOOD`, less those that it spoils times `BAD`, reach `THRESHOLD`.
///
/// ```
/// let schedule: stemleaf::learn::Schedule = "2-4:1,2,20 / 2-4:2,1,8".parse()?;
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule(pub(super) Vec<Rule>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rule {
    pub lengths: RangeInclusive<u8>,
    pub good_weight: u32,
    pub bad_weight: u32,
    pub threshold: u32,
}

impl Schedule {
    pub(super) fn longest(&self) -> u8 {
        (self.0.iter()).fold(1, |longest, rule| longest.max(*rule.lengths.end()))
    }
}

impl FromStr for Schedule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let levels = text.split(|c: char| c == '/' || c.is_whitespace());
        let rules = (1..).zip(levels.filter(|level| !level.is_empty()));
        let rules = rules.map(|(level, text)| {
            Rule::parse(text).map_err(|remedy| {
                let text = Shown(text.as_bytes());
                Error::invalid(format!("level {level} is {text}; {remedy}"))
            })
        });
        match rules.collect::<Result<Vec<_>>>()? {
            rules if (1..=MAX_LEVELS).contains(&rules.len()) => Ok(Self(rules)),
            _ => Err(Error::invalid(format!(
                "give 1 to {MAX_LEVELS} levels, such as 2-4:1,2,20/2-4:2,1,8"
            ))),
        }
    }
}

impl Rule {
    fn parse(text: &str) -> Result<Self, String> {
        let rule = Self::from_fields(text)
            .ok_or("write it as SHORTEST-LONGEST:GOOD,BAD,THRESHOLD, such as 2-4:1,2,20")?;
        if rule.lengths.is_empty() || rule.lengths.contains(&0) || *rule.lengths.end() > MAX_LENGTH
        {
            return Err(format!(
                "give lengths from 1 to {MAX_LENGTH}, the shorter first"
            ));
        }
        if rule.good_weight == 0 || rule.threshold == 0 {
            return Err("make GOOD and THRESHOLD at least 1".into());
        }
        Ok(rule)
    }

    fn from_fields(text: &str) -> Option<Self> {
        let (lengths, weights) = text.split_once(':')?;
        let (shortest, longest) = lengths.split_once('-').unwrap_or((lengths, lengths));
        let weights: Option<Vec<_>> = weights.split(',').map(|n| n.parse().ok()).collect();
        let [good_weight, bad_weight, threshold] = weights?.try_into().ok()?;
        Some(Self {
            lengths: shortest.parse().ok()?..=longest.parse().ok()?,
            good_weight,
            bad_weight,
            threshold,
        })
    }
}
