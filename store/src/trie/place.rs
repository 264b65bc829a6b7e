//! First-fit placement of states in one shared array, after Liang.
//!
//! A state gets a *base*, and its transition on `label` takes slot `base + label`. No two states
//! have one base, so the label kept in a slot tells whose slot it is.

/// States of this degree or more share one starting point.
const DEGREES: usize = 32;

/// Finds room for one state after another. States of high degree should come early, since those
/// of one transition fill any hole.
pub struct Placer {
    slots: Bits,
    bases: Bits,
    /// For each label, no base below this one has that slot free.
    least_for_label: Vec<usize>,
    least_for_degree: [usize; DEGREES],
    /// How far behind the latest fit of a state of the same degree a search starts. Holes further
    /// back are left to states of lower degree, which keeps placement linear in the states.
    look_back: usize,
    len: usize,
}

impl Default for Placer {
    fn default() -> Self {
        Self::with_look_back(1 << 14)
    }
}

impl Placer {
    /// One that looks less far back for holes is quicker, and leaves more of them.
    pub fn with_look_back(look_back: usize) -> Self {
        Self {
            slots: Bits::default(),
            // Base 0 is never given out: it serves all states without transitions.
            bases: Bits(vec![1]),
            least_for_label: Vec::new(),
            least_for_degree: [0; DEGREES],
            look_back,
            len: 0,
        }
    }

    /// Takes the slots of a state with these distinct labels, and gives its base.
    pub fn place(&mut self, labels: &[usize]) -> usize {
        let Some(&greatest) = labels.iter().max() else {
            return 0;
        };
        if self.least_for_label.len() <= greatest {
            self.least_for_label.resize(greatest + 1, 0);
        }
        let degree = labels.len().min(DEGREES) - 1;
        let floors = labels.iter().map(|&label| self.least_for_label[label]);
        let from = floors.fold(self.least_for_degree[degree], usize::max);
        let base = self.first_fit(labels, from);
        match *labels {
            [label] => self.least_for_label[label] = base,
            _ => self.least_for_degree[degree] = from.max(base.saturating_sub(self.look_back)),
        }
        for label in labels {
            self.take(base, base + label);
        }
        base
    }

    /// Notes that a state with this base has this slot already.
    #[inline]
    pub fn take(&mut self, base: usize, slot: usize) {
        self.bases.insert(base);
        self.slots.insert(slot);
        self.len = self.len.max(slot + 1);
    }

    /// One more than the last slot taken.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Tries 64 bases at a time.
    fn first_fit(&self, labels: &[usize], mut from: usize) -> usize {
        loop {
            // Bit `n` stands for the base `from + n`. Each label strikes out the bases at which its
            // slot is taken.
            let free = !self.bases.window(from);
            let fitting = labels.iter().try_fold(free, |free, label| {
                Some(free & !self.slots.window(from + label)).filter(|&free| free != 0)
            });
            match fitting {
                Some(free) => return from + free.trailing_zeros() as usize,
                None => from += 64,
            }
        }
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    /// The 64 bits from `at` on.
    #[inline]
    fn window(&self, at: usize) -> u64 {
        let word = |at: usize| u128::from(self.0.get(at).copied().unwrap_or(0));
        ((word(at / 64 + 1) << 64 | word(at / 64)) >> (at % 64)) as u64
    }

    #[inline]
    fn insert(&mut self, at: usize) {
        if self.0.len() <= at / 64 {
            self.0.resize(at / 64 + 1, 0);
        }
        self.0[at / 64] |= 1 << (at % 64);
    }
}
