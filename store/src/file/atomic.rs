//! A file that replaces its target all at once, or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::cancel;
use crate::error::{Error, Result};

/// More than any system follows.
const MAX_LINKS: usize = 64;

/// A temporary file beside its target, such as [`Writer::create`](crate::Writer::create) fills.
///
/// Dropped without a commit, it leaves the target as it was. On Linux it has no name until
/// then, so even a killed process leaves nothing behind.
#[derive(Debug)]
#[must_use = "nothing is written until it is committed"]
pub struct AtomicFile {
    file: AtomicWriteFile,
    path: PathBuf,
}

impl AtomicFile {
    /// Starts a file that will replace `path`, or be made there.
    ///
    /// A symbolic link stays, and the file that it names is replaced or made. On Unix the new file
    /// has the old one's permissions and, as far as this process may give them, its group and
    /// owner.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let create = || {
            // The system is asked first, since it refuses links that loop or that it distrusts.
            let old = match path.metadata() {
                Ok(old) if old.is_file() => Some(old),
                Ok(_) => return Err(Error::invalid("not a regular file; name a file to write")),
                Err(error) if error.kind() == io::ErrorKind::NotFound => None,
                Err(error) => return Err(error.into()),
            };
            Ok(open_beside(&behind_links(path), old.as_ref())?)
        };
        let file = create().map_err(|error| error.in_file(Some(path)))?;
        let path = path.to_owned();
        Ok(Self { file, path })
    }

    /// Syncs the file and renames it over the target.
    pub fn commit(self) -> Result<()> {
        let Self { file, path } = self;
        // Syncing may take seconds, in which the caller may yet decide to keep the old file.
        file.sync_all()
            .map_err(|error| Error::from(error).in_file(Some(&path)))?;
        cancel::check_now()?;
        file.commit()
            .map_err(|error| Error::from(error).in_file(Some(&path)))
    }

    /// A second handle, for reading back what was written.
    #[doc(hidden)]
    pub fn reader(&self) -> Result<File> {
        Ok(self.file.as_file().try_clone()?)
    }
}

/// The name that `path` has at the end of its symbolic links. No file need have it.
fn behind_links(path: &Path) -> PathBuf {
    let targets = std::iter::successors(Some(path.to_owned()), |link| {
        let target = fs::read_link(link).ok()?;
        Some(link.parent()?.join(target))
    });
    targets.take(MAX_LINKS).last().unwrap_or_default()
}

#[cfg(unix)]
fn open_beside(target: &Path, old: Option<&Metadata>) -> io::Result<AtomicWriteFile> {
    use std::os::unix::fs::OpenOptionsExt as _;

    use atomic_write_file::unix::OpenOptionsExt as _;

    let mut options = AtomicWriteFile::options();
    options
        .read(true)
        .preserve_mode(false)
        .preserve_owner(false);
    let Some(old) = old else {
        return options.open(target);
    };
    // Until it has the old file's group, it is open to nobody else.
    let file = options.mode(0o600).open(target)?;
    super::access::inherit(file.as_file(), old, target)?;
    Ok(file)
}

#[cfg(not(unix))]
fn open_beside(target: &Path, _: Option<&Metadata>) -> io::Result<AtomicWriteFile> {
    AtomicWriteFile::options().read(true).open(target)
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for AtomicFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
