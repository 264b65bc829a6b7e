//! A lattice's paths, from the cheapest on.
//!
//! Walked from the end, a path follows each node's cheapest link except at a few *detours*, and
//! it costs the best path plus what each detour adds. So every path but the best is an earlier
//! one with a further detour, nearer the start than its others.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lattice::Lattice;
use super::token::Token;

/// One way to cut a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cut<'s, 't> {
    /// The sum of the costs of its words and links.
    pub cost: f64,
    /// Its words.
    pub tokens: Vec<Token<'s, 't>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Detour {
    /// The bits of what the whole path costs more than the best. Such a number is not negative,
    /// so its bits sort as it does.
    excess: u64,
    /// The path that it leaves, by its rank.
    path: usize,
    at: usize,
    to: usize,
}

impl<'s, 't> Lattice<'s, 't> {
    /// The `count` cheapest cuts, or all if there are fewer. The first is that of
    /// [`Segmenter::segment`](crate::Segmenter::segment).
    ///
    /// Cost: for each cut, time linear in the text.
    pub fn nbest(&self, count: usize) -> impl Iterator<Item = Cut<'s, 't>> {
        let paths = self.cheapest_paths(count);
        paths.map(|(path, excess)| self.cut(&path[1..], excess))
    }

    /// The nodes of each path from the end, without the start, and what it costs more than the best.
    pub(super) fn cheapest_paths(&self, count: usize) -> impl Iterator<Item = (Vec<usize>, f64)> {
        let mut given = Vec::new();
        let mut waiting = BinaryHeap::new();
        waiting.push(Reverse(None::<Detour>));
        let paths = std::iter::from_fn(move || {
            let Reverse(last) = waiting.pop()?;
            let excess = last.map_or(0.0, |last| f64::from_bits(last.excess));
            let rank = given.len();
            given.push(last);
            let path = self.walk(&given, last);
            // Further detours lie nearer the start than the last, so each path is made just once.
            let open = path
                .iter()
                .filter(|&&at| last.is_none_or(|last| at <= last.to));
            for &at in open {
                waiting.extend(self.detours(at, rank, excess).map(|one| Reverse(Some(one))));
            }
            // No more than `count` of them can ever be taken.
            if waiting.len() / 2 > count {
                waiting = std::iter::from_fn(|| waiting.pop()).take(count).collect();
            }
            Some((path, excess))
        });
        paths.take(count)
    }

    /// The nodes of the path whose last detour is `last`, from the end, without the start.
    fn walk(&self, given: &[Option<Detour>], last: Option<Detour>) -> Vec<usize> {
        let mut detours: Vec<_> = std::iter::successors(last, |one| given[one.path]).collect();
        let before = |&at: &usize| {
            let detour = detours.pop_if(|detour| detour.at == at);
            Some(detour.map_or(self.nodes[at].before, |detour| detour.to)).filter(|&at| at > 0)
        };
        std::iter::successors(Some(self.end()), before).collect()
    }

    fn detours(&self, at: usize, path: usize, excess: f64) -> impl Iterator<Item = Detour> {
        let node = &self.nodes[at];
        let others = node.links.iter().filter(|link| link.0 != node.before);
        others.map(move |&(to, cost)| {
            let added = self.nodes[to].total + cost + node.cost - node.total;
            Detour {
                excess: (excess + added.max(0.0)).to_bits(),
                path,
                at,
                to,
            }
        })
    }

    fn cut(&self, backwards: &[usize], excess: f64) -> Cut<'s, 't> {
        let mut tokens = backwards
            .iter()
            .rev()
            .map(|&at| self.nodes[at].raw)
            .collect();
        self.model.join_unknown(self.text(), &mut tokens);
        Cut {
            cost: self.best_cost() + excess,
            tokens: tokens.into_iter().map(|raw| self.token(raw)).collect(),
        }
    }
}
