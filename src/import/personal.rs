//! Personal word lists: Hunspell's, Aspell's, or just words.

use std::collections::BTreeMap;

use stemleaf_store::raw::Shown;

use super::hunspell::{model_after, model_slash};
use super::list::ListOptions;
use super::warnings::Warnings;
use crate::text::LineReader;
use crate::{Analyzer, Result, TableOptions};

/// Notes in `words` whether the last line about each word accepts it. It returns the lines, with
/// their numbers, that are entries for the Hunspell dictionary of `main`: `word/model` and `*word`.
pub fn read(
    lines: &mut LineReader,
    main: &mut Analyzer<'_>,
    words: &mut BTreeMap<String, bool>,
) -> Result<Vec<(u64, String)>> {
    let mut entries = Vec::new();
    // The first entry that `main` cannot take, with the reason, and how many there are in all.
    let mut first_refused = None;
    let mut refused = 0;
    let mut warnings = Warnings::new(lines.name().into());
    // A heading does no harm among words to accept.
    let options = ListOptions::new().skip_lines(Some(0));
    options.read_numbered(lines, |number, word, _| {
        let line = String::from_utf8_lossy(word);
        if line.starts_with("# ") || line.starts_with("personal_ws-") {
            return Ok(());
        }
        let model = model_of(&line);
        if is_entry(&line) {
            let Some(cause) = obstacle(model, main)? else {
                if let (Some(word), None) = (line.strip_prefix('*'), model) {
                    words.insert(word.replace(r"\/", "/"), false);
                }
                entries.push((number, line.into_owned()));
                return Ok(());
            };
            first_refused.get_or_insert((number, cause));
            refused += 1;
        }
        let word = line.replace(r"\/", "/");
        TableOptions::new().check_key(word.as_bytes())?;
        if let Some(cause) = doubt(&word) {
            warnings.add(number, cause);
        }
        words.insert(word, true);
        Ok(())
    })?;
    if let Some((number, cause)) = first_refused {
        let others = match refused - 1 {
            0 => String::new(),
            others => format!(", and so are {others} more"),
        };
        let message = format!(
            r"{cause}, so the line is taken as one word{others}; write \/ for a slash in a word"
        );
        lines.warn(number, &message);
    }
    lines.warn_of_all(warnings.into_messages());
    Ok(entries)
}

/// Whether `line` is `word/model` or `*word`.
pub fn is_entry(line: &str) -> bool {
    model_of(line).is_some() || line.len() > 1 && line.starts_with('*')
}

/// Why running text is unlikely ever to have `word`.
fn doubt(word: &str) -> Option<&'static str> {
    if word.contains(" #") || word.contains(" //") {
        Some("the comment is taken for a part of the word; give it a line of its own, after `# `")
    } else if word.contains([',', ';']) && word.contains(char::is_alphabetic) {
        Some("the line is taken for one expression with its commas; put each word on its own line")
    } else if word.starts_with(['"', '“', '„', '«', '#', '@', '(', '[', '•'])
        || word.starts_with("- ")
    {
        Some("the sign before the word is no part of one in running text; remove it")
    } else {
        None
    }
}

fn model_of(line: &str) -> Option<&str> {
    let model = model_after(line, model_slash(line)?);
    Some(model).filter(|model| !model.is_empty())
}

/// Why `main` cannot take an entry with this model.
fn obstacle(model: Option<&str>, main: &mut Analyzer<'_>) -> Result<Option<String>> {
    if !main.is_hunspell() {
        let cause = "only a Hunspell dictionary takes word/model and *word";
        return Ok(Some(cause.into()));
    }
    let Some(model) = model else {
        return Ok(None);
    };
    let is_listed = !main.inflect_with(model, "", 1)?.forms.is_empty();
    let cause = || format!("the dictionary does not list {}", Shown(model.as_bytes()));
    Ok((!is_listed).then(cause))
}
