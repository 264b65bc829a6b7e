//! Inflecting a new word like a known one.

use stemleaf_store::raw::Shown;

use crate::{Error, Result};

/// What is to `word` as `text`, a stem or a form, is to `model`.
///
/// The two words end alike and differ in their starts, so the one start replaces the other:
///
/// ```text
/// s|ingen  kl|ingen     sang → klang     gesungen → geklungen
/// ```
pub fn analogous(model: &str, text: &str, word: &str) -> Result<String> {
    let pairs = model.chars().rev().zip(word.chars().rev());
    let alike = pairs.take_while(|(a, b)| a == b);
    let end: usize = alike.map(|(letter, _)| letter.len_utf8()).sum();
    let old = &model[..model.len() - end];
    let new = &word[..word.len() - end];
    // Behind a prefix, the model is where most of it is found. A letter or two may be chance.
    let least = if old.is_empty() { 3 } else { old.len() };
    let mut starts = (least..=model.len())
        .rev()
        .filter_map(|len| model.get(..len));
    let at = starts.find_map(|start| text.find(start));
    match at.or(old.is_empty().then_some(0)) {
        Some(at) => Ok([&text[..at], new, &text[at + old.len()..]].concat()),
        None => {
            let [word, model, text] = [word, model, text].map(|text| Shown(text.as_bytes()));
            Err(Error::invalid(format!(
                "{word} cannot inflect like {model}, whose {text} changes letters that the two \
                 do not share; name a word that ends as it does"
            )))
        }
    }
}
