//! How unlikely a word is before anything is known of the slips in it.

use super::model::letters::{self, base};
use super::model::{Cost, NAT};
use crate::morph::Makeup;
use crate::{Counts, Dictionary, Result};

/// How rare every word is taken to be if there are no counts, in nats: one in fifty thousand.
const USUAL_RARITY: f32 = 10.8;
/// Counts show a word this common to be a real one, however short it is.
const VERY_COMMON: f32 = 7.5;
/// The most letters of a word that counts as short.
const SHORT_WORD: usize = 4;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(bytemuck::Pod, bytemuck::Zeroable), repr(C))]
pub struct PriorPrices {
    /// For being `e` to the tenth times rarer. People misspell rare words more often than common
    /// ones, so it is under the 100 of a true probability.
    pub ten_nats: Cost,
    /// For having only the count of the word without accents.
    pub folded: Cost,
    /// For having no count, where others have. It is added to the cost of the rarest of those.
    pub uncounted: Cost,

    /// These are for a word without a count. For being twice as long as the typed one.
    pub length: Cost,
    /// Most compounds and derivations that a dictionary allows are never used.
    pub seam: Cost,
    pub short_part: Cost,
    pub prefix: Cost,
    pub suffix: Cost,
    pub hyphen: Cost,
    /// For twice as many classes of endings: the more forms a stem has, the rarer each is.
    pub endings: Cost,
    /// For twice as many flags: a common word has more derivations.
    pub flags: Cost,
    /// For an entry without any, and for a short one, which may be a particle.
    pub no_flags: Cost,
    pub short_no_flags: Cost,

    /// For a capital that was not typed.
    pub capital: Cost,
    /// For a word that needs no capital, where one was typed.
    pub lowered: Cost,

    /// For several words where one was typed.
    pub split: Cost,
    /// If there are no counts: that again, and for each word after the first.
    pub uncounted_split: Cost,
    pub further_word: Cost,
    /// For a single letter among several words, since nearly any is in a dictionary.
    pub one_letter: Cost,
}

/// What is known of how common one word is.
#[derive(Clone, Copy, Default)]
pub struct WordTraits {
    /// The negative logarithm of its share of all counts.
    pub rarity: Option<f32>,
    pub is_folded: bool,
    /// `None` if the word was not put together by a search.
    pub makeup: Option<Makeup>,
    pub letters: usize,
    pub has_hyphen: bool,
}

/// What the prior needs of the typed text.
#[derive(Clone, Copy)]
pub struct TypedTraits {
    pub letters: usize,
    pub is_one_word: bool,
}

impl TypedTraits {
    pub fn of(text: &str) -> Self {
        Self {
            letters: letters::count(text),
            is_one_word: !text.contains(' '),
        }
    }
}

/// How the letter case of a suggestion differs from the typed one.
#[derive(Clone, Copy, Default)]
pub enum CaseChange {
    #[default]
    None,
    Lowered,
    Capital,
    Capitals,
}

pub struct Prior<'d> {
    pub prices: PriorPrices,
    pub counts: Option<Counts<'d>>,
    /// That of the rarest counted word, or the usual one.
    greatest_rarity: f32,
}

impl<'d> Prior<'d> {
    pub fn of(dict: &'d Dictionary, prices: PriorPrices) -> Result<Self> {
        let counts = Counts::of(dict)?.filter(|counts| counts.total() > 0);
        let greatest_rarity = counts.map_or(USUAL_RARITY, |it| rarity(&it, it.least()));
        Ok(Self {
            prices,
            counts,
            greatest_rarity,
        })
    }

    /// Looks up the count of a word, given as the dictionary spells it and in small letters.
    pub fn traits(&self, word: &str, lower: &str, makeup: Option<Makeup>) -> Result<WordTraits> {
        let mut traits = WordTraits {
            makeup,
            has_hyphen: word.contains('-'),
            letters: letters::count(word),
            ..WordTraits::default()
        };
        let Some(counts) = &self.counts else {
            return Ok(traits);
        };
        let mut count = counts.get(word)?;
        if count.is_none() && word != lower {
            count = counts.get(lower)?;
        }
        // Unicode's case folding, which many lists of counts have been through, changes these two.
        if count.is_none() && lower.contains(['ß', 'ς']) {
            count = counts.get(lower.replace('ß', "ss").replace('ς', "σ"))?;
        }
        // Many others leave accents off.
        if count.is_none() && !word.is_ascii() {
            count = counts.get(String::from_iter(word.chars().map(base)))?;
            traits.is_folded = count.is_some();
        }
        traits.rarity = count.map(|count| rarity(counts, count));
        Ok(traits)
    }

