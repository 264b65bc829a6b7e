//! User dictionaries: words that a [`Segmenter`](crate::Segmenter) lays over its dictionary.

use super::counts::whole;
use super::heading::{self, SAMPLE_LINES};
use super::mecab::rows::{self, Number};
use super::table_signs::TableSigns;
use crate::segment::{UserBuilder, UserWord};
use crate::text::{LineReader, first_decomposed_line};
use crate::{Dictionary, Error, Input, Notice, Result, UserDictionary};

const HOLDS_NUL: &str = "the line holds a NUL byte, so this is not plain text; \
    in place of a dictionary that is compiled for MeCab, name its CSV source";

impl UserDictionary {
    /// Reads the words of all `lists`, to lay over `main`. `tell` hears of warnings.
    ///
    /// | Dictionary | A line |
    /// |---|---|
    /// | any | a word, optionally with a tab and its features |
    /// | MeCab's | `word,left id,right id,cost,features`, where the ids and the cost may be empty |
    /// | counts or a list | `word count features`, as jieba has it; a count of 0 strikes the word out |
    ///
    /// What a line leaves out is chosen so that its word is found.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Input, Segmenter, UserDictionary};
    ///
    /// let dict = Dictionary::from_keys(["言語", "を", "学ぶ"])?;
    /// let list = Input::reader("my words", "C++言語\tnoun".as_bytes());
    /// let user = UserDictionary::read([list], &dict, drop)?;
    /// let mut segmenter = Segmenter::new(&dict)?.with_user(&user)?;
    /// let first = segmenter.segment("C++言語を学ぶ")?.next().unwrap();
    /// assert_eq!((first.surface(), &*first.features()?), ("C++言語", "noun"));
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn read<'a>(
        lists: impl IntoIterator<Item: Into<Input<'a>>>,
        main: &Dictionary,
        mut tell: impl FnMut(Notice),
    ) -> Result<Self> {
        let mut builder = UserBuilder::new(main)?;
        for list in lists {
            (list.into()).read_lines(&mut tell, |lines| read(lines, &mut builder))?;
        }
        builder.finish()
    }
}

fn read(lines: &mut LineReader, builder: &mut UserBuilder) -> Result<()> {
    let name = lines.name().to_owned();
    let mut sample = Vec::new();
    while let Some(block) = lines.next_block()? {
        for (number, line) in block.lines() {
            // An ideographic space may be a word, so only ASCII's are trimmed.
            let line = (line.as_str()).map(|line| line.trim_start_matches('\u{feff}').trim_ascii());
            let pushed = match line {
                None => Err(Error::invalid("the line is not text; do not read it raw")),
                Some(line) if line.contains('\0') => Err(Error::invalid(HOLDS_NUL)),
                Some(line) if line.trim().is_empty() || rows::is_blank(line) => continue,
                Some(line) if builder.is_connected() => push_row(line, builder),
                Some(line) => builder.push(&counted(line)),
            };
            pushed.map_err(|error| error.in_source(&name, number))?;
            if sample.len() < SAMPLE_LINES {
                sample.extend(line.map(|line| (number, line.to_owned())));
            }
        }
    }
    for (number, message) in doubts(&sample, builder.is_connected()) {
        lines.warn(number, &message);
    }
    Ok(())
}

/// What suggests that the first lines were not read as they were meant.
fn doubts(sample: &[heading::Line], is_connected: bool) -> Vec<(u64, String)> {
    let mut signs = TableSigns::default();
    let mut doubts = Vec::from_iter(heading::doubts(sample));
    for (number, line) in sample {
        let UserWord {
            surface, features, ..
        } = plain(line);
        // MeCab's rows are CSV.
        if !(is_connected && surface.contains(',')) {
            signs.note(*number, surface, !features.is_empty());
        }
    }
    doubts.extend(signs.warning());
    if is_connected {
        let text: Vec<_> = sample.iter().map(|line| &line.1[..]).collect();
        let line = first_decomposed_line(&text.join("\n")).map(|line| sample[line as usize - 1].0);
        doubts.extend(line.map(|line| (line, rows::DECOMPOSED.to_owned())));
    }
    doubts
}

fn plain(line: &str) -> UserWord<'_> {
    let (surface, features) = line.split_once('\t').unwrap_or((line, ""));
    UserWord {
        surface: surface.trim_ascii(),
        features: features.trim_ascii(),
        ..UserWord::default()
    }
}

/// The count is the first number after a blank. A word that ends in a number needs a tab after it.
fn counted(line: &str) -> UserWord<'_> {
    let blank = if line.contains('\t') { '\t' } else { ' ' };
    let with_count = line.match_indices(blank).find_map(|(at, _)| {
        let rest = &line[at + 1..];
        let (count, features) = rest.split_once(blank).unwrap_or((rest, ""));
        Some(UserWord {
            count: Some(whole(count.trim_ascii())?),
            features: features.trim_ascii(),
            ..plain(&line[..at])
        })
    });
    with_count.unwrap_or_else(|| plain(line))
}

fn push_row(line: &str, builder: &mut UserBuilder) -> Result<()> {
    let word = plain(line);
    let cells = word.features.splitn(4, '\t').take(3);
    if cells.filter(|cell| cell.parse::<i32>().is_ok()).count() == 3 {
        let message =
            "the ids and the cost have tabs between them; put commas there, as MeCab does";
        return Err(Error::invalid(message));
    }
    if !word.surface.contains(',') {
        return builder.push(&word);
    }
    let Some(([surface, left, right, cost], features)) =
        rows::split(line).filter(|row| !row.0[0].is_empty())
    else {
        return Err(Error::invalid(
            "a line with a comma must be word,left id,right id,cost,features, of which the ids \
             and the cost may be empty; put a word that has a comma in quotes",
        ));
    };
    let ids = match (id(&left, "left id")?, id(&right, "right id")?) {
        (Some(left), Some(right)) => Some((left, right)),
        (None, None) => None,
        _ => return Err(Error::invalid("one id is missing; give both or neither")),
    };
    builder.push(&UserWord {
        surface: &surface,
        ids,
        cost: optional(&cost, "cost")?,
        count: None,
        features,
    })
}

/// For MeCab, -1 too leaves an id to be chosen.
fn id(field: &str, what: &str) -> Result<Option<u16>> {
    optional(if field == "-1" { "" } else { field }, what)
}

fn optional<N: Number>(field: &str, what: &str) -> Result<Option<N>> {
    (!field.is_empty())
        .then(|| rows::number(field, what))
        .transpose()
}
