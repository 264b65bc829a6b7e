//! The cuts that the scores leave in doubt, as a lattice.

use super::{Boundaries, UNIT};
use crate::Result;
use crate::segment::lattice::Graph;
use crate::segment::token::RawToken;

/// A gap whose odds are worse than a thousand to one is not decided the other way.
const DOUBT: i32 = (6.9 * UNIT) as i32;
/// A word that the best cut lacks passes over at most so many gaps that are in doubt.
const MAX_PASSED: usize = 6;

impl Boundaries<'_> {
    /// A word costs the logarithm of the odds of each gap that it decides against its score: those
    /// inside it, and the one at its end. So the best cut costs nothing.
    pub fn graph(&mut self, text: &str, graph: &mut Graph) -> Result<()> {
        self.score(text)?;
        let count = self.units.len();
        let cuts: Vec<_> = (0..=count).filter(|&gap| self.gap(gap) > -DOUBT).collect();
        let against = |score: i32| f64::from(score.max(0)) / f64::from(UNIT);
        // For each of `cuts`, the links from the words that end there.
        let mut arrivals = vec![Vec::new(); cuts.len()];
        arrivals[0].push((0, 0.0));
        graph.push(RawToken::default(), 0.0, Vec::new());
        let mut best_nodes = Vec::new();
        for (index, &start) in cuts[..cuts.len() - 1].iter().enumerate() {
            let links = std::mem::take(&mut arrivals[index]);
            if self.units.is_space(start) && self.gap(start + 1) >= 0 {
                arrivals[index + 1].extend(links);
                continue;
            }
            let mut inside = 0.0;
            let mut may_be_best = self.gap(start) >= 0;
            for (passed, &end) in cuts[index + 1..].iter().enumerate() {
                let score = self.gap(end);
                let is_best = may_be_best && score >= 0;
                if is_best {
                    best_nodes.push(graph.nodes.len());
                }
                if is_best || passed <= MAX_PASSED {
                    arrivals[index + 1 + passed].push((graph.nodes.len(), 0.0));
                    graph.push(
                        self.token(start, end),
                        inside + against(-score),
                        links.clone(),
                    );
                }
                may_be_best &= !is_best;
                if score >= DOUBT || passed >= MAX_PASSED && !may_be_best {
                    break;
                }
                inside += against(score);
            }
        }
        let end = RawToken::new(text.len()..text.len(), false);
        graph.push(end, 0.0, arrivals.pop().unwrap_or_default());
        graph.prefer(best_nodes.into_iter().rev());
        Ok(())
    }
}
