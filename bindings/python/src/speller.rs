//! The class `Speller`: several dictionaries at once, and words that are added as it is used.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::calls::detached;
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::file_object::FileObject;
use crate::jobs::spelling::{is_right, misspellings, suggest, suggest_scored};
use crate::list::path_of;
use crate::reading::markup_named;
use crate::records::{Suggestions, Word};
use crate::store::Store;

type Borrowing<'s> = stemleaf::Speller<'s>;

self_cell::self_cell! {
    /// A speller that keeps its stores alive.
    struct Kept {
        owner: Vec<Arc<Store>>,
        #[not_covariant]
        dependent: Borrowing,
    }
}

struct Worker {
    speller: Kept,
    /// How many of the added words it has been told.
    told: usize,
}

/// It is locked only with the interpreter held, so nobody waits for it, and no fork finds it locked.
#[derive(Default)]
struct State {
    added: Vec<String>,
    idle: Vec<Worker>,
}

/// Checks and corrects with several dictionaries at once, and takes new words while it is in use.
///
/// Each argument is a `Dictionary`, with its `personal` words, or what `open` takes. A word is right
/// if any of them has it. Any number of threads may share a speller.
#[pyclass(module = "stemleaf", frozen)]
pub struct Speller {
    dictionaries: Vec<Py<Dictionary>>,
    state: Mutex<State>,
}

#[pymethods]
impl Speller {
    #[new]
    #[pyo3(signature = (*dictionaries))]
    fn new(dictionaries: &Bound<'_, PyTuple>) -> Result<Self> {
        let py = dictionaries.py();
        if dictionaries.is_empty() {
            return Err(PyTypeError::new_err("Speller takes at least one dictionary").into());
        }
        let open = py
            .import("stemleaf._native")?
            .getattr(intern!(py, "open"))?;
        let opened = |given: Bound<'_, PyAny>| -> PyResult<Py<Dictionary>> {
            if path_of(&given)?.is_some() || FileObject::is_one(&given)? {
                return Ok(open.call1((given,))?.extract()?);
            }
            Ok(given.extract()?)
        };
        let speller = Self {
            dictionaries: dictionaries.iter().map(opened).collect::<PyResult<_>>()?,
            state: Mutex::default(),
        };
        // A dictionary without words is refused now, and not at the first question.
        speller.run(py, |_| Ok(()))?;
        Ok(speller)
    }

    /// Accepts and suggests `word` from now on, as if it were a personal word. No file is changed.
    #[pyo3(signature = (word, /))]
    fn add_word(&self, py: Python<'_>, word: String) -> Result<()> {
        // One that is refused must not reach the list, which every worker is told.
        self.run(py, |speller| Ok(speller.add_word(&word)?))?;
        self.state().added.push(word);
        Ok(())
    }

    /// Whether `word`, taken whole, is spelled right. An empty word is.
    #[pyo3(signature = (word, /))]
    fn check(&self, word: &str) -> Result<bool> {
        // So short a job is not worth giving up the interpreter for.
        let (mut worker, news) = self.take_worker()?;
        let verdict = worker.run(&news, |speller| is_right(speller, word));
        self.put_back(worker, verdict)
    }

    /// As `Dictionary.misspellings`.
    #[pyo3(signature = (text, /, *, markup="text"))]
    fn misspellings(&self, py: Python<'_>, text: &str, markup: &str) -> Result<Vec<Word>> {
        let markup = markup_named(markup)?;
        self.run(py, |speller| misspellings(speller, text, markup))
    }

    /// As `Dictionary.suggest`, with the corrections of all the dictionaries in one order.
    #[pyo3(signature = (word, /, limit=10))]
    fn suggest(&self, py: Python<'_>, word: &str, limit: usize) -> Result<Vec<String>> {
        self.run(py, |speller| suggest(speller, word, limit))
    }

    /// As `Dictionary.suggest_scored`.
    #[pyo3(signature = (word, /, limit=10))]
    fn suggest_scored(&self, py: Python<'_>, word: &str, limit: usize) -> Result<Suggestions> {
        self.run(py, |speller| suggest_scored(speller, word, limit))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let py = this.py();
        let dictionaries = PyTuple::new(py, &this.get().dictionaries)?;
        let added = this.get().state().added.clone();
        (this.get_type(), dictionaries, added).into_pyobject(py)
    }

    #[pyo3(signature = (added, /))]
    fn __setstate__(&self, py: Python<'_>, added: Vec<String>) -> Result<()> {
        added
            .into_iter()
            .try_for_each(|word| self.add_word(py, word))
    }
}

impl Speller {
    /// Runs `job` without the interpreter.
    fn run<T: Send>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&mut Borrowing<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        let (mut worker, news) = self.take_worker()?;
        let answer = detached(py, |_| worker.run(&news, job));
        self.put_back(worker, answer)
    }

    fn put_back<T>(&self, worker: Worker, outcome: Result<T>) -> Result<T> {
        let stores = worker.speller.borrow_owner();
        let outcome = end_call(stores, outcome);
        if stores.iter().all(|store| store.may_keep_worker(&outcome)) {
            self.state().idle.push(worker);
        }
        outcome
    }

    /// A worker, and the added words that it has not been told.
    fn take_worker(&self) -> Result<(Worker, Vec<String>)> {
        let idle = self.state().idle.pop();
        let worker = idle.map_or_else(|| self.hire(), Ok)?;
        let news = self.state().added[worker.told..].to_vec();
        Ok((worker, news))
    }

    fn hire(&self) -> Result<Worker> {
        let stores = (self.dictionaries.iter()).map(|it| it.get().pool.store.for_worker());
        let stores = stores.collect::<Result<Vec<_>>>()?;
        let speller = Kept::try_new(stores.clone(), |stores| {
            let (first, others) = stores.split_first().expect("there is at least one");
            let mut speller = first.speller()?;
            for other in others {
                speller = speller.or(other.speller()?);
            }
            Result::Ok(speller)
        });
        let speller = end_call(&stores, speller)?;
        Ok(Worker { speller, told: 0 })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn end_call<T>(stores: &[Arc<Store>], outcome: Result<T>) -> Result<T> {
    (stores.iter()).fold(outcome, |outcome, store| store.end_call(outcome))
}

impl Worker {
    fn run<T>(
        &mut self,
        news: &[String],
        job: impl FnOnce(&mut Borrowing<'_>) -> Result<T>,
    ) -> Result<T> {
        self.speller.with_dependent_mut(|_, speller| {
            for word in news {
                speller.add_word(word)?;
                self.told += 1;
            }
            job(speller)
        })
    }
}
