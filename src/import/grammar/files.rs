//! The files of a grammar, on disk or embedded in the program, as composed text.

use std::path::Path;

use super::location::{Location, quoted};
use crate::Result;
use crate::text::{ReadOptions, TextErrorKind, read_composed};

/// The names and texts of a grammar's files, the TOML file first.
pub type Embedded = &'static [(&'static str, &'static str)];

pub struct Files<'p> {
    origin: Origin<'p>,
    reading: ReadOptions,
    warnings: Vec<String>,
}

enum Origin<'p> {
    /// The path of the TOML file.
    Disk(&'p Path),
    Embedded(Embedded),
}

impl<'p> Files<'p> {
    pub fn on_disk(grammar: &'p Path, reading: ReadOptions) -> Self {
        Self {
            origin: Origin::Disk(grammar),
            reading,
            warnings: Vec::new(),
        }
    }

    pub fn embedded(files: Embedded) -> Self {
        Self {
            origin: Origin::Embedded(files),
            reading: ReadOptions::new(),
            warnings: Vec::new(),
        }
    }

    /// The name and the text of the TOML file.
    pub(super) fn grammar(&mut self) -> Result<(String, String)> {
        match self.origin {
            Origin::Disk(path) => self.take(path, read_composed(path, self.reading)?),
            Origin::Embedded(files) => {
                let (name, text) = files[0];
                Ok((name.to_owned(), text.to_owned()))
            }
        }
    }

    /// The name and the text of the list that the grammar calls `name` at `location`.
    pub(super) fn list(&mut self, name: &str, location: &Location) -> Result<(String, String)> {
        let missing = |cause: String| {
            location.error(format!(
                "cannot read the list {}: {cause}; give its path from the grammar's folder",
                quoted(name)
            ))
        };
        match self.origin {
            Origin::Disk(grammar) => {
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
            Origin::Embedded(files) => match files.iter().find(|(own, _)| *own == name) {
                Some(&(name, text)) => Ok((name.to_owned(), text.to_owned())),
                None => Err(missing("it is not embedded".to_owned())),
            },
        }
    }

    fn take(&mut self, path: &Path, read: (String, Vec<String>)) -> Result<(String, String)> {
        let name = path.display().to_string();
        let (text, warnings) = read;
        if let Some(line) = text.lines().position(|line| line.contains('\0')) {
            let file = name.into();
            let line = line as u64 + 1;
            return Err(Location { file, line }
                .error("the line holds a NUL byte; save the file as plain text in UTF-8"));
        }
        self.warnings.extend(warnings);
        Ok((name, text))
    }

    pub(super) fn warn(&mut self, location: &Location, message: &str) {
        self.warnings.push(format!("{location}: {message}"));
    }

    pub(super) fn into_warnings(self) -> Vec<String> {
        self.warnings
    }
}
