//! Which keys lie beside which.

use stemleaf_store::raw::SharedSort;

/// Staggered rows, each starting half a key to the right of the one above.
const LAYOUTS: [[&str; 3]; 2] = [
    ["qwertyuiop", "asdfghjkl", "zxcvbnm"],
    ["йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю"],
];

/// Pairs of neighbouring keys, each in both orders, ascending.
#[derive(Clone)]
pub struct Keyboard(Vec<(char, char)>);

impl Keyboard {
    /// From runs of neighbours parted by `|`, as in Hunspell's `KEY`. Without any, QWERTY and
    /// its Russian counterpart.
    pub fn new(runs: &str) -> Self {
        let mut pairs: Vec<_> = runs
            .split('|')
            .flat_map(|run| beside(run, run, 1))
            .collect();
        if pairs.is_empty() {
            for [top, middle, bottom] in LAYOUTS {
                for row in [top, middle, bottom] {
                    pairs.extend(beside(row, row, 1));
                }
                for (lower, upper) in [(middle, top), (bottom, middle)] {
                    pairs.extend(beside(lower, upper, 0).chain(beside(lower, upper, 1)));
                }
            }
        }
        let mirrored: Vec<_> = pairs.iter().map(|&(a, b)| (b, a)).collect();
        pairs.extend(mirrored);
        pairs.shared_sort();
        Self(pairs)
    }

    pub fn around(&self, key: char) -> impl Iterator<Item = char> {
        let from = self.0.partition_point(|&(own, _)| own < key);
        let pairs = self.0[from..]
            .iter()
            .take_while(move |&&(own, _)| own == key);
        pairs.map(|&(_, neighbour)| neighbour)
    }
}

fn beside(row: &str, other: &str, shift: usize) -> impl Iterator<Item = (char, char)> {
    row.chars().zip(other.chars().skip(shift))
}
