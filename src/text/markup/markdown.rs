//! The prose of Markdown.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};
use stemleaf_store::raw::cancel;

use super::builder::ProseBuilder;
use super::html::HtmlReader;
use crate::Result;

/// Front matter is not left to the parser, which takes any text between two rules for it.
const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM);

/// How far into its line the mark of a block quote or of a list's item may stand.
const MAX_INDENT_BYTES: usize = 200;

/// Reads a whole document. Markdown is never read by the line, so nothing is
/// [left open](super::Prose::left_open).
pub fn read(prose: &mut ProseBuilder) -> Result<String> {
    let source = prose.source;
    let body = after_front_matter(source.strip_prefix('\u{FEFF}').unwrap_or(source));
    let shift = source.len() - body.len();
    let body = with_bounded_nesting(body);
    let mut reader = MarkdownReader {
        prose,
        html: HtmlReader::default(),
        links: Vec::new(),
        quote_depth: 0,
        hides_text: false,
    };
    for (event, bytes) in Parser::new_ext(&body, EXTENSIONS).into_offset_iter() {
        cancel::tick()?;
        let written = &body[bytes.clone()];
        reader.event(event, written, shift + bytes.start..shift + bytes.end)?;
    }
    Ok(String::new())
}

/// What follows the YAML between two lines of `---`, or the TOML between two of `+++`.
fn after_front_matter(source: &str) -> &str {
    let mut lines = source.split_inclusive('\n');
    let first = lines.next().unwrap_or_default();
    let closers: &[&str] = match first.trim_end() {
        "---" => &["---", "..."],
        "+++" => &["+++"],
        _ => return source,
    };
    let mut len = first.len();
    for line in lines {
        // A blank line after the dashes makes them a rule.
        if len == first.len() && line.trim().is_empty() {
            break;
        }
        len += line.len();
        if closers.contains(&line.trim_end()) {
            return &source[len..];
        }
    }
    source
}

/// `body` with a comma for each line's first mark that would nest too deep, which makes the rest of
/// the line text. The parser's time for any line grows with the blocks that are open.
fn with_bounded_nesting(body: &str) -> Cow<'_, str> {
    let is_mark = |pair: &[u8]| {
        matches!(
            pair,
            [b'>', _]
                | [
                    b'-' | b'+' | b'*' | b'.' | b')',
                    b' ' | b'\t' | b'\r' | b'\n'
                ]
        )
    };
    let mut bounded = String::new();
    let mut line_start = 0;
    for line in body.split_inclusive(['\n', '\r']) {
        let content =
            line.trim_start_matches(|c: char| c.is_ascii_digit() || " \t\r\n>-+*.)".contains(c));
        let prefix = &line.as_bytes()[..line.len() - content.len()];
        if let Some(beyond) = prefix.windows(2).skip(MAX_INDENT_BYTES).position(is_mark) {
            bounded += &body[bounded.len()..line_start + MAX_INDENT_BYTES + beyond];
            bounded.push(',');
        }
        line_start += line.len();
    }
    if bounded.is_empty() {
        return body.into();
    }
    let rest = &body[bounded.len()..];
    (bounded + rest).into()
}

struct MarkdownReader<'a, 's> {
    prose: &'a mut ProseBuilder<'s>,
    html: HtmlReader,
    /// The links and images that are open.
    links: Vec<OpenLink>,
    quote_depth: usize,
    /// Within a block of code, or an address in angle brackets.
    hides_text: bool,
}

struct OpenLink {
    /// Whether the text around it is fixed.
    was_fixed: bool,
    /// In the source.
    title: Option<Range<usize>>,
}

