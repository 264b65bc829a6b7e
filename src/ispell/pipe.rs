//! Replies to a line at a time: Ispell's pipe protocol, and Hunspell's plain verdicts.
//!
//! A line of text gets a line for each word, and then an empty one. A command gets nothing.
//!
//! ```text
//! ^a wrnog zzzq      *
//!                    & wrnog 2 3: wrong, wring
//!                    # zzzq 9
//! ```

use super::lines::{Lines, Printer};
use super::personal::UserWords;
use super::tokens::HunspellTokenizer;
use crate::import::personal::is_entry;
use crate::text::{Markup, Prose};
use crate::{Notice, Result, Speller};

/// As many as Hunspell gives.
const MAX_SUGGESTIONS: usize = 15;

/// Why [`Pipe::serve`] has returned.
#[derive(PartialEq, Eq)]
pub enum Pause {
    EndOfInput,
    /// The user's words have to be read again, and the speller made anew.
    NewEntry,
}

pub struct Pipe<'t> {
    /// Otherwise every line is text, and the reply to a right word says how it was found.
    takes_commands: bool,
    tokenizer: &'t HunspellTokenizer,
    /// The one that `-` goes back to.
    first_markup: Markup,
    markup: Markup,
    /// What the lines so far have left open of it.
    left_open: String,
    /// Right words get no reply.
    is_terse: bool,
    /// Right words are repeated.
    is_verbose: bool,
    /// The line that waits for the speller to be made anew.
    waiting: Option<String>,
}

impl<'t> Pipe<'t> {
    pub fn new(takes_commands: bool, tokenizer: &'t HunspellTokenizer, markup: Markup) -> Self {
        Self {
            takes_commands,
            tokenizer,
            first_markup: markup,
            markup,
            left_open: String::new(),
            is_terse: false,
            is_verbose: false,
            waiting: None,
        }
    }

    pub fn serve(
        &mut self,
        speller: &mut Speller,
        user: &mut UserWords,
        lines: &mut Lines,
        out: &mut Printer,
    ) -> Result<Pause> {
        // An entry amends a copy of the dictionary, so a run of them is taken in at once.
        let mut has_new_entry = false;
        loop {
            let line = match self.waiting.take() {
                Some(line) => Some(line.into()),
                None => lines.next(out)?,
            };
            let Some(line) = line else {
                return Ok(Pause::EndOfInput);
            };
            let command = line.chars().next().filter(|_| self.takes_commands);
            if has_new_entry && !matches!(command, Some('*' | '&' | '@')) {
                self.waiting = Some(line.into_owned());
                return Ok(Pause::NewEntry);
            }
            match command {
                Some('!') => self.is_terse = true,
                Some('`') => self.is_verbose = true,
                Some('%') => {
                    self.is_terse = false;
                    self.is_verbose = false;
                }
                Some('+') => self.set_markup(Markup::Tex),
                Some('-') => self.set_markup(self.first_markup),
                // It chooses among Ispell's ways to type accents, which the encoding has replaced.
                Some('~') => {}
                Some('#') => user.save()?,
                Some(command @ ('*' | '&' | '@')) => {
                    let mut word = String::new();
                    if command == '&' {
                        speller
                            .analyzer()
                            .casing()
                            .push_lower(line[1..].trim(), &mut word);
                    } else {
                        word += line[1..].trim();
                    }
                    // Even an entry is added so, since that refuses what no list could hold.
                    if let Err(error) = speller.add_word(&word) {
                        lines.tell(Notice::warning(format!("{}: {error}", lines.name)));
                        continue;
                    }
                    user.note(&word, command != '@');
                    has_new_entry |= is_entry(&word);
                }
                Some('^') => self.reply(speller, &line[1..], 1, out)?,
                _ => self.reply(speller, &line, 0, out)?,
            }
        }
    }

    fn set_markup(&mut self, markup: Markup) {
        self.markup = markup;
        self.left_open.clear();
    }

    /// Answers `line`, which has `offset` characters before it.
    fn reply(
        &mut self,
        speller: &mut Speller,
        line: &str,
        mut offset: usize,
        out: &mut Printer,
    ) -> Result<()> {
        // A blank line ends a paragraph, and with it any formula that is still open.
        let end = if line.trim().is_empty() { "\n\n" } else { "" };
        let source = [&self.left_open, line, end].concat();
        let prose = Prose::new(&source, self.markup)?;
        let mut counted = self.left_open.len();
        for bytes in self.tokenizer.tokens(prose.text(), self.markup) {
            let word = &prose.text()[bytes.clone()];
            if speller.check(word)? {
                self.accept(speller, word, out)?;
                continue;
            }
            let written = prose.source_range(bytes);
            offset += source[counted..written.start].chars().count();
            counted = written.start;
            refuse(speller, word, &source[written], offset, out)?;
        }
        prose.left_open().clone_into(&mut self.left_open);
        out.line(&[])
    }

    fn accept(&self, speller: &mut Speller, word: &str, out: &mut Printer) -> Result<()> {
        if self.is_terse {
            return Ok(());
        }
        if self.is_verbose {
            return out.line(&["* ", word]);
        }
        if self.takes_commands {
            return out.line(&["*"]);
        }
        let analyzer = speller.analyzer();
        let analyses = analyzer.analyze(word)?;
        let is_entry = analyses.iter().any(|it| it.morphs.len() == 1);
        match analyses.first().filter(|_| !is_entry) {
            Some(_) if analyzer.is_compound(word)? => out.line(&["-"]),
            Some(analysis) => out.line(&["+ ", &analysis.lemma]),
            None => out.line(&["*"]),
        }
    }
}

/// The client looks for the word as it is `written`, and may replace that with a suggestion.
fn refuse(
    speller: &mut Speller,
    word: &str,
    written: &str,
    offset: usize,
    out: &mut Printer,
) -> Result<()> {
    let offset = offset.to_string();
    // A replacement would take away half of a pair, or leave half of the word.
    let has_markup_inside = written.contains(['<', '{', '}', ' ', '\t']);
    let limit = if has_markup_inside {
        0
    } else {
        MAX_SUGGESTIONS
    };
    let mut suggestions = speller.suggest(word, limit)?;
    suggestions.retain(|it| out.can_encode(it));
    if suggestions.is_empty() {
        let field = written.split([' ', '\t']).next().unwrap_or(written);
        return out.line(&["# ", field, " ", &offset]);
    }
    let count = suggestions.len().to_string();
    let list = suggestions.join(", ");
    out.line(&["& ", written, " ", &count, " ", &offset, ": ", &list])
}
