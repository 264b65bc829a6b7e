//! The lines above a list's rows: comments, a title, and a header that names the columns.

use super::cells::Splitter;
use super::lines::trim;

/// A line that is not blank, and its number.
pub type Line = (u64, String);

/// A title and a header take at most this many lines.
pub const MAX_HEADING: usize = 12;

/// How many lines a list is judged by.
pub const SAMPLE_LINES: usize = 500;

/// With fewer rows than this, a first one that is unlike the others may be chance.
const MIN_ROWS: usize = 5;

pub const WORD_NAMES: &str = "word words wordform form token term key lemma ngram wort mot palabra";
pub const COUNT_NAMES: &str =
    "count counts freq frequency occurrences n total anzahl häufigkeit fréquence frecuencia";
const VALUE_NAMES: &str = "value values tag tags pos class model features definition meaning \
    translation gloss description count freq frequency id wert valeur valor";

/// The first of `cells` that is one of `names`, in any case.
pub fn column(cells: &[impl AsRef<str>], names: &str) -> Option<usize> {
    let is_named = |cell: String| names.split(' ').any(|name| name == cell);
    (cells.iter()).position(|cell| is_named(cell.as_ref().to_lowercase()))
}

/// The first lines of a list, if they look unlike its rows.
pub struct Heading {
    /// How many lines that are not blank it takes.
    pub len: usize,
    /// For messages, such as `a title`.
    pub kind: &'static str,
    /// The column of the keys, if the last line names both that and another.
    pub key_column: Option<usize>,
    /// Whether it is that line with nothing but comments above it.
    pub is_header_alone: bool,
}

impl Heading {
    pub fn find(lines: &[Line], splitter: &mut Splitter) -> Option<Self> {
        let cells = lines.iter().map(|line| splitter.split(&line.1));
        let rows: Vec<_> = cells.map(Result::unwrap_or_default).collect();
        // `#` and `#hashtag` are keys, and so is `# x` with a value.
        let is_comment = |line: &&Line| trim(&line.1).starts_with("# ") && !has_tab(line);
        let comments = lines.iter().take_while(is_comment).count();
        let unnamed = |len, kind| Self {
            len,
            kind,
            key_column: None,
            is_header_alone: false,
        };

        let mut full_rows = 0;
        for (at, row) in rows.iter().enumerate().skip(comments).take(MAX_HEADING) {
            if let Some(key) = column(row, WORD_NAMES).filter(|_| row.len() > 1)
                && column(row, VALUE_NAMES).is_some()
            {
                return Some(Self {
                    len: at + 1,
                    kind: "a header",
                    key_column: Some(key),
                    is_header_alone: at == comments,
                });
            }
            // One row of group names may stand above the names of the columns.
            full_rows += usize::from(row.len() > 1 && !is_comment(&&lines[at]));
            if full_rows > 1 {
                break;
            }
        }

        if let [first, others @ ..] = &rows[comments..]
            && others.len() >= MIN_ROWS
        {
            // A key may come again with another value; a header comes again whole.
            let is_key = |row: &Vec<_>| row.first() == first.first() && row != first;
            if column(first, WORD_NAMES) == Some(0) && !others.iter().any(is_key) {
                return Some(unnamed(comments + 1, "a header"));
            }
            let rest = &lines[comments..];
            let is_apart = |pair: &[Line]| pair[1].0 > pair[0].0 + 1;
            let stands_apart =
                others[0].is_empty() || is_apart(&rest[..2]) && !rest[1..].windows(2).any(is_apart);
            let alone_lacks_value = others.iter().all(|row| row.len() != 1);
            let has_words = first.len() == 1 && first[0].contains(' ');
            if has_words && (stands_apart || alone_lacks_value)
                || first.len() == 1 && stands_apart && alone_lacks_value
            {
                return Some(unnamed(comments + 1, "a title"));
            }
        }
        (1..lines.len())
            .contains(&comments)
            .then(|| unnamed(comments, "a comment"))
    }
}

/// A warning for a list that was copied from Markdown with the backquotes around it.
pub fn code_fence(lines: &[Line]) -> Option<(u64, String)> {
    let fence = lines.first().filter(|line| line.1.starts_with("```"))?;
    let message = "this looks like a code fence; remove it and the one that closes it, \
        or they may be taken for words";
    Some((fence.0, message.into()))
}

/// A warning for a format that has tabs between its columns, and no option to skip a heading.
pub fn doubts(lines: &[Line]) -> Option<(u64, String)> {
    code_fence(lines).or_else(|| {
        let Heading { len, kind, .. } = Heading::find(lines, &mut Splitter::Tabs)?;
        let message = format!(
            "this looks like {kind}, but is taken for a word with any lines above it; \
             remove it, or move it down if it is a word"
        );
        Some((lines[len - 1].0, message))
    })
}

fn has_tab(line: &Line) -> bool {
    trim(&line.1).contains('\t')
}
