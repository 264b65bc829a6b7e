//! The order in which a search widens.
//!
//! Each stage comes with a cost: if a suggestion that cheap is known, the stage could seldom find a
//! better one, and the search ends.

use super::model::Cost;
use super::phonetic::Tolerance;

#[derive(Clone, Copy)]
pub enum Stage {
    /// Within so many edits and with so many first letters right, among the counted words if
    /// there are many.
    Common { edits: u8, fixed: usize },
    /// Within so many edits, among all words.
    All(u8),
    /// The same, with capitals that were not typed.
    OtherCases(u8),
    /// Whole words that sound alike.
    Phonetic(Tolerance),
    /// Stems that sound alike, with endings.
    Stems,
}

pub const WITH_COUNTS: &[(Cost, Stage)] = &[
    (80, Stage::Phonetic(Tolerance::None)),
    (120, Stage::Phonetic(Tolerance::Silent)),
    (130, Stage::Common { edits: 2, fixed: 1 }),
    (140, Stage::All(1)),
    (140, Stage::OtherCases(1)),
    (180, Stage::Phonetic(Tolerance::Any)),
    (195, Stage::Stems),
    (200, Stage::All(2)),
    (200, Stage::OtherCases(2)),
    (210, Stage::Common { edits: 3, fixed: 2 }),
];

pub const WITHOUT_COUNTS: &[(Cost, Stage)] = &[
    (95, Stage::OtherCases(1)),
    (95, Stage::Phonetic(Tolerance::Silent)),
    (110, Stage::Stems),
    (125, Stage::Common { edits: 2, fixed: 1 }),
    (165, Stage::Common { edits: 2, fixed: 0 }),
    (165, Stage::OtherCases(2)),
    (180, Stage::Phonetic(Tolerance::Any)),
    (190, Stage::Common { edits: 3, fixed: 2 }),
];
