//! TeX's files of `\patterns{…}` and `\hyphenation{…}`, and hyph-utf8's bare lists of either.

use std::path::{Path, PathBuf};

use stemleaf_store::raw::Shown;

use super::expand::{TexToken, TexTokens};
use super::source::PatternFile;
use super::written::WrittenPattern;
use crate::hyphen::pattern::Pattern;
use crate::hyphen::rules::{Patterns, Rules};
use crate::hyphen::settings::Minima;
use crate::text::{Casing, Encoding};
use crate::wording::ENCODING;
use crate::{Error, Result};

const PATTERNS_ENDING: &str = ".pat.txt";
const EXCEPTIONS_ENDING: &str = ".hyp.txt";

/// How many files `\input` may bring in.
const MAX_INPUTS: usize = 16;

/// `\lefthyphenmin` and `\righthyphenmin`.
const PLAIN_TEX_MINIMA: Minima = Minima { left: 2, right: 3 };

#[derive(Clone, Copy, PartialEq, Eq)]
enum ListKind {
    Patterns,
    Exceptions,
}

struct TexReader {
    rules: Rules,
    /// The patterns whose letters the file did not have composed.
    recomposed: Patterns,
    encoding: Option<Encoding>,
    inputs: Vec<PathBuf>,
}

pub fn read(source: &mut PatternFile, encoding: Option<Encoding>) -> Result<Rules> {
    let mut reader = TexReader::new(encoding);
    reader.read_with_exceptions(source)?;
    let mut rules = reader.rules;
    // Some files have a set of patterns for composed text and another for decomposed. Only composed
    // text comes, so the second set counts only for letters that the first lacks.
    let composed = rules.alphabet();
    let is_new = |letter: char| !letter.is_ascii() && composed.binary_search(&letter).is_err();
    let recomposed = reader.recomposed.into_iter();
    let needed = recomposed.filter(|(letters, _)| letters.chars().any(is_new));
    rules.syllables.extend(needed);
    // Where patterns have apostrophes, as French ones do, those are letters of the word.
    let alphabet = rules.alphabet();
    let signs = if alphabet.contains(&'\'') || alphabet.contains(&'’') {
        "-–"
    } else {
        "'-–’"
    };
    rules.settings.merged = true;
    rules.settings.separators = signs.chars().collect();
    rules.settings.unbroken = signs.chars().map(|sign| vec![sign]).collect();
    Ok(rules)
}

/// `path` and what it brings in.
pub fn files(path: &Path) -> Vec<PathBuf> {
    let mut reader = TexReader::new(None);
    if path.extension().is_some_and(|it| it == "tex")
        && path.is_file()
        && let Ok(mut source) = PatternFile::open(path, None)
        && source.text.contains("\\input")
    {
        // An error comes again when the file is imported.
        let _ = reader.read_with_exceptions(&mut source);
    }
    let beside = with_ending(path, PATTERNS_ENDING, EXCEPTIONS_ENDING);
    [vec![path.into()], Vec::from_iter(beside), reader.inputs].concat()
}

/// Either file of a bare pair stands for both.
pub fn patterns_beside(path: &Path) -> PathBuf {
    with_ending(path, EXCEPTIONS_ENDING, PATTERNS_ENDING).unwrap_or_else(|| path.into())
}

fn with_ending(path: &Path, old: &str, new: &str) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?;
    let (name, packed) = name
        .strip_suffix(".gz")
        .map_or((name, ""), |it| (it, ".gz"));
    Some(path.with_file_name([name.strip_suffix(old)?, new, packed].concat()))
}

impl TexReader {
    fn new(encoding: Option<Encoding>) -> Self {
        let mut rules = Rules::default();
        rules.settings.minima = PLAIN_TEX_MINIMA;
        Self {
            rules,
            recomposed: Patterns::new(),
            encoding,
            inputs: Vec::new(),
        }
    }

    fn read_with_exceptions(&mut self, source: &mut PatternFile) -> Result<()> {
        self.file(source, ListKind::Patterns)?;
        match with_ending(&source.path, PATTERNS_ENDING, EXCEPTIONS_ENDING) {
            Some(path) if path.exists() => self.other_file(&path, ListKind::Exceptions, source),
            _ => Ok(()),
        }
    }

    fn other_file(&mut self, path: &Path, bare: ListKind, first: &mut PatternFile) -> Result<()> {
        let mut source = PatternFile::open(path, self.encoding)?;
        self.file(&mut source, bare)?;
        first.warnings.extend(source.warnings.into_messages());
        Ok(())
    }

