//! Changing a dictionary: a new file is merged from the old one and the changes, and replaces it.
//!
//! [`table`] says what a change means for a table. [`list`] and [`counts`] take their changes from
//! a [`queue`] in key order, and [`words`] turns words into stems. All write through [`output`],
//! which copies the tables that they leave alone.

mod counts;
mod list;
mod lock;
mod options;
mod outcome;
mod output;
mod personal;
mod queue;
mod survey;
mod table;
mod words;

use std::fmt;
use std::path::{Path, PathBuf};

pub(crate) use lock::Lock;
pub use options::UpdateOptions;
pub use outcome::Updated;
use output::NewFile;
use queue::{Action, ChangeQueue, SortSpace};
use same_file::is_same_file;
use table::Keys;
use words::{ListLine, WordChanges};

use crate::import::counts::each_row_after;
use crate::import::input::{Content, Teller, composed};
use crate::text::{Normalizer, ReadOptions};
use crate::wording::Term;
use crate::{Dictionary, Error, Input, ListOptions, Notice, Result, Table, TableOptions};

/// Changes to one table of a dictionary, given in any order and made in one step.
///
/// All removals are made before all additions. Readers that have the file open keep the old
/// version, and after any error the file is as it was. A list that fails halfway fails the commit
/// too. A word that a morphology cannot take is reported only by the commit.
///
/// | Table | A key and a value are |
/// |---|---|
/// | a list | a key, and one of its values |
/// | counts | a word, and a count in digits, optionally with a tab and features |
/// | the stems of a morphology | a word, and a model, a class or a word that it inflects like |
///
/// ```
/// use stemleaf::{Dictionary, ListBuilder, TableOptions, Update, UpdateOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("stems.leaf");
/// let mut builder = ListBuilder::create(&path, TableOptions::new().normalized(true))?;
/// builder.push_key("com")?;
/// builder.push_key("const")?;
/// builder.finish()?;
///
/// let mut update = Update::open(&path, UpdateOptions::new())?;
/// update.add("con", Some(b"preposition"))?;
/// update.remove("com", None)?;
/// update.commit()?;
/// assert_eq!(Dictionary::open(&path)?.prefixes("consto")?.count(), 2);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Update {
    old: Dictionary,
    table: String,
    table_options: TableOptions,
    kind: Keys,
    path: PathBuf,
    /// `None` if `path` is not the old file's.
    lock: Option<Lock>,
    sort_space: SortSpace,
    queue: ChangeQueue,
    words: WordChanges,
    /// Only a part of some list has been taken.
    failed: bool,
}

impl Update {
    /// Starts changing the file at `path`. It waits until no other update has the file, not even
    /// one of this thread, and then keeps others waiting until it is committed or dropped.
    pub fn open(path: impl AsRef<Path>, options: UpdateOptions) -> Result<Self> {
        let path = path.as_ref();
        let lock = Lock::wait_for(path)?;
        Self::new(Dictionary::open(path)?, path, Some(lock), options)
    }

    /// Starts a changed copy of `original`, which replaces whatever is at `path`. To change a
    /// file itself, [`open`](Self::open) it.
    pub fn copy(
        original: Dictionary,
        path: impl AsRef<Path>,
        options: UpdateOptions,
    ) -> Result<Self> {
        let path = path.as_ref();
        let is_own = |own: &Path| path.is_file() && is_same_file(own, path).unwrap_or(false);
        if original.path().is_some_and(is_own) {
            let cause = "a copy onto the original could lose another update; use `Update::open`";
            return Err(Error::invalid(cause).in_file(Some(path)));
        }
        Self::new(original, path, None, options)
    }

    fn new(
        old: Dictionary,
        path: &Path,
        lock: Option<Lock>,
        options: UpdateOptions,
    ) -> Result<Self> {
        let (table, kind) = table::choose(&old, options.table.as_deref())
            .map_err(|error| error.in_file(old.store().container().source().path()))?;
        let sort_space = SortSpace::beside(path, options.memory);
        Ok(Self {
            table_options: table.options(),
            table: table.name().to_owned(),
            old,
            kind,
            path: path.to_owned(),
            lock,
            queue: sort_space.queue(),
            sort_space,
            words: WordChanges::default(),
            failed: false,
        })
    }

