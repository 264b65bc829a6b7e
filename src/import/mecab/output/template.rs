//! MeCab's language of output templates, such as `%m\t%F-[0,1]\n`.

use std::str::Chars;

use crate::{Error, Result};

/// A piece of a template. Positions and lengths are in bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Directive {
    Text(String),
    /// `%S`
    Sentence,
    /// `%L`
    SentenceLen,
    /// `%pS`: the spaces before the word.
    Spaces,
    /// `%m`
    Surface,
    /// `%H`
    Features,
    /// `%f[…]` and `%F-[…]`: some of the features, and what goes between them.
    Fields(Vec<usize>, char),
    /// `%s`: 0 for a known word, 1 for an unknown one, 2 for a text's start and 3 for its end.
    Stat,
    /// `%ps`
    Start,
    /// `%pe`
    End,
    /// `%pl`
    Len,
    /// `%pL`
    LenWithSpaces,
    Entry(EntryField),
}

/// What takes a second look at the word's entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryField {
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

pub fn parse(template: &str) -> Result<Vec<Directive>> {
    let mut chars = template.chars();
    let mut parts = Vec::new();
    while let rest @ [_, ..] = chars.as_str().as_bytes() {
        let read = take_part(&mut chars, &mut parts);
        read.ok_or_else(|| {
            let shown = stemleaf_store::raw::Shown(&rest[..rest.len() - chars.as_str().len()]);
            Error::invalid(format!("the template has {shown}, which is not supported"))
        })?;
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
    match (parts.last_mut(), part) {
        (Some(Directive::Text(text)), Directive::Text(more)) => text.push_str(&more),
        (_, part) => parts.push(part),
    }
    Some(())
}

fn take_directive(chars: &mut Chars) -> Option<Directive> {
    Some(match chars.next()? {
        '%' => Directive::Text("%".into()),
        'S' => Directive::Sentence,
        'L' => Directive::SentenceLen,
        'm' | 'M' => Directive::Surface,
        'H' => Directive::Features,
        's' => Directive::Stat,
        'c' => Directive::Entry(EntryField::WordCost),
        'f' => take_fields('\t', chars)?,
        'F' => take_fields(take_char(chars)?, chars)?,
        'p' => match chars.next()? {
            'S' => Directive::Spaces,
            's' => Directive::Start,
            'e' => Directive::End,
            'l' => Directive::Len,
            'L' => Directive::LenWithSpaces,
            'b' => Directive::Text("*".into()),
            'w' => Directive::Entry(EntryField::WordCost),
            'C' => Directive::Entry(EntryField::ConnectionCost),
            'n' => Directive::Entry(EntryField::NodeCost),
            'c' => Directive::Entry(EntryField::PathCost),
            'h' => match chars.next()? {
                'l' => Directive::Entry(EntryField::LeftId),
                'r' => Directive::Entry(EntryField::RightId),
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
    Some(Directive::Fields(
        indices.collect::<Option<_>>()?,
        separator,
    ))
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
