//! An open file, and the attempts at questions about it.

use std::rc::Rc;

use stemleaf::text::Text;
use stemleaf::{Dictionary, Result};
use stemleaf_store::Store;
use stemleaf_store::raw::{BlockCache, Wanted};
use wasm_bindgen::prelude::*;

use crate::fetched::Fetched;
use crate::reply::{Reply, failure, success};
use crate::worker::{KeyOptions, Worker};

self_cell::self_cell! {
    struct Kept {
        owner: Rc<Dictionary>,
        #[not_covariant]
        dependent: Worker,
    }
}

#[wasm_bindgen]
pub struct Engine {
    options: KeyOptions,
    /// The file, if it was given whole and is not open yet.
    bytes: Vec<u8>,
    /// The file, if it is fetched by the block.
    fetched: Option<Fetched>,
    /// What the attempts since the last plan have lacked.
    wanted: Wanted,
    size: u64,
    /// The name of each table, and where it starts and ends in the file.
    extents: Vec<(String, u64, u64)>,
    dictionary: Option<Rc<Dictionary>>,
    worker: Option<Kept>,
}

#[wasm_bindgen]
impl Engine {
    /// For all the `bytes` of a file.
    pub fn whole(bytes: Vec<u8>, table: Option<String>, raw: bool) -> Self {
        Self {
            options: KeyOptions { table, raw },
            bytes,
            fetched: None,
            wanted: Wanted::default(),
            size: 0,
            extents: Vec::new(),
            dictionary: None,
            worker: None,
        }
    }

    /// For a file that begins with `start`. Without a `size`, its header is believed.
    pub fn far(
        start: &[u8],
        size: Option<f64>,
        budget: Option<f64>,
        table: Option<String>,
        raw: bool,
    ) -> Self {
        let size = size.map_or_else(|| BlockCache::claimed_len(start), |size| size as u64);
        let budget = budget.map_or(BlockCache::USUAL_BUDGET, |budget| budget as usize);
        let cache = BlockCache::new(size, budget);
        cache.insert(0, start);
        Self {
            fetched: Some(Fetched::new(cache)),
            ..Self::whole(Vec::new(), table, raw)
        }
    }

    /// Opens the file and its table.
    pub fn open(&mut self) -> Reply {
        self.attempt(&|worker| worker.keyed(Text::Bytes(&[])).and_then(|_| success(())))
    }

    /// The size of the file that has just been opened, the kernel, and the tables' extents.
    pub fn describe(&self) -> Reply {
        success((self.size, stemleaf::kernel_name(), &self.extents)).ok()
    }

    /// The start and the end of each range to fetch for the attempts so far.
    pub fn plan(&mut self) -> Vec<f64> {
        let wanted = std::mem::take(&mut self.wanted);
        let ranges = self.cache().map(|cache| cache.plan(wanted));
        let bounds = (ranges.into_iter().flatten()).flat_map(|range| [range.start, range.end]);
        bounds.map(|bound| bound as f64).collect()
    }

    /// Takes the `bytes` of a planned range.
    pub fn insert(&self, start: f64, bytes: &[u8]) {
        self.cache().inspect(|it| it.insert(start as u64, bytes));
    }

    /// Whether [`trim`](Self::trim) would free anything.
    #[wasm_bindgen(js_name = isOverfull)]
    pub fn is_overfull(&self) -> bool {
        self.keeps_too_much() || self.cache().is_some_and(BlockCache::is_overfull)
    }

    /// Brings the memory within the budget. No question may be waiting for its blocks.
    pub fn trim(&mut self) {
        if self.keeps_too_much() {
            self.worker = None;
            self.dictionary = None;
        }
        self.cache().inspect(|cache| cache.trim());
    }
}

impl Engine {
    pub fn attempt(&mut self, job: &dyn Fn(&mut Worker<'_>) -> Result<String>) -> Reply {
        let worker = self.worker();
        let answer = worker.and_then(|kept| kept.with_dependent_mut(|_, worker| job(worker)));
        if let Some(mut wanted) = self.fetched.as_ref().and_then(Fetched::end_attempt) {
            self.wanted.append(&mut wanted);
            // A search goes on past a failed read, and so finds more to ask for. Neither its answer
            // nor what its workers remember of it can be trusted.
            self.worker = None;
            return None;
        }
        Some(answer.unwrap_or_else(|error| failure(&error)))
    }

    fn worker(&mut self) -> Result<&mut Kept> {
        let kept = match self.worker.take() {
            Some(kept) => kept,
            None => Kept::new(self.dictionary()?, |dictionary| {
                Worker::new(dictionary, self.options.clone())
            }),
        };
        Ok(self.worker.insert(kept))
    }

    fn dictionary(&mut self) -> Result<Rc<Dictionary>> {
        if let Some(dictionary) = &self.dictionary {
            return Ok(dictionary.clone());
        }
        let store = match &self.fetched {
            Some(fetched) => Store::from_reader(fetched.clone())?,
            None => Store::from_bytes(std::mem::take(&mut self.bytes))?,
        };
        let extents = store.container().tables().map(|(entry, _)| {
            let extent = entry.extent();
            (entry.name.clone(), extent.start, extent.end)
        });
        self.extents = extents.collect();
        self.size = store.byte_len();
        Ok(self.dictionary.insert(Rc::new(store.into())).clone())
    }

    fn cache(&self) -> Option<&BlockCache> {
        self.fetched.as_ref().map(Fetched::cache)
    }

    fn keeps_too_much(&self) -> bool {
        (self.cache().zip(self.dictionary.as_ref()))
            .is_some_and(|(cache, dictionary)| dictionary.kept_bytes() > cache.max_kept_bytes())
    }
}
