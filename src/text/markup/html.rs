//! The prose of HTML, alone or within Markdown.
//!
//! No tree is built. The tokeniser says where the tags are, and all between them is text.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Error, Span, State, Tokenizer};
use stemleaf_store::raw::cancel;

use super::builder::ProseBuilder;
use super::entities::copy_decoded;
use crate::Result;

/// The attributes whose values are shown or read out.
const PROSE_ATTRIBUTES: [&[u8]; 4] = [b"alt", b"title", b"placeholder", b"aria-label"];

/// What an element does to the prose in and around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// A word may go on across its tags.
    Inline,
    /// Its tags part words.
    Block,
    /// Its text has no tags and is never broken into lines, or is the value of a form.
    FixedText,
    /// It is code or mathematics within a sentence.
    InlineCode,
    /// It has no prose.
    Code,
    /// It has no prose, and no tags either.
    RawText,
}

fn role(name: &str) -> Role {
    match name {
        "a" | "abbr" | "acronym" | "b" | "bdi" | "bdo" | "big" | "cite" | "data" | "del"
        | "dfn" | "em" | "font" | "i" | "ins" | "mark" | "nobr" | "s" | "small" | "span"
        | "strike" | "strong" | "time" | "u" | "wbr" => Role::Inline,
        "title" | "textarea" => Role::FixedText,
        "code" | "kbd" | "samp" | "tt" | "var" | "math" => Role::InlineCode,
        "pre" | "listing" => Role::Code,
        "script" | "style" | "xmp" => Role::RawText,
        _ => Role::Block,
    }
}

/// Whether the end tag `name` also ends inline code that was never closed.
fn ends_paragraph(name: &str) -> bool {
    let is_heading = matches!(name.as_bytes(), [b'h', b'1'..=b'6']);
    is_heading || ["p", "li", "dd", "dt", "td", "th"].contains(&name)
}

/// The tokeniser's events that matter here. Each comes with its bytes.
enum Piece {
    TagName(String),
    ProseAttribute,
    TagEnd {
        is_self_closing: bool,
    },
    EndTag(String),
    /// A comment, a declaration or the like.
    Other,
    /// The input ends within a tag.
    UnendedTag,
    UnendedComment,
}

/// What a fragment ends in.
enum Ending {
    Text,
    Comment,
    /// One that starts at this byte.
    Tag(usize),
}

/// Reads a whole document, and returns what it has [left open](super::Prose::left_open).
pub fn read(prose: &mut ProseBuilder) -> Result<String> {
    let mut reader = HtmlReader::default();
    let unended = reader.read(prose.source, 0, prose)?;
    let element = reader.hidden_by.map(|name| format!("<{name}>"));
    Ok(element.unwrap_or_default() + unended)
}

/// Reads the fragments of one document in their order.
#[derive(Default)]
pub struct HtmlReader {
    /// The outermost open element that has no prose.
    hidden_by: Option<String>,
    /// How many of that name are open.
    depth: usize,
}

impl HtmlReader {
    /// Whether text here is no prose.
    pub fn hides_text(&self) -> bool {
        self.hidden_by.is_some()
    }

    pub fn end_paragraph(&mut self) {
        self.hidden_by
            .take_if(|name| role(name) == Role::InlineCode);
    }

