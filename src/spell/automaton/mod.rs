//! The automaton of slips: it accepts the texts that someone may have meant who typed a word.
//!
//! It is a weighted edit distance with a budget. A *position* is a number of typed letters, and its
//! *credit* is [`FULL`] less the cheapest slips that turn the text read so far into those letters.
//! The few positions within the budget lie close together, so a state holds them in eight
//! [`lanes`]. Each letter read takes them along the [`moves`] that were worked out for the word.
//!
//! Case and accents cost nothing, and a syllable of Hangul is read as its letters. One walk
//! therefore finds what was mistyped, misheard, or written without accents or capitals.

mod lanes;
mod moves;
mod slots;
#[cfg(test)]
mod tests;

use std::array::from_fn;

use stemleaf_store::raw::Automaton;

use super::model::letters::parts;
use super::work::Work;
use crate::morph::Nearness;
use lanes::Lanes;
pub use moves::{ANY_EDIT, Moves};
use moves::{BEGUN, FULL, GOING_ON, SAME_SOUND, SWAP};
use slots::{Slot, ascii_bytes, slot_of, two_byte_slots};

/// A state counts positions in a byte.
pub const MAX_LETTERS: usize = u8::MAX as usize;

/// What the slips in a word may cost, in the rough prices of [`Moves`].
///
/// Nearly every start of two or three letters is in a dictionary, so a search is slow unless it is
/// strict there.
#[derive(Clone, Copy)]
pub struct Budget {
    /// For reading the first letter.
    pub initial: u8,
    /// For the first `head_letters` that were typed. It grows with each letter after them.
    pub head: u8,
    pub head_letters: usize,
    pub most: u8,
    /// For the rest of a word, after a morph with a slip.
    pub rest: u8,
}

impl Budget {
    const GROWTH: usize = 3;

    /// The same from the first letter on.
    pub const fn flat(most: u8) -> Self {
        Self {
            initial: most,
            head: most,
            head_letters: 0,
            most,
            rest: most,
        }
    }

    fn at(&self, position: usize) -> u8 {
        let grown = Self::GROWTH * position.saturating_sub(self.head_letters);
        (usize::from(self.head) + grown).min(self.most.into()) as u8
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct SlipState {
    credits: Lanes,
    /// The credits of the positions from which an edit of several letters is under way.
    begun: Lanes,
    /// The slots that may be worth reading next, which spares most dead ends all other work.
    viable: u64,
    /// The bits of a letter of UTF-8 that has begun, and how many of its bytes are due.
    partial: u32,
    due: u8,
    /// The position of the first lane.
    offset: u8,
    /// The latest letter, if an edit is under way. Otherwise 0, so that more states are equal.
    before: Slot,
    /// A morph with a slip has ended. The budget is then the whole word's, wherever the state is.
    is_closed: bool,
}

pub struct SlipAutomaton<'a> {
    moves: &'a Moves,
    /// For each position, the least credit that is within the budget there and at the next seven.
    floors: Vec<Lanes>,
    budget: Budget,
    /// The most credit that a closed state has.
    closed_credit: u8,
    work: &'a Work,
}

impl<'a> SlipAutomaton<'a> {
    /// Once `work` is used up, it accepts nothing more.
    pub fn new(moves: &'a Moves, budget: Budget, work: &'a Work) -> Self {
        debug_assert!(budget.most < FULL);
        let last = moves.positions.len() - 1;
        let mut floors = vec![Lanes::default(); last + 1];
        let mut lanes = Lanes::all(FULL - budget.most);
        for (position, floors) in floors.iter_mut().enumerate().rev() {
            lanes = lanes.up(1).max(Lanes::first(FULL - budget.at(position)));
            *floors = lanes;
        }
        Self {
            moves,
            floors,
            budget,
            closed_credit: FULL - budget.most + budget.rest.min(budget.most),
            work,
        }
    }

    #[inline(always)]
    fn floors_at(&self, offset: usize, is_closed: bool) -> Lanes {
        if is_closed {
            Lanes::all(FULL - self.budget.most)
        } else {
            self.floors[offset]
        }
    }

    /// Whether the text so far is a start of the typed word, but for slips so light that few
    /// morphs have no more.
    #[inline(always)]
    fn stays_open(&self, state: &SlipState) -> bool {
        let least = FULL - self.budget.rest.min(SAME_SOUND);
        !state.is_closed && !state.credits.at_least(Lanes::all(least)).is_zero()
    }

    /// Takes so much credit that no more is left than the budget has for the rest of a word.
    fn closed(&self, state: &SlipState) -> SlipState {
        let most = Lanes::all(self.closed_credit);
        let closed = SlipState {
            credits: state.credits.min(most),
            // An edit across the seam is one slip, and has to be paid in full yet.
            begun: state
                .begun
                .min(Lanes::all(self.closed_credit.saturating_add(SWAP - BEGUN))),
            is_closed: true,
            ..*state
        };
        // Nothing falls under a floor by this, so the state survives.
        self.state(closed).unwrap_or(closed)
    }