    /// A file without TeX's commands is one list, of the kind `bare`.
    fn file(&mut self, source: &mut PatternFile, bare: ListKind) -> Result<()> {
        let text = std::mem::take(&mut source.text);
        header_minima(&text, &mut self.rules.settings.minima);
        let mut tokens = TexTokens::new(&text, self.encoding);
        let mut code = text.lines().filter_map(|line| line.split('%').next());
        let commands = ["\\patterns", "\\hyphenation", "\\input"];
        if code.any(|line| commands.iter().any(|command| line.contains(command))) {
            self.commands(&mut tokens, source)?;
        } else if self.list(bare, &mut tokens, source)? {
            return Err(source.error(tokens.line, "this brace closes nothing; remove it"));
        }
        if tokens.took_t1 {
            let name = source.path.display();
            source.warnings.extend([format!(
                "{name}: reading the ^^ escapes as TeX's T1 ({ENCODING} names another code page)"
            )]);
        }
        Ok(())
    }

    fn commands(&mut self, tokens: &mut TexTokens, source: &mut PatternFile) -> Result<()> {
        let mut open_conditionals = 0usize;
        while let Some(token) = tokens.next() {
            let TexToken::Control(name) = token else {
                continue;
            };
            let line = tokens.line;
            match &*name {
                "patterns" | "hyphenation" => {
                    let kind = match &*name {
                        "patterns" => ListKind::Patterns,
                        _ => ListKind::Exceptions,
                    };
                    if tokens.next_non_space() != Some(TexToken::Open)
                        || !self.list(kind, tokens, source)?
                    {
                        let cause = format!("\\{name} lacks a brace; is the file cut short?");
                        return Err(source.error(line, cause));
                    }
                }
                "input" if open_conditionals > 0 => {
                    let cause = "this file chooses among others; name the one with the patterns";
                    return Err(source.error(line, cause));
                }
                "input" => self.input(ListKind::Patterns, tokens, source)?,
                "lefthyphenmin" | "righthyphenmin" => {
                    let minima = &mut self.rules.settings.minima;
                    let value = text_argument(tokens).parse::<u8>();
                    match value.map(usize::from) {
                        Ok(value) if name.starts_with('l') => minima.left = value,
                        Ok(value) => minima.right = value,
                        Err(_) => {}
                    }
                }
                "def" | "edef" | "gdef" | "xdef" => tokens.define(),
                "message" | "errmessage" => drop(tokens.argument()),
                "endinput" if open_conditionals == 0 => break,
                "fi" => open_conditionals = open_conditionals.saturating_sub(1),
                name if name.starts_with("if") => open_conditionals += 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads the file that is named after `\input`.
    fn input(
        &mut self,
        bare: ListKind,
        tokens: &mut TexTokens,
        source: &mut PatternFile,
    ) -> Result<()> {
        let line = tokens.line;
        let name = text_argument(tokens);
        let mut path = source.path.with_file_name(&name);
        if path.extension().is_none() {
            path.set_extension("tex");
        }
        let name = Shown(name.as_bytes());
        if !path.is_file() {
            let cause =
                format!("\\input names {name}, which is not beside this file; put it there");
            return Err(source.error(line, cause));
        }
        if self.inputs.len() == MAX_INPUTS {
            let cause = format!("over {MAX_INPUTS} files come in by \\input; does {name} do it?");
            return Err(source.error(line, cause));
        }
        self.inputs.push(path.clone());
        self.other_file(&path, bare, source)
    }

    /// Reads entries up to a closing brace, and says whether one came.
    fn list(
        &mut self,
        kind: ListKind,
        tokens: &mut TexTokens,
        source: &mut PatternFile,
    ) -> Result<bool> {
        let mut entry = String::new();
        let mut line = 0;
        let mut depth = 0usize;
        let mut accent = None;
        loop {
            let token = tokens.next();
            let letter = match &token {
                Some(TexToken::Letter(letter)) => *letter,
                Some(TexToken::Control(name)) if tokens.expand(name, source)? => continue,
                Some(TexToken::Control(name)) if &**name == "input" => {
                    self.input(kind, tokens, source)?;
                    continue;
                }
                Some(TexToken::Control(name)) => match special_letter(name) {
                    Some(mark @ '\u{300}'..='\u{36F}') => {
                        accent = Some(mark);
                        continue;
                    }
                    // TeX puts an accent on a dotless i, as in `\'\i`, and Unicode on a plain one.
                    Some('ı') if accent.is_some() => 'i',
                    Some(letter) => letter,
                    None => return Err(unknown_macro(name, tokens.line, source)),
                },
                Some(TexToken::Open) => {
                    depth += 1;
                    continue;
                }
                Some(TexToken::Close) if depth > 0 => {
                    depth -= 1;
                    continue;
                }
                Some(TexToken::Close | TexToken::Space) | None => {
                    if !entry.is_empty() {
                        self.add(kind, &std::mem::take(&mut entry), line, source)?;
                    }
                    if token == Some(TexToken::Space) {
                        continue;
                    }
                    return Ok(token.is_some());
                }
            };
            line = tokens.line;
            entry.push(Casing::default().lower(letter));
            // TeX has the accent before its letter, and Unicode after it.
            if let Some(mark) = accent.take() {
                entry.push(mark);
            }
        }
    }

    fn add(
        &mut self,
        kind: ListKind,
        entry: &str,
        line: u64,
        source: &mut PatternFile,
    ) -> Result<()> {
        if kind == ListKind::Exceptions {
            let added = self.rules.exceptions.insert(entry);
            return added.map_err(|error| source.blame(line, error));
        }
        if entry.contains(['/', '#']) {
            let message = "a pattern has / or #, which mean something only in a libhyphen file; \
                           such a file starts with its encoding, such as UTF-8";
            source.warnings.add(line, message);
        }
        let written = WrittenPattern::parse(entry, line, source)?;
        let letters = written.letters;
        let pattern = Pattern::new(&written.levels);
        if written.is_recomposed {
            self.recomposed.insert(letters, pattern);
        } else if !letters.is_empty()
            && let Some(earlier) = self.rules.syllables.insert(letters, pattern.clone())
            && earlier != pattern
        {
            let message = "an earlier pattern has the same letters; the last one counts";
            source.warnings.add(line, message);
        }
        Ok(())
    }
}

/// The word after a command, without any `=` or braces.
fn text_argument(tokens: &mut TexTokens) -> String {
    let mut text = String::new();
    let mut is_group = false;
    loop {
        match tokens.next() {
            Some(TexToken::Space | TexToken::Letter('=')) if text.is_empty() => {}
            Some(TexToken::Open) if text.is_empty() => is_group = true,
            Some(TexToken::Close) if is_group => return text,
            Some(TexToken::Letter(letter)) => text.push(letter),
            other => {
                tokens.put_back(other);
                return text;
            }
        }
    }
}

/// The letter, or the combining mark, that a command of plain TeX stands for.
fn special_letter(name: &str) -> Option<char> {
    Some(match name {
        "`" => '\u{300}',
        "'" => '\u{301}',
        "^" => '\u{302}',
        "~" => '\u{303}',
        "=" => '\u{304}',
        "\"" => '\u{308}',
        "ss" => 'ß',
        "ae" => 'æ',
        "oe" => 'œ',
        "aa" => 'å',
        "o" => 'ø',
        "l" => 'ł',
        "i" => 'ı',
        _ => return None,
    })
}

fn unknown_macro(name: &str, line: u64, source: &PatternFile) -> Error {
    let name = Shown(name.as_bytes());
    let cause = format!(
        "only TeX can tell what the command {name} stands for; \
         write the letters out, or take the language's file from hyph-utf8"
    );
    source.error(line, cause)
}

/// Reads the `hyphenmins` of hyph-utf8's header. Those for typesetting win over those with which
/// the patterns were generated.
fn header_minima(text: &str, minima: &mut Minima) {
    let comments = text.lines().filter_map(|line| line.strip_prefix('%'));
    let mut fields = comments.map(|line| line.split_once(':').unwrap_or((line, "")));
    // This passes all up to that key, or all there is.
    fields.find(|(name, _)| name.trim() == "hyphenmins");
    let mut has_typesetting = false;
    let mut section_counts = true;
    for (name, value) in fields {
        let value = value.split_whitespace().next().unwrap_or("");
        match (name.trim(), value.parse::<u8>().map(usize::from)) {
            ("typesetting", _) => {
                has_typesetting = true;
                section_counts = true;
            }
            ("generation", _) => section_counts = !has_typesetting,
            ("left", Ok(value)) if section_counts => minima.left = value,
            ("right", Ok(value)) if section_counts => minima.right = value,
            ("left" | "right", _) => {}
            _ => break,
        }
    }
}
