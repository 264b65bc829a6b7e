//! `build`

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use stemleaf::{Build, Input, Layout, TableOptions};

use crate::dictionary::Dictionary;
use crate::error::{Result, keep_warnings};
use crate::origin::Origin;
use crate::reading::{list_options, parsed};
use crate::rows::Given;
use crate::store::Options;

/// Makes a dictionary from any mix of sources, and opens it. It lives in memory, unless `output`
/// names a `.leaf` file, which is replaced in one step.
///
/// `keys` is a list's path, an open file, a mapping, or an iterable of keys or of pairs of a key
/// and its value or values. `counts` is likewise, with a count for each word. `corpus` is a
/// treebank's path or open file, or a list of them, and `text` is likewise for plain text whose
/// words are counted. The other sources are paths, and they and the options are those of `stemleaf build`.
#[pyfunction]
#[pyo3(signature = (
    keys=None, output=None, *, counts=None, text=None, corpus=None, grammar=None, hunspell=None, mecab=None, delaf=None,
    forms=None, columns=None, patterns=None, merge=false, layout="paged", numbered=false,
    page_size=4096, slack=0, fuzzy=false, memory=None, encoding=None, raw=false, escape=false,
    list_format=None, skip_lines=None
))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub fn build(
    py: Python<'_>,
    keys: Option<&Bound<'_, PyAny>>,
    output: Option<PathBuf>,
    counts: Option<&Bound<'_, PyAny>>,
    text: Option<&Bound<'_, PyAny>>,
    corpus: Option<&Bound<'_, PyAny>>,
    grammar: Option<PathBuf>,
    hunspell: Option<PathBuf>,
    mecab: Option<PathBuf>,
    delaf: Option<PathBuf>,
    forms: Option<PathBuf>,
    columns: Option<&str>,
    patterns: Option<PathBuf>,
    merge: bool,
    layout: &str,
    numbered: bool,
    page_size: usize,
    slack: u8,
    fuzzy: bool,
    memory: Option<usize>,
    encoding: Option<&str>,
    raw: bool,
    escape: bool,
    list_format: Option<&str>,
    skip_lines: Option<u64>,
) -> Result<Dictionary> {
    let keys = keys.map(|it| Given::new("keys", it, raw)).transpose()?;
    let counts = counts
        .map(|it| Given::new("counts", it, false))
        .transpose()?;
    let texts = text.map(|it| Given::files("text", it)).transpose()?;
    let corpus = corpus.map(|it| Given::files("corpus", it)).transpose()?;
    let has_lines = matches!(keys, Some(Given::Path(_) | Given::File(..)));
    let misfits = [
        (raw && keys.is_none(), "raw is for keys"),
        (escape && !has_lines, "escape is for a file of keys"),
        (
            list_format.is_some() && !has_lines,
            "list_format is for a file of keys",
        ),
        (
            skip_lines.is_some() && !has_lines,
            "skip_lines is for a file of keys",
        ),
        (columns.is_some() && forms.is_none(), "columns is for forms"),
        (merge && patterns.is_none(), "merge is for patterns"),
        (
            slack > 0 && layout != "paged",
            "slack is for pages, and a trie has none",
        ),
        (
            memory.is_some_and(|bytes| bytes < 1 << 20),
            "memory is in bytes, and less than 1 MiB cannot sort",
        ),
        (
            raw && encoding.is_some(),
            "encoding is for text, and not raw bytes",
        ),
    ];
    if let Some((_, cause)) = misfits.iter().find(|(applies, _)| *applies) {
        return Err(PyValueError::new_err(format!("{cause}; leave it out")).into());
    }
    let columns = parsed("columns", columns)?;
    let encoding = parsed("encoding", encoding)?;
    let list = list_options(escape, list_format, skip_lines)?;
    let table = TableOptions::new().layout(layout_named(layout)?);
    let table = table.numbered(numbered).page_size(page_size).slack(slack);
    let table = (memory.into_iter()).fold(table.fuzzy(fuzzy), TableOptions::memory);

    Dictionary::new(py, Options::default(), |warnings| {
        let mut build = Build::new(table)
            .encoding(encoding)
            .raw(raw)
            .list_options(list)
            .merge(merge)
            .notices(keep_warnings(warnings));
        build = keys.into_iter().map(Input::from).fold(build, Build::list);
        build = counts
            .into_iter()
            .map(Input::from)
            .fold(build, Build::counts);
        for text in texts.unwrap_or_default() {
            build = build.text(text);
        }
        for treebank in corpus.unwrap_or_default() {
            build = build.corpus(treebank);
        }
        build = grammar.into_iter().fold(build, Build::grammar);
        build = hunspell.into_iter().fold(build, Build::hunspell);
        build = mecab.into_iter().fold(build, Build::mecab);
        build = delaf.into_iter().fold(build, Build::delaf);
        build = patterns.into_iter().fold(build, Build::patterns);
        if let Some(forms) = forms {
            build = build.forms(forms, columns);
        }
        match output {
            Some(path) => Ok((build.write(&path)?, Some(Origin::of_compiled(path)?))),
            None => Ok((build.in_memory()?, None)),
        }
    })
}

fn layout_named(name: &str) -> PyResult<Layout> {
    let mut layouts = [Layout::Paged, Layout::Packed, Layout::Compact].into_iter();
    layouts.find(|it| it.to_string() == name).ok_or_else(|| {
        PyValueError::new_err(format!(
            "layout must be paged, packed or compact, not {name:?}"
        ))
    })
}
