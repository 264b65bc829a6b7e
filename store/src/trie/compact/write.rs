//! Gives the units their addresses and writes them.

use super::codes::Codes;
use super::lists::{self, NONE, PieceKind, SpinePiece};
use super::unit::Role;
use super::{LinkedList, QUARTER_LEN, runs};
use crate::cancel;
use crate::error::Result;
use crate::file::bytes::put_varint;
use crate::trie::bytes::put_number;
use crate::trie::graph::Graph;

/// Gives the list's description and the root's address.
pub fn write(graph: &Graph, is_numbered: bool, out: &mut Vec<u8>) -> Result<(LinkedList, u32)> {
    let plain = lists::pieces(graph)?;
    // A fork keeps a flag beside an address.
    let fits = |len: usize, address_len: usize| (len as u64) < 1 << (8 * address_len - 1);
    for address_len in (2..=4).filter(|&len| fits(plain.len() / 2, len)) {
        let list = LinkedList {
            address_len,
            short_codes: 0,
            is_numbered,
        };
        let mut pieces = plain.clone();
        size_jumps(&mut pieces, list);
        cancel::check()?;
        let codes = Codes::new(&pieces, list);
        runs::replace(&mut pieces, |piece| codes.len_of(piece), 1 + address_len)?;
        size_jumps(&mut pieces, list);
        cancel::check()?;
        let codes = Codes::new(&pieces, list);
        let lens = spine_lens(&pieces, |piece| codes.len_of(piece));
        let root = codes.entries.len() * list.entry_len();
        let len = root + lens.first().map_or(0, |&len| len as usize);
        if fits(len, address_len) {
            cancel::check()?;
            emit(&pieces, &codes, &lens, root, out);
            return Ok((codes.list, root as u32));
        }
    }
    unreachable!("the number of transitions is limited so that addresses fit four bytes")
}

impl LinkedList {
    /// The bytes of a piece after its code and its argument.
    fn rest_len(&self, piece: &SpinePiece) -> usize {
        let head = piece.head;
        match piece.kind {
            PieceKind::Branch => self.branch_len(),
            _ if head.role() == Some(Role::Fork) => {
                QUARTER_LEN * head.label().count_ones() as usize
            }
            // The bytes of a varint, which holds seven bits in each.
            _ if self.is_counted(piece) => piece.keys.ilog2() as usize / 7 + 1,
            _ => 0,
        }
    }

    fn is_counted(&self, piece: &SpinePiece) -> bool {
        let is_letter = piece.kind == PieceKind::Unit && piece.head.is_letter();
        self.is_numbered && is_letter && piece.head.is_counted()
    }
}

impl Codes {
    fn len_of(&self, piece: &SpinePiece) -> usize {
        let coded = (piece.kind == PieceKind::Unit).then(|| self.of(piece));
        let coded = coded.map_or(0, |(code, argument)| self.list.code_len(code) + argument);
        coded + self.list.rest_len(piece)
    }
}

/// For each piece, the bytes from it to the end of its spine, with all that they own.
fn spine_lens(pieces: &[SpinePiece], len_of: impl Fn(&SpinePiece) -> usize) -> Vec<u32> {
    let mut lens = vec![0; pieces.len()];
    let mut after = 0;
    for (at, piece) in pieces.iter().enumerate().rev() {
        let owned = if piece.owns {
            lens[piece.to as usize]
        } else {
            0
        };
        lens[at] = len_of(piece) as u32 + owned + after;
        after = if piece.starts_spine { 0 } else { lens[at] };
    }
    lens
}

/// Settles how many bytes each jump has. Codes depend on that and lengths on codes, so it is
/// reckoned from the longest that a unit can be.
fn size_jumps(pieces: &mut [SpinePiece], list: LinkedList) {
    let lens = spine_lens(pieces, |piece| {
        let argument = match piece.head {
            head if head.jumps() => 4,
            head => usize::from(head.points()) * list.address_len,
        };
        usize::from(piece.kind == PieceKind::Unit) * (2 + argument) + list.rest_len(piece)
    });
    for piece in pieces.iter_mut().filter(|piece| piece.head.jumps()) {
        let len = lens[piece.to as usize].ilog2() as usize / 8 + 1;
        piece.head = piece.head.with_argument_len(len);
    }
}

/// What a fork's branches own follows the last of them, in their order.
fn addresses(pieces: &[SpinePiece], codes: &Codes, lens: &[u32], root: usize) -> Vec<u32> {
    let mut addresses = vec![root as u32; pieces.len()];
    let mut next = 0;
    let mut after_fork = 0;
    for (at, piece) in pieces.iter().enumerate() {
        if piece.starts_spine {
            next = addresses[at];
        }
        addresses[at] = next;
        next += codes.len_of(piece) as u32;
        if piece.head.role() == Some(Role::Fork) {
            after_fork = next + (branches(pieces, at).len() * codes.list.branch_len()) as u32;
        }
        if piece.owns {
            let cursor = match piece.kind {
                PieceKind::Branch => &mut after_fork,
                _ => &mut next,
            };
            addresses[piece.to as usize] = *cursor;
            *cursor += lens[piece.to as usize];
        }
    }
    addresses
}

fn branches(pieces: &[SpinePiece], fork: usize) -> &[SpinePiece] {
    let after = &pieces[fork + 1..];
    let is_branch = |piece: &&SpinePiece| piece.kind == PieceKind::Branch;
    &after[..after.iter().take_while(is_branch).count()]
}

fn emit(pieces: &[SpinePiece], codes: &Codes, lens: &[u32], root: usize, out: &mut Vec<u8>) {
    let list = codes.list;
    let addresses = addresses(pieces, codes, lens, root);
    let address = |to: u32| match to {
        NONE => 0,
        to => u64::from(addresses[to as usize]),
    };
    for &(head, to) in &codes.entries {
        put_number(out, address(to) << 16 | u64::from(head.0), list.entry_len());
    }
    out.resize(root + lens.first().map_or(0, |&len| len as usize), 0);
    let mut bytes = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        bytes.clear();
        match piece.kind {
            PieceKind::Gone => {}
            PieceKind::Branch => {
                let link = 2 * address(piece.to) + u64::from(piece.head.is_final());
                let before = u64::from(piece.keys) << (8 * list.address_len);
                put_number(&mut bytes, link | before, list.branch_len());
            }
            PieceKind::Unit => {
                let (code, argument_len) = codes.of(piece);
                list.put_code(code, &mut bytes);
                let argument = if piece.head.jumps() {
                    lens[piece.to as usize].into()
                } else {
                    address(piece.to)
                };
                put_number(&mut bytes, argument, argument_len);
                if list.is_counted(piece) {
                    put_varint(&mut bytes, piece.keys.into());
                } else if piece.head.role() == Some(Role::Fork) {
                    put_quarters(branches(pieces, at), &mut bytes);
                }
            }
        }
        out[addresses[at] as usize..][..bytes.len()].copy_from_slice(&bytes);
    }
}

fn put_quarters(branches: &[SpinePiece], out: &mut Vec<u8>) {
    let mut before = 0;
    for quarter in branches.chunk_by(|a, b| a.head.label() / 64 == b.head.label() / 64) {
        let bits = quarter.iter().map(|piece| 1 << (piece.head.label() % 64));
        out.extend(bits.sum::<u64>().to_le_bytes());
        out.push(before as u8);
        before += quarter.len();
    }
}
