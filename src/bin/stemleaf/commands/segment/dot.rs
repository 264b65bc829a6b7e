//! A lattice in Graphviz's language.

use anyhow::Result;
use stemleaf::Lattice;

use super::print::rounded;
use crate::output::Output;
use crate::output::terminal::{clipped, visible};

const BEST: &str = ", color=forestgreen, penwidth=3";
/// Graphviz refuses a label of some thousands of letters.
const WORD_COLUMNS: usize = 200;
const FEATURE_COLUMNS: usize = 30;

/// Each word shows its cost and that of the cheapest path through to it. The best cut is green,
/// and an unknown word's box is dashed.
pub fn draw(lattice: &Lattice, out: &mut Output) -> Result<()> {
    out.push("digraph lattice {\n  rankdir=LR;\n  node [shape=box];\n");
    out.push("  start [shape=plaintext];\n  end [shape=plaintext];\n");
    for (node, word) in lattice.candidates().enumerate() {
        write!(
            out,
            "  {node} [label=\"{}",
            quoted(clipped(shown(word.token.surface()), WORD_COLUMNS))
        );
        let features = word.token.features()?;
        if !features.is_empty() {
            write!(
                out,
                "\\n{}",
                quoted(clipped(shown(&features), FEATURE_COLUMNS))
            );
        }
        let cost = rounded(word.cost);
        let total = rounded(word.total);
        write!(out, "\\ncost {cost}, total {total}\"");
        out.push(if word.token.is_known() {
            ""
        } else {
            ", style=dashed"
        });
        out.push(if word.best { BEST } else { "" });
        out.push("];\n");
        out.spill()?;
    }
    for link in lattice.links() {
        let name = |node: Option<usize>, edge: &str| node.map_or(edge.into(), |n| n.to_string());
        let from = name(link.from, "start");
        let to = name(link.to, "end");
        write!(out, "  {from} -> {to} [label=\"");
        if link.cost != 0.0 {
            write!(out, "{}", rounded(link.cost));
        }
        writeln!(out, "\"{}];", if link.best { BEST } else { "" });
        out.spill()?;
    }
    out.push("}\n");
    Ok(())
}

/// XML, and so SVG, has no room for the last two code points of the first plane.
fn shown(text: &str) -> String {
    visible(text.as_bytes())
        .replace('\u{fffe}', r"\xef\xbf\xbe")
        .replace('\u{ffff}', r"\xef\xbf\xbf")
}

/// In a label a backslash starts an escape, and an ampersand an entity.
fn quoted(text: String) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
