//! Stopping long work at its caller's request.
//!
//! The request is kept with the thread and not passed down, since the loops that take long lie
//! deep in importers, sorts and encoders that have nothing else to do with their caller.

use std::cell::Cell;
use std::cmp::Ordering;
use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind, Result};

/// The caller is asked no more often, since its answer may be dear: Python's needs the interpreter.
const INTERVAL: Duration = Duration::from_millis(25);

/// How many small steps, such as keys or lines, are taken between two looks at the clock.
const STRIDE: u32 = 1024;

/// So many items are sorted in some milliseconds.
const SHORT_SORT: usize = 1 << 16;
/// Only items that are mostly equal need more rounds, and the standard library is good at those.
const MAX_SORT_DEPTH: u32 = 32;

struct Scope {
    should_stop: Box<dyn FnMut() -> bool>,
    asked_at: Instant,
    is_stopped: bool,
}

thread_local! {
    static SCOPE: Cell<Option<Scope>> = const { Cell::new(None) };
    static STEPS: Cell<u32> = const { Cell::new(0) };
}

/// Runs `work`, and ends it with [`ErrorKind::Cancelled`] soon after `should_stop` returns true.
///
/// That is asked on this thread, some dozens of times a second, while the library builds, updates,
/// verifies, learns, compiles a source, waits for a lock, or works through one long text. It is
/// asked once more before any file is replaced, so work that is cancelled leaves the old file.
/// Workers and open stores remain usable. Of nested calls, only the innermost is asked.
///
/// ```
/// use std::sync::Arc;
/// use std::sync::atomic::{AtomicBool, Ordering};
/// use stemleaf_store::{ErrorKind, ListBuilder, TableOptions, cancellable};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.leaf");
/// let stop = Arc::new(AtomicBool::new(false));
/// stop.store(true, Ordering::Relaxed); // as a signal handler or another thread would
///
/// let mut builder = ListBuilder::create(&path, TableOptions::new())?;
/// builder.push_key("a")?;
/// let built = cancellable(move || stop.load(Ordering::Relaxed), || builder.finish());
/// assert!(matches!(built.unwrap_err().kind(), ErrorKind::Cancelled));
/// assert!(!path.exists());
/// # Ok::<(), stemleaf_store::Error>(())
/// ```
pub fn cancellable<T, E: From<Error>>(
    should_stop: impl FnMut() -> bool + 'static,
    work: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    /// Puts the outer scope back, after a panic too.
    struct Outer(Option<Scope>);

    impl Drop for Outer {
        fn drop(&mut self) {
            SCOPE.set(self.0.take());
        }
    }

    let _outer = Outer(SCOPE.replace(Some(Scope {
        should_stop: Box::new(should_stop),
        asked_at: Instant::now(),
        is_stopped: false,
    })));
    let outcome = work();
    // On its way up, the error may have been blamed on a line or taken for a failure to bear with.
    if SCOPE.take().is_some_and(|scope| scope.is_stopped) {
        return Err(Error::from(ErrorKind::Cancelled).into());
    }
    outcome
}

/// Fails if the work is cancelled. For a loop whose steps take microseconds or less.
#[inline]
pub fn tick() -> Result<()> {
    let steps = STEPS.get().wrapping_add(1);
    STEPS.set(steps);
    if steps.is_multiple_of(STRIDE) {
        return check();
    }
    Ok(())
}

/// Fails if the work is cancelled. For a loop whose steps take longer.
#[inline(never)]
pub fn check() -> Result<()> {
    ask_after(INTERVAL)
}

/// As [`check`], with the caller's very latest word, before a step that cannot be undone.
pub fn check_now() -> Result<()> {
    ask_after(Duration::ZERO)
}

/// As [`slice::sort_unstable_by`], which on millions of items could not be cancelled for seconds.
pub fn sort_by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering + Copy) -> Result<()> {
    // Quicksort's first rounds are taken here, and the short pieces left to the standard library.
    let mut pieces = vec![(items, 0)];
    while let Some((piece, depth)) = pieces.pop() {
        check()?;
        if piece.len() <= SHORT_SORT || depth == MAX_SORT_DEPTH {
            piece.sort_unstable_by(order);
        } else if !piece.is_sorted_by(|a, b| order(a, b).is_le()) {
            let (less, others) = partition(piece, order)?;
            pieces.extend([(others, depth + 1), (less, depth + 1)]);
        }
    }
    Ok(())
}

/// Puts the median of a sample in its place, and gives the items before and after it.
fn partition<T>(
    items: &mut [T],
    order: impl Fn(&T, &T) -> Ordering,
) -> Result<(&mut [T], &mut [T])> {
    let mut sample = Vec::from_iter((0..items.len()).step_by(items.len() / 32));
    sample.sort_unstable_by(|&a, &b| order(&items[a], &items[b]));
    items.swap(0, sample[sample.len() / 2]);
    let (pivot, rest) = items.split_first_mut().expect("there are many");
    let mut less = 0;
    for start in (0..rest.len()).step_by(SHORT_SORT) {
        check()?;
        for at in start..rest.len().min(start + SHORT_SORT) {
            // Swapping in either case spares a branch that no processor could predict.
            let is_less = order(&rest[at], pivot).is_lt();
            rest.swap(less, at);
            less += usize::from(is_less);
        }
    }
    items.swap(0, less);
    let (before, from_pivot) = items.split_at_mut(less);
    Ok((before, &mut from_pivot[1..]))
}

fn ask_after(interval: Duration) -> Result<()> {
    // The scope is taken out meanwhile, since the caller's answer may itself use the library.
    let Some(mut scope) = SCOPE.try_with(Cell::take).ok().flatten() else {
        return Ok(());
    };
    if !scope.is_stopped && scope.asked_at.elapsed() >= interval {
        scope.is_stopped = (scope.should_stop)();
        scope.asked_at = Instant::now();
    }
    let is_stopped = scope.is_stopped;
    SCOPE.set(Some(scope));
    if is_stopped {
        return Err(ErrorKind::Cancelled.into());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_sort_is_the_standard_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for greatest in [0, 2, u32::MAX] {
            let mut items = Vec::from_iter((0..5 * SHORT_SORT).map(|_| random.u32(..=greatest)));
            let mut want = items.clone();
            want.sort_unstable();
            sort_by(&mut items, u32::cmp).unwrap();
            assert!(items == want);
        }
    }
}
