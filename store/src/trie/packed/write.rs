//! Places the states of an automaton and writes the array.

use std::cmp::Reverse;

use super::{Array, BASE_SHIFT, FINAL_SHIFT, PADDING};
use crate::cancel;
use crate::error::Result;
use crate::trie::Placer;
use crate::trie::bytes::put_number;
use crate::trie::graph::Graph;

/// Slots have four bytes while a base fits them.
const NARROW_SLOTS: usize = if cfg!(test) {
    500
} else {
    1 << (32 - BASE_SHIFT)
};

/// Gives the array's description and the root's base.
pub fn write(graph: &Graph, is_numbered: bool, out: &mut Vec<u8>) -> Result<(Array, u32)> {
    let (bases, len) = place(graph)?;
    let mut slots = vec![0; len + PADDING];
    let mut counts = vec![0; if is_numbered { len } else { 0 }];
    let mut is_label = [false; 256];
    for state in graph.states() {
        cancel::tick()?;
        let mut before = 0;
        for arc in graph.arcs(state) {
            let index = bases[state as usize] as usize + usize::from(arc.label);
            slots[index] = u64::from(bases[arc.target as usize]) << BASE_SHIFT
                | u64::from(arc.is_final) << FINAL_SHIFT
                | u64::from(arc.label);
            is_label[usize::from(arc.label)] = true;
            if is_numbered {
                counts[index] = before;
                before += graph.keys_through(arc);
            }
        }
    }
    let labels = (0..=u8::MAX).filter(|&byte| is_label[usize::from(byte)]);
    let array = Array {
        slots: len as u32,
        used: graph.arc_count() as u32,
        is_wide: len > NARROW_SLOTS,
        is_numbered,
        labels: labels.collect(),
    };
    for slot in slots {
        put_number(out, slot, array.offset_of(1));
    }
    out.extend(counts.into_iter().flat_map(u32::to_le_bytes));
    Ok((array, bases[graph.root as usize]))
}

/// Each state's base, and the length of the array. The states that most keys pass come first,
/// which keeps them together in the processor's cache; they are also those of high degree.
fn place(graph: &Graph) -> Result<(Vec<u32>, usize)> {
    let mut ways_in = vec![0u32; graph.states().len()];
    ways_in[graph.root as usize] = 1;
    // A state comes after all that it leads to, so backwards each count is whole before it is used.
    for state in graph.states().rev() {
        for arc in graph.arcs(state) {
            let ways = ways_in[state as usize];
            ways_in[arc.target as usize] += ways;
        }
    }
    let mut order = Vec::from_iter(graph.states());
    order.sort_by_cached_key(|&state| Reverse(ways_in[state as usize] * graph.keys_from(state)));
    let mut placer = Placer::default();
    let mut labels = Vec::new();
    let mut bases = ways_in;
    for state in order {
        cancel::tick()?;
        labels.clear();
        labels.extend(graph.arcs(state).iter().map(|arc| usize::from(arc.label)));
        bases[state as usize] = placer.place(&labels) as u32;
    }
    Ok((bases, placer.len()))
}