    /// The state of what is within the budget, if anything is.
    #[cfg_attr(not(small_code), inline(always))]
    fn state(&self, loose: SlipState) -> Option<SlipState> {
        let SlipState {
            credits,
            begun,
            before,
            is_closed,
            ..
        } = loose;
        let offset = usize::from(loose.offset);
        let floors = self.floors_at(offset, is_closed);
        let credits = credits.at_least(floors);
        let begun = begun.at_least(floors.down(2).max(Lanes::all(FULL - self.budget.most)));
        if credits.is_zero() && begun.is_zero() {
            return None;
        }
        let dead = credits.leading_zeros().min(begun.leading_zeros());
        let mut state = SlipState {
            credits: credits.down(dead),
            begun: begun.down(dead),
            offset: (offset + dead) as u8,
            before: if begun.is_zero() { 0 } else { before },
            is_closed,
            ..SlipState::default()
        };
        let positions = &self.moves.positions[offset + dead..];
        // A move leads a letter on as a rule, where the floor may be lower.
        let floors = self.floors_at(offset + dead, is_closed).down(1);
        for (lane, credit) in state.credits.nonzero() {
            let slack = credit.saturating_sub(floors.get(lane)).min(ANY_EDIT);
            state.viable |= positions[lane].affordable[usize::from(slack)];
        }
        for (lane, _) in state.begun.nonzero() {
            state.viable |= positions[lane].followers[usize::from(before)];
        }
        Some(state)
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn read(&self, state: &SlipState, slot: Slot) -> Option<SlipState> {
        if state.viable >> slot & 1 == 0 {
            return None;
        }
        if !self.work.spend(Work::STEP) {
            return None;
        }
        let offset = usize::from(state.offset);
        let positions = &self.moves.positions[offset..];
        let mut credits = Lanes::default();
        let mut begun = Lanes::default();
        for (lane, credit) in state.credits.nonzero() {
            let position = &positions[lane];
            let reads = position.reads[usize::from(slot)];
            credits = credits.max(reads.less(FULL - credit).up(lane));
            let begins = (position.begins >> slot & 1) as u8;
            begun = begun.max(Lanes::first(begins * credit.saturating_sub(BEGUN)).up(lane));
        }
        for (lane, credit) in state.begun.nonzero() {
            if positions[lane].followers[usize::from(state.before)] >> slot & 1 != 0 {
                let sequel = self.moves.sequel(offset + lane, state.before, slot);
                credits = credits.max(sequel.ends.less(FULL - credit).up(lane));
                // Going on has a price, since the pairs of several edits may form a loop.
                let left = u8::from(sequel.goes_on) * (credit - GOING_ON);
                begun = begun.max(Lanes::first(left).up(lane));
            }
        }
        self.state(SlipState {
            credits,
            begun,
            before: slot,
            ..*state
        })
    }

    /// Decodes UTF-8 a byte at a time.
    #[inline(never)]
    fn step_beyond_ascii(&self, state: &SlipState, byte: u8) -> Option<SlipState> {
        let (partial, due) = match (state.due, byte) {
            (0, 0xC2..0xE0) => (u32::from(byte & 0x1F), 1),
            (0, 0xE0..0xF0) => (u32::from(byte & 0x0F), 2),
            (0, 0xF0..0xF5) => (u32::from(byte & 0x07), 3),
            (1.., 0x80..0xC0) => (state.partial << 6 | u32::from(byte & 0x3F), state.due - 1),
            _ => return None,
        };
        if due > 0 {
            let state = SlipState {
                partial,
                due,
                ..*state
            };
            return (state.viable != 0 && self.work.spend(Work::BYTE)).then_some(state);
        }
        self.work.spend(Work::BYTE);
        let mut parts = parts(char::from_u32(partial)?);
        let read = |state, part| self.read(&state, slot_of(part));
        if self.moves.is_backwards {
            parts.try_rfold(*state, read)
        } else {
            parts.try_fold(*state, read)
        }
    }

    /// The position after so many typed `letters`, reached with `credit`.
    fn at(&self, letters: usize, credit: u8, is_closed: bool) -> SlipState {
        let loose = SlipState {
            credits: self.moves.positions[letters].skips.less(FULL - credit),
            offset: letters as u8,
            is_closed,
            ..SlipState::default()
        };
        self.state(loose).unwrap_or(loose)
    }
}

impl Automaton for SlipAutomaton<'_> {
    type State = SlipState;

    fn uncounted(&self, steps: impl FnOnce()) {
        self.work.uncounted(steps);
    }

