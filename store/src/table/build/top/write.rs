//! Places the nodes of a top in its array, and writes that.

use std::cmp::Reverse;
use std::io::{Seek, Write};
use std::ops::Range;

use super::{OldTop, TopBuilder, UNPLACED};
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::top::slot::{NARROW, Slot, WIDE};
use crate::table::top::{MAX_LEN, TopShape};
use crate::trie::Placer;

/// A top of more bytes is left out if it is over half as large as the table's data.
/// Keys such as hashes branch so widely that the top would have a slot for each.
const ALWAYS_WORTH_IT: usize = 256 << 10;

/// Tests have no table so large that its leaves need wide slots.
const NARROW_SLOTS: usize = if cfg!(test) { 600 } else { MAX_LEN };

/// Looking further back for gaps in the array would take longer than the rest of a build.
const LOOK_BACK: usize = 2048;

impl TopBuilder {
    /// Writes the top, if there is to be one, around the slots that an `old` one has left.
    pub fn write<W: Write + Seek>(
        mut self,
        file: &mut FileWriter<W>,
        old: Option<OldTop<'_>>,
    ) -> Result<TopShape> {
        let kept = match old {
            Some(old) if !self.has_given_up() => old.into_kept(&mut self),
            _ => Vec::new(),
        };
        self.give_up_if_too_large();
        if self.has_given_up() {
            return Ok(TopShape::default());
        }
        self.close_below(0);
        let root = self.close();
        let (slots, root) = self.place(kept, root);
        // Every slot fits a width if the union of their bits does.
        let all_bits = Slot(slots.iter().fold(0, |bits, slot| bits | slot.0));
        let is_narrow = slots.len() <= NARROW_SLOTS && all_bits.fits(NARROW);
        let width = if is_narrow { NARROW } else { WIDE };
        let slots_len = slots.len() * width + size_of::<Slot>();
        let data_len = (file.next_page() as usize).saturating_mul(file.page_size());
        let most = (data_len / 2).clamp(ALWAYS_WORTH_IT, MAX_LEN);
        if slots_len + self.lists.len() > most || !all_bits.fits(width) {
            return Ok(TopShape::default());
        }

        let mut bytes = vec![0; slots_len + self.lists.len()];
        for (at, slot) in slots.into_iter().enumerate() {
            // The next slot overwrites the zeros that end this word.
            let word = slot.with_base(|base| base * width).0.to_le_bytes();
            bytes[at * width..][..word.len()].copy_from_slice(&word);
        }
        bytes[slots_len..].copy_from_slice(&self.lists);
        let first = file.next_page();
        let checksum = file.write_blocks(&bytes)?;
        Ok(TopShape {
            pages: file.next_page() - first,
            slots_len: slots_len as u32,
            width: width as u8,
            root: root.with_base(|base| base * width),
            checksum,
        })
    }

    /// Puts the closed nodes in the gaps of `slots`. Gives the array, and `root` with its base.
    fn place(&mut self, mut slots: Vec<Slot>, root: Slot) -> (Vec<Slot>, Slot) {
        let mut placer = Placer::with_look_back(LOOK_BACK);
        for (at, &slot) in slots.iter().enumerate() {
            if slot != Slot::EMPTY {
                placer.take(at.saturating_sub(slot.label().into()), at);
            }
        }
        let closed = std::mem::take(&mut self.closed);
        let transitions = |node: usize| {
            let Range { start, end } = self.nodes[node].transitions;
            &closed[start as usize..end as usize]
        };
        // The nodes that most queries pass come first, which keeps them together in the cache.
        let mut order = Vec::from_iter(0..self.nodes.len() as u32);
        order.sort_by_key(|&node| Reverse(self.nodes[node as usize].weight));
        let mut bases = vec![0; order.len()];
        let mut labels = Vec::new();
        for node in order.into_iter().map(|node| node as usize) {
            let own = transitions(node).iter();
            labels.clear();
            labels.extend(own.map(|slot| usize::from(slot.label())));
            bases[node] = placer.place(&labels) as u32;
        }

        let placed = |slot: Slot| match slot.0 & UNPLACED {
            0 => slot,
            _ => Slot(slot.0 ^ UNPLACED).with_base(|node| bases[node] as usize),
        };
        // With the padding, no base and label lead out of the array.
        slots.resize(placer.len() + usize::from(u8::MAX) + 1, Slot::EMPTY);
        for (node, &base) in bases.iter().enumerate() {
            for &slot in transitions(node) {
                slots[base as usize + usize::from(slot.label())] = placed(slot);
            }
        }
        (slots, placed(root))
    }
}
