//! Finding a dictionary, and opening it through the cache.

use std::path::{Path, PathBuf};

use stemleaf_store::raw::cancel;

use super::cache::{self, CacheSlot};
use super::folders;
use super::names::{self, CatalogEntry};
use super::source::Source;
use crate::{Dictionary, Error, ErrorKind, Notice, Result};

/// Opens a `.leaf` file, a source, or a bundled or installed name. It is short for
/// [`Catalog::from_env`] and [`Catalog::open`]. For the hyphenation of an installed language, see
/// [`Catalog::find_patterns`].
///
/// ```no_run
/// let russian = stemleaf::open("ru_RU")?; // or "es", "my/grammar.toml", "words.leaf"
/// assert!(stemleaf::Analyzer::new(&russian)?.check("мышью")?);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub fn open(name: impl AsRef<Path>) -> Result<Dictionary> {
    Catalog::from_env().open(name)
}

/// Where dictionaries are looked for, and where their compiled files are kept.
///
/// A source is compiled into the cache when it is first opened, and from then on its compiled file
/// is mapped like any other.
///
/// ```
/// let spanish = stemleaf::Catalog::new([], None).open("es")?;
/// assert!(stemleaf::Analyzer::new(&spanish)?.check("hablábamos")?);
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Catalog {
    folders: Vec<PathBuf>,
    cache: Option<PathBuf>,
    pread: bool,
    merges: bool,
}

impl Catalog {
    /// Looks in `DICPATH`, then in the user's and the system's Hunspell, hyphen and MeCab
    /// folders. The cache is `stemleaf` in `XDG_CACHE_HOME` or `~/.cache`; on Windows, in
    /// `%LOCALAPPDATA%`.
    pub fn from_env() -> Self {
        Self::new(folders::searched(), folders::cache())
    }

    /// Looks for installed dictionaries only in `folders`, in their order; a path, a bundled name
    /// and the current folder still come first. Without a `cache`, sources are compiled in memory.
    pub fn new(folders: impl IntoIterator<Item = PathBuf>, cache: Option<PathBuf>) -> Self {
        Self {
            folders: folders.into_iter().collect(),
            cache,
            pread: false,
            merges: false,
        }
    }

    /// Opens files as [`Dictionary::open_pread`] does.
    #[must_use]
    pub fn pread(self, pread: bool) -> Self {
        Self { pread, ..self }
    }

    /// Compiles libhyphen's patterns as [`Build::merge`](crate::Build::merge) does.
    #[must_use]
    pub fn merge(self, merges: bool) -> Self {
        Self { merges, ..self }
    }

    /// The bundled dictionaries, and then the installed ones in the order of their names.
    pub fn entries(&self) -> Vec<CatalogEntry> {
        names::entries(&self.folders)
    }

    /// The source that `name` stands for. The first of these is taken:
    ///
    /// 1. the file at that path: a Hunspell `.dic` or `.aff`, a grammar's `.toml`, patterns in a
    ///    `.tex`, `.pat`, `.pat.txt` or `hyph_*.dic` file, MeCab's `sys.dic`, or else a compiled
    ///    dictionary;
    /// 2. a bundled lexicon;
    /// 3. `NAME.dic` with `NAME.aff`, or the folder of a MeCab dictionary, as a path or in one of
    ///    the folders;
    /// 4. an installed name that differs only in case or by `-` for `_`;
    /// 5. the one installed dictionary whose name starts with `NAME_`: `ru` for `ru_RU`.
    pub fn find(&self, name: impl AsRef<Path>) -> Result<Source> {
        names::find(name.as_ref(), &self.folders)
    }

    /// The sources that `names` stand for, with commas between them: `en_US,de_DE`. A file whose
    /// name has a comma wins. [`Speller::or`](crate::Speller::or) joins their dictionaries.
    #[doc(hidden)]
    pub fn find_several(&self, names: impl AsRef<Path>) -> Result<Vec<Source>> {
        let whole = self.find(&names);
        let list = names.as_ref().to_str().filter(|names| names.contains(','));
        let Some(list) = list.filter(|_| whole.is_err()) else {
            return whole.map(|source| vec![source]);
        };
        let find = |name: &str| match name.trim() {
            "" => Err(
                Error::invalid("a name is missing beside a comma; remove the comma")
                    .in_file(Some(names.as_ref())),
            ),
            name => self.find(name),
        };
        list.split(',').map(find).collect()
    }

