//! Where a dictionary came from, in terms that another process can follow.

use std::path::{self, Path, PathBuf};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use stemleaf::{Catalog, Dictionary, ErrorKind, Source};

use crate::error::{Result, keep_warnings};
use crate::stamps::Stamps;

#[derive(Clone, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Origin {
    /// A bundled or installed name, or else the source's path.
    pub name: PathBuf,
    /// The absolute path of the source, unless that is bundled.
    source: Option<PathBuf>,
    stamps: Stamps,
    /// Whether libhyphen's patterns are merged.
    merges: bool,
}

impl Origin {
    /// Opens whatever the command's `-d` takes.
    pub fn open(
        name: &Path,
        merges: bool,
        warnings: &mut Vec<String>,
    ) -> Result<(Dictionary, Self)> {
        let catalog = Catalog::from_env();
        let source = catalog.find(name).or_else(|error| match error.kind() {
            // A language may have patterns installed, and no words.
            ErrorKind::NotFound { .. } => catalog.find_patterns(name).map_err(|_| error),
            _ => Err(error),
        })?;
        let absolute = |path| path::absolute(path).map_err(stemleaf::Error::from);
        let path = source.path().map(absolute).transpose()?;
        let is_name = name.file_name() == Some(name.as_os_str())
            && source.path().is_none_or(Path::is_absolute);
        let origin = Self {
            name: (path.clone().filter(|_| !is_name)).unwrap_or_else(|| name.into()),
            source: path,
            // Taken before opening, so that a file that is replaced meanwhile counts as changed.
            stamps: Stamps::of(&source),
            merges,
        };
        Ok((origin.open_source(&source, warnings)?, origin))
    }

    /// That of a `.leaf` file that has just been written.
    pub fn of_compiled(path: PathBuf) -> Result<Self> {
        let path = path::absolute(path).map_err(stemleaf::Error::from)?;
        Ok(Self {
            stamps: Stamps::of(&Source::Compiled(path.clone())),
            source: Some(path.clone()),
            name: path,
            merges: false,
        })
    }

    /// Opens the patterns that go by the same name, unless the source is of a kind that has none.
    pub fn open_patterns(&self, warnings: &mut Vec<String>) -> Result<Option<Dictionary>> {
        let source = Catalog::from_env().find_patterns(&self.name);
        match source? {
            source @ Source::Patterns(_) => self.open_source(&source, warnings).map(Some),
            _ => Ok(None),
        }
    }

    /// Opens the same dictionary again, or says that it is no longer there.
    pub fn reopen(&self, warnings: &mut Vec<String>) -> Result<Dictionary> {
        let source = match &self.source {
            Some(path) => Catalog::from_env().find(path)?,
            None => Source::Bundled(self.name.to_string_lossy().into()),
        };
        let dictionary = self.open_source(&source, warnings)?;
        if !self.stamps.fit(&source) {
            let message = format!(
                "{}: it has changed since the pickled dictionary was opened; open it again, and \
                 pickle that",
                self.source.as_ref().unwrap_or(&self.name).display()
            );
            return Err(PyValueError::new_err(message).into());
        }
        Ok(dictionary)
    }

    fn open_source(&self, source: &Source, warnings: &mut Vec<String>) -> Result<Dictionary> {
        let catalog = Catalog::from_env().merge(self.merges);
        Ok(catalog.open_source(source, keep_warnings(warnings))?)
    }
}
