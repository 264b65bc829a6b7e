//! The kinds of slips that have a [price](crate::spell::prices).

/// Tenths of a nat: ten more make a suggestion `e` times less likely.
pub type Cost = i32;
pub const NAT: Cost = 10;

/// Leaving a letter out, or putting one in.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(bytemuck::Pod, bytemuck::Zeroable), repr(C))]
pub struct Gap {
    /// It repeats the letter before it.
    pub doubled: Cost,
    /// An apostrophe, a hyphen, a space or a soft sign.
    pub sign: Cost,
    pub final_e: Cost,
    pub other_e: Cost,
    /// A vowel next to another.
    pub second_vowel: Cost,
    pub vowel: Cost,
    pub h: Cost,
    /// A consonant next to another.
    pub cluster: Cost,
    /// One between two others, as in `Christmas`.
    pub inner_cluster: Cost,
    /// An `l`, `n` or `r` between a vowel and a consonant, which may only colour the vowel.
    pub coda: Cost,
    pub consonant: Cost,
    /// Any two letters in a row, such as a syllable.
    pub pair: Cost,
    /// Added for the first letter of the word.
    pub first: Cost,
    /// Added for a consonant that ends the word.
    pub last: Cost,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(bytemuck::Pod, bytemuck::Zeroable), repr(C))]
pub struct Weights {
    /// Of making errors of this kind at all. Every cost starts from it.
    pub base_cost: Cost,
    pub omitted: Gap,
    pub inserted: Gap,
    /// An extra letter whose key is beside that of the letter before or after it.
    pub brushed_key: Cost,
    /// An extra letter that comes again two places away.
    pub echo: Cost,

    pub wrong_accent: Cost,
    pub extra_accent: Cost,
    /// In a word that was typed without any, and in one with some.
    pub missing_accent: Cost,
    pub forgotten_accent: Cost,
    /// Another letter of the same `MAP`.
    pub related: Cost,
    pub other_vowel: Cost,
    pub next_key: Cost,
    pub other_letter: Cost,
    /// Added to the last three, and to a swap, at the first letter.
    pub first: Cost,
    pub swap: Cost,
    /// Of two letters around a third.
    pub swap_around: Cost,

    pub same_consonant: Cost,
    pub same_vowel: Cost,
    pub kindred_sound: Cost,
    /// Added to the last three if what was written is not a plain spelling of the sound.
    pub unusual_spelling: Cost,

    /// A `REP` of one letter by one, of vowels by vowels, and any other.
    pub rep_letter: Cost,
    pub rep_vowels: Cost,
    pub rep: Cost,
}

impl Weights {
    /// The least price of an edit that spans several letters of the word that was meant.
    pub fn least_substring_edit(&self) -> Cost {
        let sound = self.same_consonant.min(self.same_vowel);
        let swap = self.swap.min(self.swap_around);
        sound
            .min(self.kindred_sound)
            .min(swap)
            .min(self.rep)
            .min(self.rep_vowels)
            .min(self.omitted.pair)
    }
}

/// A wrong ending on the right stem.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(bytemuck::Pod, bytemuck::Zeroable), repr(C))]
pub struct Ending {
    pub base: Cost,
    /// For each letter after the start that both words share: in the typed one, and in the other.
    pub dropped: Cost,
    pub added: Cost,
    /// The stem's last letter differs too.
    pub changed_stem: Cost,
    /// The typed ending is none of the dictionary's suffixes.
    pub unknown_suffix: Cost,
}

/// The prices of the whole error model.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(test, derive(bytemuck::Pod, bytemuck::Zeroable), repr(C))]
pub struct Slips {
    /// For someone who knows the spelling, or nearly.
    pub typing: Weights,
    /// For someone who writes down what they hear.
    pub phonetic: Weights,
    pub ending: Ending,
    /// Added once if the typed word has no accent, and the one meant has some.
    pub no_accents: Cost,
}
