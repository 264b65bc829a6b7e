//! The files of a grammar, on disk or embedded in the program, as composed text.

use std::path::Path;

use super::place::{Place, quoted};
use crate::Result;
use crate::text::{ReadOptions, TextErrorKind, read_composed};

/// The names and texts of a grammar's files, the TOML file first.
pub type Embedded = &'static [(&'static str, &'static str)];

pub struct Files<'p> {
    source: Source<'p>,
    reading: ReadOptions,
    warnings: Vec<String>,
}

enum Source<'p> {
    /// The path of the TOML file.
    Disk(&'p Path),
    Embedded(Embedded),
}

impl<'p> Files<'p> {
    pub fn on_disk(grammar: &'p Path, reading: ReadOptions) -> Self {
        Self {
            source: Source::Disk(grammar),
            reading,
            warnings: Vec::new(),
        }
    }

    pub fn embedded(files: Embedded) -> Self {
        Self {
            source: Source::Embedded(files),
            reading: ReadOptions::new(),
            warnings: Vec::new(),
        }
    }

    /// The name and the text of the TOML file.
    pub(super) fn grammar(&mut self) -> Result<(String, String)> {
        match self.source {
            Source::Disk(path) => self.take(path, read_composed(path, self.reading)?),
            Source::Embedded(files) => Ok((files[0].0.to_owned(), files[0].1.to_owned())),
        }
    }

    /// The name and the text of the list that the grammar calls `name` at `place`.
    pub(super) fn list(&mut self, name: &str, place: &Place) -> Result<(String, String)> {
        let missing = |cause: String| {
            place.error(format!(
                "cannot read the list {}: {cause}; give its path from the grammar's folder",
                quoted(name)
            ))
        };
        match self.source {
            Source::Disk(grammar) => {
                let path = grammar.parent().unwrap_or(grammar).join(name);
                if name.is_empty() || path.is_dir() {
                    return Err(missing("it is a folder".to_owned()));
                }
                let read = read_composed(&path, self.reading).map_err(|error| match error.kind() {
                    TextErrorKind::Io(cause) => missing(cause.to_string()),
                    _ => error.into(),
                });
                self.take(&path, read?)
            }
            Source::Embedded(files) => (files.iter().find(|file| file.0 == name))
                .map(|&(name, text)| (name.to_owned(), text.to_owned()))
                .ok_or_else(|| missing("it is not embedded".to_owned())),
        }
    }

    fn take(&mut self, path: &Path, read: (String, Vec<String>)) -> Result<(String, String)> {
        let (name, (text, warnings)) = (path.display().to_string(), read);
        if let Some(line) = text.lines().position(|line| line.contains('\0')) {
            let (file, line) = (name.into(), line as u64 + 1);
            return Err(Place { file, line }
                .error("the line holds a NUL byte; save the file as plain text in UTF-8"));
        }
        self.warnings.extend(warnings);
        Ok((name, text))
    }

    pub(super) fn warn(&mut self, place: &Place, message: &str) {
        self.warnings.push(format!("{place}: {message}"));
    }

    pub(super) fn into_warnings(self) -> Vec<String> {
        self.warnings
    }
}
