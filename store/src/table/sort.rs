//! A stable sort of records by key, through temporary files when they outgrow their memory.

use std::cmp::Reverse;
use std::collections::binary_heap::{BinaryHeap, PeekMut};
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::spool::{Spool, blame};
use crate::cancel;
use crate::error::{Error, Result};
use crate::file::bytes::{Fields, head, put_varint};

/// For sorting, unless the user says otherwise.
pub const USUAL_MEMORY: usize = 256 << 20;

/// Runs merged at once. With their buffers they take 1 MiB.
const FAN_IN: usize = 64;
const BUFFER_LEN: usize = 1 << 14;

/// What takes the sorted records.
pub type Sink<'a> = dyn FnMut(&[u8], Option<&[u8]>) -> Result<()> + 'a;

/// An external merge sort of records by their keys.
pub struct Sorter {
    memory: usize,
    folder: PathBuf,
    /// Each record's key, then a varint of its value's length plus one (0 for none), the value.
    bytes: Vec<u8>,
    /// The [`head`] of each record's key, which settles most comparisons, and where that key is.
    records: Vec<(u64, KeySpan)>,
    /// Sorted runs, oldest first, each with the number of merges behind it.
    runs: Vec<(File, u32)>,
}

/// A key's offset in a sorter's bytes, above 16 bits of its length. Spans therefore sort in the
/// order in which their records came, which makes an unstable sort stable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct KeySpan(u64);

impl KeySpan {
    #[inline(always)]
    fn new(offset: usize, len: usize) -> Self {
        Self((offset as u64) << 16 | len as u64)
    }

    /// The key, and all that follows it.
    #[inline(always)]
    fn split(self, bytes: &[u8]) -> (&[u8], &[u8]) {
        bytes[(self.0 >> 16) as usize..].split_at(self.0 as u16 as usize)
    }
}

