//! Ristov and Laporte's linked-list trie, with repeated runs replaced by pointers.
//!
//! ```text
//! the table of distinct units | the units, each as a code of one or two bytes and what it lacks
//! ```
//!
//! A *letter* is a transition. Its subtrie follows it, and if it has a sibling it tells how far
//! to jump. A subtrie or a list's tail that is stored elsewhere is reached by a one-way pointer.
//! A *run* is a two-way pointer: the search takes so many letters there and comes back. A *fork*
//! stands for a whole list that would be slow to go through.
//!
//! The writer goes from [`lists`] through [`runs`] and [`codes`] to [`write`](mod@write).

#[cfg(feature = "write")]
mod codes;
#[cfg(feature = "write")]
mod lists;
#[cfg(feature = "write")]
mod runs;
mod unit;
#[cfg(feature = "write")]
mod write;

use unit::{Head, Role};
#[cfg(feature = "write")]
pub use write::write;

use super::bytes::{Bytes, Fault, ReadResult, WORD, low_bytes};
use super::{Edge, Node};
use crate::file::bytes::Fields;

/// A list has up to 256 letters, and each may lie behind a one-way and a two-way pointer. Stopping
/// there is all it takes to make pointers that loop harmless.
const MAX_UNITS_IN_LIST: usize = 3 * 256;

/// A quarter of the labels in a fork: a bit for each, and the number of labels before.
const QUARTER_LEN: usize = 9;

/// ```text
/// bytes in an address: u8 | codes of one byte: u8
/// ```
#[derive(Clone, Copy)]
pub struct LinkedList {
    address_len: usize,
    short_codes: usize,
    is_numbered: bool,
}

/// A unit as it is read.
struct Unit {
    head: Head,
    argument: u32,
    end: usize,
}

