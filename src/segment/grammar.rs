//! The words that an analyser finds, and what lies between them.

use std::ops::Range;

use super::token::{Origin, Piece};
use super::unigram::units::{Kind, Units};
use crate::Analyzer;
use crate::error::Result;

pub struct Grammar<'d> {
    analyzer: Analyzer<'d>,
    pub readings: Readings,
}

/// For each known word of the latest text, the lemma and tags of its first reading.
pub struct Readings(Vec<String>);

impl<'d> Grammar<'d> {
    pub fn new(analyzer: Analyzer<'d>) -> Self {
        let readings = Readings(Vec::new());
        Self { analyzer, readings }
    }

    pub fn segment(&mut self, text: &str, pieces: &mut Vec<Piece>) -> Result<()> {
        self.readings.0.clear();
        let mut covered = 0;
        for word in self.analyzer.words(text) {
            let word = word?;
            fill_gap(text, covered..word.start, pieces);
            covered = word.end;
            pieces.push(Piece {
                features: self.readings.0.len() as u32,
                ..Piece::new(word.start..word.end, !word.analyses.is_empty())
            });
            let first = word.analyses.first();
            let features = first.map(|first| format!("{},{}", first.lemma, first.tags));
            self.readings.0.extend(features);
        }
        fill_gap(text, covered..text.len(), pieces);
        Ok(())
    }
}

impl Origin for Readings {
    fn push_features(&self, piece: &Piece, _: &str, out: &mut String) -> Result<()> {
        if piece.known {
            out.push_str(&self.0[piece.features as usize]);
        }
        Ok(())
    }
}

/// An analyser passes over numbers and punctuation, which are tokens too.
fn fill_gap(text: &str, mut gap: Range<usize>, pieces: &mut Vec<Piece>) {
    while !gap.is_empty() {
        let (kind, end) = Units::new(true).at(&text[..gap.end], gap.start);
        if kind != Kind::Space {
            pieces.push(Piece::new(gap.start..end, false));
        }
        gap.start = end;
    }
}
