//! MeCab's language of output templates, such as `%m\t%F-[0,1]\n`.

use std::str::Chars;

use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Text(String),
    Sentence,
    SentenceLen,
    /// The spaces before the word.
    Spaces,
    Surface,
    Features,
    /// Some of the features, and what goes between them.
    Fields(Vec<usize>, char),
    /// 0 for a known word, 1 for an unknown one, 2 for a text's start and 3 for its end.
    Status,
    Start,
    End,
    Len,
    LenWithSpaces,
    Cost(Cost),
}

/// What takes a second look at the word's entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cost {
    Word,
    Connection,
    Both,
    Total,
    LeftId,
    RightId,
}

pub fn parse(template: &str) -> Result<Vec<Part>> {
    let (mut chars, mut parts) = (template.chars(), Vec::new());
    while let rest @ [_, ..] = chars.as_str().as_bytes() {
        let read = take_part(&mut chars, &mut parts);
        read.ok_or_else(|| {
            let shown = crate::error::Shown(&rest[..rest.len() - chars.as_str().len()]);
            Error::invalid(format!("the template has {shown}, which is not supported"))
        })?;
    }
    Ok(parts)
}

fn take_part(chars: &mut Chars, parts: &mut Vec<Part>) -> Option<()> {
    let part = match chars.as_str().strip_prefix('%') {
        Some(directive) => {
            *chars = directive.chars();
            parts.extend(directive.starts_with('M').then_some(Part::Spaces));
            take_directive(chars)?
        }
        None => Part::Text(take_char(chars)?.into()),
    };
    match (parts.last_mut(), part) {
        (Some(Part::Text(text)), Part::Text(more)) => text.push_str(&more),
        (_, part) => parts.push(part),
    }
    Some(())
}

fn take_directive(chars: &mut Chars) -> Option<Part> {
    Some(match chars.next()? {
        '%' => Part::Text("%".into()),
        'S' => Part::Sentence,
        'L' => Part::SentenceLen,
        'm' | 'M' => Part::Surface,
        'H' => Part::Features,
        's' => Part::Status,
        'c' => Part::Cost(Cost::Word),
        'f' => take_fields('\t', chars)?,
        'F' => take_fields(take_char(chars)?, chars)?,
        'p' => match chars.next()? {
            'S' => Part::Spaces,
            's' => Part::Start,
            'e' => Part::End,
            'l' => Part::Len,
            'L' => Part::LenWithSpaces,
            'b' => Part::Text("*".into()),
            'w' => Part::Cost(Cost::Word),
            'C' => Part::Cost(Cost::Connection),
            'n' => Part::Cost(Cost::Both),
            'c' => Part::Cost(Cost::Total),
            'h' => match chars.next()? {
                'l' => Part::Cost(Cost::LeftId),
                'r' => Part::Cost(Cost::RightId),
                _ => return None,
            },
            _ => return None,
        },
        _ => return None,
    })
}

fn take_fields(separator: char, chars: &mut Chars) -> Option<Part> {
    let (list, rest) = chars.as_str().strip_prefix('[')?.split_once(']')?;
    *chars = rest.chars();
    let places = list.split(',').map(|place| place.parse().ok());
    Some(Part::Fields(places.collect::<Option<_>>()?, separator))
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