impl MarkdownReader<'_, '_> {
    fn event(&mut self, event: Event, written: &str, bytes: Range<usize>) -> Result<()> {
        match event {
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => self.html(bytes)?,
            Event::Start(tag) => self.start(&tag, bytes),
            Event::End(tag) => self.end(tag, bytes),
            // The lines of a block, which was read whole.
            Event::Html(_) => {}
            _ if self.hides_text || self.html.hides_text() => {}
            Event::Text(text) if &*text == written => self.prose.copy(bytes),
            Event::Text(text) => self.prose.replace(bytes, &text),
            Event::Code(_) | Event::InlineMath(_) | Event::DisplayMath(_) => {
                self.prose.object(bytes.start);
            }
            _ => self.prose.gap(bytes.end),
        }
        Ok(())
    }

    fn start(&mut self, tag: &Tag, bytes: Range<usize>) {
        match tag {
            Tag::Emphasis | Tag::Strong => return,
            Tag::Link {
                link_type, title, ..
            } => return self.start_link(*link_type, title, bytes),
            Tag::Image {
                link_type, title, ..
            } => {
                self.start_link(*link_type, title, bytes.clone());
                // Its text becomes an attribute.
                self.prose.is_fixed = true;
            }
            Tag::CodeBlock(_) => self.hides_text = true,
            Tag::BlockQuote(_) => self.quote_depth += 1,
            _ => {}
        }
        self.prose.gap(bytes.start);
    }

    fn start_link(&mut self, link_type: LinkType, title: &str, bytes: Range<usize>) {
        let written = &self.prose.source[..bytes.end];
        self.links.push(OpenLink {
            was_fixed: self.prose.is_fixed,
            title: title_at_end(written, title).filter(|_| link_type == LinkType::Inline),
        });
        match link_type {
            LinkType::Autolink | LinkType::Email => {
                self.prose.object(bytes.start);
                self.hides_text = true;
            }
            // Its text is the label by which its target is found.
            LinkType::Shortcut | LinkType::Collapsed => self.prose.is_fixed = true,
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd, bytes: Range<usize>) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong => return,
            TagEnd::Link => return self.end_link(),
            TagEnd::Image => self.end_link(),
            TagEnd::CodeBlock => self.hides_text = false,
            TagEnd::BlockQuote(_) => self.quote_depth -= 1,
            TagEnd::Strikethrough | TagEnd::HtmlBlock => {}
            _ => self.html.end_paragraph(),
        }
        self.prose.gap(bytes.end);
    }

    fn end_link(&mut self) {
        self.hides_text = false;
        let Some(link) = self.links.pop() else {
            return;
        };
        if let Some(title) = link.title.filter(|_| !self.html.hides_text()) {
            self.prose.is_fixed = true;
            self.prose.gap(title.start);
            self.prose.copy(title.clone());
            self.prose.gap(title.end);
        }
        self.prose.is_fixed = link.was_fixed;
    }

    fn html(&mut self, bytes: Range<usize>) -> Result<()> {
        let html = without_quote_marks(&self.prose.source[bytes.clone()], self.quote_depth);
        self.html.read(&html, bytes.start, self.prose).map(drop)
    }
}

/// The bytes of `title` in `written`, which ends with a link such as `[text](target "title")`. A
/// title with escapes in it is not found.
fn title_at_end(written: &str, title: &str) -> Option<Range<usize>> {
    let quoted = written.strip_suffix(')')?.trim_end();
    let inside = quoted.strip_suffix(['"', '\'', ')'])?;
    let before = inside.strip_suffix(title).filter(|_| !title.is_empty())?;
    Some(before.len()..inside.len())
}

/// `html` with spaces for the `>` of the `depth` block quotes around it, which would end its tags.
fn without_quote_marks(html: &str, depth: usize) -> String {
    let mut lines = html.split_inclusive('\n');
    let mut unquoted = String::from(lines.next().unwrap_or_default());
    for line in lines {
        let content = line.trim_start_matches([' ', '\t', '>']);
        unquoted += &line[..line.len() - content.len()].replacen('>', " ", depth);
        unquoted += content;
    }
    unquoted
}
