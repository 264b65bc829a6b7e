//! Where a store's bytes come from: a mapping, memory, or positioned reads.

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use memmap2::Mmap;

use crate::error::{Error, Result};

/// Storage that is read at given offsets, such as a file, a block device or an object store.
pub trait ReadAt: Send + Sync {
    /// The length of the whole, in bytes.
    fn byte_len(&self) -> io::Result<u64>;

    /// Fills `buffer` with the bytes from `offset` on.
    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()>;

    /// A hint that `len` bytes from `offset` will be read soon. By default it does nothing.
    ///
    /// Where a query can foresee several reads, it gives all their hints before the first read.
    /// Storage that is slow to reach should then fetch them together. A hint may be repeated, and
    /// may not be followed by a read.
    fn will_read(&self, offset: u64, len: u64) {
        let _ = (offset, len);
    }
}

impl ReadAt for File {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.metadata()?.len())
    }

    #[cfg(unix)]
    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(self, buffer, offset)
    }

    #[cfg(windows)]
    fn read_exact_at(&self, mut buffer: &mut [u8], mut offset: u64) -> io::Result<()> {
        while !buffer.is_empty() {
            match std::os::windows::fs::FileExt::seek_read(self, buffer, offset)? {
                0 => return Err(io::ErrorKind::UnexpectedEof.into()),
                read => (buffer, offset) = (&mut buffer[read..], offset + read as u64),
            }
        }
        Ok(())
    }

    #[cfg(not(any(unix, windows)))]
    fn read_exact_at(&self, _: &mut [u8], _: u64) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    #[cfg(all(target_os = "linux", feature = "fadvise"))]
    fn will_read(&self, offset: u64, len: u64) {
        use rustix::fs::{Advice, fadvise};
        let _ = fadvise(self, offset, std::num::NonZero::new(len), Advice::WillNeed);
    }
}

/// To be asked before opening, because opening a named pipe waits for its writer.
pub fn expect_regular(path: &Path) -> Result<()> {
    if path.metadata()?.is_file() {
        Ok(())
    } else {
        Err(Error::invalid("not a regular file; name a .leaf file"))
    }
}

#[allow(unsafe_code)]
fn map_file(file: &File) -> io::Result<Mmap> {
    // SAFETY: the bytes must not change while they are mapped. Our writers replace a file by
    // renaming and never write in place, our temporary files have no name, and `Store::open`
    // tells its callers that other programs must not write in place either. `Source::pread` is the
    // safe twin.
    unsafe { Mmap::map(file) }
}

enum Storage {
    Mapped(Mmap),
    Memory(Box<dyn AsRef<[u8]> + Send + Sync>),
    Reader(Box<dyn ReadAt>),
}

/// A store's bytes, and the path that errors name.
pub struct Source {
    storage: Storage,
    len: u64,
    path: Option<PathBuf>,
    reads: AtomicUsize,
}

impl Source {
    /// Maps a file, and tells the kernel to read only the pages that are touched.
    pub fn map(path: &Path) -> Result<Self> {
        Self::with_file(path, |file| {
            let map = map_file(&file)?;
            // Advice changes only the speed, so a refusal is no error.
            #[cfg(unix)]
            let _ = map.advise(memmap2::Advice::Random);
            Ok(Self::new(map.len() as u64, Storage::Mapped(map)))
        })
    }

    /// Maps a file that is to be read from start to end.
    pub fn map_for_passes(file: &File) -> io::Result<Self> {
        map_file(file).map(|map| Self::new(map.len() as u64, Storage::Mapped(map)))
    }

    /// Reads a file by `pread`, without the kernel's read-ahead.
    pub fn pread(path: &Path) -> Result<Self> {
        Self::with_file(path, |file| {
            #[cfg(all(target_os = "linux", feature = "fadvise"))]
            let _ = rustix::fs::fadvise(&file, 0, None, rustix::fs::Advice::Random);
            Self::reader(file)
        })
    }

    /// Bytes that are in memory already.
    pub fn memory(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        let len = bytes.as_ref().len() as u64;
        Self::new(len, Storage::Memory(Box::new(bytes)))
    }

    /// Any storage, which is read a page at a time.
    pub fn reader(reader: impl ReadAt + 'static) -> Result<Self> {
        let len = reader.byte_len()?;
        Ok(Self::new(len, Storage::Reader(Box::new(reader))))
    }

    fn new(len: u64, storage: Storage) -> Self {
        Self {
            storage,
            len,
            path: None,
            reads: AtomicUsize::new(0),
        }
    }

    fn with_file(path: &Path, make: impl FnOnce(File) -> Result<Self>) -> Result<Self> {
        let open = || {
            expect_regular(path)?;
            make(File::open(path)?)
        };
        let mut source = open().map_err(|error| error.in_file(Some(path)))?;
        source.path = Some(path.to_owned());
        Ok(source)
    }

    /// The length in bytes.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// The file as it was named, if it has a name.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// How often a [`ReadAt`] has been asked for bytes.
    #[inline]
    pub fn reads(&self) -> usize {
        self.reads.load(Ordering::Relaxed)
    }

    /// All the bytes, or none if they have to be read.
    #[inline]
    pub fn in_place(&self) -> &[u8] {
        match &self.storage {
            Storage::Mapped(map) => map,
            Storage::Memory(bytes) => (**bytes).as_ref(),
            Storage::Reader(_) => &[],
        }
    }

    /// `len` bytes from `offset`. The caller has bounded `len`.
    pub fn read(&self, offset: u64, len: usize) -> Result<Cow<'_, [u8]>> {
        let read = if let Storage::Reader(reader) = &self.storage {
            self.reads.fetch_add(1, Ordering::Relaxed);
            let mut buffer = vec![0; len];
            let filled = reader.read_exact_at(&mut buffer, offset);
            filled.map(|()| Cow::Owned(buffer))
        } else {
            let rest = usize::try_from(offset).map(|at| self.in_place().get(at..)?.get(..len));
            let bytes = rest.ok().flatten().map(Cow::Borrowed);
            bytes.ok_or_else(|| io::ErrorKind::UnexpectedEof.into())
        };
        read.map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                Error::damaged(format!("it was cut short of byte {}", offset + len as u64))
            }
            _ => error.into(),
        })
        .map_err(|error| error.in_file(self.path()))
    }

    /// Starts reading a range in the background.
    pub fn will_read(&self, offset: u64, len: u64) {
        match &self.storage {
            #[cfg(unix)]
            Storage::Mapped(map) => {
                let _ = map.advise_range(memmap2::Advice::WillNeed, offset as usize, len as usize);
            }
            Storage::Reader(reader) => reader.will_read(offset, len),
            _ => {}
        }
    }
}
