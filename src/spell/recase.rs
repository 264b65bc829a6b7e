//! Writing a suggestion in the letter case, and with the apostrophe, that was typed.

use super::prior::CaseChange;
use crate::text::{Casing, Shape};

/// The ways to write `word`, nearest to `typed` first. The second is for a word that keeps its
/// case, and for a name that a list of counts has lowered.
pub fn spellings(casing: Casing, typed: &str, word: &str) -> [(String, CaseChange); 2] {
    let typed_shape = casing.shape(typed);
    let shape = casing.shape(word);
    let change = match (typed_shape, shape) {
        (Shape::Lower, Shape::Title) | (Shape::Title, Shape::Upper | Shape::Mixed) => {
            CaseChange::Capital
        }
        (Shape::Lower, Shape::Upper | Shape::Mixed) => CaseChange::Capitals,
        _ => CaseChange::None,
    };
    let mut text = String::new();
    if typed_shape == Shape::Upper {
        casing.push_upper(word, &mut text);
    } else if typed.starts_with(|first| casing.is_capital(first)) && shape != Shape::Mixed {
        casing.push_with_initial(word, true, &mut text);
    } else {
        text.push_str(word);
    }
    if text.contains(['\'', '’']) {
        let own = if typed.contains('’') { "’" } else { "'" };
        text = text.replace(['\'', '’'], own);
    }
    let mut other = String::new();
    if text == word {
        casing.push_with_initial(word, true, &mut other);
    } else {
        other.push_str(word);
    }
    [(text, change), (other, CaseChange::Capital)]
}

/// What `word` may have been before Unicode's case folding made `ss` of `ß`, and `σ` of `ς`.
pub fn unfolded(word: &str) -> Vec<String> {
    let sharpened = |(at, _)| [&word[..at], "ß", &word[at + 2..]].concat();
    let mut words = Vec::from_iter(word.match_indices("ss").map(sharpened));
    if words.len() > 1 {
        words.push(word.replace("ss", "ß"));
    }
    words.extend(word.strip_suffix('σ').map(|start| format!("{start}ς")));
    words
}
