//! What a unit says, apart from its argument.
//!
//! ```text
//! label: 8 bits | a key ends here: 1 | has a sibling: 1 | role: 3 | bytes of the argument: 3
//! ```
//!
//! If the argument has no bytes after the code, it is in the table.

/// The numbers are chosen so that a search tests bits: bit 2 is clear in a letter, and then bit 0
/// says that its subtrie is inline, and either low bit that it has one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A letter without a subtrie.
    Leaf = 0,
    /// A letter whose subtrie follows. The argument is its length, if there is a sibling.
    Inline = 1,
    /// A letter whose subtrie is at the argument.
    Link = 2,
    /// The list goes on at the argument.
    Tail = 4,
    /// The search takes as many letters as the label says from the argument on, and comes back.
    Run = 5,
    /// A whole list, as an array. The label has a bit for each quarter of the bytes that is used.
    Fork = 6,
}

const FINAL: u16 = 1 << 8;
const SIBLING: u16 = 1 << 9;
const ROLE_SHIFT: u32 = 10;
const ARGUMENT_SHIFT: u32 = 13;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Head(pub u16);

impl Head {
    pub const LEN: usize = 2;

    pub fn new(role: Role, label: u8) -> Self {
        Self((role as u16) << ROLE_SHIFT | u16::from(label))
    }

    pub fn letter(role: Role, label: u8, is_final: bool, has_sibling: bool) -> Self {
        let flags = (u16::from(is_final) * FINAL) | (u16::from(has_sibling) * SIBLING);
        Self(Self::new(role, label).0 | flags)
    }

    pub fn with_argument_len(self, len: usize) -> Self {
        Self(self.0 & !(!0 << ARGUMENT_SHIFT) | (len as u16) << ARGUMENT_SHIFT)
    }

    /// The label and the two flags.
    pub fn transition(self) -> u16 {
        self.0 & !(!0 << ROLE_SHIFT)
    }

    #[inline(always)]
    pub fn label(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub fn is_final(self) -> bool {
        self.0 & FINAL != 0
    }

    #[inline(always)]
    pub fn has_sibling(self) -> bool {
        self.0 & SIBLING != 0
    }

    #[inline(always)]
    pub fn argument_len(self) -> usize {
        (self.0 >> ARGUMENT_SHIFT).into()
    }

    #[inline(always)]
    pub fn role(self) -> Option<Role> {
        use Role::*;
        let roles = [Leaf, Inline, Link, Tail, Run, Fork];
        let number = self.0 >> ROLE_SHIFT & 7;
        roles.into_iter().find(|&role| role as u16 == number)
    }

    #[inline(always)]
    pub fn is_letter(self) -> bool {
        self.0 >> ROLE_SHIFT & Role::Tail as u16 == 0
    }

    /// Of a letter.
    #[inline(always)]
    pub fn is_inline(self) -> bool {
        self.0 >> ROLE_SHIFT & Role::Inline as u16 != 0
    }

    /// Of a letter.
    #[inline(always)]
    pub fn has_subtrie(self) -> bool {
        self.0 >> ROLE_SHIFT & 3 != 0
    }

    /// Whether, where keys are numbered, a varint of those in the subtrie follows the letter.
    #[inline(always)]
    pub fn is_counted(self) -> bool {
        self.has_sibling() & self.has_subtrie()
    }

    /// Whether the argument is an address.
    pub fn points(self) -> bool {
        matches!(self.role(), Some(Role::Link | Role::Tail | Role::Run))
    }

    /// Whether the argument is the length of a subtrie to jump over.
    pub fn jumps(self) -> bool {
        self.role() == Some(Role::Inline) && self.has_sibling()
    }
}
