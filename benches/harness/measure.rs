//! The clock, the heap counter, and rounds that treat all contestants alike.

use std::hint::black_box;
use std::time::Instant;

use peak_alloc::PeakAlloc;

use super::Result;

/// Counting slows every allocation a little, and so a contestant that makes many: fst's builder by
/// about a tenth.
#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Runs `work`; returns its result, which is dropped off the clock, and the nanoseconds it took.
///
/// The closure and its result are hidden from the optimiser, so no work is hoisted or dropped.
pub fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    let result = black_box(black_box(work)());
    let nanos = start.elapsed().as_nanos() as f64;
    Ok((result?, nanos))
}

/// Runs `work`; returns its result and the most heap bytes it held at once.
///
/// A block that grows counts as both its old and its new size for the moment of the move.
pub fn peak_heap<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let result = work()?;
    Ok((result, (HEAP.peak_usage() - before) as f64))
}

/// Gives every contestant one `turn` in each round. A turn gets the round's number and yields `N`
/// figures; the result holds, for each figure, the contestants' medians.
///
/// A slow spell of the machine thus falls on all alike. The order is shuffled for each round, so
/// that none always inherits the caches from the same neighbour.
pub fn alternate<C, const N: usize>(
    rounds: usize,
    contestants: &mut [C],
    mut turn: impl FnMut(&mut C, usize) -> Result<[f64; N]>,
) -> Result<[Vec<f64>; N]> {
    let mut samples = vec![Vec::new(); contestants.len()];
    let mut order: Vec<_> = (0..contestants.len()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..rounds {
        random.shuffle(&mut order);
        for &index in &order {
            samples[index].push(turn(&mut contestants[index], round)?);
        }
    }
    Ok(std::array::from_fn(|figure| {
        let of_one = |turns: &Vec<[f64; N]>| median(turns.iter().map(|turn| turn[figure]));
        samples.iter().map(of_one).collect()
    }))
}

/// The medians of `N` figures over `rounds` turns, for a measurement with no peer.
pub fn repeat<const N: usize>(
    rounds: usize,
    mut turn: impl FnMut(usize) -> Result<[f64; N]>,
) -> Result<[f64; N]> {
    let medians = alternate(rounds, &mut [()], |(), round| turn(round))?;
    Ok(medians.map(|of_all| of_all[0]))
}

fn median(samples: impl Iterator<Item = f64>) -> f64 {
    let mut samples: Vec<_> = samples.collect();
    samples.sort_by(f64::total_cmp);
    f64::midpoint(samples[(samples.len() - 1) / 2], samples[samples.len() / 2])
}
