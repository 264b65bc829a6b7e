//! Printing a cut as a dictionary's `dicrc` says.

pub(super) mod template;

use std::fmt::{self, Write};
use std::ops::Range;

use stemleaf_store::raw::bytes::{Fields, put_counted};
use template::{Directive, EntryField};

use super::fields::take_field;
use crate::segment::mecab::{Entry, Tables};
use crate::{Dictionary, Error, Result, Token};

pub(super) const BLOB: &str = "segment output";

/// The templates for a known word, an unknown one, a text's start and its end, and then the
/// features of those two.
pub(super) fn encode(templates: &[String; 4], bos_feature: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for text in templates.iter().map(String::as_str).chain([bos_feature]) {
        put_counted(&mut bytes, text.as_bytes());
    }
    bytes
}

/// The output format that a MeCab dictionary chooses in its `dicrc`, as UniDic does.
pub struct MecabFormat<'d> {
    tables: Tables<'d>,
    /// By [`Directive::Stat`].
    templates: [Vec<Directive>; 4],
    bos_feature: &'d str,
    needs_entries: bool,
    features: String,
    printed: String,
}

/// A word, or the text's start or end: a node of the best path, as MeCab prints it.
#[derive(Default)]
struct PathNode {
    stat: usize,
    /// Where the word before ends, so that spaces lie from here to `start_byte`.
    previous_end_byte: usize,
    start_byte: usize,
    end_byte: usize,
    entry: Entry,
    connection_cost: i64,
    path_cost: i64,
}

// MeCab's values of a node's `stat`, which also choose its template.
const NORMAL_NODE: usize = 0;
const UNKNOWN_NODE: usize = 1;
const BOS_NODE: usize = 2;
const EOS_NODE: usize = 3;

impl<'d> MecabFormat<'d> {
    /// `None` if the dictionary has MeCab's default format, or is not MeCab's.
    pub fn of(dict: &'d Dictionary) -> Result<Option<Self>> {
        let Some(blob) = dict.blob(BLOB) else {
            return Ok(None);
        };
        let mut fields = Fields(blob.get(0, blob.len())?);
        let mut read = |tables| {
            let mut text = || str::from_utf8(fields.counted()?).ok();
            let mut next = || template::parse(text()?).ok();
            let templates = [next()?, next()?, next()?, next()?];
            let mut directives = templates.iter().flatten();
            let needs_entries = directives.any(|it| matches!(it, Directive::Entry(_)));
            Some(Self {
                tables,
                needs_entries,
                templates,
                bos_feature: text()?,
                features: String::new(),
                printed: String::new(),
            })
        };
        let format = read(Tables::new(dict)?);
        format.map(Some).ok_or_else(|| blob.malformed(0))
    }

    /// Gives `write`, piece by piece, what MeCab prints for `tokens`, which are a cut of `text` by
    /// the same dictionary.
    pub fn print<'a, E: From<Error>>(
        &mut self,
        text: &str,
        tokens: impl IntoIterator<Item = Token<'a, 'a>>,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut node = PathNode {
            stat: BOS_NODE,
            ..PathNode::default()
        };
        self.bos_feature.clone_into(&mut self.features);
        write(self.fill(text, &node)?)?;
        for token in tokens.into_iter().map(Some).chain([None]) {
            node = self.node_after(&node, token, text)?;
            write(self.fill(text, &node)?)?;
        }
        Ok(())
    }

    /// Also sets `features`. `None` is the text's end.
    fn node_after(
        &mut self,
        before: &PathNode,
        token: Option<Token>,
        text: &str,
    ) -> Result<PathNode> {
        let mut node = PathNode {
            stat: EOS_NODE,
            previous_end_byte: text.len(),
            start_byte: text.len(),
            end_byte: text.len(),
            ..PathNode::default()
        };
        self.features.clear();
        match token {
            Some(token) => {
                node.stat = if token.is_known() {
                    NORMAL_NODE
                } else {
                    UNKNOWN_NODE
                };
                node.previous_end_byte = before.end_byte;
                node.start_byte = token.range().start;
                node.end_byte = token.range().end;
                token.push_features(&mut self.features)?;
            }
            None => self.features.push_str(self.bos_feature),
        }
        if self.needs_entries {
            if let Some(token) = token {
                node.entry = token.entry()?;
            }
            let connections = &self.tables.connections;
            node.connection_cost = connections
                .cost(before.entry.right, node.entry.left)?
                .into();
            node.path_cost = before.path_cost + node.connection_cost + i64::from(node.entry.cost);
        }
        Ok(node)
    }

    fn fill(&mut self, text: &str, node: &PathNode) -> Result<&str> {
        let out = &mut self.printed;
        let number = |out: &mut String, number: i64| write!(out, "{number}").unwrap_or_default();
        // The tokens are the caller's, and may be of another text.
        let slice = |bytes: Range<usize>| text.get(bytes).unwrap_or_default();
        out.clear();
        for part in &self.templates[node.stat] {
            match part {
                Directive::Text(text) => out.push_str(text),
                Directive::Sentence => out.push_str(text),
                Directive::Spaces => out.push_str(slice(node.previous_end_byte..node.start_byte)),
                Directive::Surface => out.push_str(slice(node.start_byte..node.end_byte)),
                Directive::Features => out.push_str(&self.features),
                Directive::Fields(indices, separator) => {
                    push_fields(&self.features, indices, *separator, out);
                }
                Directive::SentenceLen => number(out, text.len() as i64),
                Directive::Stat => number(out, node.stat as i64),
                Directive::Start => number(out, node.start_byte as i64),
                Directive::End => number(out, node.end_byte as i64),
                Directive::Len => number(out, (node.end_byte - node.start_byte) as i64),
                Directive::LenWithSpaces => {
                    number(out, node.end_byte as i64 - node.previous_end_byte as i64)
                }
                Directive::Entry(field) => number(out, node.field(*field, &self.tables)?),
            }
        }
        Ok(out)
    }
}

impl PathNode {
    fn field(&self, field: EntryField, tables: &Tables) -> Result<i64> {
        Ok(match field {
            EntryField::WordCost => self.entry.cost.into(),
            EntryField::ConnectionCost => self.connection_cost,
            EntryField::NodeCost => self.connection_cost + i64::from(self.entry.cost),
            EntryField::PathCost => self.path_cost,
            EntryField::LeftId => self.entry.left.into(),
            EntryField::RightId => tables.connections.right_id(self.entry.right)?.into(),
        })
    }
}

/// A field that starts with `*` is left out, and so is the separator after it.
fn push_fields(features: &str, indices: &[usize], separator: char, out: &mut String) {
    let mut follows_field = false;
    for &index in indices {
        let mut rest = Some(features);
        let field = std::iter::from_fn(|| take_field(&mut rest)).nth(index);
        let field = field.filter(|field| !field.starts_with('*'));
        if let Some(field) = &field {
            if follows_field {
                out.push(separator);
            }
            out.push_str(field);
        }
        follows_field = field.is_some();
    }
}

impl fmt::Debug for MecabFormat<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MecabFormat").finish_non_exhaustive()
    }
}
