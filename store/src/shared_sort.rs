//! Stable sorts for the code that answers queries.
//!
//! The standard library's take some 8 KB of code for each type and order. A program can afford that
//! twenty times over, and a module that has to be downloaded cannot. So with `--cfg small_code` all
//! of these share one sort, of indices.

use std::cmp::Ordering;

const IS_SHARED: bool = cfg!(small_code);

/// As the methods of slices that lack the prefix.
pub trait SharedSort<T> {
    /// As [`slice::sort_by`].
    fn shared_sort_by(&mut self, order: impl FnMut(&T, &T) -> Ordering);

    /// As [`slice::sort_by_cached_key`].
    fn shared_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As [`slice::sort_by_key`].
    #[inline]
    fn shared_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.shared_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`slice::sort`].
    #[inline]
    fn shared_sort(&mut self)
    where
        T: Ord,
    {
        self.shared_sort_by(T::cmp);
    }
}

impl<T> SharedSort<T> for [T] {
    #[inline]
    fn shared_sort_by(&mut self, order: impl FnMut(&T, &T) -> Ordering) {
        if IS_SHARED {
            sort_by_indices(self, order);
        } else {
            self.sort_by(order);
        }
    }

    #[inline]
    fn shared_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if IS_SHARED {
            self.shared_sort_by_key(key);
        } else {
            self.sort_by_cached_key(key);
        }
    }
}

fn sort_by_indices<T>(items: &mut [T], mut order: impl FnMut(&T, &T) -> Ordering) {
    let swaps = swaps_that_sort(items.len(), &mut |a, b| order(&items[a], &items[b]));
    for (place, other) in swaps.into_iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps_that_sort(len: usize, order: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    if len < 2 {
        return Vec::new();
    }
    let mut sources = Vec::from_iter(0..len);
    sources.sort_by(|&a, &b| order(a, b));
    for place in 0..len {
        // An item that lay before this place has been swapped away, to where that swap says.
        let mut source = sources[place];
        while source < place {
            source = sources[source];
        }
        sources[place] = source;
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_by_indices_is_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut items = Vec::from_iter((0..len).map(|index| (random.u8(..20), index)));
            let mut want = items.clone();
            want.sort_by_key(|item| item.0);
            sort_by_indices(&mut items, |a, b| a.0.cmp(&b.0));
            assert_eq!(items, want);
        }
    }
}
