//! CoNLL-U, the format of the Universal Dependencies treebanks.
//!
//! ```text
//! # text = Vino del mar
//! 1     Vino  venir  VERB  _  Tense=Past  …
//! 2-3   del   _      _     _  _           …    a multiword token, and then its words
//! 2     de    de     ADP   _  _           …
//! 3     el    el     DET   _  _           …
//! 3.1   …                                      an empty node, which the text does not have
//! ```

use stemleaf_store::raw::{Shown, cancel};

use super::lines::{each_line, is_padding, trim};
use crate::text::LineReader;
use crate::treebank::{Occurrence, Sentence, TaggedWord, TokenType, Treebank};
use crate::{Error, Evaluation, Input, Lemmatizer, Notice, Result};

const STANDARD_COLUMNS: &str = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";
const READ_COLUMNS: [&str; 7] = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "MISC"];

impl Lemmatizer<'_> {
    /// Scores the lemmas, the parts of speech and the cutting of text against a treebank in the
    /// CoNLL-U format, which should not be one that the dictionary has learned from. `tell` hears
    /// of warnings and of progress.
    pub fn evaluate<'i>(
        &mut self,
        treebank: impl Into<Input<'i>>,
        tell: impl FnMut(Notice),
    ) -> Result<Evaluation> {
        let mut sentences = Treebank::default();
        read(treebank.into(), tell, &mut sentences)?;
        self.evaluate_treebank(&sentences)
    }
}

/// Adds the sentences of `input` to `treebank`.
pub fn read(input: Input<'_>, tell: impl FnMut(Notice), treebank: &mut Treebank) -> Result<()> {
    input.read_lines(tell, |lines| read_lines(lines, treebank))
}

fn read_lines(lines: &mut LineReader, treebank: &mut Treebank) -> Result<()> {
    let sentences_before = treebank.sentences.len();
    let mut reader = Reader {
        name: lines.name().to_owned(),
        treebank,
        columns: Columns::named(STANDARD_COLUMNS),
        text: None,
        tokens: Vec::new(),
        last_id: 0,
        open_range: None,
    };
    each_line(lines, |number, line| {
        cancel::tick()?;
        reader.line(number, line.trim_start_matches(is_padding))
    })?;
    reader.end_sentence()?;
    if treebank.sentences.len() == sentences_before {
        let cause = "there is no sentence in it; give a treebank in the CoNLL-U format";
        return Err(Error::invalid(cause).in_file(Some(lines.name().as_ref())));
    }
    Ok(())
}

/// How many columns a line may have, and which of them are read.
struct Columns {
    count: usize,
    /// The index of each of [`READ_COLUMNS`].
    read: [Option<usize>; READ_COLUMNS.len()],
}

impl Columns {
    fn named(names: &str) -> Self {
        let names = names.split_whitespace();
        Self {
            read: READ_COLUMNS.map(|wanted| names.clone().position(|name| name == wanted)),
            count: names.count(),
        }
    }
}

struct Reader<'t> {
    name: String,
    treebank: &'t mut Treebank,
    columns: Columns,
    /// The sentence as its comment gives it.
    text: Option<String>,
    tokens: Vec<PendingToken>,
    last_id: u64,
    open_range: Option<OpenRange>,
}

struct PendingToken {
    token: TokenType,
    /// It has `SpaceAfter=No`.
    touches_next: bool,
}

/// A multiword token that still lacks some of its words.
struct OpenRange {
    last_id: u64,
    line: u64,
}

enum Id {
    Word(u64),
    Range { first: u64, last: u64 },
    EmptyNode,
}

impl Id {
    fn parse(id: &str) -> Option<Self> {
        if let Some((first, last)) = id.split_once('-') {
            let first = first.parse().ok()?;
            let last = last.parse().ok()?;
            return (first <= last).then_some(Self::Range { first, last });
        }
        if let Some((word, node)) = id.split_once('.') {
            let are_numbers = word.parse::<u64>().is_ok() && node.parse::<u64>().is_ok();
            return are_numbers.then_some(Self::EmptyNode);
        }
        id.parse().ok().map(Self::Word)
    }
}

