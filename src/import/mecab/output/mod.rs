//! Printing a cut as a dictionary's `dicrc` says.

pub(super) mod template;

use std::fmt::{self, Write};

use super::rows::take_field;
use crate::file::bytes::{Fields, put_counted};
use crate::segment::connected::{Entry, Tables};
use crate::{Dictionary, Error, Result, Token};
use template::{Cost, Part};

pub(super) const BLOB: &str = "segment output";

/// The templates for a known word, an unknown one, a text's start and its end, and then the
/// features of those two.
pub(super) fn encode(templates: &[String; 4], edge_features: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for text in templates.iter().map(String::as_str).chain([edge_features]) {
        put_counted(&mut bytes, text.as_bytes());
    }
    bytes
}

/// The output format that a MeCab dictionary chooses in its `dicrc`, as UniDic does.
pub struct OutputFormat<'d> {
    tables: Tables<'d>,
    /// By [`Part::Status`].
    templates: [Vec<Part>; 4],
    edge_features: &'d str,
    has_costs: bool,
    features: String,
    printed: String,
}

/// A word, or an edge of the text.
#[derive(Default)]
struct Step {
    status: usize,
    /// Where the word before ends.
    from: usize,
    start: usize,
    end: usize,
    entry: Entry,
    connection: i64,
    total: i64,
}

const TEXT_START: usize = 2;
const TEXT_END: usize = 3;

impl<'d> OutputFormat<'d> {
    /// `None` if the dictionary has MeCab's default format, or is not MeCab's.
    pub fn of(dict: &'d Dictionary) -> Result<Option<Self>> {
        let Some(blob) = dict.blob(BLOB) else {
            return Ok(None);
        };
        let mut fields = Fields(blob.get(0, blob.len())?);
        let read = |tables| {
            let mut text = || str::from_utf8(fields.counted()?).ok();
            let mut next = || template::parse(text()?).ok();
            let templates = [next()?, next()?, next()?, next()?];
            Some(Self {
                tables,
                has_costs: (templates.iter().flatten()).any(|part| matches!(part, Part::Cost(_))),
                templates,
                edge_features: text()?,
                features: String::new(),
                printed: String::new(),
            })
        };
        let format = Tables::of(dict)?.and_then(read);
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
        let mut step = Step {
            status: TEXT_START,
            ..Step::default()
        };
        self.edge_features.clone_into(&mut self.features);
        write(self.fill(text, &step)?)?;
        for token in tokens.into_iter().map(Some).chain([None]) {
            step = self.step_after(&step, token, text)?;
            write(self.fill(text, &step)?)?;
        }
        Ok(())
    }

    /// Also sets `features`. `None` is the text's end.
    fn step_after(&mut self, before: &Step, token: Option<Token>, text: &str) -> Result<Step> {
        let mut step = Step {
            status: TEXT_END,
            from: text.len(),
            start: text.len(),
            end: text.len(),
            ..Step::default()
        };
        self.features.clear();
        match token {
            Some(token) => {
                (step.status, step.from) = (usize::from(!token.is_known()), before.end);
                (step.start, step.end) = (token.range().start, token.range().end);
                token.push_features(&mut self.features)?;
            }
            None => self.features.push_str(self.edge_features),
        }
        if self.has_costs {
            step.entry = token.map_or(Ok(Entry::default()), |token| token.entry())?;
            let connections = &self.tables.connections;
            step.connection = connections
                .cost(before.entry.right, step.entry.left)?
                .into();
            step.total = before.total + step.connection + i64::from(step.entry.cost);
        }
        Ok(step)
    }

    fn fill(&mut self, text: &str, step: &Step) -> Result<&str> {
        let out = &mut self.printed;
        let number = |out: &mut String, number: i64| write!(out, "{number}").unwrap_or_default();
        out.clear();
        for part in &self.templates[step.status] {
            match part {
                Part::Text(text) => out.push_str(text),
                Part::Sentence => out.push_str(text),
                Part::Spaces => out.push_str(text.get(step.from..step.start).unwrap_or_default()),
                Part::Surface => out.push_str(text.get(step.start..step.end).unwrap_or_default()),
                Part::Features => out.push_str(&self.features),
                Part::Fields(places, separator) => {
                    push_fields(&self.features, places, *separator, out);
                }
                Part::SentenceLen => number(out, text.len() as i64),
                Part::Status => number(out, step.status as i64),
                Part::Start => number(out, step.start as i64),
                Part::End => number(out, step.end as i64),
                Part::Len => number(out, (step.end - step.start) as i64),
                Part::LenWithSpaces => number(out, step.end as i64 - step.from as i64),
                Part::Cost(cost) => number(out, step.cost(*cost, &self.tables)?),
            }
        }
        Ok(out)
    }
}

impl Step {
    fn cost(&self, cost: Cost, tables: &Tables) -> Result<i64> {
        Ok(match cost {
            Cost::Word => self.entry.cost.into(),
            Cost::Connection => self.connection,
            Cost::Both => self.connection + i64::from(self.entry.cost),
            Cost::Total => self.total,
            Cost::LeftId => self.entry.left.into(),
            Cost::RightId => tables.connections.right_id(self.entry.right)?.into(),
        })
    }
}

/// A field that starts with `*` is left out, and so is the separator after it.
fn push_fields(features: &str, places: &[usize], separator: char, out: &mut String) {
    let mut follows_field = false;
    for &place in places {
        let mut rest = Some(features);
        let field = std::iter::from_fn(|| take_field(&mut rest)).nth(place);
        let field = field.filter(|field| !field.starts_with('*'));
        if let Some(field) = &field {
            out.extend(follows_field.then_some(separator));
            out.push_str(field);
        }
        follows_field = field.is_some();
    }
}

impl fmt::Debug for OutputFormat<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OutputFormat").finish_non_exhaustive()
    }
}
