//! The library's workers, kept between calls so that a call sets nothing up.

use std::sync::{Arc, Mutex};

use stemleaf::text::{Normalized, Normalizer};
use stemleaf::{Analyzer, FeatureLayout, Hyphenator, Lemmatizer, Segmenter, Speller, View};

use crate::error::Result;
use crate::query::Query;
use crate::store::Store;

/// The fewest letters before and after a break, if not the patterns' own.
pub type Minima = (Option<usize>, Option<usize>);

/// What one thread needs to answer queries. Each tool is made when it is first used.
pub struct Worker<'s> {
    pub store: &'s Store,
    /// What the current call will tell Python when it has the interpreter again.
    pub warnings: Vec<String>,
    normalizer: Normalizer,
    view: Option<View<'s>>,
    analyzer: Option<Analyzer<'s>>,
    lemmatizer: Option<Lemmatizer<'s>>,
    speller: Option<Speller<'s>>,
    segmenter: Option<Segmenter<'s>>,
    /// That of the features. It is set with the segmenter.
    layout: Option<&'static FeatureLayout>,
    hyphenator: Option<Hyphenator<'s>>,
    minima: Minima,
}

impl<'s> Worker<'s> {
    fn new(store: &'s Store) -> Self {
        Self {
            store,
            warnings: Vec::new(),
            normalizer: Normalizer::new(),
            view: None,
            analyzer: None,
            lemmatizer: None,
            speller: None,
            segmenter: None,
            layout: None,
            hyphenator: None,
            minima: (None, None),
        }
    }

    #[inline]
    pub fn view(&mut self) -> Result<&mut View<'s>> {
        made(&mut self.view, || self.store.view())
    }

    /// The table, and `query` as its keys are written.
    #[inline]
    pub fn keyed<'a>(&'a mut self, query: Query<'a>) -> Result<(&'a mut View<'s>, Normalized<'a>)> {
        let query = if self.store.composes {
            self.normalizer.normalize(query.0)
        } else {
            Normalized::unchanged(query.0)
        };
        Ok((made(&mut self.view, || self.store.view())?, query))
    }

    #[inline]
    pub fn speller(&mut self) -> Result<&mut Speller<'s>> {
        let store = self.store;
        made(&mut self.speller, || store.speller())
    }

    #[inline]
    pub fn analyzer(&mut self, guesses: bool) -> Result<&mut Analyzer<'s>> {
        let store = self.store;
        let analyzer = made(&mut self.analyzer, || {
            self.warnings
                .extend(store.dictionary.kind().analysis_warning());
            Ok(Analyzer::new(&store.dictionary)?)
        })?;
        analyzer.set_guessing(guesses);
        Ok(analyzer)
    }

    #[inline]
    pub fn lemmatizer(&mut self, guesses: bool) -> Result<&mut Lemmatizer<'s>> {
        let store = self.store;
        let lemmatizer = made(&mut self.lemmatizer, || {
            Ok(Lemmatizer::new(&store.dictionary)?)
        })?;
        lemmatizer.set_guessing(guesses);
        Ok(lemmatizer)
    }

    #[inline]
    pub fn segmenter(&mut self) -> Result<&mut Segmenter<'s>> {
        let store = self.store;
        made(&mut self.segmenter, || {
            let segmenter = Segmenter::new(&store.dictionary)?;
            self.layout = FeatureLayout::of(&store.dictionary)?;
            Ok((store.user.as_deref().into_iter()).try_fold(segmenter, Segmenter::with_user)?)
        })
    }

    pub fn feature_layout(&mut self) -> Result<Option<&'static FeatureLayout>> {
        self.segmenter()?;
        Ok(self.layout)
    }

    #[inline]
    pub fn hyphenator(&mut self, minima: Minima) -> Result<&mut Hyphenator<'s>> {
        if self.minima != minima {
            (self.hyphenator, self.minima) = (None, minima);
        }
        let store = self.store;
        let (left, right) = minima;
        made(&mut self.hyphenator, || {
            let mut it = Hyphenator::new(store.patterns(&mut self.warnings)?)?;
            it = left.into_iter().fold(it, Hyphenator::with_left);
            it = right.into_iter().fold(it, Hyphenator::with_right);
            Ok((store.exceptions.as_deref().into_iter()).fold(it, Hyphenator::with_exceptions))
        })
    }
}

#[inline]
fn made<T>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    // Out of line, so that the callers' frames need no room for a tool.
    #[cold]
    #[inline(never)]
    fn fill<T>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
        Ok(slot.insert(make()?))
    }
    match slot {
        Some(tool) => Ok(tool),
        None => fill(slot, make),
    }
}

self_cell::self_cell! {
    /// A worker that keeps its store alive.
    struct Kept {
        owner: Arc<Store>,
        #[not_covariant]
        dependent: Worker,
    }
}

/// As many workers as there have been calls at once.
///
/// Nobody waits for a lock here: one may be held by a thread that is waiting for the interpreter,
/// or by one that a fork has left behind.
pub struct Pool {
    pub store: Arc<Store>,
    first: Mutex<Option<Kept>>,
    spare: Mutex<Vec<Kept>>,
}

impl Pool {
    pub fn new(store: Store) -> Self {
        Self {
            store: Arc::new(store),
            first: Mutex::default(),
            spare: Mutex::default(),
        }
    }

    /// Lends `job` a worker, and returns its warnings too.
    #[inline]
    pub fn lend<T>(
        &self,
        job: impl FnOnce(&mut Worker<'_>) -> Result<T>,
    ) -> (Result<T>, Vec<String>) {
        let mut first = self.first.try_lock();
        let mut spare = None;
        let slot = match &mut first {
            Ok(first) => &mut **first,
            Err(_) => {
                spare = self.take_spare();
                &mut spare
            }
        };
        let kept = match made(slot, || self.hire()) {
            Ok(kept) => kept,
            Err(error) => return (Err(error), Vec::new()),
        };
        let (answer, warnings) = kept.with_dependent_mut(|store, worker| {
            let answer = store.end_call(job(worker));
            (answer, std::mem::take(&mut worker.warnings))
        });
        if !kept.borrow_owner().may_keep_worker(&answer) {
            *slot = None;
        }
        if let Some(kept) = spare
            && let Ok(mut spare) = self.spare.try_lock()
        {
            spare.push(kept);
        }
        (answer, warnings)
    }

    #[cold]
    fn take_spare(&self) -> Option<Kept> {
        self.spare.try_lock().ok()?.pop()
    }

    fn hire(&self) -> Result<Kept> {
        let store = self.store.for_worker()?;
        Ok(Kept::new(store, |store| Worker::new(store)))
    }
}
