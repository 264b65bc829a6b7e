//! The lists of words, lines, stems and analyses.

use super::Mode;
use super::lines::{Lines, Printer};
use super::tokens::HunspellTokenizer;
use crate::text::{Markup, Prose, has_letter};
use crate::{Analysis, Result, Speller};

pub struct Report<'a, 'd> {
    pub mode: Mode,
    pub prints_right: bool,
    /// What stands before each word of [`Mode::Words`].
    pub label: &'a str,
    pub tokenizer: &'a HunspellTokenizer,
    pub speller: &'a mut Speller<'d>,
}

impl Report<'_, '_> {
    pub fn print(&mut self, markup: Markup, lines: &mut Lines, out: &mut Printer) -> Result<()> {
        if markup == Markup::Text {
            while let Some(line) = lines.next(out)? {
                self.line(&line, &line, markup, out)?;
            }
            return Ok(());
        }
        let name = lines.name.clone();
        let mut source = String::new();
        while let Some(line) = lines.next(out)? {
            source.extend([&line, "\n"]);
            Prose::check_len(source.len()).map_err(|error| error.in_file(Some(name.as_ref())))?;
        }
        let prose = Prose::new(&source, markup)?;
        let mut pairs = (prose.text().split_terminator('\n')).zip(source.split_terminator('\n'));
        pairs.try_for_each(|(text, written)| self.line(text, written, markup, out))
    }

    /// `text` is the prose of the line that is `written`.
    fn line(&mut self, text: &str, written: &str, markup: Markup, out: &mut Printer) -> Result<()> {
        let tokens = self.tokenizer.tokens(text, markup);
        let mut words = tokens.map(|bytes| &text[bytes]);
        let is_right = match self.mode {
            Mode::Lines => {
                let mut verdicts = words.map(|word| self.speller.check(word));
                let first_fault = verdicts.find(|verdict| !matches!(verdict, Ok(true)));
                first_fault.transpose()?.is_none()
            }
            Mode::FirstWords => match words.next() {
                Some(word) => self.speller.check(word)?,
                None => return Ok(()),
            },
            Mode::Stems | Mode::Analyses => {
                return words.try_for_each(|word| self.readings(word, out));
            }
            _ => return words.try_for_each(|word| self.list(word, out)),
        };
        if is_right == self.prints_right {
            out.line(&[written])?;
        }
        Ok(())
    }

    #[inline]
    fn list(&mut self, word: &str, out: &mut Printer) -> Result<()> {
        if self.speller.check(word)? == self.prints_right {
            out.line(&[self.label, word])?;
        }
        Ok(())
    }

    /// Prints a line for each stem or analysis, or else the word alone, and then an empty line.
    fn readings(&mut self, word: &str, out: &mut Printer) -> Result<()> {
        let mut readings = Vec::new();
        // A number is right, but has no stem.
        if has_letter(word) {
            let analyses = self.speller.analyzer().analyze(word)?;
            readings.extend(analyses.into_iter().map(|it| self.shown(it)));
            if readings.is_empty() && self.speller.check(word)? {
                readings.push(self.shown(Analysis::new(word.into(), String::new())));
            }
        }
        for (index, reading) in readings.iter().enumerate() {
            if !readings[..index].contains(reading) {
                out.line(&[word, " ", reading])?;
            }
        }
        if readings.is_empty() {
            out.line(&[word.strip_suffix('.').unwrap_or(word)])?;
        }
        out.line(&[])
    }

    fn shown(&self, Analysis { lemma, tags, .. }: Analysis) -> String {
        match self.mode {
            Mode::Stems => lemma,
            _ if tags.is_empty() => format!(" st:{lemma}"),
            _ => format!(" st:{lemma} {tags}"),
        }
    }
}
