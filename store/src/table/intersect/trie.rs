//! The intersection of an automaton with a table in a trie layout.

use super::{Automaton, ValuesAt, Visit, Walk};
use crate::error::Result;
use crate::trie::{BlockMeter, Trie};

impl<S: Copy> Walk<S> {
    /// Visits each accepted key, once and in order, and counts the steps. The walk must not have
    /// moved.
    pub fn through_trie(
        &mut self,
        trie: &Trie,
        automaton: &impl Automaton<State = S>,
        meter: Option<&BlockMeter>,
        visit: &mut Visit<'_, S>,
    ) -> Result<u64> {
        let values_at = |pointer_at| ValuesAt {
            page: 0,
            pointer_at,
        };
        let trail = &mut self.trail;
        if trie.has_empty_key() && automaton.accepts(trail.state()) {
            visit(&[], trail.state(), values_at(0));
        }
        // For each state on the way: its transitions still to try, and their least label.
        let mut stack = Vec::with_capacity(32);
        let mut steps = 0;
        stack.push((trie.root(), Some(0)));
        while let Some((node, from)) = stack.pop() {
            trail.cut(stack.len());
            let from = from.filter(|_| !node.is_end());
            let Some(from) = from.and_then(|from| automaton.next_byte(trail.state(), from)) else {
                continue;
            };
            let Some(edge) = trie.edge(node, from, meter)? else {
                continue;
            };
            stack.push((edge.rest, edge.label.checked_add(1)));
            trie.count_step(&mut steps, stack.len(), node)?;
            if trail.extend(automaton, &[edge.label]) {
                if edge.is_final && automaton.accepts(trail.state()) {
                    visit(trail.key(), trail.state(), values_at(edge.ordinal()));
                }
                stack.push((edge.target, Some(0)));
            }
        }
        Ok(steps)
    }
}
