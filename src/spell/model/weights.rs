//! What each kind of edit costs. `docs/design.md` says where the numbers come from.

/// Tenths of a nat: ten more make a suggestion `e` times less likely.
pub type Cost = i32;
pub const NAT: Cost = 10;

/// Leaving a letter out, or putting one in.
#[derive(Clone, Copy)]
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
    pub consonant: Cost,
    /// Added for the first letter of the word.
    pub first: Cost,
    /// Added for a consonant that ends the word.
    pub last: Cost,
}

#[derive(Clone, Copy)]
pub struct Weights {
    /// Of making errors of this kind at all. Every cost starts from it.
    pub base_cost: Cost,
    pub omitted: Gap,
    pub inserted: Gap,
    /// An extra letter whose key is beside that of the letter before or after it.
    pub brushed_key: Cost,
    /// An extra letter that comes again two places away.
    pub echo: Cost,

    pub accent: Cost,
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
}

impl Weights {
    /// The least price of an edit that spans several letters of the word that was meant.
    pub fn least_substring_edit(&self) -> Cost {
        let sound = self.same_consonant.min(self.same_vowel);
        let swap = self.swap.min(self.swap_around);
        sound.min(self.kindred_sound).min(swap)
    }
}

/// For someone who knows the spelling, or nearly.
pub const TYPING: Weights = Weights {
    base_cost: 0,
    omitted: Gap {
        doubled: 25,
        sign: 28,
        final_e: 35,
        other_e: 37,
        second_vowel: 36,
        vowel: 44,
        h: 43,
        cluster: 43,
        consonant: 39,
        first: 28,
        last: 13,
    },
    inserted: Gap {
        doubled: 43,
        sign: 45,
        final_e: 47,
        other_e: 52,
        second_vowel: 70,
        vowel: 71,
        h: 70,
        cluster: 77,
        consonant: 80,
        first: 27,
        last: 12,
    },
    brushed_key: 68,
    echo: 58,
    accent: 15,
    other_vowel: 63,
    next_key: 74,
    other_letter: 92,
    first: 18,
    swap: 42,
    swap_around: 77,
    same_consonant: 40,
    same_vowel: 53,
    kindred_sound: 66,
    unusual_spelling: 27,
};

/// For someone who writes down what they hear.
pub const PHONETIC: Weights = Weights {
    base_cost: 34,
    omitted: Gap {
        doubled: 5,
        sign: 11,
        final_e: 5,
        other_e: 16,
        second_vowel: 25,
        vowel: 38,
        h: 30,
        cluster: 42,
        consonant: 52,
        first: 19,
        last: 14,
    },
    inserted: Gap {
        doubled: 28,
        sign: 40,
        final_e: 31,
        other_e: 44,
        second_vowel: 46,
        vowel: 53,
        h: 51,
        cluster: 72,
        consonant: 69,
        first: 24,
        last: 13,
    },
    brushed_key: 80,
    echo: 70,
    accent: 8,
    other_vowel: 32,
    next_key: 90,
    other_letter: 89,
    first: 9,
    swap: 44,
    swap_around: 80,
    same_consonant: 12,
    same_vowel: 18,
    kindred_sound: 51,
    unusual_spelling: 24,
};
