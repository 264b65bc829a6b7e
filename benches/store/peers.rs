//! The peers, each with its default settings and the quickest way to open and query it.

use std::fs::File;
use std::path::Path;

use memmap2::Mmap;

use crate::contestant::{Call, Contestant, Enters, Store};
use crate::harness::Result;
use crate::queries::Queries;

pub const PEERS: [Contestant; 6] = [
    Contestant::new::<Fst<false>>("fst", "fst", Enters::All),
    Contestant::new::<Fst<true>>("fst-random", "fst", Enters::OnlyCold),
    Contestant::new::<Yada<false>>("yada", "yada", Enters::All),
    Contestant::new::<Yada<true>>("yada-random", "yada", Enters::OnlyCold),
    Contestant::new::<Crawdad>("crawdad", "crawdad", Enters::AllButCold),
    Contestant::new::<Marisa>("marisa", "rsmarisa", Enters::AllButCold),
];

/// Maps a file; `random` advises the kernel not to read ahead.
#[allow(unsafe_code)]
fn map(path: &Path, random: bool) -> Result<Mmap> {
    let file = File::open(path)?;
    // SAFETY: the file must not change while it is mapped. It is this benchmark's own, put in
    // place whole by a rename and never written again.
    let map = unsafe { Mmap::map(&file) }?;
    if random {
        #[cfg(unix)]
        map.advise(memmap2::Advice::Random)?;
    }
    Ok(map)
}

/// A set, with no values. It has no call for this query, so its nodes are walked, as its raw
/// interface is meant to be.
struct Fst<const RANDOM: bool>(fst::raw::Fst<Mmap>);

impl<const RANDOM: bool> Store for Fst<RANDOM> {
    fn build(keys: &[&str]) -> Result<Vec<u8>> {
        let mut builder = fst::SetBuilder::memory();
        builder.extend_iter(keys)?;
        Ok(builder.into_inner()?)
    }

    fn open(path: &Path) -> Result<Self> {
        Ok(Self(fst::raw::Fst::new(map(path, RANDOM)?)?))
    }

    fn search(
        &mut self,
        _: Call,
        queries: &Queries,
        mut found: impl FnMut(usize, usize),
    ) -> Result<()> {
        let root = self.0.root();
        for (start, text) in queries.iter() {
            let mut node = root;
            for (depth, &byte) in text.iter().enumerate() {
                let Some(transition) = node.find_input(byte) else {
                    break;
                };
                node = self.0.node(node.transition_addr(transition));
                if node.is_final() {
                    found(start, depth + 1);
                }
            }
        }
        Ok(())
    }
}

struct Yada<const RANDOM: bool>(yada::DoubleArray<Mmap>);

impl<const RANDOM: bool> Store for Yada<RANDOM> {
    fn build(keys: &[&str]) -> Result<Vec<u8>> {
        let records: Vec<_> = keys.iter().copied().zip(0..).collect();
        Ok(yada::builder::DoubleArrayBuilder::build(&records)?)
    }

    fn open(path: &Path) -> Result<Self> {
        // The same as `new_unchecked`; `new` would read the whole file to validate it.
        Ok(Self(yada::DoubleArray(map(path, RANDOM)?)))
    }

    fn search(
        &mut self,
        _: Call,
        queries: &Queries,
        mut found: impl FnMut(usize, usize),
    ) -> Result<()> {
        for (start, text) in queries.iter() {
            for (_, len) in self.0.common_prefix_search(text) {
                found(start, len);
            }
        }
        Ok(())
    }
}

/// The faster of its two tries, over text that is already decoded, as in its documentation.
struct Crawdad(crawdad::Trie);

impl Store for Crawdad {
    const COUNTS_CHARS: bool = true;

    fn build(keys: &[&str]) -> Result<Vec<u8>> {
        let trie = crawdad::Trie::from_keys(keys).map_err(|error| error.to_string())?;
        Ok(trie.serialize_to_vec())
    }

    fn open(path: &Path) -> Result<Self> {
        Ok(Self(
            crawdad::Trie::deserialize_from_slice(&map(path, false)?).0,
        ))
    }

    fn search(
        &mut self,
        _: Call,
        queries: &Queries,
        mut found: impl FnMut(usize, usize),
    ) -> Result<()> {
        for &start in &queries.char_starts {
            let text = &queries.chars[start as usize..];
            for (_, len) in self.0.common_prefix_search(text.iter().copied()) {
                found(start as usize, len);
            }
        }
        Ok(())
    }
}

/// The Rust port, with one agent for all queries. Unlike the C++ library, its `mmap` copies the
/// file to the heap.
struct Marisa(rsmarisa::Trie, rsmarisa::Agent);

impl Store for Marisa {
    fn build(keys: &[&str]) -> Result<Vec<u8>> {
        let mut keyset = rsmarisa::Keyset::new();
        for key in keys {
            keyset.push_back_str(key)?;
        }
        let mut trie = rsmarisa::Trie::new();
        trie.build(&mut keyset, 0);
        let mut writer = rsmarisa::grimoire::io::Writer::from_vec(Vec::new());
        trie.write(&mut writer)?;
        Ok(writer.into_inner()?)
    }

    fn open(path: &Path) -> Result<Self> {
        let mut trie = rsmarisa::Trie::new();
        trie.mmap(path.to_str().ok_or("rsmarisa needs a path in UTF-8")?)?;
        Ok(Self(trie, rsmarisa::Agent::new()))
    }

    fn search(
        &mut self,
        _: Call,
        queries: &Queries,
        mut found: impl FnMut(usize, usize),
    ) -> Result<()> {
        let Self(trie, agent) = self;
        for (start, text) in queries.iter() {
            agent.set_query_bytes(text);
            while trie.common_prefix_search(agent) {
                found(start, agent.key().length());
            }
        }
        Ok(())
    }
}
