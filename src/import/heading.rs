//! The lines above a list's rows: comments, a title, and a header that names the columns.

use std::borrow::Cow;

use super::cells::Splitter;
use super::lines::trim;

/// The number and the text of a line that is not blank.
pub type NumberedLine = (u64, String);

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

/// Names that say nothing of which column has the keys.
const OTHER_NAMES: &str = "name names prefix suffix stem code country city language label type \
    category text title source target entry phrase reading surface number note comment";

/// The first of `cells` that is one of `names`, in any case.
pub fn column(cells: &[impl AsRef<str>], names: &str) -> Option<usize> {
    let is_named = |cell: String| names.split(' ').any(|name| name == cell);
    cells
        .iter()
        .position(|cell| is_named(cell.as_ref().to_lowercase()))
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
    pub fn find(lines: &[NumberedLine], splitter: &mut Splitter) -> Option<Self> {
        let rows = split_all(lines, splitter);

        let comments = lines.iter().take_while(|line| is_comment(line)).count();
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
            full_rows += usize::from(row.len() > 1 && !is_comment(&lines[at]));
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
            if is_title(first, others, &lines[comments..]) {
                return Some(unnamed(comments + 1, "a title"));
            }
        }
        if comments == 0 || comments == lines.len() {
            return None;
        }
        Some(unnamed(comments, "a comment"))
    }
}

/// The cells of each line; none for one that cannot be cut.
fn split_all<'l>(lines: &'l [NumberedLine], splitter: &mut Splitter) -> Vec<Vec<Cow<'l, str>>> {
    let rows = lines.iter().map(|(_, text)| splitter.split(text));
    rows.map(Result::unwrap_or_default).collect()
}

/// `#` and `#hashtag` are keys, and so is `# x` with a value.
fn is_comment((_, text): &NumberedLine) -> bool {
    let text = trim(text);
    text.starts_with("# ") && !text.contains('\t')
}

/// Whether `first` is a single cell with two of a title's three signs. `lines` are those of
/// `first` and of the `others`, of which there are some.
fn is_title(first: &[Cow<str>], others: &[Vec<Cow<str>>], lines: &[NumberedLine]) -> bool {
    let [cell] = first else {
        return false;
    };
    // Blank lines are not among the lines, but leave a gap in their numbers.
    let has_gap =
        |pair: &[NumberedLine]| matches!(pair, [(above, _), (below, _)] if *below > above + 1);
    let has_only_gap = has_gap(&lines[..2]) && !lines[1..].windows(2).any(has_gap);
    let stands_apart = others[0].is_empty() || has_only_gap;
    let alone_lacks_value = others.iter().all(|row| row.len() != 1);
    let has_words = cell.contains(' ');
    let signs = [stands_apart, alone_lacks_value, has_words];
    signs.into_iter().filter(|&sign| sign).count() >= 2
}
/// Whether the first row of a table may name its columns: by their usual names, or with a word
/// above a column that has only cells of other kinds, such as numbers.
pub fn may_be_header(lines: &[NumberedLine], splitter: &mut Splitter) -> bool {
    let rows = split_all(lines, splitter);
    let [first, others @ ..] = &rows[..] else {
        return false;
    };
    let is_word = |cell: &str| cell.starts_with(char::is_alphabetic);
    if first.len() < 2 || others.is_empty() || !first.iter().all(|cell| is_word(cell)) {
        return false;
    }
    let is_name = |cell| {
        [WORD_NAMES, VALUE_NAMES, OTHER_NAMES]
            .iter()
            .any(|names| column(&[cell], names).is_some())
    };
    let look = |cell: &str| {
        (
            cell.starts_with(|c: char| c.is_ascii_alphabetic()),
            cell.starts_with(char::is_lowercase),
        )
    };
    let stands_out = |(at, name): (usize, &Cow<'_, str>)| {
        let mut below = others.iter().map(|row| row.get(at).map_or("", |cell| cell));
        // A few words may differ from the first by chance.
        let looks_other = |cell| others.len() >= MIN_ROWS && look(cell) != look(name);
        below.all(|cell| !cell.is_empty() && (!is_word(cell) || looks_other(cell)))
    };
    first.iter().all(is_name) || first.iter().enumerate().any(stands_out)
}

/// A warning for a list that was copied from Markdown with the backquotes around it.
pub fn code_fence(lines: &[NumberedLine]) -> Option<(u64, String)> {
    let &(number, _) = lines.first().filter(|(_, text)| text.starts_with("```"))?;
    let message = "this looks like a code fence; remove it and the one that closes it, \
        or they may be taken for words";
    Some((number, message.into()))
}

/// A warning for a format that has tabs between its columns, and no option to skip a heading.
pub fn doubts(lines: &[NumberedLine]) -> Option<(u64, String)> {
    code_fence(lines).or_else(|| {
        let Heading { len, kind, .. } = Heading::find(lines, &mut Splitter::Tabs)?;
        let message = format!(
            "this looks like {kind}, but is taken for a word with any lines above it; \
             remove it, or move it down if it is a word"
        );
        let (last, _) = lines[len - 1];
        Some((last, message))
    })
}