impl LinkedList {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend([self.address_len as u8, self.short_codes as u8]);
    }

    pub fn decode(fields: &mut Fields<'_>, is_numbered: bool) -> Option<Self> {
        let [address_len, short_codes] = fields.array()?.map(usize::from);
        (2..=4).contains(&address_len).then_some(Self {
            address_len,
            short_codes,
            is_numbered,
        })
    }

    fn entry_len(&self) -> usize {
        Head::LEN + self.address_len
    }

    /// The bytes that a fork has for each transition.
    fn branch_len(&self) -> usize {
        self.address_len + 4 * usize::from(self.is_numbered)
    }

    #[inline(always)]
    fn unit(&self, bytes: impl Bytes, at: usize) -> ReadResult<Unit> {
        use std::hint::select_unpredictable as select;
        let word = bytes.word(at)?;
        let first = usize::from(word as u8);
        let second = usize::from((word >> 8) as u8);
        let is_long = first >= self.short_codes;
        // A code of two bytes is `short_codes + 256 * (first - short_codes) + second`. It is worked
        // out in any case, and may wrap where it is not used.
        let long = (first.wrapping_sub(self.short_codes) << 8).wrapping_add(self.short_codes);
        let code = select(is_long, long.wrapping_add(second), first);
        let entry = bytes.number(code * self.entry_len(), self.entry_len())?;
        let head = Head(entry as u16);
        let given = low_bytes(select(is_long, word >> 16, word >> 8), head.argument_len());
        // The argument is in the table or after the code, and 0 in the other, so `|` picks it.
        Ok(Unit {
            head,
            argument: (entry >> 16 | given) as u32,
            end: at + 1 + usize::from(is_long) + head.argument_len(),
        })
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn edge(&self, bytes: impl Bytes, mut node: Node, from: u8) -> ReadResult<Option<Edge>> {
        for _ in 0..MAX_UNITS_IN_LIST {
            let mut unit = self.unit(bytes, node.at as usize)?;
            let head = unit.head;
            if !head.is_letter() {
                match head.role() {
                    Some(Role::Fork) => return self.branch(bytes, node, &unit, from),
                    Some(Role::Run) if node.left == 0 => {
                        node.back = unit.end as u32;
                        node.left = head.label().into();
                    }
                    Some(Role::Tail) => {}
                    _ => break,
                }
                node.at = unit.argument;
                continue;
            }
            let mut keys = u32::from(head.is_final());
            if self.is_numbered && head.is_counted() {
                let word = bytes.word(unit.end)?.to_le_bytes();
                let mut fields = Fields(&word);
                keys = keys.wrapping_add(fields.varint().ok_or(Fault(unit.end))? as u32);
                unit.end += WORD - fields.0.len();
            }
            // An inline subtrie starts here, and the sibling lies the argument further on. Any
            // other is at the argument, which for a leaf is 0, and the sibling starts here.
            let end = unit.end as u32;
            let is_inline = head.is_inline();
            let child = std::hint::select_unpredictable(is_inline, end, unit.argument);
            let sibling = end.wrapping_add(unit.argument * u32::from(is_inline));
            let rest = onward(node, sibling, keys);
            if head.label() >= from {
                let first = u32::from(head.is_final());
                let (target, rest) = if head.has_sibling() {
                    (Node::new(child, node.ordinal.wrapping_add(first)), rest)
                } else {
                    (onward(node, child, first), Node::default())
                };
                return Ok(Some(Edge {
                    label: head.label(),
                    is_final: head.is_final(),
                    target,
                    rest,
                }));
            }
            if !head.has_sibling() {
                return Ok(None);
            }
            node = rest;
        }
        Err(Fault(node.at as usize))
    }

    /// ```text
    /// for each quarter that the fork's label has a bit for: its labels: u64 | labels before: u8
    /// for each transition: address × 2 + 1 if a key ends | if numbered, the keys before: u32
    /// ```
    #[inline(always)]
    fn branch(
        &self,
        bytes: impl Bytes,
        node: Node,
        fork: &Unit,
        from: u8,
    ) -> ReadResult<Option<Edge>> {
        let quarters = fork.head.label();
        let mut from_bit = from % 64;
        for quarter in from / 64..4 {
            // The labels from `from` on: part of its own quarter, and all of each later one.
            let wanted = !0 << std::mem::take(&mut from_bit);
            if quarters >> quarter & 1 == 0 {
                continue;
            }
            let at = fork.end + QUARTER_LEN * count_ones_in_nibble(quarters & !(!0 << quarter));
            let labels = bytes.word(at)?;
            if labels & wanted == 0 {
                continue;
            }
            // The transition's index is the number of lesser labels, in this quarter and before.
            let rank = bytes.number(at + 8, 1)? as usize + (labels & !wanted).count_ones() as usize;
            let at =
                fork.end + QUARTER_LEN * count_ones_in_nibble(quarters) + rank * self.branch_len();
            let word = bytes.word(at)?;
            let link = low_bytes(word, self.address_len);
            let before = word >> (8 * self.address_len);
            let before = before as u32 * u32::from(self.is_numbered);
            let ordinal = node
                .ordinal
                .wrapping_add(before)
                .wrapping_add(link as u32 & 1);
            return Ok(Some(Edge {
                label: 64 * quarter + (labels & wanted).trailing_zeros() as u8,
                is_final: link & 1 != 0,
                target: Node::new((link >> 1) as u32, ordinal),
                rest: node,
            }));
        }
        Ok(None)
    }
}

/// The set bits among the low four. Nibble `n` of the constant is the answer for `n`, which is
/// quicker than `count_ones` where the target has no instruction for that.
#[inline(always)]
fn count_ones_in_nibble(bits: u8) -> usize {
    (0x4332_3221_3221_2110_u64 >> (4 * (bits & 15)) & 7) as usize
}

/// Past one letter and `keys` keys to `at`; or back from a run, if that letter was its last.
#[inline(always)]
fn onward(node: Node, at: u32, keys: u32) -> Node {
    let ordinal = node.ordinal.wrapping_add(keys);
    match node.left {
        1 => Node::new(node.back, ordinal),
        left => Node {
            at,
            back: node.back,
            left: left.saturating_sub(1),
            ordinal,
        },
    }
}
