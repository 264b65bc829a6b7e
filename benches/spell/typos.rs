//! Random slips of the finger.

use fastrand::Rng;

pub struct Typo<'k> {
    pub meant: &'k str,
    pub typed: String,
}

/// Draws `count` keys of five characters or more, and makes `edits` edits in each. All places are
/// equally likely, and so are substitution, omission, insertion and swap.
pub fn draw<'k>(keys: &[&'k str], count: usize, edits: u8) -> Vec<Typo<'k>> {
    let mut rng = Rng::with_seed(edits.into());
    let long = Vec::from_iter(keys.iter().filter(|key| key.chars().count() >= 5));
    let typo = |_| {
        let meant = *long[rng.usize(..long.len())];
        let mut typed = Vec::from_iter(meant.chars());
        for _ in 0..edits {
            let other = Vec::from_iter(long[rng.usize(..long.len())].chars());
            let at = rng.usize(..typed.len());
            let letter = other[rng.usize(..other.len())];
            match rng.usize(..4) {
                0 => typed[at] = letter,
                1 => drop(typed.remove(at)),
                2 => typed.insert(at, letter),
                _ => {
                    let at = at.min(typed.len() - 2);
                    typed.swap(at, at + 1);
                }
            }
        }
        let typed = String::from_iter(typed);
        Typo { meant, typed }
    };
    (0..count).map(typo).collect()
}
