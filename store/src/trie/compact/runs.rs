//! Replaces open repeats by two-way pointers, which it finds through a suffix array.
//!
//! It goes through the spines once. The earlier places that are still stored are kept in the
//! order of their suffixes, so the best source for a run is next to the run's own suffix. A source
//! holds no run itself: a search then needs one place to come back to, and no stack.

use std::collections::BTreeSet;

use super::lists::{NONE, PieceKind, SpinePiece};
use super::unit::{Head, Role};
use crate::cancel;
use crate::error::Result;

/// This bounds the time of comparing two suffixes. A longer repeat takes several runs.
const MAX_RUN: usize = 64;
/// How many stored places are tried on each side of a suffix.
const NEIGHBOURS: usize = 3;

/// `cost` gives the bytes of a piece, and `run_cost` those of a pointer.
pub fn replace(
    pieces: &mut [SpinePiece],
    cost: impl Fn(&SpinePiece) -> usize,
    run_cost: usize,
) -> Result<()> {
    let text = SpineText::new(pieces);
    let mut suffixes =
        Vec::from_iter((0..pieces.len() as u32).filter(|&at| text.suffix(at).len() > 1));
    cancel::sort_by(&mut suffixes, |&a, &b| {
        text.suffix(a).cmp(text.suffix(b)).then(a.cmp(&b))
    })?;
    let ranks = ranks_of_repeats(&text, &suffixes);

    let mut is_target = vec![false; pieces.len()];
    for piece in pieces.iter().filter(|piece| piece.to != NONE) {
        is_target[piece.to as usize] = true;
    }
    let mut stored = BTreeSet::new();
    for at in 0..pieces.len() {
        cancel::tick()?;
        let rank = ranks[at];
        if rank == NONE || pieces[at].kind != PieceKind::Unit || !pieces[at].head.is_letter() {
            continue;
        }
        // A subtrie stays with its owner, and no pointer may lead into the middle of a run.
        let is_free =
            |&position: &usize| !pieces[position].owns && (position == at || !is_target[position]);
        let suffix = text.suffix(at as u32);
        let suffix = &suffix[..(at..at + suffix.len()).take_while(is_free).count()];
        let before = stored.range(..rank).rev().take(NEIGHBOURS);
        let near = before.chain(stored.range(rank..).take(NEIGHBOURS));
        let matches = near.map(|&rank| {
            let source = suffixes[rank as usize];
            let equal = text
                .suffix(source)
                .iter()
                .zip(suffix)
                .take_while(|(a, b)| a == b);
            let kept = pieces[source as usize..at].iter().zip(equal);
            let is_kept =
                |piece: &SpinePiece| piece.kind == PieceKind::Unit && piece.head.is_letter();
            (kept.take_while(|(piece, _)| is_kept(piece)).count(), source)
        });
        // The longest match, and of those the earliest source.
        let best = matches.max_by_key(|&(len, source)| (len, !source));
        let gains = |&(len, _): &(usize, u32)| {
            let run = &pieces[at..at + len];
            let pointers = 1 + usize::from(run.last().is_some_and(ends_in_link));
            len > 1 && run.iter().map(&cost).sum::<usize>() > pointers * run_cost
        };
        match best.filter(gains) {
            Some((len, source)) => point_to(source, &mut pieces[at..at + len]),
            None => drop(stored.insert(rank)),
        }
    }
    Ok(())
}

/// Each piece's place among the sorted suffixes, if another starts with the same two symbols.
fn ranks_of_repeats(text: &SpineText, suffixes: &[u32]) -> Vec<u32> {
    let mut ranks = vec![NONE; text.symbols.len()];
    let mut rank = 0;
    for group in suffixes.chunk_by(|&a, &b| text.suffix(a)[..2] == text.suffix(b)[..2]) {
        for &at in group {
            if group.len() > 1 {
                ranks[at as usize] = rank;
            }
            rank += 1;
        }
    }
    ranks
}

/// Whether a letter ends its spine with a pointer, which has to stay.
fn ends_in_link(piece: &SpinePiece) -> bool {
    piece.head.role() == Some(Role::Link) && !piece.head.has_sibling()
}

fn point_to(source: u32, run: &mut [SpinePiece]) {
    let len = run.len();
    for piece in &mut run[1..] {
        if ends_in_link(piece) {
            piece.head = Head::new(Role::Tail, 0)
        } else {
            piece.kind = PieceKind::Gone
        }
    }
    run[0].head = Head::new(Role::Run, len as u8);
    run[0].to = source;
}

/// The spines as strings. A symbol is a letter and the subtrie that the spine passes there.
struct SpineText {
    symbols: Vec<u64>,
    /// How many symbols each place's suffix has.
    reach: Vec<u8>,
}

impl SpineText {
    fn new(pieces: &[SpinePiece]) -> Self {
        let mut symbols = vec![0; pieces.len()];
        let mut reach = vec![0; pieces.len()];
        let mut after = 0;
        for (at, piece) in pieces.iter().enumerate().rev() {
            let head = piece.head;
            let goes_on = head.has_sibling() || head.has_subtrie();
            if piece.kind == PieceKind::Unit && head.is_letter() && goes_on {
                let passed = if head.has_sibling() { piece.to } else { NONE };
                symbols[at] = u64::from(passed) << 16 | u64::from(head.transition());
                reach[at] = MAX_RUN.min(after + 1) as u8;
            }
            after = if piece.starts_spine {
                0
            } else {
                reach[at].into()
            };
        }
        Self { symbols, reach }
    }

    #[inline]
    fn suffix(&self, at: u32) -> &[u64] {
        &self.symbols[at as usize..][..self.reach[at as usize].into()]
    }
}
