//! Printing a cut by MeCab's templates.

mod choice;
mod features;
mod node;
mod template;

use std::fmt;
use std::ops::Range;

pub(super) use choice::{BLOB, OUTPUT_FORMAT_TYPE, Templates};
use features::{FeaturePrinter, push_run};
use node::{PathNode, Span, Stat};
use template::{Directive, Number};

use super::charset::Encoder;
use crate::segment::mecab::{Entry, Tables};
use crate::{Candidate, Dictionary, Error, Result, Token};

/// About so much is printed before it is handed over.
const PIECE_BYTES: usize = 8 << 10;

/// The output format that a MeCab dictionary chooses in its `dicrc`, as UniDic does.
pub struct MecabFormat<'d> {
    tables: Tables<'d>,
    /// By [`Stat`].
    templates: [Vec<Directive>; 5],
    /// What no template asks for is not worked out.
    needs_offsets: bool,
    needs_entries: bool,
    bos_feature: String,
    /// Replaces the features of every unknown word.
    pub(super) unk_feature: Option<&'d str>,
    /// That of the encoding whose bytes the offsets count, unless it is UTF-8.
    pub(super) encoder: Option<&'d Encoder>,
    features: FeaturePrinter,
    printed: String,
}

/// A word of a cut.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    token: Token<'a, 'a>,
    /// The cost of the cheapest path to its end, where the cut may not be that path.
    total: Option<i64>,
    is_best: bool,
}

impl<'a> From<Candidate<'a, 'a>> for Step<'a> {
    fn from(candidate: Candidate<'a, 'a>) -> Self {
        Self {
            token: candidate.token,
            total: Some(candidate.total as i64),
            is_best: candidate.best,
        }
    }
}

impl<'d> MecabFormat<'d> {
    /// `None` if the dictionary has MeCab's default format, or is not MeCab's.
    pub fn of(dict: &'d Dictionary) -> Result<Option<Self>> {
        let stored = Templates::stored_in(dict)?;
        stored.map(|stored| Self::new(dict, &stored)).transpose()
    }

    pub(super) fn new(dict: &'d Dictionary, written: &Templates) -> Result<Self> {
        let templates = [
            template::parse(&written.node)?,
            template::parse(&written.unk)?,
            template::parse(&written.bos)?,
            template::parse(&written.eos)?,
            template::parse(&written.eon)?,
        ];
        let has = |is_such: fn(Number) -> bool| {
            let mut parts = templates.iter().flatten();
            parts.any(|part| matches!(part, &Directive::Number(number) if is_such(number)))
        };
        Ok(Self {
            tables: Tables::new(dict)?,
            needs_offsets: has(Number::is_offset),
            needs_entries: has(Number::needs_entry),
            templates,
            bos_feature: written.bos_feature.clone(),
            unk_feature: None,
            encoder: None,
            features: FeaturePrinter::default(),
            printed: String::new(),
        })
    }

    /// Gives `write`, piece by piece, what MeCab prints for `tokens`, which are a cut of `text` by
    /// the same dictionary.
    pub fn print<'a, E: From<Error>>(
        &mut self,
        text: &str,
        tokens: impl IntoIterator<Item = Token<'a, 'a>>,
        write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let steps = tokens.into_iter().map(|token| Step {
            token,
            total: None,
            is_best: true,
        });
        self.print_steps(text, steps, None, write)
    }

    /// `best_cost` is that of the text's best cut, where `steps` may be another.
    pub(super) fn print_steps<'a, E: From<Error>>(
        &mut self,
        text: &str,
        steps: impl Iterator<Item = Step<'a>>,
        best_cost: Option<i64>,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        self.printed.clear();
        let mut node = self.start(text);
        self.fill(text, &node, None, &mut write)?;
        for step in steps {
            self.advance(&mut node, &step, text)?;
            self.fill(text, &node, Some(&step.token), &mut write)?;
        }
        node.move_to_end(Stat::End, text);
        if self.needs_entries {
            node.connect(Entry::default(), best_cost, &self.tables)?;
        }
        self.fill(text, &node, None, &mut write)?;
        write(&self.printed)
    }

    /// Prints what follows the last of the best cuts of `text`.
    pub(super) fn print_end_of_cuts<E: From<Error>>(
        &mut self,
        text: &str,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        self.printed.clear();
        let mut node = self.start(text);
        node.move_to_end(Stat::EndOfCuts, text);
        self.fill(text, &node, None, &mut write)?;
        write(&self.printed)
    }

    fn start(&self, text: &str) -> PathNode {
        let text_len = self.needs_offsets.then(|| self.len_of(text));
        PathNode::start(text_len.unwrap_or_default())
    }

    /// Makes `node` the word after it.
    #[inline(always)]
    fn advance(&self, node: &mut PathNode, step: &Step, text: &str) -> Result<()> {
        let token = &step.token;
        node.stat = if token.is_known() {
            Stat::Known
        } else {
            Stat::Unknown
        };
        node.is_best = step.is_best;
        node.span = Span {
            previous_end: node.span.end,
            start: token.range().start,
            end: token.range().end,
        };
        if self.needs_offsets || self.needs_entries {
            self.advance_numbers(node, step, text)?;
        }
        Ok(())
    }

    fn advance_numbers(&self, node: &mut PathNode, step: &Step, text: &str) -> Result<()> {
        let token = &step.token;
        if self.needs_offsets {
            let previous_end = node.offsets.end;
            let start = previous_end + self.len_of(slice(text, node.span.spaces()));
            node.offsets = Span {
                previous_end,
                start,
                end: start + self.len_of(token.surface()),
            };
        }
        if self.needs_entries {
            node.connect(token.entry()?, step.total, &self.tables)?;
        }
        Ok(())
    }

    fn len_of(&self, text: &str) -> usize {
        (self.encoder).map_or(text.len(), |encoder| encoder.encoded_len(text))
    }

    /// Appends what the node's template makes of it. Only a word has a `token`.
    #[inline(always)]
    fn fill<E: From<Error>>(
        &mut self,
        text: &str,
        node: &PathNode,
        token: Option<&Token>,
        write: &mut impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let out = &mut self.printed;
        for (place, part) in (0..).zip(&self.templates[node.stat as usize]) {
            match part {
                Directive::Text(text) => out.push_str(text),
                Directive::Ascii(byte) => out.push(char::from(*byte)),
                Directive::OfFeatures(run) => match (token, self.unk_feature) {
                    (None, _) => push_run(run, &self.bos_feature, out),
                    (_, Some(given)) if node.stat == Stat::Unknown => push_run(run, given, out),
                    (Some(token), _) => self.features.push(run, place, token, out)?,
                },
                Directive::Sentence => out.push_str(text),
                Directive::Spaces => out.push_str(slice(text, node.span.spaces())),
                Directive::Surface => out.push_str(slice(text, node.span.word())),
                Directive::IsBest => out.push(if node.is_best { '*' } else { ' ' }),
                Directive::Number(number) => node.push_number(*number, &self.tables, out)?,
            }
            // One template may repeat the whole text many times.
            if out.len() >= PIECE_BYTES {
                write(out)?;
                out.clear();
            }
        }
        Ok(())
    }
}

/// The tokens are the caller's, and may be of another text.
#[inline]
fn slice(text: &str, bytes: Range<usize>) -> &str {
    text.get(bytes).unwrap_or_default()
}

impl fmt::Debug for MecabFormat<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MecabFormat").finish_non_exhaustive()
    }
}
