//! Running a job for one query or for a batch, and letting other threads run meanwhile.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::error::{Result, warn};
use crate::query::{Batch, of_item};
use crate::worker::{Pool, Worker};

/// A shorter text is answered so soon that giving up the interpreter would not pay: a busy thread
/// would then keep it for five milliseconds.
const LONG_TEXT_BYTES: usize = 2048;

/// A batch comes back to the interpreter this often, to hand over its answers and to see Ctrl-C.
const TURN: Duration = Duration::from_millis(50);

/// It comes back after this many answers too, while they are still in the processor's cache.
const TURN_ANSWERS: usize = 8192;

/// How many queries are answered between two looks at the clock.
const STRIDE: usize = 32;

impl Pool {
    /// Runs a job whose time is in proportion to the `bytes` of its query.
    #[inline]
    pub fn quick<T: Send>(
        &self,
        py: Python<'_>,
        bytes: usize,
        job: impl FnOnce(&mut Worker<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        if bytes < LONG_TEXT_BYTES {
            told(py, self.lend(job))
        } else {
            self.slow(py, job)
        }
    }

    /// Runs a job without the interpreter.
    pub fn slow<T: Send>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&mut Worker<'_>) -> Result<T> + Send,
    ) -> Result<T> {
        detached(py, |warnings| {
            let (answer, said) = self.lend(job);
            *warnings = said;
            answer
        })
    }

    /// Runs a job for each query, without the interpreter, and lists the answers.
    pub fn batch<'a, 'py, Q, T>(
        &self,
        batch: &'a Batch<'py>,
        job: impl Fn(&mut Worker<'_>, Q) -> Result<T> + Sync,
    ) -> Result<Bound<'py, PyList>>
    where
        Q: FromPyObject<'a, 'py, Error = PyErr> + Copy + Sync,
        T: IntoPyObject<'py> + Send,
    {
        self.batch_by_strides(batch, |worker, queries, answers| {
            for &query in queries {
                answers.push(job(worker, query)?);
            }
            Ok(())
        })
    }

    /// As [`batch`](Self::batch), for a job that is quicker with several queries at once.
    pub fn batch_by_strides<'a, 'py, Q, T>(
        &self,
        batch: &'a Batch<'py>,
        job: impl Fn(&mut Worker<'_>, &[Q], &mut Vec<T>) -> Result<()> + Sync,
    ) -> Result<Bound<'py, PyList>>
    where
        Q: FromPyObject<'a, 'py, Error = PyErr> + Sync,
        T: IntoPyObject<'py> + Send,
    {
        let mut queries = Vec::with_capacity(batch.items.len());
        for (index, item) in batch.items.iter().enumerate() {
            queries.push(
                item.extract()
                    .map_err(|error| of_item(item, index, error))?,
            );
        }
        let list = PyList::empty(batch.py);
        let mut answers = Vec::new();
        let mut strides = queries.chunks(STRIDE);
        while strides.len() > 0 {
            self.slow(batch.py, |worker| {
                let start = Instant::now();
                while start.elapsed() < TURN
                    && answers.len() < TURN_ANSWERS
                    && let Some(stride) = strides.next()
                {
                    job(worker, stride, &mut answers)?;
                }
                Ok(())
            })?;
            answers.drain(..).try_for_each(|it| list.append(it))?;
            batch.py.check_signals()?;
        }
        Ok(list)
    }
}

/// Runs `work` without the interpreter, and then issues the warnings that it has gathered. A
/// signal whose handler raises, as that of Ctrl-C does, ends it.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut Vec<String>) -> Result<T> + Send,
) -> Result<T> {
    let mut warnings = Vec::new();
    let answer = py.detach(|| until_signal(|| work(&mut warnings)));
    told(py, (answer, warnings))
}

/// Lets Python's handlers of signals run during `work`, and raises what they raise.
fn until_signal<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let raised = Rc::new(Cell::new(None));
    let noted = raised.clone();
    let should_stop = move || {
        // An interpreter that is shutting down cannot be attached to.
        let error = Python::try_attach(|py| py.check_signals().err()).flatten();
        let stops = error.is_some();
        noted.set(error);
        stops
    };
    let outcome = stemleaf::cancellable(should_stop, work);
    raised.take().map_or(outcome, |error| Err(error.into()))
}

#[inline]
fn told<T>(py: Python<'_>, (answer, warnings): (Result<T>, Vec<String>)) -> Result<T> {
    if !warnings.is_empty() {
        warn(py, warnings)?;
    }
    answer
}
