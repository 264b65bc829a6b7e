//! As much of TeX's own reading as files of patterns need: comments, `^^` escapes, control words,
//! groups and simple macros.

use foldhash::HashMap;

use super::source::{MAX_BYTES, PatternFile};
use crate::Result;
use crate::text::Encoding;

/// How many tokens all of a file's macros may expand to. Esperanto's need some 30,000.
const MAX_EXPANDED: usize = MAX_BYTES / 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TexToken {
    Letter(char),
    Space,
    Open,
    Close,
    /// A control word or symbol, without its backslash.
    Control(Box<str>),
}

#[derive(Clone, PartialEq, Eq)]
struct Macro {
    takes_argument: bool,
    body: Vec<TexToken>,
}

pub struct TexTokens<'t> {
    rest: &'t str,
    /// Tokens that were put back or expanded, the next one last.
    pending: Vec<TexToken>,
    expanded: usize,
    /// `None` for one that cannot be expanded here.
    macros: HashMap<Box<str>, Option<Macro>>,
    encoding: Option<Encoding>,
    pub line: u64,
    /// Whether an escape was read in a way that only TeX's T1 encoding has.
    pub took_t1: bool,
}

impl<'t> TexTokens<'t> {
    pub fn new(text: &'t str, encoding: Option<Encoding>) -> Self {
        Self {
            rest: text,
            pending: Vec::new(),
            expanded: 0,
            macros: HashMap::default(),
            encoding: encoding.filter(|it| it.inner().is_single_byte()),
            line: 1,
            took_t1: false,
        }
    }

    pub fn next(&mut self) -> Option<TexToken> {
        if let Some(token) = self.pending.pop() {
            return Some(token);
        }
        Some(match self.character()? {
            // TeX would join the lines around a comment, but no file of patterns means it so.
            '%' => {
                self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
                TexToken::Space
            }
            '{' => TexToken::Open,
            '}' => TexToken::Close,
            '\\' => TexToken::Control(self.control_name()),
            c if crate::import::lines::is_padding(c) => TexToken::Space,
            c => TexToken::Letter(c),
        })
    }

    /// The next token that is no space.
    pub fn next_non_space(&mut self) -> Option<TexToken> {
        std::iter::from_fn(|| self.next()).find(|token| *token != TexToken::Space)
    }

    pub fn put_back(&mut self, token: Option<TexToken>) {
        if let Some(token) = token {
            self.pending.push(token);
        }
    }

    fn character(&mut self) -> Option<char> {
        for (mark, digits) in [("^^^^", 4), ("^^", 2)] {
            let is_digit = |byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f');
            if let Some(code) = self.rest.strip_prefix(mark).and_then(|it| it.get(..digits))
                && code.bytes().all(is_digit)
                && let Ok(code) = u32::from_str_radix(code, 16)
            {
                self.rest = &self.rest[mark.len() + digits..];
                return Some(match digits {
                    2 => self.of_byte(code as u8),
                    _ => char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER),
                });
            }
        }
        if let [b'^', b'^', c @ b' '..=b'~', ..] = *self.rest.as_bytes() {
            self.rest = &self.rest[3..];
            // TeX's `^^M`: the character whose code is 64 more or less, which is one bit.
            return Some(self.of_byte(c ^ 0x40));
        }
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        self.line += u64::from(c == '\n');
        Some(c)
    }

    /// T1 has Latin-1's small letters where Latin-1 has them, but for `ÿ`, and more elsewhere.
    fn of_byte(&mut self, byte: u8) -> char {
        const T1_FROM_A0: &str = "ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ";
        if let Some(encoding) = self.encoding {
            let bytes = [byte];
            let (text, _) = encoding.inner().decode_without_bom_handling(&bytes);
            return text.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER);
        }
        let in_t1 = match byte {
            0x19 => Some('ı'),
            0x9E => Some('đ'),
            0xF7 => Some('œ'),
            0xFF => Some('ß'),
            0xA0.. => T1_FROM_A0.chars().nth(usize::from(byte - 0xA0)),
            _ => None,
        };
        self.took_t1 |= in_t1.is_some();
        in_t1.unwrap_or(byte.into())
    }

    fn control_name(&mut self) -> Box<str> {
        let len = self.rest.find(|c: char| !c.is_ascii_alphabetic());
        let (name, rest) = self.rest.split_at(len.unwrap_or(self.rest.len()));
        if name.is_empty() {
            return String::from_iter(self.character()).into();
        }
        self.rest = rest.trim_start_matches([' ', '\t']);
        name.into()
    }

    /// The next token, or the tokens of the next group.
    pub fn argument(&mut self) -> Vec<TexToken> {
        let first = self.next_non_space();
        if first != Some(TexToken::Open) {
            return Vec::from_iter(first);
        }
        let mut depth = 1;
        let inside = std::iter::from_fn(|| self.next()).take_while(|token| {
            match token {
                TexToken::Open => depth += 1,
                TexToken::Close => depth -= 1,
                _ => {}
            }
            depth > 0
        });
        inside.collect()
    }

    /// Reads what follows `\def`. Conditionals are not followed, so a macro that is defined in two
    /// ways cannot be expanded.
    pub fn define(&mut self) {
        let name = self.next();
        let parameters: Vec<_> = std::iter::from_fn(|| self.next())
            .take_while(|token| *token != TexToken::Open)
            .collect();
        // The search for the parameters' end has taken the body's brace.
        self.put_back(Some(TexToken::Open));
        let takes_argument = parameters == [TexToken::Letter('#'), TexToken::Letter('1')];
        let body = self.argument();
        let defined = (takes_argument || parameters.is_empty()).then_some(Macro {
            takes_argument,
            body,
        });
        if let Some(TexToken::Control(name)) = name {
            let known = self.macros.entry(name).or_insert_with(|| defined.clone());
            if *known != defined {
                *known = None;
            }
        }
    }

    /// Expands the macro `name`, and says whether there is one.
    pub fn expand(&mut self, name: &str, source: &PatternFile) -> Result<bool> {
        let Some(Some(called)) = self.macros.get(name).cloned() else {
            return Ok(false);
        };
        let argument = called.takes_argument.then(|| self.argument());
        // `pending` is a stack, so the body goes onto it from its end.
        let mut body = &called.body[..];
        while !body.is_empty() {
            let (tokens, len) = match (&argument, body) {
                (Some(argument), [.., TexToken::Letter('#'), TexToken::Letter('1')]) => {
                    (&argument[..], 2)
                }
                _ => (&body[body.len() - 1..], 1),
            };
            body = &body[..body.len() - len];
            // The 1 counts a step that puts in an empty argument.
            self.expanded += tokens.len() + 1;
            if self.expanded > MAX_EXPANDED {
                let cause = "the macros expand without end; write the patterns out";
                return Err(source.error(self.line, cause));
            }
            self.pending.extend(tokens.iter().rev().cloned());
        }
        Ok(true)
    }
}
