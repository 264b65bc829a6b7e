//! What a misspelt name or key may have meant.

/// No longer name is compared with others, which takes time as the square of its length.
const MAX_COMPARED_BYTES: usize = 100;

/// The known name that `name` most likely misspells.
pub fn nearest<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> Option<&'k str> {
    if name.len() > MAX_COMPARED_BYTES {
        return None;
    }
    let most_edits = name.chars().count().div_ceil(3);
    let name = name.to_lowercase();
    known
        .map(|known| (strsim::osa_distance(&name, &known.to_lowercase()), known))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, known)| known)
}
