//! What the columns of a table hold, as an option or a header row says.

use std::fmt;
use std::str::FromStr;

use stemleaf_store::raw::Shown;

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ColumnRole {
    Form,
    Lemma,
    Tags,
    Skipped,
}

impl ColumnRole {
    /// Its name in an option, and then the others that a header may give it.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Form => &[
                "form",
                "word",
                "wordform",
                "word form",
                "word_form",
                "surface",
            ],
            Self::Lemma => &["lemma", "lexeme", "headword"],
            Self::Tags => &["tags", "tag", "features", "feats", "msd", "pos"],
            Self::Skipped => &["_"],
        }
    }

    fn named(name: &str) -> Option<Self> {
        let has_name = |role: &Self| role.names().iter().any(|n| n.eq_ignore_ascii_case(name));
        let roles = [Self::Form, Self::Lemma, Self::Tags, Self::Skipped];
        roles.into_iter().find(has_name)
    }
}

/// The order of a table's columns, parsed from their names. The default is `form,lemma,tags`.
///
/// `form` and `lemma` come once each. The cells of several `tags` columns are joined by `;`, and
/// `_` names a column to leave out.
///
/// ```
/// let columns: stemleaf::Columns = "_, Lemma, form".parse()?;
/// assert_eq!(columns.to_string(), "_,lemma,form");
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<ColumnRole>);

impl Columns {
    /// The columns that `cells` name, if they are a header: one names the form, one the lemma.
    pub(super) fn of_header(cells: &[&str]) -> Option<Self> {
        // A header may be written as a comment.
        let role = |(at, cell): (usize, &&str)| match at {
            0 => ColumnRole::named(cell.trim_start_matches(['#', ' '])),
            _ => ColumnRole::named(cell),
        };
        let roles = cells.iter().enumerate().map(role);
        if !roles.clone().any(|role| role == Some(ColumnRole::Lemma)) {
            return None;
        }
        // Tags go by many names, so a lone further column is taken for them.
        let unknown = match cells.len() {
            3 => ColumnRole::Tags,
            _ => ColumnRole::Skipped,
        };
        Self(roles.map(|role| role.unwrap_or(unknown)).collect()).complete()
    }

    /// Whether `cells` name the tags, but only one of the form and the lemma.
    pub(super) fn is_partial_header(cells: &[&str]) -> bool {
        let roles: Option<Vec<_>> = cells.iter().map(|cell| ColumnRole::named(cell)).collect();
        let words = |roles: &[ColumnRole]| {
            roles
                .iter()
                .filter(|&&role| role != ColumnRole::Tags)
                .count()
        };
        roles.is_some_and(|roles| words(&roles) == 1)
    }

    /// Whether both have the form and the lemma in the same places.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let place = |columns: &Self, role| columns.0.iter().position(|&own| own == role);
        [ColumnRole::Form, ColumnRole::Lemma]
            .iter()
            .all(|&role| place(self, role) == place(other, role))
    }

    fn complete(self) -> Option<Self> {
        let once = |role| self.0.iter().filter(|&&own| own == role).count() == 1;
        (once(ColumnRole::Form) && once(ColumnRole::Lemma)).then_some(self)
    }
}

impl Default for Columns {
    fn default() -> Self {
        Self(vec![ColumnRole::Form, ColumnRole::Lemma, ColumnRole::Tags])
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(names: &str) -> Result<Self> {
        let role = |name: &str| {
            ColumnRole::named(name.trim()).ok_or_else(|| {
                Error::invalid(format!(
                    "{} names no column; use form, lemma, tags, and _ for one to leave out",
                    Shown(name.as_bytes())
                ))
            })
        };
        let columns = Self(names.split(',').map(role).collect::<Result<_>>()?);
        columns.complete().ok_or_else(|| {
            Error::invalid("name the columns form and lemma once each, as in lemma,form,tags")
        })
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.0.iter().map(|role| role.names()[0]).collect();
        f.write_str(&names.join(","))
    }
}
