//! The library's remedies, in the command's words.

use anyhow::anyhow;
use stemleaf::{Catalog, ErrorKind, Term, TextError, TextErrorKind};

/// Spells an option as its flag, and an operation as its subcommand.
pub fn spell(term: Term<'_>) -> Option<String> {
    let flag = |name: &str| format!("--{}", name.replace('_', "-"));
    Some(match term {
        Term::Operation(name) => format!("`stemleaf {name}`"),
        Term::Option(name) => flag(name),
        Term::Number(name, value) => format!("{} {value}", flag(name)),
        Term::Text(name, value) => format!("{} {value}", flag(name)),
        _ => return None,
    })
}

/// Completes the remedy of an error whose kind calls for a flag or a command. A damaged file of the
/// cache is removed, so that the remedy is only to try again.
pub fn complete(error: anyhow::Error) -> anyhow::Error {
    let cause = error.downcast_ref::<stemleaf::Error>();
    if let Some(cause) = cause
        && Catalog::from_env().discard_damaged(cause)
        && let Some(path) = cause.path()
    {
        return anyhow!(
            "{}: this compiled copy was damaged, and is now removed; run the command again",
            path.display()
        );
    }
    let means = match cause {
        Some(cause) => means_for(cause),
        None => error.downcast_ref().and_then(means_for_text),
    };
    match means {
        Some(means) => anyhow!("{error:#} with {means}"),
        None => error,
    }
}

fn means_for(error: &stemleaf::Error) -> Option<&'static str> {
    match error.kind() {
        ErrorKind::NotADictionary => Some("`stemleaf build`"),
        ErrorKind::Text(cause) => means_for_text(cause),
        ErrorKind::InSource { cause, .. } => means_for(cause),
        _ => None,
    }
}

fn means_for_text(error: &TextError) -> Option<&'static str> {
    use TextErrorKind::{Malformed, MixedEncodings};
    matches!(error.kind(), Malformed(_) | MixedEncodings).then_some("--encoding")
}
