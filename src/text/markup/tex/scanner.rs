//! Stepping over TeX's tokens, groups and arguments.
//!
//! Whatever searches for an end also moves to it, or gives up within a fixed distance. So no byte
//! is read twice for a construct that is never closed.

/// How far a `[` after a command that we do not know is searched for its `]`.
const MAX_OPTIONS_BYTES: usize = 400;

const UNITS: [&str; 15] = [
    "filll", "fill", "fil", "pt", "pc", "in", "bp", "cm", "mm", "dd", "cc", "sp", "em", "ex", "mu",
];

#[derive(Clone, Copy)]
pub struct Scanner<'s> {
    source: &'s str,
    /// The next byte.
    pub at: usize,
}

impl<'s> Scanner<'s> {
    pub fn new(source: &'s str) -> Self {
        Self { source, at: 0 }
    }

    pub fn rest(&self) -> &'s str {
        &self.source[self.at..]
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    pub fn next_char(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    pub fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        let len = rest.len() - rest.trim_start_matches(is_taken).len();
        self.at += len;
        &rest[..len]
    }

    /// The name after a backslash: letters, or else one character.
    pub fn command_name(&mut self) -> &'s str {
        let start = self.at;
        if self
            .take_while(|c| c.is_ascii_alphabetic() || c == '@')
            .is_empty()
        {
            self.next_char();
        }
        &self.source[start..self.at]
    }

    pub fn skip_spaces(&mut self) {
        self.take_while(|c| matches!(c, ' ' | '\t' | '\r'));
    }

    /// Skips the rest of a comment's line, and the indentation of the next.
    pub fn skip_comment(&mut self) {
        self.take_while(|c| c != '\n');
        self.eat("\n");
        self.skip_spaces();
    }

    /// Skips what TeX does before an argument, which is not the end of a paragraph.
    pub fn skip_blanks(&mut self) {
        self.skip_spaces();
        if !self.is_at_paragraph_end() && self.eat("\n") {
            self.skip_spaces();
        }
        while self.eat("%") {
            self.skip_comment();
        }
    }

    /// Moves past the next `closer` and says so, or else to the end.
    pub fn skip_past(&mut self, closer: &str) -> bool {
        let found = self.rest().find(closer);
        self.at = found.map_or(self.source.len(), |len| self.at + len + closer.len());
        found.is_some()
    }

    /// Moves past the next `closer` that is outside braces and comments, and says so. Like TeX, it
    /// gives up at the end of the paragraph or of the group around it.
    pub fn skip_balanced(&mut self, closer: &str) -> bool {
        self.skip_nested(closer, false)
    }

    /// Moves past the `}` of a group that has been entered, which may have several paragraphs.
    pub fn skip_long_group(&mut self) {
        self.skip_nested("}", true);
    }

    fn skip_nested(&mut self, closer: &str, is_long: bool) -> bool {
        let mut depth = 0_usize;
        loop {
            if depth == 0 && self.eat(closer) {
                return true;
            }
            let is_outside = depth == 0 && self.rest().starts_with('}');
            if is_outside || !is_long && self.is_at_paragraph_end() {
                return false;
            }
            match self.next_char() {
                Some('{') => depth += 1,
                Some('}') => depth -= 1,
                Some('\\') => drop(self.next_char()),
                Some('%') => drop(self.take_while(|c| c != '\n')),
                Some(_) => {}
                None => return false,
            }
        }
    }

    fn is_at_paragraph_end(&self) -> bool {
        let next_line = self.rest().strip_prefix('\n');
        next_line.is_some_and(|line| line.trim_start_matches([' ', '\t', '\r']).starts_with('\n'))
    }

    /// Skips the arguments of a [signature](super::commands), and a star before them.
    pub fn skip_arguments(&mut self, signature: &str) {
        if !signature.is_empty() {
            self.eat("*");
        }
        for kind in signature.chars() {
            if kind == 'm' {
                self.argument();
                continue;
            }
            while self.enter("[") {
                self.skip_balanced("]");
            }
        }
    }

    /// Moves past `opener` if only blanks are before it, and otherwise stays.
    pub fn enter(&mut self, opener: &str) -> bool {
        let mut ahead = *self;
        ahead.skip_blanks();
        let is_next = ahead.eat(opener);
        if is_next {
            *self = ahead;
        }
        is_next
    }

    /// Moves past a mandatory argument that is a group or a command, and returns it without braces.
    pub fn argument(&mut self) -> &'s str {
        if self.enter("\\") {
            let start = self.at - 1;
            self.command_name();
            return &self.source[start..self.at];
        }
        if !self.enter("{") {
            return "";
        }
        let start = self.at;
        let is_closed = self.skip_balanced("}");
        &self.source[start..self.at - usize::from(is_closed)]
    }

    /// Skips an argument in which no character is special: `{a%20b}` or `|a%20b|`.
    pub fn skip_verbatim(&mut self) {
        self.skip_spaces();
        let Some(opener) = self.next_char() else {
            return;
        };
        let closer = if opener == '{' { '}' } else { opener };
        let mut depth = 0_usize;
        while let Some(next) = self.next_char() {
            if next == '\n' || next == closer && depth == 0 {
                return;
            } else if next == closer {
                depth -= 1;
            } else if next == opener {
                depth += 1;
            }
        }
    }

    /// Skips one that has no braces around it.
    pub fn skip_file_name(&mut self) {
        self.skip_spaces();
        self.take_while(|c| !c.is_whitespace() && c != '\\' && c != '}');
    }

    /// Skips an optional argument that is settings, such as `[width=3cm]`, and not prose.
    pub fn skip_settings(&mut self) {
        let Some(inside) = self.rest().strip_prefix('[') else {
            return;
        };
        let near = &inside[..inside.floor_char_boundary(MAX_OPTIONS_BYTES)];
        if let Some((options, _)) = near.split_once(']')
            && options.split('$').next().is_some_and(|it| it.contains('='))
        {
            self.at += options.len() + "[]".len();
        }
    }

    /// Skips what a primitive or a register takes without braces: `= -1.5em plus 1fil`.
    pub fn skip_glue(&mut self) {
        for keyword in ["=", "to", "plus", "minus", "height", "depth", "width"] {
            let mut ahead = *self;
            ahead.skip_spaces();
            let has_keyword = ahead.eat(keyword);
            if (has_keyword || keyword == "=") && ahead.dimension() {
                *self = ahead;
            }
        }
    }

    fn dimension(&mut self) -> bool {
        self.skip_spaces();
        let number = self.take_while(|c| matches!(c, '0'..='9' | '.' | '-' | '+'));
        self.skip_spaces();
        self.eat("true");
        let unit = self.take_while(char::is_alphabetic);
        number.contains(|c: char| c.is_ascii_digit()) && UNITS.contains(&unit)
    }
}
