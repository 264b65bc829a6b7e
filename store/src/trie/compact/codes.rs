//! The table of distinct units, in which the commonest have the shortest codes.
//!
//! A first byte under the number of short codes is a whole code. Any other starts one of two
//! bytes. A pointer that occurs often has its address in the table; the others share an entry that
//! says that the address follows the code.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::LinkedList;
use super::lists::{NONE, PieceKind, SpinePiece};
use super::unit::Head;

/// A head, and the piece whose address is in the table or `NONE`.
pub type CodeEntry = (Head, u32);

pub struct Codes {
    pub list: LinkedList,
    pub entries: Vec<CodeEntry>,
    codes: HashMap<CodeEntry, usize>,
}

impl Codes {
    /// Takes the number of short codes that makes the units and the table smallest together.
    pub fn new(pieces: &[SpinePiece], list: LinkedList) -> Self {
        let mut counts = HashMap::<CodeEntry, usize>::default();
        for piece in pieces.iter().filter(|piece| piece.kind == PieceKind::Unit) {
            *counts.entry(whole(piece)).or_default() += 1;
        }
        let pays = |count| count * (list.address_len - 1) > list.entry_len();
        let mut pointers = Vec::new();
        let mut plain = HashMap::default();
        for (entry, count) in counts {
            match entry {
                (_, NONE) => *plain.entry(entry).or_default() += count,
                _ if pays(count) => pointers.push((Reverse(count), entry)),
                _ => *plain.entry(list.open(entry)).or_default() += count,
            }
        }
        pointers.sort_unstable();

        // Each further short code takes the room of 255 entries, so the rarest pointers drop out.
        let mut best = None;
        for short_codes in (7..256).step_by(8) {
            let room = short_codes + 256 * (256 - short_codes);
            while plain.len() + pointers.len() > room
                && let Some((Reverse(count), entry)) = pointers.pop()
            {
                *plain.entry(list.open(entry)).or_default() += count;
            }
            let all = plain.iter().map(|(&entry, &count)| (Reverse(count), entry));
            let mut all = Vec::from_iter(all.chain(pointers.iter().copied()));
            all.sort();
            let list = LinkedList {
                short_codes,
                ..list
            };
            let bytes =
                |(code, (Reverse(count), (head, _))): (usize, &(Reverse<usize>, CodeEntry))| {
                    list.entry_len() + count * (list.code_len(code) + head.argument_len())
                };
            let size: usize = all.iter().enumerate().map(bytes).sum();
            if all.len() <= room && best.as_ref().is_none_or(|(least, _, _)| size < *least) {
                best = Some((size, list, all));
            }
        }
        let (_, list, all) = best.expect("the heads alone are far fewer than the codes");
        let entries = Vec::from_iter(all.into_iter().map(|(_, entry)| entry));
        let codes = entries.iter().copied().zip(0..).collect();
        Self {
            list,
            entries,
            codes,
        }
    }

    /// A unit's code, and the bytes of the argument after it.
    pub fn of(&self, piece: &SpinePiece) -> (usize, usize) {
        let entry = whole(piece);
        match self.codes.get(&entry) {
            Some(&code) => (code, entry.0.argument_len()),
            None => (self.codes[&self.list.open(entry)], self.list.address_len),
        }
    }
}

fn whole(piece: &SpinePiece) -> CodeEntry {
    (
        piece.head,
        if piece.head.points() { piece.to } else { NONE },
    )
}

impl LinkedList {
    /// The entry for a pointer whose address follows its code.
    fn open(&self, (head, _): CodeEntry) -> CodeEntry {
        (head.with_argument_len(self.address_len), NONE)
    }

    pub(super) fn code_len(&self, code: usize) -> usize {
        1 + usize::from(code >= self.short_codes)
    }

    pub(super) fn put_code(&self, code: usize, out: &mut Vec<u8>) {
        match code.checked_sub(self.short_codes) {
            None => out.push(code as u8),
            Some(long) => out.extend([(self.short_codes + long / 256) as u8, long as u8]),
        }
    }
}