    /// Reads `html`, which lies `shift` bytes into the source. If it ends within a tag or a
    /// comment, the result is markup that opens such a one.
    pub fn read(
        &mut self,
        html: &str,
        shift: usize,
        prose: &mut ProseBuilder,
    ) -> Result<&'static str> {
        match self.read_pieces(html, shift, prose)? {
            Ending::Text => Ok(""),
            Ending::Comment => Ok("<!-- "),
            Ending::Tag(start) => {
                // The tokeniser keeps a tag's last attribute to itself until the tag ends.
                let tag = &html[start..];
                self.read_pieces(&format!("{tag}>"), shift + start, prose)?;
                Ok(tag_opener(tag))
            }
        }
    }

    fn read_pieces(
        &mut self,
        html: &str,
        shift: usize,
        prose: &mut ProseBuilder,
    ) -> Result<Ending> {
        let mut is_prose_attribute = false;
        let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
            let piece = piece_of(event, &mut is_prose_attribute)?;
            Some((piece, span.start..span.end))
        });
        let mut pieces = Tokenizer::new_with_emitter(html, emitter);
        let mut text_start = 0;
        let mut name = String::new();
        let mut tag_start = None;
        let mut ending = Ending::Text;
        while let Some(Ok((piece, bytes))) = pieces.next() {
            cancel::tick()?;
            // The tokeniser counts bytes, and is not trusted to stop between characters.
            let start = html.floor_char_boundary(bytes.start);
            let end = html.floor_char_boundary(bytes.end).max(start);
            if matches!(piece, Piece::TagName(_) | Piece::EndTag(_) | Piece::Other) {
                self.text(shift + text_start..shift + start, prose);
                text_start = end;
            }
            match piece {
                Piece::TagName(opened) => {
                    name = opened;
                    tag_start = Some(start);
                }
                Piece::ProseAttribute if tag_start.is_some() && !self.hides_text() => {
                    attribute(shift + start..shift + end, prose);
                }
                Piece::TagEnd { is_self_closing } => {
                    let at = shift + tag_start.take().unwrap_or(start);
                    text_start = end;
                    // XHTML may close any element so: `<script src="a.js"/>`.
                    if is_self_closing {
                        part_words(&name, at, prose);
                    } else if let Some(state) = self.open(&name, at, prose) {
                        pieces.set_state(state);
                    }
                }
                Piece::EndTag(name) => self.close(&name, shift + start, prose),
                Piece::UnendedTag => {
                    let start = tag_start.unwrap_or_else(|| first_tag(html, text_start));
                    self.text(shift + text_start..shift + start, prose);
                    return Ok(Ending::Tag(start));
                }
                Piece::UnendedComment => ending = Ending::Comment,
                Piece::ProseAttribute | Piece::Other => {}
            }
        }
        self.text(shift + text_start..shift + html.len(), prose);
        Ok(ending)
    }

    fn text(&self, bytes: Range<usize>, prose: &mut ProseBuilder) {
        if !self.hides_text() && !bytes.is_empty() {
            copy_decoded(prose, bytes);
        }
    }

    /// Returns the state in which the tokeniser must read the element's content, if not its usual.
    fn open(&mut self, name: &str, at: usize, prose: &mut ProseBuilder) -> Option<State> {
        let role = role(name);
        match &self.hidden_by {
            Some(outer) => self.depth += usize::from(outer == name),
            None => {
                part_words(name, at, prose);
                prose.is_fixed |= role == Role::FixedText;
                if matches!(role, Role::InlineCode | Role::Code | Role::RawText) {
                    self.hidden_by = Some(name.into());
                    self.depth = 1;
                }
            }
        }
        match role {
            Role::FixedText => Some(State::RcData),
            Role::RawText if name == "script" => Some(State::ScriptData),
            Role::RawText => Some(State::RawText),
            _ => None,
        }
    }

    fn close(&mut self, name: &str, at: usize, prose: &mut ProseBuilder) {
        if self.hidden_by.as_deref() == Some(name) {
            self.depth -= 1;
            self.hidden_by.take_if(|_| self.depth == 0);
            return;
        }
        if ends_paragraph(name) {
            self.end_paragraph();
        }
        if !self.hides_text() && role(name) != Role::Inline {
            prose.gap(at);
            prose.is_fixed &= role(name) != Role::FixedText;
        }
    }
}

/// Notes the start tag `name`, at byte `at` of the source.
fn part_words(name: &str, at: usize, prose: &mut ProseBuilder) {
    match role(name) {
        Role::Inline => {}
        Role::InlineCode => prose.object(at),
        _ => prose.gap(at),
    }
}

fn attribute(value: Range<usize>, prose: &mut ProseBuilder) {
    let was_fixed = std::mem::replace(&mut prose.is_fixed, true);
    prose.gap(value.start);
    copy_decoded(prose, value.clone());
    prose.gap(value.end);
    prose.is_fixed = was_fixed;
}

/// The byte at which the first tag from byte `from` on starts, or else `from`.
fn first_tag(html: &str, from: usize) -> usize {
    let opens_tag = |&at: &usize| {
        let rest = &html[at + 1..];
        let name = rest.strip_prefix('/').unwrap_or(rest);
        name.starts_with(|first: char| first.is_ascii_alphabetic())
    };
    let mut brackets = html[from..].match_indices('<').map(|(at, _)| from + at);
    brackets.find(opens_tag).unwrap_or(from)
}

/// Markup after which the tokeniser is where it is after the unended `tag`.
fn tag_opener(tag: &str) -> &'static str {
    if tag.matches('"').count() % 2 == 1 {
        "<span a=\""
    } else {
        "<span "
    }
}

fn piece_of(event: CallbackEvent<'_>, is_prose_attribute: &mut bool) -> Option<Piece> {
    let owned = |name| String::from_utf8_lossy(name).into_owned();
    Some(match event {
        CallbackEvent::OpenStartTag { name } => Piece::TagName(owned(name)),
        CallbackEvent::AttributeName { name } => {
            *is_prose_attribute = PROSE_ATTRIBUTES.contains(&name);
            return None;
        }
        CallbackEvent::AttributeValue { .. } if *is_prose_attribute => Piece::ProseAttribute,
        CallbackEvent::CloseStartTag { self_closing } => Piece::TagEnd {
            is_self_closing: self_closing,
        },
        CallbackEvent::EndTag { name } => Piece::EndTag(owned(name)),
        CallbackEvent::Comment { .. }
        | CallbackEvent::Doctype { .. }
        | CallbackEvent::ProcessingInstruction { .. } => Piece::Other,
        CallbackEvent::Error(Error::EofInTag) => Piece::UnendedTag,
        CallbackEvent::Error(Error::EofInComment) => Piece::UnendedComment,
        _ => return None,
    })
}
