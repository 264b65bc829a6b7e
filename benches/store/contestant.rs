//! What the workloads need of a dictionary, and the check that all give the same answers.

use std::path::Path;

use crate::harness::Result;
use crate::queries::Queries;

/// Which of stemleaf's calls answers the queries. The peers have one call, and use it for all.
#[derive(Clone, Copy)]
pub enum Call {
    Single,
    Batch,
    /// Only for queries at every character.
    Scan,
}

/// A dictionary under test.
pub trait Store: Sized + 'static {
    /// Whether `search` gives positions and lengths in characters rather than bytes.
    const COUNTS_CHARS: bool = false;

    /// From sorted keys to the bytes of a file.
    fn build(keys: &[&str]) -> Result<Vec<u8>>;

    fn open(path: &Path) -> Result<Self>;

    /// Calls `found` with the start and the length of every match of every query.
    fn search(
        &mut self,
        call: Call,
        queries: &Queries,
        found: impl FnMut(usize, usize),
    ) -> Result<()>;
}

/// An open [`Store`] of any type. Dispatch is dynamic once for a whole run of queries; the loop
/// inside is compiled for its store.
pub trait Searcher {
    /// The loop that is timed. It consumes every match, by summing the lengths.
    fn consume(&mut self, call: Call, queries: &Queries) -> Result<usize>;

    /// The start and the end of every match in bytes, sorted.
    fn matches(&mut self, call: Call, queries: &Queries) -> Result<Vec<(usize, usize)>>;
}

impl<S: Store> Searcher for S {
    fn consume(&mut self, call: Call, queries: &Queries) -> Result<usize> {
        let mut total = 0;
        self.search(call, queries, |_, len| total += len)?;
        Ok(total)
    }

    fn matches(&mut self, call: Call, queries: &Queries) -> Result<Vec<(usize, usize)>> {
        let mut spans = Vec::new();
        self.search(call, queries, |start, len| spans.push((start, start + len)))?;
        if S::COUNTS_CHARS {
            let offsets = queries.text.char_indices().map(|(offset, _)| offset);
            let offsets: Vec<_> = offsets.chain([queries.text.len()]).collect();
            for span in &mut spans {
                *span = (offsets[span.0], offsets[span.1]);
            }
        }
        spans.sort_unstable();
        Ok(spans)
    }
}

/// The workloads that a contestant enters.
#[derive(Clone, Copy, PartialEq)]
pub enum Enters {
    All,
    /// It copies its file to the heap on opening, so no query meets a cold file.
    AllButCold,
    /// It differs from another contestant only in how a cold file is read.
    OnlyCold,
}

#[derive(Clone, Copy)]
pub struct Contestant {
    pub name: &'static str,
    /// The crate that writes its file.
    pub package: &'static str,
    pub enters: Enters,
    pub build: fn(&[&str]) -> Result<Vec<u8>>,
    pub open: fn(&Path) -> Result<Box<dyn Searcher>>,
}

impl Contestant {
    pub const fn new<S: Store>(name: &'static str, package: &'static str, enters: Enters) -> Self {
        Self {
            name,
            package,
            enters,
            build: S::build,
            open: |path| Ok(Box::new(S::open(path)?)),
        }
    }
}

/// Fails, showing the first query that differs, unless all find the same matches as the first.
pub fn check_agreement(
    names: &[&str],
    searchers: &mut [Box<dyn Searcher>],
    call: Call,
    queries: &Queries,
) -> Result<()> {
    let expected = searchers[0].matches(call, queries)?;
    if expected.is_empty() {
        return Err(format!("{} found no match for any query", names[0]).into());
    }
    for (name, searcher) in names.iter().zip(searchers).skip(1) {
        let found = searcher.matches(call, queries)?;
        let same = expected
            .iter()
            .zip(&found)
            .take_while(|(a, b)| a == b)
            .count();
        let Some(&(start, _)) = expected.get(same).into_iter().chain(found.get(same)).min() else {
            continue;
        };
        let lengths = |spans: &[(usize, usize)]| -> Vec<_> {
            let here = spans.iter().filter(|span| span.0 == start);
            here.map(|span| span.1 - start).collect()
        };
        let rest = &queries.text.as_bytes()[start..];
        return Err(format!(
            "the answers differ at {:?}: {} finds keys of {:?} bytes, {name} of {:?}",
            String::from_utf8_lossy(&rest[..rest.len().min(48)]),
            names[0],
            lengths(&expected),
            lengths(&found),
        )
        .into());
    }
    Ok(())
}