    /// The source that hyphenates for `name`. That of an installed `de_DE` is `hyph_de_DE.dic`, in
    /// any of the folders; that of a Hunspell file is the one so named beside it.
    pub fn find_patterns(&self, name: impl AsRef<Path>) -> Result<Source> {
        names::find_patterns(name.as_ref(), &self.folders)
    }

    /// [Finds](Self::find) a dictionary and opens it, without a word of any warning.
    pub fn open(&self, name: impl AsRef<Path>) -> Result<Dictionary> {
        self.open_source(&self.find(name)?, |_| ())
    }

    /// Opens a source, compiling it unless the cache has it as it is now.
    ///
    /// Of several processes that ask at once, one compiles and the others wait. If the cache
    /// cannot be written, the dictionary lives in memory.
    pub fn open_source(&self, source: &Source, tell: impl FnMut(Notice)) -> Result<Dictionary> {
        let dictionary = self.open_or_compile(source, tell)?;
        Ok(match source {
            Source::Bundled(name) => dictionary.with_source(Some(name.as_ref())),
            _ => dictionary.with_source(source.path()),
        })
    }

    fn open_or_compile(&self, source: &Source, mut tell: impl FnMut(Notice)) -> Result<Dictionary> {
        let open = |path: &Path| {
            if self.pread {
                Dictionary::open_pread(path)
            } else {
                Dictionary::open(path)
            }
        };
        if let Source::Compiled(path) = source {
            return open(path);
        }
        // A bundled lexicon compiles in a moment, so its cache is nobody's concern.
        let mut tell = |notice| {
            if !matches!(source, Source::Bundled(_)) {
                tell(notice);
            }
        };
        let slot = self.slot(source);
        if let Some(slot) = &slot
            && let Some(dictionary) = slot.try_open(open)
        {
            return Ok(dictionary);
        }
        tell(Notice::Compiling);
        // Without a claim the source is still compiled, and the error becomes a warning below.
        let claim = match &slot {
            Some(slot) => slot.claim(),
            None => Err(Error::invalid("there is no cache folder")),
        };
        if let Ok(claim) = &claim
            && let Some(dictionary) = claim.open(open)
        {
            return Ok(dictionary);
        }
        cancel::check()?;
        let compiled = source.compile(self.merges, &mut tell)?;
        let bytes = compiled.as_bytes().expect("it is in memory");
        match claim.and_then(|claim| claim.fill(bytes, open)) {
            Ok(dictionary) => Ok(dictionary),
            Err(error) => {
                // A cancellation is no fault of the cache.
                cancel::check()?;
                tell(Notice::warning(format!(
                    "the compiled dictionary cannot be kept, so each run compiles it again \
                     (XDG_CACHE_HOME names the cache): {error}"
                )));
                Ok(compiled)
            }
        }
    }

    /// The compiled file of `source`, if there is one that is up to date.
    pub fn compiled(&self, source: &Source) -> Option<PathBuf> {
        if let Source::Compiled(path) = source {
            return Some(path.clone());
        }
        let slot = self.slot(source)?;
        slot.try_open(|path| Ok(path.to_owned()))
    }

    /// If `error` tells of damage to a file in the cache, removes it so that it is compiled
    /// again, and says so. Opening notices a file that was written to, but not a failing disk.
    pub fn discard_damaged(&self, error: &Error) -> bool {
        use ErrorKind::{DamagedFile, DamagedPage};
        let is_damage = matches!(error.kind(), DamagedFile { .. } | DamagedPage { .. });
        let path = error
            .path()
            .filter(|path| path.parent() == self.cache.as_deref());
        is_damage && path.is_some_and(cache::discard)
    }

    pub(crate) fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    fn slot(&self, source: &Source) -> Option<CacheSlot> {
        let merges = self.merges && matches!(source, Source::Patterns(_));
        Some(CacheSlot::new(self.cache.as_ref()?, source, merges))
    }
}
