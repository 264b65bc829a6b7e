//! `PHONE`: Aspell's rules that turn spellings into codes for their sounds.
//!
//! A rule is letters, perhaps a `(choice)` of one more, and then signs: a `-` for each last letter
//! that is only context, `<` if the result is spelling again, a digit for its priority, `^` and `$`.

/// A spelling, as the fault of a `REP` would be written.
pub struct Spelling {
    pub letters: String,
    pub fault: String,
}

/// What `rule` takes for the sound `code`. Context is left out, since a corrector only has to know
/// which spellings can be confused.
pub fn spellings(rule: &str, code: &str) -> Vec<Spelling> {
    let rule = rule.to_lowercase();
    let is_sign = |c: char| "(-<^$".contains(c) || c.is_ascii_digit();
    let (start, rest) = rule.split_at(rule.find(is_sign).unwrap_or(rule.len()));
    // `_` is silence, which no spelling is mistaken for.
    if code == "_" || rest.contains('<') {
        return Vec::new();
    }
    let choice = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
    let matched = match choice {
        Some((lasts, _)) => lasts.chars().map(|last| format!("{start}{last}")).collect(),
        None => vec![start.to_owned()],
    };
    let context = rest.matches('-').count();
    let anchor = |sign| if rest.contains(sign) { sign } else { "" };
    let spelling = |matched: String| {
        let kept = matched.chars().count().saturating_sub(context);
        let letters = String::from_iter(matched.chars().take(kept));
        let end = if context == 0 { anchor("$") } else { "" };
        let fault = [anchor("^"), &letters, end].concat();
        (kept > 0).then_some(Spelling { letters, fault })
    };
    matched.into_iter().filter_map(spelling).collect()
}
