//! The automaton of the texts within three edits of a query of any length.
//!
//! After `depth` letters of a key, an alignment has used between `depth - 3` and `depth + 3`
//! letters of the query. So the live part of the table of distances fits one word, its *cells*:
//! bit `e` of byte `j` says that `e` edits turn the key so far into the query's first
//! `depth + j - 3` letters. One more letter of the key moves all cells at once:
//!
//! | Edit | Moves a cell |
//! |---|---|
//! | none | nowhere, if the letter is the query's next |
//! | substitute | a bit up |
//! | a letter too many in the key | a bit up and a byte down |
//! | a letter too few | a bit up and a byte up, without reading |
//! | swap | a bit up, once its last letter is read |

use super::FuzzyOptions;
use super::letters::{Letter, announced_len, is_continuation, packed};
use crate::table::intersect::Automaton;
use crate::trie::bits::{BYTE_HIGHS, BYTE_ONES, flag_nonzero_bytes};

/// The byte of the cells that have used as many letters of the query as of the key.
pub const CENTRE: usize = FuzzyOptions::MAX_EDITS as usize;
/// A swap around a letter looks this many rows back and ahead.
const MARGIN: usize = 2;
/// Shifting by this moves a cell a bit up and a byte up: one more edit, and one more letter used.
const OMISSION: u32 = 9;
/// The cells that none to three omissions reach from the lowest one.
const OMISSIONS_ONLY: u64 = 0x0804_0201;
/// The bits of a byte that hold cells, for none to three edits.
const CELLS: u64 = 0x0F * BYTE_ONES;

/// A state of [`Edits`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    pub(super) cells: u64,
    /// Cells that have read the first letter of a swap.
    pub(super) swapping: u64,
    /// Cells that have read one letter of a swap around another, and four bits up, two letters.
    pub(super) around: u64,
    pub(super) depth: u32,
    /// The bytes read of a letter that is not yet whole.
    pub(super) partial: Letter,
}

/// The query as the cells of one depth see it.
#[derive(Clone, Copy, Default)]
struct Row {
    /// Byte `j` of plane `n` is byte `n` of the letter that the cells of byte `j` need next.
    planes: [u64; 4],
    /// The cells that lie within the query and the budget.
    allowed: u64,
}

impl Row {
    /// The bytes of cells whose next letter agrees with `letter` in its first `len` bytes.
    #[cfg_attr(not(small_code), inline(always))]
    fn agreeing(&self, letter: Letter, len: usize) -> u64 {
        let pairs = self.planes.iter().zip(letter.to_le_bytes()).take(len);
        let differ = pairs.fold(0, |all, (plane, byte)| {
            all | (plane ^ (BYTE_ONES * u64::from(byte)))
        });
        let zero = !flag_nonzero_bytes(differ) & BYTE_HIGHS;
        // Subtracting 1 from each set high bit turns it into the seven bits below.
        zero - (zero >> 7)
    }
}

/// A tighter budget for the start of the query: at most `edits` until past its first `letters`.
#[derive(Clone, Copy)]
pub struct StartBudget {
    pub letters: usize,
    pub edits: u8,
}

/// The Levenshtein automaton of one query.
pub struct Edits {
    /// One for each depth, behind a margin.
    rows: Vec<Row>,
    len: usize,
    max_edits: u8,
    fixed: usize,
    prefix: bool,
    swap_around: bool,
}

