//! What the flags of a stem, or those that an affix passes on, say of it.
//!
//! A dictionary chooses a flag for each of these directives, and the importer turns that flag
//! into a bit of the morph's *marks*. The bits are stored in files.

/// Not a word, even if affixes or a compound would make it.
pub const FORBIDDENWORD: u32 = 1;
/// Not a word without a further affix. Its older name is `PSEUDOROOT`.
pub const NEEDAFFIX: u32 = 1 << 1;
/// A stem or an affix that no simple word has.
pub const ONLYINCOMPOUND: u32 = 1 << 2;
/// Right only in the case in which it is listed.
pub const KEEPCASE: u32 = 1 << 3;
/// The entry `Ipod` that stands in for `iPod`, so that `IPODS` is a word and `Ipod` is not.
/// No directive names it: the importer makes such entries, as Hunspell does.
pub const ONLYUPCASE: u32 = 1 << 4;
/// A rare word that is more often a mistake. It is refused only under `FORBIDWARN`.
pub const WARN: u32 = 1 << 5;
/// Accepted, but never suggested.
pub const NOSUGGEST: u32 = 1 << 6;
/// A prefix and a suffix that come only together.
pub const CIRCUMFIX: u32 = 1 << 7;
/// An affix that combines with one on the other side: `Y` in the header of `PFX` or `SFX`.
pub const CROSS_PRODUCT: u32 = 1 << 8;
/// May stand anywhere in a compound.
pub const COMPOUNDFLAG: u32 = 1 << 9;
/// May be its first part. Under `COMPLEXPREFIXES` this and [`COMPOUNDEND`] change places.
pub const COMPOUNDBEGIN: u32 = 1 << 10;
/// May be a part between two others.
pub const COMPOUNDMIDDLE: u32 = 1 << 11;
/// May be its last part.
pub const COMPOUNDEND: u32 = 1 << 12;
/// An affix that may face another part of a compound.
pub const COMPOUNDPERMITFLAG: u32 = 1 << 13;
/// Keeps a word with this affix out of compounds, and an entry from having a part after it.
pub const COMPOUNDFORBIDFLAG: u32 = 1 << 14;
/// A stem that is a compound itself, and counts as two parts. The verdict on any compound has
/// this mark too.
pub const COMPOUNDROOT: u32 = 1 << 15;
/// A last part that makes its compound a name, which needs a capital.
pub const FORCEUCASE: u32 = 1 << 16;
/// A stem with a flag that some `COMPOUNDRULE` names.
pub const IN_COMPOUNDRULE: u32 = 1 << 17;
/// Accepted, but never generated.
pub const SUBSTANDARD: u32 = 1 << 18;

/// The marks of a stem that can change a verdict.
pub const DECISIVE: u32 = FORBIDDENWORD | ONLYINCOMPOUND | KEEPCASE | WARN;