    /// Of a word whose count is at hand.
    pub fn counted(&self, word: &str, count: u64) -> WordTraits {
        WordTraits {
            rarity: self.counts.map(|counts| rarity(&counts, count)),
            letters: letters::count(word),
            ..WordTraits::default()
        }
    }

    /// Of a word that the user or the dictionary vouches for, which no counts do justice to.
    pub fn vouched(&self, word: &str) -> WordTraits {
        WordTraits {
            rarity: Some(self.usual_rarity()),
            letters: letters::count(word),
            ..WordTraits::default()
        }
    }

    /// What a word that someone misspells costs as a rule, if it is counted and if it is not.
    pub fn typical(&self, is_counted: bool) -> Cost {
        let rarity = is_counted.then_some(self.usual_rarity());
        self.of_word(&WordTraits {
            rarity,
            ..WordTraits::default()
        }) as Cost
    }

    /// The cost of a suggestion of one word or more.
    pub fn cost(&self, words: &[WordTraits], typed: TypedTraits) -> f32 {
        let prices = &self.prices;
        let [word] = words else {
            let each: f32 = words.iter().map(|word| self.among_others(word)).sum();
            return each + self.of_phrase(typed);
        };
        let mut cost = self.of_word(word);
        if word.rarity.is_none() {
            cost += prices.length as f32 * (word.letters as f32 / typed.letters as f32).log2();
        }
        cost
    }

    /// What a suggestion of several words costs besides them.
    pub fn of_phrase(&self, typed: TypedTraits) -> f32 {
        let split =
            self.prices.split + self.prices.uncounted_split * Cost::from(self.counts.is_none());
        (split * Cost::from(typed.is_one_word)) as f32 + self.saved_without_counts()
    }

    /// What each word of such a suggestion adds.
    pub fn among_others(&self, word: &WordTraits) -> f32 {
        let is_very_common = word.rarity.is_some_and(|rarity| rarity < VERY_COMMON);
        let short = self.prices.one_letter * Cost::from(word.letters == 1 && !is_very_common);
        self.of_word(word) + short as f32 - self.saved_without_counts()
    }

    pub fn of_case(&self, change: CaseChange) -> f32 {
        match change {
            CaseChange::None => 0.0,
            CaseChange::Lowered => self.prices.lowered as f32,
            CaseChange::Capital => self.prices.capital as f32,
            CaseChange::Capitals => 1.5 * self.prices.capital as f32,
        }
    }

    /// No counted word is rarer than the rarest, so a short list of counts lowers it.
    fn usual_rarity(&self) -> f32 {
        self.greatest_rarity.min(USUAL_RARITY)
    }

    /// The usual rarity is that of a misspelt word. The words around one are far commoner.
    fn saved_without_counts(&self) -> f32 {
        match self.counts {
            Some(_) => 0.0,
            None => self.of_rarity(USUAL_RARITY) - self.prices.further_word as f32,
        }
    }

    fn of_word(&self, word: &WordTraits) -> f32 {
        let prices = &self.prices;
        if let Some(rarity) = word.rarity {
            return self.of_rarity(rarity) + (prices.folded * Cost::from(word.is_folded)) as f32;
        }
        let uncounted = prices.uncounted * Cost::from(self.counts.is_some());
        let makeup = word
            .makeup
            .map_or(0.0, |makeup| self.of_makeup(makeup, word.letters));
        self.of_rarity(self.greatest_rarity)
            + (uncounted + prices.hyphen * Cost::from(word.has_hyphen)) as f32
            + makeup
    }

    fn of_makeup(&self, makeup: Makeup, letters: usize) -> f32 {
        let prices = &self.prices;
        let short_parts = if makeup.seams > 0 {
            makeup.short_parts
        } else {
            0
        };
        let morphs = prices.seam * Cost::from(makeup.seams)
            + prices.short_part * Cost::from(short_parts)
            + prices.prefix * Cost::from(makeup.prefixes)
            + prices.suffix * Cost::from(makeup.suffixes);
        let flags = match makeup.flags {
            0 if letters <= SHORT_WORD => prices.short_no_flags as f32,
            0 => prices.no_flags as f32,
            flags => prices.flags as f32 * f32::from(flags).log2(),
        };
        morphs as f32 + flags + prices.endings as f32 * (1.0 + f32::from(makeup.endings)).log2()
    }

    fn of_rarity(&self, rarity: f32) -> f32 {
        rarity * self.prices.ten_nats as f32 / NAT as f32
    }
}

fn rarity(counts: &Counts<'_>, count: u64) -> f32 {
    (counts.total() as f32 / count.max(1) as f32).ln()
}