impl Sorter {
    /// Keeps about `memory` bytes of records, and the rest in nameless files in `folder`.
    pub fn new(memory: usize, folder: PathBuf) -> Self {
        Self {
            memory,
            folder,
            bytes: Vec::new(),
            records: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// As [`new`](Self::new), in the folder of the file `output`, or else in the system's. That
    /// one is often small, or itself in memory. It takes no less than 64 KiB.
    pub fn beside(output: Option<&Path>, memory: usize) -> Self {
        let folder = match output.and_then(Path::parent) {
            Some(folder) if folder.as_os_str().is_empty() => ".".into(),
            Some(folder) => folder.to_owned(),
            None => std::env::temp_dir(),
        };
        Self::new(memory.max(1 << 16), folder)
    }

    /// Adds a record whose key is under 64 KiB.
    pub fn push(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        cancel::tick()?;
        let span = KeySpan::new(self.bytes.len(), key.len());
        self.records.push((head(key, 0), span));
        self.bytes.extend_from_slice(key);
        put_varint(&mut self.bytes, value.map_or(0, |v| v.len() as u64 + 1));
        self.bytes.extend_from_slice(value.unwrap_or_default());
        if self.bytes.len() + size_of_val(&self.records[..]) > self.memory {
            self.spill()?;
        }
        Ok(())
    }

    /// A place for about as many bytes as it has been given: memory if they fitted, or a file.
    pub fn spool(&self) -> Result<Spool> {
        if self.runs.is_empty() {
            Ok(Spool::Memory(Vec::with_capacity(self.bytes.len())))
        } else {
            Spool::in_folder(&self.folder)
        }
    }

    /// Gives all records to `sink`, those with equal keys in the order in which they came.
    pub fn finish(mut self, sink: &mut Sink<'_>) -> Result<()> {
        if self.runs.is_empty() {
            return self.drain_memory(sink);
        }
        self.spill()?;
        (self.bytes, self.records) = Default::default();
        let runs = std::mem::take(&mut self.runs);
        self.merge(runs, sink)
    }

    fn drain_memory(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        let bytes = &self.bytes;
        let split = |span: KeySpan| span.split(bytes);
        cancel::sort_by(&mut self.records, |a, b| {
            let by_key = || split(a.1).0.cmp(split(b.1).0).then(a.1.cmp(&b.1));
            a.0.cmp(&b.0).then_with(by_key)
        })?;
        for (_, span) in self.records.drain(..) {
            cancel::tick()?;
            let (key, rest) = split(span);
            let mut rest = Fields(rest);
            let len = rest.varint().and_then(|len| len.checked_sub(1));
            sink(key, len.and_then(|len| rest.bytes(len as usize)))?;
        }
        self.bytes.clear();
        Ok(())
    }

    fn spill(&mut self) -> Result<()> {
        let run = self.write_run(Self::drain_memory)?;
        self.runs.push((run, 0));
        // Merging runs of like size keeps the open files few and the passes logarithmic.
        while let Some(from) = self.runs.len().checked_sub(FAN_IN)
            && let merges = self.runs[from].1
            && self.runs[from..].iter().all(|run| run.1 == merges)
        {
            let runs = self.runs.split_off(from);
            let run = self.write_run(|sorter, sink| sorter.merge(runs, sink))?;
            self.runs.push((run, merges + 1));
        }
        Ok(())
    }

    /// A run is records of `key length: u16 | value length + 1: u64 | key | value`.
    fn write_run(
        &mut self,
        fill: impl FnOnce(&mut Self, &mut Sink<'_>) -> Result<()>,
    ) -> Result<File> {
        let write = || {
            let file = tempfile::tempfile_in(&self.folder)?;
            let mut out = BufWriter::with_capacity(4 * BUFFER_LEN, file);
            fill(self, &mut |key, value| {
                out.write_all(&(key.len() as u16).to_le_bytes())?;
                out.write_all(&value.map_or(0, |v| v.len() as u64 + 1).to_le_bytes())?;
                out.write_all(key)?;
                Ok(out.write_all(value.unwrap_or_default())?)
            })?;
            let mut file = out.into_inner().map_err(io::IntoInnerError::into_error)?;
            file.rewind()?;
            Ok(file)
        };
        write().map_err(|error| blame(error, &self.folder))
    }

    fn merge(&self, runs: Vec<(File, u32)>, sink: &mut Sink<'_>) -> Result<()> {
        let unreadable = |error| blame(Error::from(error), &self.folder);
        let reader = |(file, _)| BufReader::with_capacity(BUFFER_LEN, file);
        let mut readers: Vec<_> = runs.into_iter().map(reader).collect();
        let mut fronts = BinaryHeap::new();
        for (run, reader) in readers.iter_mut().enumerate() {
            let mut front = Front {
                run,
                ..Front::default()
            };
            if front.read(reader).map_err(unreadable)? {
                fronts.push(Reverse(front));
            }
        }
        let mut value = Vec::new();
        while let Some(mut least) = fronts.peek_mut() {
            cancel::tick()?;
            let front = &least.0;
            let len = least.0.value_len;
            let reader = &mut readers[front.run];
            value.resize(len.unwrap_or(0), 0);
            reader.read_exact(&mut value).map_err(unreadable)?;
            sink(&front.key, len.map(|_| &value[..]))?;
            if !least.0.read(reader).map_err(unreadable)? {
                PeekMut::pop(least);
            }
        }
        Ok(())
    }
}

/// The next record of a run, ordered by its key and then by the run's age. Its value is read only
/// when its turn comes.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Front {
    head: u64,
    key: Vec<u8>,
    run: usize,
    value_len: Option<usize>,
}

impl Front {
    fn read(&mut self, reader: &mut impl BufRead) -> io::Result<bool> {
        if reader.fill_buf()?.is_empty() {
            return Ok(false);
        }
        let mut lengths = [0; 10];
        reader.read_exact(&mut lengths)?;
        let [low, high, value_len @ ..] = lengths;
        self.key.resize(u16::from_le_bytes([low, high]).into(), 0);
        reader.read_exact(&mut self.key)?;
        self.head = head(&self.key, 0);
        self.value_len = (u64::from_le_bytes(value_len) as usize).checked_sub(1);
        Ok(true)
    }
}
