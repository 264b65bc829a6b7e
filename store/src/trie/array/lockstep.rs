//! Many texts through an array at once.
//!
//! A single walk ends on a branch that cannot be predicted, and waits for each slot before it can
//! ask for the next. Here all texts take each step together, in vain if they have ended. Nothing in
//! a step branches on a text, and each of its loops runs over plain arrays, so the compiler turns
//! all but the loads into vector code. The few texts that go deep finish one by one.

use std::hint::select_unpredictable;

use super::{PackedArray, Stop};
use crate::file::bytes::head;
use crate::trie::Lengths;
use crate::trie::bits::{low_bits, set_bits};

/// Enough texts to cover a trip to memory, few enough that their lines stay in the first cache.
pub const LANES: usize = 64;

/// A step of all lanes costs about as much as finishing this many texts one by one.
const STRAGGLERS: u32 = 5;

/// Fewer texts leave too many lanes idle.
const FEWEST: usize = LANES / 3;

/// The steps that are taken together: as many as a word has bytes.
const STEPS: usize = 8;

/// A number for each text.
type Lanes = [u32; LANES];

/// The first [`STEPS`] bytes of each text.
struct Starts {
    /// Four bytes each, the first one highest.
    quads: [Lanes; STEPS / 4],
    lens: Lanes,
}

/// What the loops of a step hand on to each other.
struct Scratch {
    positions: Lanes,
    /// The two words of each slot.
    firsts: Lanes,
    seconds: Lanes,
}

/// The walks of up to [`LANES`] texts.
pub struct Lockstep {
    /// Of the node that each is on, or 0 once it has ended.
    bases: Lanes,
    /// The two halves of its [`Lengths`], for up to [`STEPS`] bytes.
    keys: Lanes,
    depths: Lanes,
    /// The position of its exit, or 0.
    pub exits: Lanes,
}

impl Lockstep {
    /// All on the root.
    #[inline(always)]
    pub fn new(array: impl PackedArray) -> Self {
        let (base, at_root) = array.root();
        Self {
            bases: [base; LANES],
            keys: [at_root.bits as u32; LANES],
            depths: [0; LANES],
            exits: [0; LANES],
        }
    }

    /// As [`PackedArray::walk`] for each text: `finish` gets its number and its matches. Gives the
    /// texts that are undecided, a bit for each.
    #[inline(always)]
    pub fn run<A: PackedArray>(
        &mut self,
        array: A,
        texts: &[&[u8]],
        mut finish: impl FnMut(usize, Lengths),
    ) -> u64 {
        let texts = &texts[..texts.len().min(LANES)];
        if texts.len() >= FEWEST && self.step_together(array, texts).is_none() {
            return !0;
        }
        let mut undecided = 0;
        for at in 0..texts.len() {
            finish(at, self.lengths(at));
        }
        for at in set_bits(nonzero(&self.bases) & low_bits(texts.len())).map(|at| at % LANES) {
            let (lengths, stop) = array.walk_on(self.bases[at], self.lengths(at), texts[at]);
            finish(at, lengths);
            match stop {
                Stop::Done => {}
                Stop::Exit(position) => self.exits[at] = position,
                Stop::Undecided => undecided |= 1 << at,
            }
        }
        undecided
    }

    /// The texts that have come to an exit, a bit for each.
    #[inline(always)]
    pub fn exited(&self) -> u64 {
        nonzero(&self.exits)
    }

    /// Takes steps until few texts are left on nodes. `None` means a malformed array.
    #[inline(always)]
    fn step_together<A: PackedArray>(&mut self, array: A, texts: &[&[u8]]) -> Option<()> {
        let mut starts = Starts {
            quads: [[0; LANES]; STEPS / 4],
            lens: [0; LANES],
        };
        for (at, text) in texts.iter().enumerate() {
            let head = head(text, 0);
            starts.quads[0][at] = (head >> 32) as u32;
            starts.quads[1][at] = head as u32;
            starts.lens[at] = text.len().min(STEPS) as u32;
        }
        let mut scratch = Scratch {
            positions: [0; LANES],
            firsts: [0; LANES],
            seconds: [0; LANES],
        };
        for depth in 0..STEPS {
            if self.step(array, &starts, depth, &mut scratch)? <= STRAGGLERS {
                break;
            }
        }
        Some(())
    }

    /// Takes each text's byte at `depth`, if it is so long, and counts those that are then on a
    /// node with transitions. `None` means a malformed array.
    #[inline(always)]
    fn step<A: PackedArray>(
        &mut self,
        array: A,
        texts: &Starts,
        depth: usize,
        scratch: &mut Scratch,
    ) -> Option<u32> {
        let quad = &texts.quads[depth / 4];
        let shift = 24 - 8 * (depth % 4);
        let byte = |at: usize| quad[at] >> shift & 0xFF;
        let Scratch {
            positions,
            firsts,
            seconds,
        } = scratch;
        for (at, position) in positions.iter_mut().enumerate() {
            *position = array.position(self.bases[at], byte(at));
        }
        // A lane that has ended is on base 0, so it loads a slot too, which leads nowhere.
        for at in 0..LANES {
            [firsts[at], seconds[at]] = array.load(positions[at])?;
        }
        let mut running = 0;
        for at in 0..LANES {
            let step = A::decode([firsts[at], seconds[at]]);
            // Vectors compare signed numbers.
            let is_taken = (step.label == byte(at)) & (texts.lens[at] as i32 > depth as i32);
            let is_node = is_taken & (step.is_exit == 0);
            self.exits[at] =
                select_unpredictable(is_taken & !is_node, positions[at], self.exits[at]);
            // Adding `keys` to itself shifts it: this is `Lengths::advance` by a byte, or nothing.
            self.keys[at] += select_unpredictable(is_node, self.keys[at] + step.is_key, 0);
            self.depths[at] += u32::from(is_node);
            self.bases[at] = select_unpredictable(is_node, step.base, 0);
            running += u32::from(self.bases[at] != 0);
        }
        Some(running)
    }

    #[inline(always)]
    fn lengths(&self, at: usize) -> Lengths {
        Lengths {
            bits: self.keys[at].into(),
            end: self.depths[at],
        }
    }
}

/// Bit `n`: lane `n` is not 0.
#[cfg_attr(not(small_code), inline(always))]
fn nonzero(lanes: &Lanes) -> u64 {
    let mut set = 0;
    // Masks as wide as the lanes make the simplest vector code.
    for (half, lanes) in lanes.chunks(32).enumerate() {
        let mut bits = 0u32;
        for (at, &lane) in lanes.iter().enumerate() {
            bits |= u32::from(lane != 0) << at;
        }
        set |= u64::from(bits) << (32 * half);
    }
    set
}
