//! MeCab's language of output templates, such as `%m\t%F-[0,1]\n`.

use std::str::Chars;

use stemleaf_store::raw::Shown;

use crate::{Error, Result};

/// A piece of a template.
pub enum Directive {
    Text(String),
    /// A text of one byte, which is quicker to print.
    Ascii(u8),
    /// A run of texts and features, of which one at least is not text. It prints the same for all
    /// the words that have the same features.
    OfFeatures(Vec<FeaturePart>),
    /// `%S`
    Sentence,
    /// `%pS`: the spaces before the word.
    Spaces,
    /// `%m`
    Surface,
    /// `%pb`: a star if the best cut has the word, and else a space.
    IsBest,
    Number(Number),
}

pub enum FeaturePart {
    Text(String),
    /// `%H`
    All,
    /// `%f[…]` and `%F-[…]`: some of the features, and what goes between them.
    Fields(Vec<usize>, char),
}

/// Positions and lengths are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    /// `%s`: the [kind of the node](super::node::Stat).
    Stat,
    /// `%L`
    SentenceLen,
    /// `%ps`
    Start,
    /// `%pe`
    End,
    /// `%pl`
    Len,
    /// `%pL`
    LenWithSpaces,
    /// `%c` and `%pw`
    WordCost,
    /// `%pC`
    ConnectionCost,
    /// `%pn`: the sum of those two.
    NodeCost,
    /// `%pc`: from the text's start.
    PathCost,
    /// `%phl`
    LeftId,
    /// `%phr`
    RightId,
}

impl Number {
    /// Whether it counts bytes of the text.
    pub fn is_offset(self) -> bool {
        use Number::{End, Len, LenWithSpaces, SentenceLen, Start};
        matches!(self, SentenceLen | Start | End | Len | LenWithSpaces)
    }

    /// Whether it takes a second look at the word's entry.
    pub fn needs_entry(self) -> bool {
        self != Self::Stat && !self.is_offset()
    }
}

pub fn parse(template: &str) -> Result<Vec<Directive>> {
    let mut chars = template.chars();
    let mut parts = Vec::new();
    while let rest @ [_, ..] = chars.as_str().as_bytes() {
        let read = take_part(&mut chars, &mut parts);
        read.ok_or_else(|| {
            let shown = Shown(&rest[..rest.len() - chars.as_str().len()]);
            Error::invalid(format!("the template has {shown}, which is not supported"))
        })?;
    }
    for part in &mut parts {
        if let Directive::Text(text) = part
            && let &[byte] = text.as_bytes()
        {
            *part = Directive::Ascii(byte);
        }
    }
    Ok(parts)
}

fn take_part(chars: &mut Chars, parts: &mut Vec<Directive>) -> Option<()> {
    let part = match chars.as_str().strip_prefix('%') {
        Some(directive) => {
            *chars = directive.chars();
            // `%M` is `%pS` and then `%m`.
            if directive.starts_with('M') {
                parts.push(Directive::Spaces);
            }
            take_directive(chars)?
        }
        None => Directive::Text(take_char(chars)?.into()),
    };
    push_joined(parts, part);
    Some(())
}

/// Makes one part of any texts and features that follow each other.
fn push_joined(parts: &mut Vec<Directive>, part: Directive) {
    use Directive::{OfFeatures, Text};
    match (parts.last_mut(), part) {
        (Some(Text(text)), Text(more)) => text.push_str(&more),
        (Some(OfFeatures(run)), Text(more)) => run.push(FeaturePart::Text(more)),
        (Some(OfFeatures(run)), OfFeatures(more)) => run.extend(more),
        (Some(Text(text)), OfFeatures(mut run)) => {
            run.insert(0, FeaturePart::Text(std::mem::take(text)));
            parts.pop();
            parts.push(OfFeatures(run));
        }
        (_, part) => parts.push(part),
    }
}

fn take_directive(chars: &mut Chars) -> Option<Directive> {
    Some(match chars.next()? {
        '%' => Directive::Text("%".into()),
        'S' => Directive::Sentence,
        'L' => Directive::Number(Number::SentenceLen),
        'm' | 'M' => Directive::Surface,
        'H' => Directive::OfFeatures(vec![FeaturePart::All]),
        's' => Directive::Number(Number::Stat),
        'c' => Directive::Number(Number::WordCost),
        'f' => take_fields('\t', chars)?,
        'F' => take_fields(take_char(chars)?, chars)?,
        'p' => match chars.next()? {
            'S' => Directive::Spaces,
            's' => Directive::Number(Number::Start),
            'e' => Directive::Number(Number::End),
            'l' => Directive::Number(Number::Len),
            'L' => Directive::Number(Number::LenWithSpaces),
            'b' => Directive::IsBest,
            'w' => Directive::Number(Number::WordCost),
            'C' => Directive::Number(Number::ConnectionCost),
            'n' => Directive::Number(Number::NodeCost),
            'c' => Directive::Number(Number::PathCost),
            'h' => match chars.next()? {
                'l' => Directive::Number(Number::LeftId),
                'r' => Directive::Number(Number::RightId),
                _ => return None,
            },
            _ => return None,
        },
        _ => return None,
    })
}

fn take_fields(separator: char, chars: &mut Chars) -> Option<Directive> {
    let (list, rest) = chars.as_str().strip_prefix('[')?.split_once(']')?;
    *chars = rest.chars();
    let indices = list.split(',').map(|index| index.parse().ok());
    let fields = FeaturePart::Fields(indices.collect::<Option<_>>()?, separator);
    Some(Directive::OfFeatures(vec![fields]))
}

/// A character, or an escape that stands for one.
fn take_char(chars: &mut Chars) -> Option<char> {
    Some(match chars.next()? {
        '\\' => match chars.next()? {
            'a' => '\x07',
            'b' => '\x08',
            't' => '\t',
            'n' => '\n',
            'v' => '\x0B',
            'f' => '\x0C',
            'r' => '\r',
            's' => ' ',
            '\\' => '\\',
            _ => return None,
        },
        plain => plain,
    })
}
