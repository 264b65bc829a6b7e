//! Personal word lists: Hunspell's, Aspell's, or just words.

use std::collections::BTreeMap;

use super::list::ListOptions;
use crate::error::Shown;
use crate::text::LineReader;
use crate::{Analyzer, Result, TableOptions};

/// Notes in `words` whether the last line about each word accepts it. It returns the lines, with
/// their numbers, that are entries for the Hunspell dictionary of `main`: `word/model` and `*word`.
pub fn read(
    lines: &mut LineReader,
    main: &mut Analyzer<'_>,
    words: &mut BTreeMap<String, bool>,
) -> Result<Vec<(u64, String)>> {
    let (mut entries, mut unfollowed) = (Vec::new(), None);
    // A heading does no harm among words to accept.
    let options = ListOptions::new().skip_lines(Some(0));
    options.read_numbered(lines, |number, word, _| {
        let line = String::from_utf8_lossy(word);
        if line.starts_with("# ") || line.starts_with("personal_ws-") {
            return Ok(());
        }
        let model = model_of(&line);
        if model.is_some() || line.len() > 1 && line.starts_with('*') {
            let Some(cause) = obstacle(model, main)? else {
                if let (Some(word), None) = (line.strip_prefix('*'), model) {
                    words.insert(word.replace(r"\/", "/"), false);
                }
                entries.push((number, line.into_owned()));
                return Ok(());
            };
            unfollowed.get_or_insert((number, cause, 0)).2 += 1;
        }
        let word = line.replace(r"\/", "/");
        TableOptions::new().check_key(word.as_bytes())?;
        words.insert(word, true);
        Ok(())
    })?;
    if let Some((number, cause, count)) = unfollowed {
        let others = match count - 1 {
            0 => String::new(),
            others => format!(", and so are {others} more"),
        };
        let message = format!(
            r"{cause}, so the line is taken as one word{others}; write \/ for a slash in a word"
        );
        lines.warn(number, &message);
    }
    Ok(entries)
}

fn model_of(line: &str) -> Option<&str> {
    let model = line[super::hunspell::model_slash(line)? + 1..].trim_start();
    Some(model).filter(|model| !model.is_empty())
}

/// Why `main` cannot take an entry with this model.
fn obstacle(model: Option<&str>, main: &mut Analyzer<'_>) -> Result<Option<String>> {
    if !main.has_flags() {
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
