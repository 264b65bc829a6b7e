//! What a search for neighbours needs of its automaton.

use std::hash::Hash;

use stemleaf_store::raw::{Automaton, Edits, EndingReach, State};

/// An automaton of the texts that are within some distance of a word.
pub trait Nearness: Automaton<State: Eq + Hash> {
    /// From which states the endings of a language can still make a text near.
    type Reach;

    fn start(&self) -> Self::State;

    /// The states from which endings are measured: after the word's first letters, from none to all.
    fn ending_starts(&self) -> impl Iterator<Item = Self::State>;

    /// The distance of a text that ends in `state`, if it is within reach.
    fn distance(&self, state: &Self::State) -> Option<u8>;

    /// `costs` has, for each of those states, the distance of the nearest ending from there.
    fn reach(&self, costs: &[Option<u8>]) -> Self::Reach;

    /// May be true in vain, but is never false in error.
    fn may_follow(&self, reach: &Self::Reach, state: &Self::State) -> bool;

    /// The state in which the next morph starts, if one ends in `state`.
    #[inline]
    fn after_morph(&self, state: &Self::State) -> Self::State {
        *state
    }

    /// The state from which a stem is sought, if one may start in `state`.
    #[inline]
    fn before_stem(&self, state: &Self::State) -> Self::State {
        *state
    }

    /// The order in which to go on from states, in case the search is cut short: least first.
    #[inline]
    fn priority(&self, _state: &Self::State) -> u16 {
        0
    }

    /// Hears of morphs tried, and says whether its own bound on work lets the search go on.
    #[inline]
    fn spend(&self, _morphs: usize) -> bool {
        true
    }
}

impl Nearness for Edits {
    type Reach = EndingReach;

    fn start(&self) -> State {
        Edits::start(self)
    }

    fn ending_starts(&self) -> impl Iterator<Item = State> {
        self.exact_starts()
    }

    #[inline]
    fn distance(&self, state: &State) -> Option<u8> {
        self.measure(state).map(|(distance, _)| distance)
    }

    fn reach(&self, costs: &[Option<u8>]) -> EndingReach {
        EndingReach::new(costs, self.max_edits())
    }

    #[inline(always)]
    fn may_follow(&self, reach: &EndingReach, state: &State) -> bool {
        reach.may_follow(state)
    }
}