    /// The table that is being changed, as it was.
    pub fn table(&self) -> Table<'_> {
        self.old.table(&self.table).expect("it was found at first")
    }

    /// Adds a key, or a further value. Adding what is there changes nothing, but counts add up.
    ///
    /// For a [normalized](crate::TableInfo::normalized) table, both are composed to NFC.
    pub fn add(&mut self, key: impl AsRef<[u8]>, value: Option<&[u8]>) -> Result<()> {
        self.push_row(Action::Add, key.as_ref(), value)
    }

    /// Removes a key with all its values, or one value. A key goes with its last value.
    pub fn remove(&mut self, key: impl AsRef<[u8]>, value: Option<&[u8]>) -> Result<()> {
        self.push_row(Action::Remove, key.as_ref(), value)
    }

    /// Adds each line of a list. Counts are read as a [frequency list](crate::Build::counts),
    /// unless `options` name a format or escapes. `tell` hears of warnings and of progress.
    ///
    /// A table that is not [normalized](crate::TableInfo::normalized) takes the list as bytes,
    /// unless that has an [encoding](Input::encoding).
    pub fn add_list<'a>(
        &mut self,
        list: impl Into<Input<'a>>,
        options: ListOptions,
        tell: impl FnMut(Notice),
    ) -> Result<()> {
        self.push_list(Action::Add, list.into(), options, &Teller::new(tell))
    }

    /// Removes each line of a list, which is read as by [`add_list`](Self::add_list).
    pub fn remove_list<'a>(
        &mut self,
        list: impl Into<Input<'a>>,
        options: ListOptions,
        tell: impl FnMut(Notice),
    ) -> Result<()> {
        self.push_list(Action::Remove, list.into(), options, &Teller::new(tell))
    }

    /// Writes the new file and renames it into place.
    ///
    /// Cost: copies the other tables, and encodes this one again; if it was built with
    /// [slack](crate::TableOptions::slack), only the pages that change.
    pub fn commit(self) -> Result<Updated> {
        if self.failed {
            let cause = "a list could not be read whole, so nothing is changed; start again";
            return Err(Error::invalid(cause).in_file(Some(&self.path)));
        }
        let table = self.old.table(&self.table).expect("it was found at first");
        let mut output = NewFile::create(&self.old, &self.path, self.sort_space)?;
        let mut updated = match self.kind {
            Keys::List => list::write(table, self.queue, &mut output),
            Keys::Counts => counts::write(&self.old, self.queue, &mut output),
            Keys::Words => self.words.write(&self.old, &mut output),
        }?;
        updated.warnings.append(&mut output.warnings);
        // A file that would not change stays in place. A copy has to be written all the same.
        if self.lock.is_some() && updated.added + updated.removed == 0 {
            return Ok(updated);
        }
        let file = output.finish()?;
        // Some systems will not replace a file that is mapped.
        drop(self.old);
        if let Some(lock) = &self.lock {
            lock.expect_unreplaced(&self.path)?;
        }
        file.commit()?;
        Ok(updated)
    }

    fn push_row(&mut self, action: Action, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        let is_raw = !self.table_options.normalized;
        let mut key_normalizer = Normalizer::new();
        let mut value_normalizer = Normalizer::new();
        let key = composed(key, is_raw, &mut key_normalizer)?;
        let value = value.map(|value| composed(value, is_raw, &mut value_normalizer));
        self.push(action, key, value.transpose()?, None)
    }

    fn push_list(
        &mut self,
        action: Action,
        list: Input<'_>,
        mut options: ListOptions,
        tell: &Teller<'_>,
    ) -> Result<()> {
        let is_raw = !self.table_options.normalized && list.encoding.is_none();
        let adds_counts =
            action == Action::Add && self.kind == Keys::Counts && !options.fixes_format();
        options.has_cells = self.kind == Keys::Words;
        let read = list.read(
            ReadOptions::new().raw(is_raw),
            tell,
            |content| match content {
                Content::Rows(rows) => rows.each(is_raw, &mut |key, value| {
                    self.push(action, key, value, None)
                }),
                Content::Lines(lines) if adds_counts => {
                    let skipped = options.skip_lines.unwrap_or(0);
                    each_row_after(skipped, lines, self.table_options, &mut |word, value| {
                        self.queue.push(action, word, value)
                    })
                }
                Content::Lines(lines) => {
                    let name = lines.name().into();
                    options.read_numbered(lines, |line, key, value| {
                        if is_raw && line == 1 && looks_like_saved_text(key, value) {
                            tell.warn([format!("{name}, line 1: {}", as_bytes_warning())]);
                        }
                        let origin = ListLine {
                            list: &name,
                            number: line,
                        };
                        let pushed = self.push(action, key, value, Some(origin));
                        pushed.map_err(|error| error.on_line(&name, line))
                    })
                }
            },
        );
        self.failed |= read.is_err();
        read
    }

    fn push(
        &mut self,
        action: Action,
        key: &[u8],
        value: Option<&[u8]>,
        origin: Option<ListLine<'_>>,
    ) -> Result<()> {
        // A key that is too long cannot be in the table, so its removal is only missing.
        if action == Action::Add {
            self.table_options.check_key(key)?;
        }
        match self.kind {
            Keys::List => self.queue.push(action, key, value),
            Keys::Counts => {
                let value = counts::parse(action, key, value)?;
                self.queue.push(action, key, value.as_deref())
            }
            Keys::Words => self.words.push(action, key, value, origin),
        }
    }
}

fn as_bytes_warning() -> String {
    format!(
        "the table is raw, so this line's byte-order mark or carriage return is kept; \
         if the list is text, give {}",
        Term::Text("encoding", "utf-8")
    )
}

/// Whether a raw line has what an editor adds to text: a byte-order mark, or the CR of a CRLF.
fn looks_like_saved_text(key: &[u8], value: Option<&[u8]>) -> bool {
    let has_sign = key.starts_with("\u{feff}".as_bytes()) || value.unwrap_or(key).ends_with(b"\r");
    has_sign && str::from_utf8(key).is_ok()
}

impl fmt::Debug for Update {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Update").finish_non_exhaustive()
    }
}
