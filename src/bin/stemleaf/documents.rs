//! Which files a command reads, and in which markup.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use ignore::WalkBuilder;
use stemleaf::text::Markup;

use crate::input::STDIN;
use crate::output;

#[derive(clap::Args)]
pub struct MarkupArgs {
    /// Read only the prose of a document with this markup [default: text]
    #[arg(long, value_name = "NAME", value_parser = markup_names(), conflicts_with = "words")]
    pub markup: Option<Markup>,
}

fn markup_names() -> impl TypedValueParser<Value = Markup> {
    let names = Markup::NAMES.iter().map(|(name, _)| *name);
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Markup>())
}

/// A file to read, or [`STDIN`].
#[derive(Clone)]
pub struct InputFile {
    pub path: PathBuf,
    pub markup: Markup,
}

impl InputFile {
    pub fn stdin(markup: Markup) -> Self {
        let path = STDIN.into();
        Self { path, markup }
    }

    /// `paths` or, without any, standard input.
    pub fn all(paths: &[PathBuf], markup_of: impl Fn(&Path) -> Markup) -> Vec<Self> {
        if paths.is_empty() {
            return vec![Self::stdin(markup_of(Path::new(STDIN)))];
        }
        let with_markup = |path: &PathBuf| Self {
            path: path.clone(),
            markup: markup_of(path),
        };
        paths.iter().map(with_markup).collect()
    }
}

/// The files that `paths` name, and the documents in the folders among them. Without `markup`,
/// each has that of its name.
pub fn gather(paths: &[PathBuf], markup: Option<Markup>) -> Result<Vec<InputFile>> {
    let mut files = Vec::new();
    for path in paths {
        let is_stdin = path == Path::new(STDIN);
        if !is_stdin && matches!(path.try_exists(), Ok(false)) {
            let name = path.display();
            bail!("{name}: no such file; name a file of text, or send words to standard input");
        }
        if !is_stdin && path.is_dir() {
            files.extend(documents_in(path)?);
        } else {
            files.push(path.clone());
        }
    }
    // To pass for lack of anything to check would mislead a script.
    if let Some(folder) = paths.first().filter(|_| files.is_empty()) {
        bail!(
            "{}: the folder has no .md, .html, .tex or .txt file that is not ignored; name a file",
            folder.display()
        );
    }
    let markup_of = |path: &Path| markup.or(Markup::of_path(path)).unwrap_or_default();
    Ok(InputFile::all(&files, markup_of))
}

/// In the order of their paths, and without those that are hidden or that Git would ignore.
fn documents_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let resolved = (folder.canonicalize()).with_context(|| folder.display().to_string())?;
    // A `.gitignore` counts outside a repository too, as in an unpacked release. Within one, those
    // above its root do not.
    let is_in_repository = resolved.ancestors().any(|it| it.join(".git").exists());
    let mut walk = WalkBuilder::new(folder);
    walk.require_git(is_in_repository);
    walk.sort_by_file_name(Ord::cmp);
    let mut documents = Vec::new();
    for entry in walk.build() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) if error.is_io() => bail!("{error}; leave it out with a .gitignore"),
            Err(error) => {
                output::report_warning(&error.to_string());
                continue;
            }
        };
        if let Some(bad_pattern) = entry.error() {
            output::report_warning(&bad_pattern.to_string());
        }
        let is_file = entry.file_type().is_some_and(|it| it.is_file());
        if is_file && Markup::of_path(entry.path()).is_some() {
            documents.push(entry.into_path());
        }
    }
    Ok(documents)
}
