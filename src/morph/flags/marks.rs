//! What the flags of a stem, or those that an affix passes on, say of it.

pub const FORBIDDEN: u32 = 1;
/// Not a word without a further affix.
pub const NEEDS_AFFIX: u32 = 1 << 1;
pub const ONLY_IN_COMPOUND: u32 = 1 << 2;
pub const KEEP_CASE: u32 = 1 << 3;
/// The entry `Ipod` that stands in for `iPod`, so that `IPODS` is a word and `Ipod` is not.
pub const ONLY_CAPITALS: u32 = 1 << 4;
pub const RARE: u32 = 1 << 5;
pub const NO_SUGGEST: u32 = 1 << 6;
/// A prefix and a suffix that come only together.
pub const CIRCUMFIX: u32 = 1 << 7;
/// An affix that combines with one on the other side.
pub const CROSS: u32 = 1 << 8;
/// Places in a compound.
pub const ANYWHERE: u32 = 1 << 9;
pub const FIRST: u32 = 1 << 10;
pub const MIDDLE: u32 = 1 << 11;
pub const LAST: u32 = 1 << 12;
/// An affix that may face a seam.
pub const AT_SEAM: u32 = 1 << 13;
pub const NOT_IN_COMPOUND: u32 = 1 << 14;
/// A stem that is a compound itself, and counts as two parts.
pub const TWO_PARTS: u32 = 1 << 15;
/// A last part that makes its compound a name.
pub const NEEDS_CAPITAL: u32 = 1 << 16;
/// A stem with a flag of some sequence.
pub const IN_SEQUENCE: u32 = 1 << 17;
/// Accepted, but never generated.
pub const SUBSTANDARD: u32 = 1 << 18;

/// The marks of a stem that can change a verdict.
pub const DECISIVE: u32 = FORBIDDEN | ONLY_IN_COMPOUND | KEEP_CASE | RARE;
