//! A sentence in CoNLL-U, with each word's first reading.

use std::fmt::Write;
use std::ops::Range;

use super::Lemmatizer;
use crate::text::{UnitKind, Units, drives_terminal, has_letter};
use crate::treebank::BETWEEN_WORDS;
use crate::{Analysis, Result};

const UNIVERSAL_TAGS: [&str; 17] = [
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN",
    "PUNCT", "SCONJ", "SYM", "VERB", "X",
];

impl Lemmatizer<'_> {
    /// Appends `sentence` in the CoNLL-U format, under the name `id`. A blank one appends nothing.
    ///
    /// Numbers and punctuation are tokens too. A treebank's tags fill `UPOS` and `FEATS`, and any
    /// others `XPOS`. Nothing is parsed, but the tools of Universal Dependencies demand a tree, so
    /// every word hangs on the first by `dep`, the relation that says nothing.
    pub fn push_conllu(&mut self, sentence: &str, id: &str, out: &mut String) -> Result<()> {
        let tokens = self.all_tokens(sentence)?;
        if tokens.is_empty() {
            return Ok(());
        }
        let _ = writeln!(out, "# sent_id = {}\n# text = {}", cell(id), cell(sentence));
        let mut number = 0;
        for (index, (bytes, reading)) in tokens.iter().enumerate() {
            let form = &sentence[bytes.clone()];
            let touches_next = tokens
                .get(index + 1)
                .is_some_and(|next| next.0.start == bytes.end);
            let mut misc = if touches_next { "SpaceAfter=No" } else { "_" };
            let words = words_of(form, reading.as_ref());
            if words.len() > 1 {
                let [first, last] = [number + 1, number + words.len()];
                let _ = writeln!(
                    out,
                    "{first}-{last}\t{}\t_\t_\t_\t_\t_\t_\t_\t{misc}",
                    cell(form)
                );
                misc = "_";
            }
            for [form, lemma, tags] in words {
                number += 1;
                let tree = if number == 1 { "0\troot" } else { "1\tdep" };
                let [form, lemma] = [form, lemma].map(cell);
                let tags = tag_columns(tags);
                let _ = writeln!(out, "{number}\t{form}\t{lemma}\t{tags}\t{tree}\t_\t{misc}");
            }
        }
        out.push('\n');
        Ok(())
    }

    /// All that is not white space, as tokens with their first readings.
    pub(super) fn all_tokens(
        &mut self,
        text: &str,
    ) -> Result<Vec<(Range<usize>, Option<Analysis>)>> {
        let mut tokens = Vec::new();
        let mut at = 0;
        let end = (text.len()..text.len(), None);
        for (word, reading) in self.cut(text)?.into_iter().chain([end]) {
            for bytes in between_words(text, at..word.start) {
                let reading = self.reading_of_sign(&text[bytes.clone()])?;
                tokens.push((bytes, Some(reading)));
            }
            at = word.end;
            let form = &text[word.clone()];
            let reading = match reading {
                _ if form.trim_matches(is_blank).is_empty() => continue,
                Some(reading) => Some(*reading),
                None if has_letter(form) => self.first_reading(form)?,
                None => Some(self.reading_of_sign(form)?),
            };
            tokens.push((word, reading));
        }
        Ok(tokens)
    }

    /// A number, a sign or an address is its own lemma, unless the dictionary has a reading for it.
    fn reading_of_sign(&mut self, form: &str) -> Result<Analysis> {
        let guesses = self.analyzer.is_guessing();
        self.analyzer.set_guessing(false);
        let readings = self.analyzer.analyze(form);
        self.analyzer.set_guessing(guesses);
        let tags = if has_letter(form) {
            "X"
        } else if form.contains(char::is_numeric) {
            "NUM"
        } else {
            "PUNCT"
        };
        let tagged = readings?.into_iter().find(|it| !it.tags.is_empty());
        Ok(tagged.unwrap_or_else(|| Analysis::new(form.to_owned(), tags.to_owned())))
    }
}

/// The tokens in the `bytes` of `text` that the analyser has passed over. Where those have a letter
/// they are an address or a path, which is one token less the signs around it.
fn between_words(text: &str, bytes: Range<usize>) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    let mut units = Units::new(true);
    let text = &text[..bytes.end];
    let mut at = bytes.start;
    while at < text.len() {
        let (kind, mut end) = units.at(text, at);
        if has_letter(&text[at..end]) {
            let chunk = text[at..].split(is_blank).next().unwrap_or_default();
            let address = chunk.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '/');
            end = end.max(at + address.len());
        }
        if kind != UnitKind::Space && !text[at..end].trim_matches(is_blank).is_empty() {
            tokens.push(at..end);
        }
        at = end;
    }
    tokens
}

/// The form, the lemma and the tags of each word that a token stands for.
fn words_of<'a>(form: &'a str, reading: Option<&'a Analysis>) -> Vec<[&'a str; 3]> {
    let Some(Analysis {
        lemma,
        tags,
        morphs,
        ..
    }) = reading
    else {
        return vec![[form, "", ""]];
    };
    let lemmas: Vec<_> = lemma.split(' ').collect();
    let all_tags: Vec<_> = tags.split(BETWEEN_WORDS).collect();
    if morphs.len() < 2 || lemmas.len() != morphs.len() || all_tags.len() != morphs.len() {
        return vec![[form, lemma, tags]];
    }
    (0..morphs.len())
        .map(|word| [&morphs[word], lemmas[word], all_tags[word]])
        .collect()
}

/// `UPOS`, `XPOS` and `FEATS`.
fn tag_columns(tags: &str) -> String {
    let (first, features) = tags.split_once(' ').unwrap_or((tags, ""));
    let is_feature = |feature: &str| feature.contains('=') && !feature.contains(is_blank);
    if UNIVERSAL_TAGS.contains(&first)
        && (features.is_empty() || features.split('|').all(is_feature))
    {
        return format!("{first}\t_\t{}", cell(features));
    }
    format!("_\t{}\t_", cell(tags).replace(' ', ","))
}

/// `text` with nothing that would end a column or a line, and `_` for nothing.
fn cell(text: &str) -> String {
    match text.trim_matches(is_blank) {
        "" => "_".to_owned(),
        text => text.replace(drives_terminal, " "),
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || drives_terminal(c)
}