impl Edits {
    /// `options` must have passed their check.
    pub fn new(query: &[&[u8]], options: &FuzzyOptions, budget: Option<StartBudget>) -> Self {
        let len = query.len();
        let mut rows = Vec::with_capacity(len + 16);
        let mut row = Row::default();
        // Each row is the one before, less a byte at the bottom and with one more at the top.
        for used in 0..len + 2 * (CENTRE + MARGIN) + 1 {
            let letter = query.get(used).map_or(0, |letter| packed(letter));
            for (plane, byte) in row.planes.iter_mut().zip(letter.to_le_bytes()) {
                *plane = *plane >> 8 | u64::from(byte) << 56;
            }
            let edits = match budget {
                Some(budget) if used <= budget.letters => budget.edits,
                _ => options.edits,
            };
            let allowed = if used <= len { cells_within(edits) } else { 0 };
            row.allowed = row.allowed >> 8 | allowed << 56;
            // The top byte is byte 7, so the first row, of depth `-MARGIN`, is whole from here on.
            if used + CENTRE + MARGIN >= 7 {
                rows.push(row);
            }
        }
        let fixed = options.fixed.min(len);
        for depth in (0..=fixed).filter(|_| fixed > 0) {
            // Right after the fixed letters, the key may lack some.
            let cells: u64 = if depth < fixed { 1 } else { OMISSIONS_ONLY };
            rows[MARGIN + depth].allowed &= cells << (8 * CENTRE);
        }
        Self {
            rows,
            len,
            max_edits: options.edits,
            fixed,
            prefix: options.prefix,
            swap_around: options.swap_around,
        }
    }

    /// The budget for the whole query.
    pub fn max_edits(&self) -> u8 {
        self.max_edits
    }

    /// The state before the first byte of a key.
    #[inline]
    pub fn start(&self) -> State {
        self.after(0)
    }

    /// The states in which the query's first letters, from none to all, have been read as they
    /// are, and no edit has been made before their end.
    #[inline]
    pub fn exact_starts(&self) -> impl Iterator<Item = State> {
        (0..=self.len).map(|letters| self.after(letters))
    }

    #[inline]
    fn after(&self, letters: usize) -> State {
        State {
            cells: with_omissions(1 << (8 * CENTRE), self.rows[MARGIN + letters].allowed),
            depth: letters as u32,
            ..State::default()
        }
    }

    /// For a key that ends in `state`: its distance, and the letters of the query that it stands
    /// for. Of equally near prefixes, that is the longest.
    #[inline]
    pub fn measure(&self, state: &State) -> Option<(u8, usize)> {
        let State { cells, depth, .. } = match state.partial {
            0 => *state,
            cut_short => self.read_any(state, cut_short)?,
        };
        if self.prefix && depth as usize >= self.fixed {
            // `cells >> e & BYTE_ONES` has a bit for each prefix that `e` edits reach.
            let edits =
                (0..=FuzzyOptions::MAX_EDITS).find(|edits| cells >> edits & BYTE_ONES != 0)?;
            let byte = (cells >> edits & BYTE_ONES).ilog2() as usize / 8;
            return Some((edits, depth as usize + byte - CENTRE));
        }
        // The byte that has used the whole query. Its lowest cell has the fewest edits.
        let byte = (self.len + CENTRE).wrapping_sub(depth as usize);
        let cell = *cells.to_le_bytes().get(byte)?;
        (cell != 0).then_some((cell.trailing_zeros() as u8, self.len))
    }

    /// As [`measure`](Self::measure), of a whole key.
    pub fn measure_key(&self, key: &[u8]) -> Option<(u8, usize)> {
        let step = |state, &byte| self.step(&state, byte);
        self.measure(&key.iter().try_fold(self.start(), step)?)
    }

    /// The rows from two before a state's to two after it.
    #[inline(always)]
    fn rows(&self, state: &State) -> Option<&[Row; 2 * MARGIN + 1]> {
        self.rows.get(state.depth as usize..)?.first_chunk()
    }

