//! The trie of the patterns' letters, with failure links as in Aho and Corasick's automaton.

use std::ops::Range;

use super::pattern::{Pattern, Patterns};

/// A node for each start of a pattern, the shorter ones first. The root is node 0.
pub struct Tree<'p> {
    pub nodes: Vec<PatternNode<'p>>,
}

#[derive(Default)]
pub struct PatternNode<'p> {
    /// The last of its letters.
    pub letter: char,
    /// How many letters it has.
    pub depth: usize,
    pub children: Range<usize>,
    /// Its failure link: the node of the longest proper suffix of its letters that has one.
    pub failure: usize,
    pub pattern: Option<&'p Pattern>,
}

impl<'p> Tree<'p> {
    pub fn new(patterns: &'p Patterns) -> Self {
        let mut rests: Vec<_> = patterns
            .iter()
            .map(|(letters, pattern)| (letters.chars(), pattern))
            .collect();
        let mut tree = Self {
            nodes: vec![PatternNode::default()],
        };
        // For each node, the patterns that start with its letters.
        let mut spans = Vec::from_iter(std::iter::once(0..rests.len()));
        let mut parent = 0;
        while let Some(span) = spans.get(parent).cloned() {
            let first = tree.nodes.len();
            for at in span {
                let Some(letter) = rests[at].0.next() else {
                    tree.nodes[parent].pattern = Some(rests[at].1);
                    continue;
                };
                if (tree.nodes[first..].last()).is_none_or(|last| last.letter != letter) {
                    tree.add_child(parent, letter);
                    spans.push(at..at);
                }
                spans[tree.nodes.len() - 1].end = at + 1;
            }
            tree.nodes[parent].children = first..tree.nodes.len();
            parent += 1;
        }
        tree
    }

    fn add_child(&mut self, parent: usize, letter: char) {
        // Nodes are added shortest first, so the parent's suffixes have their children already.
        let failure = self
            .failure_chain(parent)
            .find_map(|at| self.child(at, letter));
        self.nodes.push(PatternNode {
            letter,
            depth: self.nodes[parent].depth + 1,
            failure: failure.unwrap_or(0),
            ..PatternNode::default()
        });
    }

    fn child(&self, parent: usize, letter: char) -> Option<usize> {
        let children = self.nodes[parent].children.clone();
        let found = self.nodes[children.clone()].binary_search_by_key(&letter, |node| node.letter);
        Some(children.start + found.ok()?)
    }

    /// The nodes of the proper suffixes of `node`, from the longest to the root.
    pub fn failure_chain(&self, node: usize) -> impl Iterator<Item = usize> {
        let next = |&node: &usize| (node != 0).then(|| self.nodes[node].failure);
        std::iter::successors(next(&node), next)
    }

    /// How many patterns lose a level somewhere if only the longest node counts at each letter.
    pub fn hidden_patterns(&self) -> usize {
        let mut is_hidden = vec![false; self.nodes.len()];
        let none = Pattern::default();
        for (at, node) in self.nodes.iter().enumerate() {
            for shorter in self.failure_chain(at) {
                is_hidden[shorter] |= (self.nodes[shorter].pattern)
                    .is_some_and(|pattern| !node.pattern.unwrap_or(&none).covers(pattern));
            }
        }
        is_hidden.into_iter().filter(|&hidden| hidden).count()
    }
}
