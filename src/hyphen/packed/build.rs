//! From the tree of patterns to the automaton's bytes.

use foldhash::fast::RandomState;
use indexmap::IndexSet;
use stemleaf_store::raw::Placer;
use stemleaf_store::raw::bytes::put_counted;

use super::slots::{Slot, SlotShape};
use super::{FAILURE_LABEL, IMPLIED_DEPTH, pack_nibbles};
use crate::hyphen::gaps::WINDOW;
use crate::hyphen::pattern::Pattern;
use crate::hyphen::settings::Settings;
use crate::hyphen::tree::Tree;
use crate::{Error, Result};

type Distinct<T> = IndexSet<T, RandomState>;

/// A state's slots. In place of a base, a step has the number of a state, and a failure link that
/// of a node.
type State = Vec<Slot>;

/// The bytes, and how many patterns, slots and slots in use they have.
pub fn build(tree: &Tree, settings: &Settings) -> Result<(Vec<u8>, [u64; 3])> {
    let (outputs, output_of) = outputs(tree, settings.merged);
    let (states, state_of) = states(tree, &output_of, &settings.alphabet);
    let (bases, len) = place(&states);
    let mut slots = vec![Slot::default(); len];
    for (state, base) in states.iter().zip(&bases) {
        for slot in state {
            let target = match slot.label {
                FAILURE_LABEL => state_of[slot.base],
                _ => slot.base,
            };
            slots[base + slot.label] = Slot {
                has_failure_link: states[target]
                    .iter()
                    .any(|slot| slot.label == FAILURE_LABEL),
                base: bases[target],
                ..*slot
            };
        }
    }

    let too_large = || Error::invalid("the patterns are too many to pack; use the paged layout");
    let bits = [settings.alphabet.len(), outputs.len() - 1, len]
        .map(|greatest| (usize::BITS - greatest.leading_zeros()) as u8);
    let shape = SlotShape::new(bits[0], bits[1], bits[2]).ok_or_else(too_large)?;
    let short = outputs.iter().filter(|output| is_short(output)).count();
    let root = bases[state_of[0]];
    let mut bytes = vec![bits[0], bits[1], bits[2], 0];
    for count in [tree.nodes.len(), root, short, outputs.len(), len] {
        bytes.extend((count as u32).to_le_bytes());
    }
    let mut patterns = Vec::new();
    for output in &outputs {
        if is_short(output) {
            let window = std::array::from_fn(|at| output.level(WINDOW - 1 - at));
            bytes.extend(pack_nibbles(window));
        } else {
            let offset = u32::try_from(patterns.len()).map_err(|_| too_large())?;
            bytes.extend(offset.to_le_bytes());
            put_counted(&mut patterns, output.encode().as_bytes());
        }
    }
    bytes.extend(shape.encode(&slots).ok_or_else(too_large)?);
    bytes.extend(patterns);
    let keys = tree.nodes.iter().filter_map(|node| node.pattern).count();
    let used = states.iter().map(Vec::len).sum();
    Ok((bytes, [keys, len, used].map(|count| count as u64)))
}

fn is_short(output: &Pattern) -> bool {
    output.levels().len() <= WINDOW && output.changes().is_empty()
}

/// The distinct outputs, from the empty one through the short ones to the rest, and each node's.
fn outputs(tree: &Tree, merged: bool) -> (Vec<Pattern>, Vec<usize>) {
    let mut outputs = Distinct::default();
    let mut output_of = Vec::new();
    for node in &tree.nodes {
        let mut output = node.pattern.cloned().unwrap_or_default();
        if merged && let Some(&shorter) = output_of.get(node.failure) {
            output.merge(&outputs[shorter]);
        }
        output_of.push(outputs.insert_full(output).0);
    }
    let mut sorted = outputs.clone();
    sorted.sort_by_key(|output| !is_short(output));
    let renumbered: Vec<_> = outputs
        .iter()
        .filter_map(|output| sorted.get_index_of(output))
        .collect();
    let output_of = output_of.into_iter().map(|output| renumbered[output]);
    (sorted.into_iter().collect(), output_of.collect())
}

/// The distinct states, and each node's. Nodes with equal steps and equal links are one state.
fn states(tree: &Tree, output_of: &[usize], alphabet: &[char]) -> (Distinct<State>, Vec<usize>) {
    let mut states = Distinct::default();
    let mut state_of = vec![0; tree.nodes.len()];
    for (at, node) in tree.nodes.iter().enumerate().rev() {
        let step = |child: usize| Slot {
            label: alphabet.partition_point(|&letter| letter <= tree.nodes[child].letter),
            has_failure_link: false,
            output: output_of[child],
            base: state_of[child],
        };
        let link = (tree.failure_chain(at))
            .take_while(|&shorter| tree.nodes[shorter].depth > IMPLIED_DEPTH)
            .find(|&shorter| !tree.nodes[shorter].children.is_empty())
            .map(|shorter| Slot {
                label: FAILURE_LABEL,
                base: shorter,
                ..Slot::default()
            });
        let state = link.into_iter().chain(node.children.clone().map(step));
        state_of[at] = states.insert_full(state.collect()).0;
    }
    (states, state_of)
}

/// The base of each state, and how many slots they take together.
fn place(states: &Distinct<State>) -> (Vec<usize>, usize) {
    let mut order: Vec<_> = (0..states.len()).collect();
    // Among states of one degree the shallow ones, which are read most, come first.
    order.sort_unstable_by_key(|&state| std::cmp::Reverse((states[state].len(), state)));
    let mut placer = Placer::default();
    let mut bases = vec![0; states.len()];
    for state in order {
        let labels: Vec<_> = states[state].iter().map(|slot| slot.label).collect();
        bases[state] = placer.place(&labels);
    }
    (bases, placer.len())
}