    /// Reads a whole letter, of which the first `len` bytes tell it from all others.
    #[cfg_attr(not(small_code), inline(always))]
    fn read(&self, state: &State, letter: Letter, len: usize) -> Option<State> {
        let [behind, _, row, next, ahead] = self.rows(state)?;
        let same = row.agreeing(letter, len);
        let spent = state.cells << 1;
        let matched = state.cells & same;
        let substituted = spent;
        let inserted = spent >> 8;
        // A swap ends with the letter that it skipped, which the byte below needs next.
        let swapped = state.swapping & same << 8;
        let mut cells = matched | substituted | inserted | swapped;
        let mut around = 0;
        if self.swap_around {
            // Such a swap reads the letter two ahead, then the one in its place, then the one two
            // behind. It is charged at the first.
            cells |= state.around >> 4 & behind.agreeing(letter, len);
            around = spent & next.allowed & ahead.agreeing(letter, len);
            around |= (state.around & same & CELLS) << 4;
        }
        cells &= next.allowed;
        (cells != 0).then(|| State {
            cells: with_omissions(cells, next.allowed),
            // A swap starts with the letter that the byte above needs next.
            swapping: spent & next.allowed & same >> 8,
            around,
            depth: state.depth + 1,
            partial: 0,
        })
    }

    #[inline]
    fn read_any(&self, state: &State, letter: Letter) -> Option<State> {
        self.read(state, letter, 4)
    }

    #[inline(never)]
    fn step_beyond_ascii(&self, state: &State, byte: u8) -> Option<State> {
        let read = bytes_in(state.partial);
        if read > 0 && !is_continuation(byte) {
            return self.step(&self.read_any(state, state.partial)?, byte);
        }
        let partial = state.partial | Letter::from(byte) << (8 * read);
        if read + 1 >= announced_len(partial as u8) {
            return self.read(state, partial, 4);
        }
        let state = State { partial, ..*state };
        (self.expecting(&state) != Some(0)).then_some(state)
    }

    /// Bits in the bytes of the row whose letters can come next, or `None` if any letter can.
    #[inline(always)]
    fn expecting(&self, state: &State) -> Option<u64> {
        let Some([_, _, row, next, _]) = self.rows(state) else {
            return Some(0);
        };
        let spent = state.cells << 1;
        // While a substitution or an insertion is within the budget, no letter is ruled out.
        if (spent | spent >> 8) & next.allowed != 0 || state.around != 0 {
            return None;
        }
        let cells = state.cells & next.allowed | state.swapping >> 8;
        Some(match state.partial {
            0 => cells,
            partial => cells & row.agreeing(partial, bytes_in(partial)),
        })
    }
}

impl Automaton for Edits {
    type State = State;

    #[inline(always)]
    fn step(&self, state: &State, byte: u8) -> Option<State> {
        if state.partial == 0 && byte.is_ascii() {
            return self.read(state, byte.into(), 1);
        }
        self.step_beyond_ascii(state, byte)
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn next_byte(&self, state: &State, from: u8) -> Option<u8> {
        let Some(mut cells) = self.expecting(state) else {
            return Some(from);
        };
        let read = bytes_in(state.partial);
        let plane = self.rows(state)?[MARGIN].planes.get(read)?;
        let mut least = u32::MAX;
        while cells != 0 {
            // The lowest byte that has a cell is taken out whole, since its cells need one letter.
            let shift = cells.trailing_zeros() & !7;
            cells &= !(0xFF << shift);
            let byte = match (plane >> shift) as u8 {
                // The query's letter is cut short here, so whatever starts a letter may follow.
                0 if read > 0 => from,
                byte => byte,
            };
            least = least.min(if byte >= from { byte.into() } else { u32::MAX });
        }
        least.try_into().ok()
    }

    #[inline(always)]
    fn accepts(&self, state: &State) -> bool {
        self.measure(state).is_some()
    }
}

/// The cells of one byte that have made at most `edits` edits: bits 0 to `edits`.
#[inline(always)]
pub fn cells_within(edits: u8) -> u64 {
    (2 << edits) - 1
}

/// Adds the cells that are reached when the key lacks the query's next letters.
#[inline(always)]
fn with_omissions(cells: u64, allowed: u64) -> u64 {
    (0..FuzzyOptions::MAX_EDITS).fold(cells, |cells, _| cells | cells << OMISSION & allowed)
}

/// The bytes read of a letter. None of them is 0, since a letter that starts with 0 is whole.
#[inline(always)]
fn bytes_in(partial: Letter) -> usize {
    4 - partial.leading_zeros() as usize / 8
}