impl Reader<'_> {
    fn line(&mut self, number: u64, line: &str) -> Result<()> {
        if let Some(comment) = line.strip_prefix('#') {
            return self.comment(comment);
        }
        let cells: Vec<_> = line.trim_end_matches(['\t', ' ']).split('\t').collect();
        if cells.len() < 2 {
            return Err(Error::invalid(
                "the line has no tab; in CoNLL-U each word is a line of its number, its form, its \
                 lemma and its tags, with tabs between them",
            ));
        }
        if cells.len() > self.columns.count {
            return Err(Error::invalid(format!(
                "the line has {} columns, and CoNLL-U has {}; remove the stray tab",
                cells.len(),
                self.columns.count
            )));
        }
        let cell = |index: Option<usize>| {
            index
                .and_then(|index| cells.get(index))
                .map_or("", |it| trim(it))
        };
        let [id, form, lemma, upos, xpos, features, misc] = self.columns.read.map(cell);
        let Some(id) = Id::parse(id) else {
            return Err(Error::invalid(format!(
                "{} is not the number of a word; a line starts with one such as 7, 7-8 or 7.1",
                Shown(id.as_bytes())
            )));
        };
        let (Id::Word(first_id)
        | Id::Range {
            first: first_id, ..
        }) = id
        else {
            return Ok(());
        };
        if form.is_empty() {
            return Err(Error::invalid(
                "the word has no form; fill in the second column",
            ));
        }
        self.expect(first_id)?;

        let is_new_token = self.open_range.is_none();
        if is_new_token {
            self.tokens.push(PendingToken {
                token: TokenType {
                    form: form.to_owned(),
                    words: Vec::new(),
                },
                touches_next: misc.split('|').any(|it| it == "SpaceAfter=No"),
            });
        }
        if let Id::Range { last, .. } = id {
            self.refuse_open_range()?;
            self.open_range = Some(OpenRange {
                last_id: last,
                line: number,
            });
            return Ok(());
        }
        self.last_id = first_id;
        self.open_range.take_if(|range| range.last_id == first_id);
        let pending = self
            .tokens
            .last_mut()
            .expect("this line or a range made one");
        pending
            .token
            .words
            .push(tagged_word(form, lemma, upos, xpos, features));
        Ok(())
    }

    fn comment(&mut self, comment: &str) -> Result<()> {
        let Some((name, value)) = comment.split_once('=') else {
            return Ok(());
        };
        match name.trim() {
            "text" => {
                self.end_sentence()?;
                self.text = Some(value.to_owned());
            }
            // CoNLL-U Plus names its columns.
            "global.columns" => {
                self.columns = Columns::named(value);
                let [id, form, ..] = self.columns.read;
                if id.is_none() || form.is_none() {
                    return Err(Error::invalid("the columns lack ID or FORM; add them"));
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Numbers start again with each sentence, so files that were joined need no blank line.
    fn expect(&mut self, id: u64) -> Result<()> {
        if id == 1 && self.last_id > 0 {
            self.end_sentence()?;
        }
        let expected = self.last_id + 1;
        if id != expected {
            return Err(Error::invalid(format!(
                "word {id} stands where word {expected} should; a line is lost or out of order"
            )));
        }
        Ok(())
    }

    fn refuse_open_range(&self) -> Result<()> {
        let Some(range) = &self.open_range else {
            return Ok(());
        };
        let cause = format!(
            "the range lacks its word {}; add it, or mend the range",
            range.last_id
        );
        Err(Error::invalid(cause).in_source(&self.name, range.line))
    }

    fn end_sentence(&mut self) -> Result<()> {
        self.refuse_open_range()?;
        let tokens = std::mem::take(&mut self.tokens);
        let text = self.text.take();
        self.last_id = 0;
        if tokens.is_empty() {
            return Ok(());
        }
        let spaces = text.and_then(|text| spaces_in(&text, &tokens));
        let spaces = spaces.unwrap_or_else(|| spaces_by_marks(&tokens));
        let mut sentence = Sentence::default();
        for (PendingToken { token, .. }, has_space_before) in tokens.into_iter().zip(spaces) {
            if has_space_before && !sentence.text.is_empty() {
                sentence.text.push(' ');
            }
            let start = sentence.text.len();
            sentence.text.push_str(&token.form);
            sentence.tokens.push(Occurrence {
                bytes: start..sentence.text.len(),
                type_index: self.treebank.types.insert_full(token).0,
            });
        }
        self.treebank.sentences.push(sentence);
        Ok(())
    }
}

fn tagged_word(form: &str, lemma: &str, upos: &str, xpos: &str, features: &str) -> TaggedWord {
    let is_given = |cell: &&str| !matches!(*cell, "" | "_");
    let part_of_speech = [upos, xpos].into_iter().find(is_given);
    let tags = part_of_speech
        .into_iter()
        .chain(Some(features).filter(is_given));
    TaggedWord {
        form: form.to_owned(),
        lemma: Some(lemma).filter(is_given).map(String::from),
        tags: Vec::from_iter(tags).join(" "),
    }
}

/// Whether `text` has a space before each token; `None` if it is not made of these tokens.
fn spaces_in(mut text: &str, tokens: &[PendingToken]) -> Option<Vec<bool>> {
    let has_space = |pending: &PendingToken| {
        let has_space = text.starts_with(char::is_whitespace);
        text = text.trim_start().strip_prefix(&pending.token.form)?;
        Some(has_space)
    };
    tokens.iter().map(has_space).collect()
}

/// As [`spaces_in`], by `SpaceAfter=No`. A sentence without any may have lost its last column, and
/// there the script has to tell.
fn spaces_by_marks(tokens: &[PendingToken]) -> Vec<bool> {
    let is_marked = tokens.iter().any(|pending| pending.touches_next);
    let has_space = |pair: &[PendingToken]| {
        if is_marked {
            return !pair[0].touches_next;
        }
        !pair[0].token.form.ends_with(is_unspaced) && !pair[1].token.form.starts_with(is_unspaced)
    };
    [false]
        .into_iter()
        .chain(tokens.windows(2).map(has_space))
        .collect()
}

/// Whether the script of `c` puts no spaces between words.
fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{E00}'..='\u{109F}' // Thai, Lao, Tibetan, Burmese
        | '\u{1780}'..='\u{17FF}' // Khmer
        | '\u{3000}'..='\u{30FF}' // East Asian punctuation, kana
        | '\u{3400}'..='\u{9FFF}' | '\u{20000}'..='\u{3FFFF}' // Han
        | '\u{FF00}'..='\u{FF9F}' // full and half widths
    )
}
