//! The prose of TeX.
//!
//! Nothing is expanded. The [`commands`] that we know have their arguments sorted into prose and
//! the rest, and the arguments of any other are prose.

mod commands;
mod scanner;

use foldhash::HashSet;
use stemleaf_store::raw::cancel;
use unicode_normalization::UnicodeNormalization;

use self::commands::{Command, accent, command, environment};
use self::scanner::Scanner;
use super::builder::ProseBuilder;
use crate::Result;

const SOFT_HYPHEN: &str = "\u{AD}";

/// Reads a whole document, and returns what it has [left open](super::Prose::left_open).
pub fn read(prose: &mut ProseBuilder) -> Result<String> {
    let source = prose.source;
    let mut reader = TexReader {
        scanner: Scanner::new(source),
        prose,
        groups: Vec::new(),
        takes_arguments: false,
        has_body: source.contains(r"\begin{document}"),
        is_in_preamble: false,
        title_depth: None,
        has_shorthands: has_german_shorthands(source),
        own_objects: HashSet::default(),
        left_open: String::new(),
    };
    while !reader.scanner.rest().is_empty() {
        cancel::tick()?;
        reader.step();
    }
    Ok(reader.left_open)
}

/// Whether `"a` is `ä`: babel is loaded for German or, as in a chapter's file, a word shows it.
fn has_german_shorthands(source: &str) -> bool {
    let is_umlaut = |(at, _): (usize, &str)| {
        let after = source[at + 1..].strip_prefix(['a', 'o', 'u']);
        source[..at].ends_with(char::is_alphabetic)
            && after.is_some_and(|after| {
                after.starts_with(char::is_alphabetic) || after.starts_with("\"s")
            })
    };
    let loads_german = |line: &str| line.starts_with(r"\usepackage") && line.contains("german");
    source.lines().any(loads_german) || source.match_indices('"').any(is_umlaut)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    /// A word may go on across its braces.
    Plain,
    /// It is the argument of a command that parts words, and another may follow.
    Argument,
}

struct TexReader<'a, 's> {
    scanner: Scanner<'s>,
    prose: &'a mut ProseBuilder<'s>,
    /// Those that are open.
    groups: Vec<Group>,
    /// Whether a group that opens here is an [argument](Group::Argument).
    takes_arguments: bool,
    has_body: bool,
    is_in_preamble: bool,
    /// How many groups are open around the title that is being read.
    title_depth: Option<usize>,
    has_shorthands: bool,
    /// The document's own commands that pass their argument to an [object](Command::Object).
    own_objects: HashSet<&'s str>,
    left_open: String,
}