    #[inline(always)]
    fn step(&self, state: &SlipState, byte: u8) -> Option<SlipState> {
        if state.due == 0 && byte.is_ascii() {
            return self.read(state, slot_of(byte.into()));
        }
        self.step_beyond_ascii(state, byte)
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn next_byte(&self, state: &SlipState, from: u8) -> Option<u8> {
        if state.viable == 0 || self.work.is_used_up() {
            return None;
        }
        if state.due > 0 {
            let mut bytes = from.max(0x80)..0xC0;
            // The last byte of an alphabet's letter tells its slot.
            let slots = two_byte_slots(state.partial).filter(|_| state.due == 1);
            let is_viable = |slot: Slot| state.viable >> slot & 1 != 0;
            return bytes
                .find(|byte| slots.is_none_or(|it| is_viable(it[usize::from(byte & 0x3F)])));
        }
        match ascii_bytes(state.viable).checked_shr(from.into()) {
            Some(ahead @ 1..) => Some(from + ahead.trailing_zeros() as u8),
            _ => (from < 0xF5).then_some(from.max(0xC2)),
        }
    }

    #[inline(always)]
    fn accepts(&self, state: &SlipState) -> bool {
        self.distance(state).is_some()
    }
}

impl Nearness for SlipAutomaton<'_> {
    /// As the floors are, but of the credit that the nearest ending from a position needs.
    type Reach = Vec<Lanes>;

    fn start(&self) -> SlipState {
        let mut state = self.at(0, FULL, false);
        let price = usize::from(self.budget.initial);
        if let Some(affordable) = self.moves.positions[0].affordable.get(price) {
            state.viable &= affordable;
        }
        state
    }

    fn ending_starts(&self) -> impl Iterator<Item = SlipState> {
        (0..self.moves.positions.len()).map(|letters| self.at(letters, self.closed_credit, true))
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn distance(&self, state: &SlipState) -> Option<u8> {
        let letters_left = self.moves.positions.len() - 1 - usize::from(state.offset);
        let credit = state.credits.get(letters_left);
        (credit != 0 && state.due == 0).then(|| FULL - credit)
    }

    fn reach(&self, costs: &[Option<u8>]) -> Vec<Lanes> {
        let needed = |position: usize| match costs.get(position) {
            // The cost includes what a closed state has lost.
            Some(&Some(cost)) => FULL - self.budget.most + cost - (FULL - self.closed_credit),
            _ => FULL + 1,
        };
        let lanes = |offset| Lanes::new(from_fn(|lane| needed(offset + lane)));
        (0..costs.len()).map(lanes).collect()
    }

    #[inline(always)]
    fn may_follow(&self, reach: &Vec<Lanes>, state: &SlipState) -> bool {
        let needed = reach[usize::from(state.offset)];
        // An edit that is under way may end in the suffix, and lead to one of the next positions.
        let by_edit = (1..=3).fold(Lanes::default(), |all, span| all.max(state.begun.up(span)));
        state.due == 0
            && (self.stays_open(state) || !state.credits.max(by_edit).at_least(needed).is_zero())
    }

    /// Any few letters are near some morph, and each such morph would lead to a search for the next.
    /// So slips in one morph leave little for the others, which also makes many states equal.
    #[inline]
    fn after_morph(&self, state: &SlipState) -> SlipState {
        if state.is_closed || self.stays_open(state) || state.due > 0 {
            *state
        } else {
            self.closed(state)
        }
    }

    /// Any letter starts some stems, each on a page of its own. So after a prefix or a part of a
    /// compound, the search is as strict about the first letter as it is at the word's start.
    fn before_stem(&self, state: &SlipState) -> SlipState {
        let price = usize::from(self.budget.initial);
        let positions = &self.moves.positions[usize::from(state.offset)..];
        let mut viable = 0;
        for (lane, _) in state.credits.nonzero() {
            viable |= positions[lane].affordable.get(price).unwrap_or(&u64::MAX);
        }
        for (lane, _) in state.begun.nonzero() {
            viable |= positions[lane].followers[usize::from(state.before)];
        }
        SlipState {
            viable: state.viable & viable,
            ..*state
        }
    }

    /// The fewest slips first and, of those, the most typed letters.
    fn priority(&self, state: &SlipState) -> u16 {
        let of_lane = |(lane, credit): (usize, u8)| {
            let position = state.offset.saturating_add(lane as u8);
            u16::from_be_bytes([FULL - credit, u8::MAX - position])
        };
        state
            .credits
            .nonzero()
            .map(of_lane)
            .min()
            .unwrap_or(u16::MAX)
    }

    #[inline]
    fn spend(&self, morphs: usize) -> bool {
        self.work.spend(morphs * Work::MORPH)
    }
}
