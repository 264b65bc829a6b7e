//! A search that kept all its nodes, written out with every link.

use super::nodes::{Nodes, ViterbiNode};
use super::tables::Tables;
use crate::Result;
use crate::segment::lattice::Graph;
use crate::segment::token::RawToken;

/// `last` is the node for the text's end.
pub fn write(nodes: &Nodes, last: &ViterbiNode, tables: &Tables, graph: &mut Graph) -> Result<()> {
    // Words may share their nodes, and in the graph each has its own.
    let firsts = nodes.words.iter().scan(0, |next, word| {
        Some(std::mem::replace(next, *next + word.nodes.len()))
    });
    let firsts: Vec<_> = firsts.collect();
    let ending_at = |at: u32| {
        let words = nodes.ending_at(at as usize);
        words.flat_map(|(number, word)| word.nodes.clone().zip(firsts[number]..))
    };
    graph.push(RawToken::default(), 0.0, Vec::new());
    let mut push = |node: &ViterbiNode, raw: RawToken| {
        let score = |node: u32| nodes.all[node as usize].score;
        let link = |before| tables.connections.cost(score(before).column(), node.left);
        // A node keeps only its total, so its word cost is what the way in does not explain.
        let way_in = score(node.before).total() + i64::from(link(node.before)?);
        let links = ending_at(node.word_start.previous_end_byte)
            .map(|(before, at)| Ok((at, link(before)?.into())));
        let cost = (node.score.total() - way_in) as f64;
        links
            .collect::<Result<_>>()
            .map(|links| graph.push(raw, cost, links))
    };
    // The first word is none, and the second is the text's start.
    for word in &nodes.words[2..] {
        for node in word.nodes.clone().map(|node| &nodes.all[node as usize]) {
            push(node, node.raw_token(word.end_byte, tables))?;
        }
    }
    push(last, RawToken::default())?;
    let in_graph = |(node, end)| Some(ending_at(end).find(|found| found.0 == node)?.1);
    graph.prefer(nodes.path_to(last).filter_map(in_graph));
    Ok(())
}
