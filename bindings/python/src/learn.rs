//! `learn`

use std::path::PathBuf;

use pyo3::prelude::*;
use stemleaf::learn::{self as library, Options, Words};

use crate::calls::detached;
use crate::error::{Result, keep_warnings};
use crate::list::List;
use crate::output::replace;
use crate::records::Score;

/// Learns hyphenation patterns from words such as `hy-phen-ation`: a path, or an iterable.
///
/// `left` and `right` are the fewest letters before and after a hyphen. `hold_out` percent of the
/// words are left out at first, to estimate how new words will fare. A wrong hyphen is as bad as
/// `wrong_weight` missed ones, and a pattern must mend `threshold` hyphens.
#[pyfunction]
#[pyo3(signature = (
    words, /, *, left=2, right=3, hold_out=10, wrong_weight=4, threshold=None, max_patterns=None
))]
pub fn learn(
    words: &Bound<'_, PyAny>,
    left: u8,
    right: u8,
    hold_out: u8,
    wrong_weight: u8,
    threshold: Option<u32>,
    max_patterns: Option<usize>,
) -> Result<Learned> {
    let options = Options::new()
        .left(left.into())
        .right(right.into())
        .hold_out(hold_out)
        .wrong_weight(wrong_weight)
        .threshold(threshold)
        .max_patterns(max_patterns);
    let list = List::read("words", words)?;
    detached(words.py(), |warnings| {
        let mut words = Words::new();
        words.push_list(list.input(), keep_warnings(warnings))?;
        Ok(Learned(words.learn(&options)?))
    })
}

/// The patterns that `learn` has found.
#[pyclass(module = "stemleaf", frozen)]
pub struct Learned(library::Learned);

#[pymethods]
impl Learned {
    /// Patterns such as `.ex3am`.
    #[getter]
    fn patterns(&self) -> &[String] {
        &self.0.patterns
    }

    /// The words that the patterns get wrong, with their right hyphens.
    #[getter]
    fn exceptions(&self) -> &[String] {
        &self.0.exceptions
    }

    /// How all the words fare under the patterns, without the exceptions.
    #[getter]
    fn score(&self) -> Score {
        self.0.score.into()
    }

    /// How the held-out words fared before they were taught, if there were any.
    #[getter]
    fn held_out(&self) -> Option<Score> {
        self.0.held_out.map(Score::from)
    }

    /// Writes a pattern on each line or, to a `.tex` file, the patterns and the exceptions.
    #[pyo3(signature = (path, /))]
    fn save(&self, py: Python<'_>, path: PathBuf) -> Result<()> {
        let is_tex = (path.extension()).is_some_and(|it| it.eq_ignore_ascii_case("tex"));
        replace(py, &path, |file| {
            if is_tex {
                self.0.write_tex(file)
            } else {
                self.0.write_patterns(file)
            }
        })
    }

    fn __repr__(&self) -> String {
        let patterns = self.0.patterns.len();
        let exceptions = self.0.exceptions.len();
        format!("<stemleaf.Learned patterns={patterns} exceptions={exceptions}>")
    }
}

impl From<library::Score> for Score {
    fn from(score: library::Score) -> Self {
        Self {
            found: score.found,
            wrong: score.wrong,
            missed: score.missed,
        }
    }
}
