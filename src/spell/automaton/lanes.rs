//! Eight small numbers in a word, worked on at once.

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGHS: u64 = 0x80 * ONES;

/// One byte for each of eight positions in a row, the first lowest. All are under 128, which leaves
/// the high bit of each to take a borrow.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Lanes(u64);

impl Lanes {
    pub const COUNT: usize = 8;

    pub fn new(values: [u8; Self::COUNT]) -> Self {
        Self(u64::from_le_bytes(values))
    }

    #[inline(always)]
    pub fn all(value: u8) -> Self {
        Self(ONES * u64::from(value))
    }

    /// `value` in the first lane, and 0 in the others.
    #[inline(always)]
    pub fn first(value: u8) -> Self {
        Self(value.into())
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn get(self, lane: usize) -> u8 {
        self.0.to_le_bytes().get(lane).copied().unwrap_or(0)
    }

    /// How many lanes at the start are 0.
    #[inline(always)]
    pub fn leading_zeros(self) -> usize {
        self.0.trailing_zeros() as usize / 8
    }

    /// Each lane that is not 0, with its value.
    #[inline(always)]
    pub fn nonzero(self) -> impl Iterator<Item = (usize, u8)> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            (rest != 0).then(|| {
                let shift = rest.trailing_zeros() & !7;
                let value = (rest >> shift) as u8;
                rest &= !(0xFF << shift);
                (shift as usize / 8, value)
            })
        })
    }

    /// Every value moved to a later lane. `lanes` is under eight.
    #[inline(always)]
    pub fn up(self, lanes: usize) -> Self {
        Self(self.0 << (8 * lanes))
    }

    #[inline(always)]
    pub fn down(self, lanes: usize) -> Self {
        Self(self.0 >> (8 * lanes))
    }

    /// Every value less `amount`, and at least 0.
    #[inline(always)]
    pub fn less(self, amount: u8) -> Self {
        let (difference, kept) = self.minus(Self::all(amount));
        Self(difference & kept)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        let (difference, is_greater) = self.minus(other);
        Self(other.0 + (difference & is_greater))
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        let (difference, is_greater) = self.minus(other);
        Self(self.0 - (difference & is_greater))
    }

    /// The values that reach their `floors`, and 0 for the others.
    #[inline(always)]
    pub fn at_least(self, floors: Self) -> Self {
        Self(self.0 & self.minus(floors).1)
    }

    /// The difference in each lane, and a mask of the seven low bits where that is not negative.
    #[inline(always)]
    fn minus(self, other: Self) -> (u64, u64) {
        debug_assert_eq!((self.0 | other.0) & HIGHS, 0);
        // A lane keeps the high bit that it is lent just if it need not borrow.
        let difference = (self.0 | HIGHS) - other.0;
        let unborrowed = difference & HIGHS;
        (difference, unborrowed - (unborrowed >> 7))
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use super::Lanes;

    #[test]
    fn lanes_agree_with_single_bytes() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let [a, b]: [[u8; 8]; 2] = from_fn(|_| from_fn(|_| rng.u8(..128) >> rng.u8(..8)));
            let same =
                |lanes: Lanes, each: &dyn Fn(usize) -> u8| lanes == Lanes::new(from_fn(each));
            let lanes = Lanes::new(a);
            assert!(same(lanes.max(Lanes::new(b)), &|at| a[at].max(b[at])));
            assert!(same(lanes.min(Lanes::new(b)), &|at| a[at].min(b[at])));
            assert!(same(lanes.less(b[0]), &|at| a[at].saturating_sub(b[0])));
            let floored = |at: usize| if a[at] >= b[at] { a[at] } else { 0 };
            assert!(same(lanes.at_least(Lanes::new(b)), &floored));
            let nonzero = a.into_iter().enumerate().filter(|&(_, value)| value != 0);
            assert!(lanes.nonzero().eq(nonzero));
        }
    }
}
