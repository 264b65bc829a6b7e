//! PATGEN's parameters for each level.

use std::ops::RangeInclusive;
use std::str::FromStr;

use stemleaf_store::raw::Shown;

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
pub struct Schedule(pub(super) Vec<LevelParameters>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct LevelParameters {
    pub lengths: RangeInclusive<u8>,
    pub good_weight: u32,
    pub bad_weight: u32,
    pub threshold: u32,
}

impl Schedule {
    pub(super) fn longest(&self) -> u8 {
        self.0.iter().fold(1, |longest, parameters| {
            longest.max(*parameters.lengths.end())
        })
    }
}

impl FromStr for Schedule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let levels = text.split(|c: char| c == '/' || c.is_whitespace());
        let schedule_levels = (1..).zip(levels.filter(|level| !level.is_empty()));
        let schedule_levels = schedule_levels.map(|(level, text)| {
            LevelParameters::parse(text).map_err(|remedy| {
                let text = Shown(text.as_bytes());
                Error::invalid(format!("level {level} is {text}; {remedy}"))
            })
        });
        match schedule_levels.collect::<Result<Vec<_>>>()? {
            schedule_levels if (1..=MAX_LEVELS).contains(&schedule_levels.len()) => {
                Ok(Self(schedule_levels))
            }
            _ => Err(Error::invalid(format!(
                "give 1 to {MAX_LEVELS} levels, such as 2-4:1,2,20/2-4:2,1,8"
            ))),
        }
    }
}

impl LevelParameters {
    fn parse(text: &str) -> Result<Self, String> {
        let parameters = Self::from_fields(text)
            .ok_or("write it as SHORTEST-LONGEST:GOOD,BAD,THRESHOLD, such as 2-4:1,2,20")?;
        if parameters.lengths.is_empty()
            || parameters.lengths.contains(&0)
            || *parameters.lengths.end() > MAX_LENGTH
        {
            return Err(format!(
                "give lengths from 1 to {MAX_LENGTH}, the shorter first"
            ));
        }
        if parameters.good_weight == 0 || parameters.threshold == 0 {
            return Err("make GOOD and THRESHOLD at least 1".into());
        }
        Ok(parameters)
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