impl<'s> TexReader<'_, 's> {
    fn step(&mut self) {
        let start = self.scanner.at;
        let takes_arguments = std::mem::take(&mut self.takes_arguments);
        let is_plain = |c| !matches!(c, '\\' | '{' | '}' | '$' | '%' | '~' | '&' | '"');
        let text = self.scanner.take_while(is_plain);
        if !text.is_empty() {
            // As after the short title in `\section[Short]{Long}`.
            self.takes_arguments = text.ends_with(']') || takes_arguments && text.trim().is_empty();
            return self.copy_from(start);
        }
        match self.scanner.next_char() {
            Some('\\') => self.command(start),
            Some('{') if takes_arguments => self.groups.push(Group::Argument),
            Some('{') => self.groups.push(Group::Plain),
            Some('}') => self.close_group(start),
            Some('$') if self.scanner.eat("$") => self.mathematics(start, "$$", "$$"),
            Some('$') => self.mathematics(start, "$", "$"),
            Some('%') => {
                self.scanner.skip_comment();
                self.takes_arguments = takes_arguments;
            }
            Some('~') => self.replace_from(start, " "),
            Some('"') if self.has_shorthands => self.shorthand(start),
            Some('"') => self.copy_from(start),
            _ => self.prose.gap(start),
        }
    }

    fn is_in_prose(&self) -> bool {
        !self.is_in_preamble || self.title_depth.is_some()
    }

    fn copy_from(&mut self, start: usize) {
        if self.is_in_prose() {
            self.prose.copy(start..self.scanner.at);
        }
    }

    fn replace_from(&mut self, start: usize, text: &str) {
        if self.is_in_prose() {
            self.prose.replace(start..self.scanner.at, text);
        }
    }

    fn object(&mut self, start: usize) {
        if self.is_in_prose() {
            self.prose.object(start);
        }
    }

    fn close_group(&mut self, at: usize) {
        if self.groups.pop() == Some(Group::Argument) {
            self.prose.gap(at);
            self.takes_arguments = true;
        }
        self.title_depth
            .take_if(|depth| *depth >= self.groups.len());
    }

    fn mathematics(&mut self, start: usize, opener: &str, closer: &str) {
        self.object(start);
        if !self.scanner.skip_balanced(closer) && self.scanner.rest().is_empty() {
            self.left_open = format!("{opener} ");
        }
    }

    fn command(&mut self, start: usize) {
        let name = self.scanner.command_name();
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) || name.len() > 1 {
            return self.control_word(start, name);
        }
        match name {
            "(" => self.mathematics(start, r"\(", r"\)"),
            "[" => self.mathematics(start, r"\[", r"\]"),
            "-" => self.replace_from(start, SOFT_HYPHEN),
            "%" | "&" | "$" | "#" | "_" | "{" | "}" => self.replace_from(start, name),
            // They only adjust the space beside a letter.
            "/" | "@" => {}
            "\\" => {
                self.prose.gap(start);
                self.scanner.eat("*");
                if self.scanner.eat("[") {
                    self.scanner.skip_balanced("]");
                }
            }
            _ => match accent(name) {
                Some(mark) => self.accent(start, mark),
                None => self.prose.gap(start),
            },
        }
    }

    fn control_word(&mut self, start: usize, name: &'s str) {
        match self.meaning(name) {
            Command::Style(signature) => self.scanner.skip_arguments(signature),
            Command::Object(signature) => {
                self.object(start);
                self.scanner.skip_arguments(signature);
            }
            Command::Gap(signature) => self.part_words(start, signature),
            Command::Title => {
                self.part_words(start, "o");
                if self.scanner.enter("{") {
                    self.title_depth.get_or_insert(self.groups.len());
                    self.groups.push(Group::Argument);
                }
            }
            Command::Verbatim(signature) => {
                self.object(start);
                self.scanner.eat("*");
                self.scanner.skip_arguments(signature);
                self.scanner.skip_verbatim();
            }
            Command::Link => {
                self.part_words(start, "o");
                self.scanner.skip_verbatim();
            }
            Command::Typewriter => {
                self.object(start);
                if self.scanner.skip_balanced("}") {
                    self.close_group(self.scanner.at);
                }
            }
            Command::Definition => self.definition(start),
            Command::Input => {
                self.prose.gap(start);
                if self.scanner.argument().is_empty() {
                    self.scanner.skip_file_name();
                }
            }
            Command::Font => {
                self.prose.gap(start);
                self.scanner.argument();
                self.scanner.enter("=");
                self.scanner.skip_file_name();
            }
            Command::Letter(letter) => {
                // A space only ends the command's name: `Stra\ss e`.
                if !self.scanner.eat("{}") {
                    self.scanner.skip_spaces();
                }
                self.replace_from(start, letter);
            }
            Command::Accent(mark) => self.accent(start, mark),
            Command::Begin => self.begin(start),
            Command::End => {
                self.prose.gap(start);
                if self.scanner.argument() == "document" {
                    self.scanner.take_while(|_| true);
                }
            }
            Command::DocumentClass => {
                self.part_words(start, "omo");
                self.is_in_preamble = self.has_body;
            }
            Command::IfFalse => self.false_branch(start),
            Command::Unknown => {
                self.part_words(start, "");
                self.scanner.eat("*");
                self.scanner.skip_settings();
                self.scanner.skip_glue();
            }
        }
    }

    fn meaning(&self, name: &str) -> Command {
        if self.own_objects.contains(name) {
            Command::Object("om")
        } else {
            command(name)
        }
    }

    fn part_words(&mut self, start: usize, signature: &str) {
        self.prose.gap(start);
        self.scanner.skip_arguments(signature);
        self.takes_arguments = true;
    }

    fn begin(&mut self, start: usize) {
        self.prose.gap(start);
        let name = self.scanner.argument();
        self.is_in_preamble &= name != "document";
        match environment(name) {
            Some(signature) => {
                self.part_words(start, signature);
                self.scanner.skip_settings();
            }
            None if self.scanner.skip_past(&format!(r"\end{{{name}}}")) => {}
            None => self.left_open = format!(r"\begin{{{name}}}"),
        }
    }

    /// Skips a definition. One like `\newcommand{\file}[1]{\texttt{#1}}` makes a new object.
    fn definition(&mut self, start: usize) {
        self.prose.gap(start);
        self.scanner.eat("*");
        let name = self.scanner.argument().trim().trim_start_matches('\\');
        self.scanner.skip_arguments("o");
        // The parameters of `\def`.
        self.scanner.take_while(|c| !matches!(c, '{' | '}' | '\n'));
        if !self.scanner.enter("{") {
            return;
        }
        let body = self.scanner.rest();
        self.scanner.skip_long_group();
        let body = &body[..body.len() - self.scanner.rest().len()];
        if let Some((before, _)) = body.split_once("{#1")
            && let Some((_, wrapper)) = before.rsplit_once('\\')
            && let Command::Object(_) | Command::Verbatim(_) = self.meaning(wrapper)
        {
            self.own_objects.insert(name);
        }
    }

    /// Skips what `\iffalse` comments out.
    fn false_branch(&mut self, start: usize) {
        self.prose.gap(start);
        let mut depth = 0_usize;
        while self.scanner.skip_past("\\") {
            match self.scanner.command_name() {
                "fi" | "else" if depth == 0 => return,
                "fi" => depth -= 1,
                // These two are no conditionals.
                "iff" | "ifthenelse" => {}
                name => depth += usize::from(name.starts_with("if")),
            }
        }
    }

    /// Reads the letter after an accent: `\"o`, `\"{o}`, `\c c` or `\'{\i}`.
    fn accent(&mut self, start: usize, mark: char) {
        let mut ahead = self.scanner;
        ahead.skip_spaces();
        let is_braced = ahead.eat("{");
        let letter = if ahead.eat("\\") {
            let name = ahead.command_name();
            if !ahead.eat("{}") {
                ahead.skip_spaces();
            }
            // The dotless letters, whose accent takes the place of the dot.
            name.chars().next().filter(|_| name == "i" || name == "j")
        } else {
            ahead.next_char().filter(|letter| letter.is_alphabetic())
        };
        match letter {
            Some(letter) if !is_braced || ahead.eat("}") => {
                self.scanner = ahead;
                self.replace_from(start, &[letter, mark].into_iter().nfc().collect::<String>());
            }
            _ => self.prose.gap(start),
        }
    }

    /// Reads what follows babel's German `"`.
    fn shorthand(&mut self, start: usize) {
        let mut ahead = self.scanner;
        let text = match ahead.next_char() {
            Some('a' | 'o' | 'u' | 'A' | 'O' | 'U') => return self.accent(start, '\u{308}'),
            Some('s' | 'z') => "ß",
            Some('-' | '|' | '"') => SOFT_HYPHEN,
            Some('=' | '~') => "-",
            Some('`' | '\'') => "\"",
            _ => return self.copy_from(start),
        };
        self.scanner = ahead;
        self.replace_from(start, text);
    }
}
