//! Edit distances by the textbook's table, and random texts.

use fastrand::Rng;

/// The distance from `key` to each prefix of `text`, shortest first.
pub fn distances<T: PartialEq>(key: &[T], text: &[T], swap_around: bool) -> Vec<usize> {
    let mut rows = vec![Vec::from_iter(0..=text.len())];
    for i in 1..=key.len() {
        let mut row = vec![i];
        for j in 1..=text.len() {
            let substituted = rows[i - 1][j - 1] + usize::from(key[i - 1] != text[j - 1]);
            let mut best = substituted.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            for n in 2..=i.min(j).min(2 + usize::from(swap_around)) {
                if key[i - n..i].iter().eq(text[j - n..j].iter().rev()) {
                    best = best.min(rows[i - n][j - n] + 1);
                }
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows.pop().unwrap()
}

pub fn text<T: Copy>(rng: &mut Rng, letters: &[T], most: usize) -> Vec<T> {
    let len = rng.usize(..=most);
    (0..len).map(|_| *rng.choice(letters).unwrap()).collect()
}

/// `word` after up to three random edits.
pub fn mistyped<T: Copy>(rng: &mut Rng, word: &[T], letters: &[T]) -> Vec<T> {
    let mut word = word.to_vec();
    for _ in 0..rng.usize(..4) {
        let at = rng.usize(..=word.len());
        let letter = *rng.choice(letters).unwrap();
        match (rng.usize(..5), word.len() - at) {
            (0, 1..) => word[at] = letter,
            (1, 1..) => drop(word.remove(at)),
            (2, 2..) => word.swap(at, at + 1),
            (3, 3..) => word.swap(at, at + 2),
            _ => word.insert(at, letter),
        }
    }
    word
}
