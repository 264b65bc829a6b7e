//! stemleaf's own grammars: a TOML file with TSV lists beside it. `docs/grammar.md` has the format.
//!
//! [`document`] and [`list`] read the files, [`model`] and [`change`] turn lemmas into stems,
//! [`lexicon`] gathers the morphs, and [`graph`] checks that they make words. The file keeps
//! an [`outline`] of the grammar, by which [`amend`] adds words to it.

mod amend;
mod change;
mod document;
mod files;
mod graph;
mod lexicon;
mod list;
mod location;
mod model;
mod names;
mod nearest;
mod outline;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};

pub(super) use amend::GrammarAmender;
use document::{Document, Node, SECTIONS, SETTINGS};
pub(super) use files::{Embedded, Files};
use lexicon::{ClassKind, GrammarBuilder, MorphRow, declare_classes, settings};
use list::RowList;
use model::Models;
pub(super) use outline::MODELS;
use outline::Outline;
use stemleaf_store::Writer;

use crate::text::ReadOptions;
use crate::{Result, TableOptions};

/// Compiles the grammar at `path`, with the lists that it names, and returns the warnings.
///
/// The stems become a table with the given `options`. An error names the file and the line.
pub fn import<W: Write + Seek>(
    path: &Path,
    reading: ReadOptions,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    compile(Files::on_disk(path, reading), options, writer)
}

/// The TOML file at `path` and the lists that it names. Compiling reports what cannot be read.
pub(super) fn files(path: &Path) -> Vec<PathBuf> {
    let mut paths = vec![path.to_owned()];
    // A pipe can be read only once.
    if path.is_file()
        && let Ok((name, text)) = Files::on_disk(path, ReadOptions::new()).grammar()
        && let Ok(document) = Document::parse(&name, &text)
    {
        let root = document.root();
        let tables = SECTIONS.iter().flat_map(|section| root.section(section));
        let lists = tables.flatten().chain(root.get("words"));
        let names = lists
            .filter_map(|list| list.get("files")?.items().ok())
            .flatten();
        paths.extend(
            names
                .flat_map(|name| name.string())
                .map(|name| path.with_file_name("").join(name)),
        );
    }
    paths
}

pub(super) fn compile<W: Write + Seek>(
    mut files: Files,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let (name, text) = files.grammar()?;
    let document = Document::parse(&name, &text)?;
    let root = document.root();
    root.allow_keys(&[&SETTINGS[..], &SECTIONS[..]].concat())?;
    let mut lexicon = GrammarBuilder::new(settings(&root)?, options);

    let classes = declare_classes(&root, &mut lexicon)?;
    let start = root.get("start").ok_or_else(|| {
        root.location.error(
            "`start` is missing; above the first [table], name the classes that may begin a word, \
             as in start = \"noun verb\"",
        )
    })?;
    let first = lexicon.start(start.string()?, &start.location)?;

    for (class, kind, table) in &classes {
        read_class(table, *class, *kind, &mut files, &mut lexicon)?;
    }
    let mut outline = Outline::of(&root)?;
    let models = Models::read(&root, &mut files, &mut lexicon, &mut outline)?;
    if let Some(words) = root.get("words") {
        models.read_words(&words, &mut files, &mut lexicon)?;
    }
    let mut warnings = files.into_warnings();
    warnings.extend(lexicon.write(first, &start.location, writer)?);
    writer.blob(MODELS, outline.toml.as_bytes())?;
    Ok(warnings)
}

fn read_class(
    table: &Node,
    class: usize,
    kind: ClassKind,
    files: &mut Files,
    lexicon: &mut GrammarBuilder,
) -> Result<()> {
    let list = RowList::new(table, ["text", "tags", "next", "lemma"], &["tags", "next"])?;
    list.read(files, |location, [text, tags, next, lemma]| {
        let lemma = match (kind, lemma) {
            (ClassKind::Stem, "") if text.is_empty() => {
                return Err(location.error(
                    "the stem is empty; write it in the first column, \
                     or give an empty stem its lemma in the fourth",
                ));
            }
            (ClassKind::Stem, "") => text,
            _ => lemma,
        };
        let (next, named_at) = list.or_shared("next", next, location)?;
        let entry = MorphRow {
            class,
            next: lexicon.next(next, &named_at)?,
            text: text.to_owned(),
            tags: lexicon.join_tags(&[lexicon.tags(class), tags]),
        };
        lexicon.add(&entry, lemma, location)
    })
}
