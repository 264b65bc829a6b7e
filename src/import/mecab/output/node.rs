//! A word, or a text's start or end: a node of a path, as MeCab prints it.

use std::fmt::Write;
use std::ops::Range;

use super::template::Number;
use crate::Result;
use crate::segment::mecab::{Entry, Tables};

/// The kind of a node, with MeCab's number for it. It also chooses the template.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stat {
    Known = 0,
    Unknown = 1,
    Start = 2,
    End = 3,
    EndOfCuts = 4,
}

/// Where a word is. Spaces lie between the end of the word before and its start.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub previous_end: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    fn empty_at(at: usize) -> Self {
        Self {
            previous_end: at,
            start: at,
            end: at,
        }
    }

    #[inline]
    pub fn spaces(self) -> Range<usize> {
        self.previous_end..self.start
    }

    #[inline]
    pub fn word(self) -> Range<usize> {
        self.start..self.end
    }
}

pub struct PathNode {
    pub stat: Stat,
    pub is_best: bool,
    /// In bytes of UTF-8.
    pub span: Span,
    /// In bytes of the output's encoding, as is the next.
    pub offsets: Span,
    text_len: usize,
    entry: Entry,
    /// What the word and its connection add to the path.
    node_cost: i64,
    path_cost: i64,
}

impl PathNode {
    /// The start of a text.
    pub fn start(text_len: usize) -> Self {
        Self {
            stat: Stat::Start,
            is_best: true,
            span: Span::default(),
            offsets: Span::default(),
            text_len,
            entry: Entry::default(),
            node_cost: 0,
            path_cost: 0,
        }
    }

    pub fn move_to_end(&mut self, stat: Stat, text: &str) {
        self.stat = stat;
        self.is_best = true;
        self.span = Span::empty_at(text.len());
        self.offsets = Span::empty_at(self.text_len);
    }

    /// Takes the entry and the costs of the next word. Off the best path MeCab prints the `total`
    /// of the cheapest path to a word, and derives the other costs from that.
    pub fn connect(&mut self, next: Entry, total: Option<i64>, tables: &Tables) -> Result<()> {
        let connection = tables.connections.cost(self.entry.right, next.left)?;
        let own_total = self.path_cost + i64::from(connection) + i64::from(next.cost);
        let total = total.unwrap_or(own_total);
        self.node_cost = total - self.path_cost;
        self.path_cost = total;
        self.entry = next;
        Ok(())
    }

    pub fn push_number(&self, number: Number, tables: &Tables, out: &mut String) -> Result<()> {
        let offsets = self.offsets;
        let number: i64 = match number {
            Number::Stat => self.stat as i64,
            Number::SentenceLen => self.text_len as i64,
            Number::Start => offsets.start as i64,
            Number::End => offsets.end as i64,
            Number::Len => offsets.word().len() as i64,
            Number::LenWithSpaces => (offsets.end - offsets.previous_end) as i64,
            Number::WordCost => self.entry.cost.into(),
            Number::ConnectionCost => self.node_cost - i64::from(self.entry.cost),
            Number::NodeCost => self.node_cost,
            Number::PathCost => self.path_cost,
            Number::LeftId => self.entry.left.into(),
            Number::RightId => tables.connections.right_id(self.entry.right)?.into(),
        };
        write!(out, "{number}").expect("a String takes any text");
        Ok(())
    }
}
