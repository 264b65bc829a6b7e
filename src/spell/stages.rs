//! The order in which a search widens.
//!
//! Each stage comes with a cost of slips. If the best suggestion so far is no dearer than a typical
//! word with such slips, the stage could seldom find a better one, and is left out.

use super::automaton::Budget;
use super::model::Cost;
use Stage::{Accents, Endings, Halves, Phrases, Slips};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Words {
    /// Those with a count, which are quicker to search than a morphology.
    Counted,
    All,
}

#[derive(Clone, Copy)]
pub enum Stage {
    /// The words that differ in case or accents alone. If the best has just other accents, and is no
    /// dearer than a typical word with such `slips`, the search ends with the narrow budget `then`.
    Accents { slips: Cost, then: Budget },
    /// All the words whose slips are within a budget.
    Slips(Budget),
    /// The counted words whose slips cost at most `half` in one half, and `most` in all.
    Halves { half: u8, most: u8 },
    /// Those that have a stem of the typed word, and another ending.
    Endings(Words),
    /// Several words.
    Phrases,
}

const ALWAYS: Cost = Cost::MIN;
const NOTHING_FOUND: Cost = 10_000;

pub const WITH_COUNTS: &[(Cost, Stage)] = &[
    (ALWAYS, Halves { half: 1, most: 10 }),
    (ALWAYS, Phrases),
    (78, Halves { half: 3, most: 14 }),
    (45, Endings(Words::Counted)),
    (120, Halves { half: 5, most: 14 }),
    (45, ONE_EDIT_AFTER_THE_START),
    (85, ONE_EDIT),
    (135, TWO_EDITS_APART),
    (NOTHING_FOUND, ANY_TWO_EDITS),
];

pub const WITHOUT_COUNTS: &[(Cost, Stage)] = &[
    (ALWAYS, ONLY_ACCENTS),
    (ALWAYS, LIKELY_SLIPS),
    (ALWAYS, Phrases),
    (66, ONE_EDIT),
    (55, Endings(Words::All)),
    (85, SEVERAL_SLIPS),
    (135, TWO_EDITS_APART),
    (175, MANY_SLIPS),
    (175, ANY_TWO_EDITS),
];

/// It is a word's start that picks the pages, so slips after that cost few of them.
const ONLY_ACCENTS: Stage = Accents {
    slips: 35,
    then: Budget {
        initial: 0,
        head: 0,
        head_letters: 2,
        most: 7,
        rest: 1,
    },
};
const ONE_EDIT_AFTER_THE_START: Stage = Slips(Budget {
    initial: 0,
    head: 4,
    head_letters: 2,
    most: 6,
    rest: 0,
});
const LIKELY_SLIPS: Stage = Slips(Budget {
    initial: 2,
    head: 4,
    head_letters: 2,
    most: 7,
    rest: 1,
});
const ONE_EDIT: Stage = Slips(Budget {
    rest: 0,
    ..Budget::flat(6)
});
const SEVERAL_SLIPS: Stage = Slips(Budget {
    initial: 3,
    head: 4,
    head_letters: 2,
    most: 11,
    rest: 2,
});
const TWO_EDITS_APART: Stage = Slips(Budget {
    initial: 6,
    head: 6,
    head_letters: 2,
    most: 12,
    rest: 3,
});
const ANY_TWO_EDITS: Stage = Slips(Budget {
    rest: 6,
    ..Budget::flat(12)
});
const MANY_SLIPS: Stage = Slips(Budget {
    initial: 3,
    head: 6,
    head_letters: 2,
    most: 16,
    rest: 3,
});
