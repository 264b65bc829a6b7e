//! What a word is worth on its own.

/// Any number of words of a list is better than one more unknown character, within a text of the
/// greatest length; and sums of it are exact.
const UNKNOWN_IN_LIST: f64 = (1 << 26) as f64;

/// A path's weight is the sum of its words', and the greatest wins.
#[derive(Clone, Copy)]
pub enum Weights {
    /// Each word has the weight -1.
    List,
    /// The weight is the logarithm of a word's probability.
    Counts { log_total: f64 },
}

impl Weights {
    pub fn of_counts(total: u64) -> Self {
        Self::Counts {
            log_total: (total.max(1) as f64).ln(),
        }
    }

    /// An unknown character counts as seen once.
    #[inline]
    pub fn unknown(&self) -> f64 {
        match self {
            Self::List => -UNKNOWN_IN_LIST,
            Self::Counts { log_total } => -log_total,
        }
    }

    /// What a word loses for a change of case within it. `someThing` is then two words, unless
    /// they are far rarer than the one.
    pub fn case_change(&self) -> f64 {
        match self {
            Self::List => 1.5,
            Self::Counts { .. } => 10.0,
        }
    }

    /// A count of 0 says that this is no word, which weighs minus infinity.
    pub fn of(&self, count: u64) -> f64 {
        match self {
            _ if count == 0 => f64::NEG_INFINITY,
            Self::List => -1.0,
            Self::Counts { log_total } => (count as f64).ln() - log_total,
        }
    }

    /// The least count whose weight is over `weight`.
    pub fn count_above(&self, weight: f64) -> u64 {
        match self {
            Self::List => 1,
            Self::Counts { log_total } => ((weight + log_total).exp() as u64).saturating_add(1),
        }
    }
}
