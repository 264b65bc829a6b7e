//! Cold files, with the kernel as the witness of what is read. Linux only.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::Result;

/// Whether this system can drop a file from its cache and count reads.
pub const SUPPORTED: bool = cfg!(target_os = "linux");

/// Pages are counted in units of 4 KiB, whatever the system's own page size.
const PAGE_BYTES: f64 = 4096.0;

/// Drops the file from the page cache and runs `work`. The file must not be mapped at the call.
///
/// Afterwards the whole file is read. That waits out any readahead, which would slow the next
/// turn, and it proves the drop: unless every page came from the disk, this is an error.
pub fn cold<T>(path: &Path, work: impl FnOnce() -> Result<T>) -> Result<T> {
    evict(path)?;
    let ((result, bytes), pages) = pages_read(|| Ok((work()?, read_through(path)?)))?;
    if pages * PAGE_BYTES < bytes as f64 {
        let path = path.display();
        return Err(format!(
            "{path} stayed in the page cache ({pages} pages of its {bytes} bytes came from a \
             disk): set CARGO_TARGET_DIR to a folder on a disk, and let one run use it at a time"
        )
        .into());
    }
    Ok(result)
}

/// Runs `work`; returns its result and the pages fetched from disks for it, readahead included.
pub fn pages_read<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let before = bytes_read()?;
    let result = work()?;
    Ok((result, (bytes_read()? - before) as f64 / PAGE_BYTES))
}

/// Brings the file into the page cache afresh, in one sequential read.
///
/// How a file got into the cache decides the size of the pages that map it, and so the cost of
/// random access. This gives every file the same history.
pub fn warm(path: &Path) -> Result<()> {
    evict(path)?;
    read_through(path)?;
    Ok(())
}

fn evict(path: &Path) -> Result<()> {
    // The kernel drops only pages that have been written out.
    let file = File::options().write(true).open(path)?;
    file.sync_all()?;
    #[cfg(target_os = "linux")]
    rustix::fs::fadvise(&file, 0, None, rustix::fs::Advice::DontNeed)?;
    Ok(())
}

fn read_through(path: &Path) -> io::Result<u64> {
    let mut file = io::BufReader::with_capacity(1 << 20, File::open(path)?);
    io::copy(&mut file, &mut io::sink())
}

fn bytes_read() -> Result<u64> {
    let counters = fs::read_to_string("/proc/self/io")
        .map_err(|error| format!("cannot count disk reads: /proc/self/io: {error}"))?;
    let count = counters
        .lines()
        .find_map(|line| line.strip_prefix("read_bytes: "));
    Ok(count.ok_or("/proc/self/io has no read_bytes")?.parse()?)
}
