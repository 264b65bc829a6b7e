//! The native module of the Python package.
//!
//! A Python [`Dictionary`](dictionary::Dictionary) is a shared [`store`] and a pool of [`worker`]s
//! that borrow from it. Each file of [`jobs`] adds the methods of one job: it says how a worker
//! answers one query in Rust's own types, and [`calls`] runs that once or for a batch, and makes
//! Python objects of the answers.
//!
//! Doc comments on what Python sees are its docstrings. The types are in `stemleaf/_native.pyi`.

mod build;
mod calls;
mod catalog;
mod dictionary;
mod error;
mod features;
mod file_object;
mod iterator;
mod jobs;
mod learn;
mod list;
mod origin;
mod output;
mod piece;
mod query;
mod reading;
mod records;
mod rows;
mod speller;
mod stamps;
mod store;
mod strings;
mod update;
mod worker;

use pyo3::prelude::*;

#[pymodule(name = "_native")]
mod native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::dictionary::{Dictionary, open, restore, restore_file_object};
    #[pymodule_export]
    use crate::features::{feature_names, restore_token};
    #[pymodule_export]
    use crate::records::{
        Accuracy, Analysis, CatalogEntry, Cut, ExplainedPart, ExplainedPattern, Form, FuzzyMatch,
        Match, Neighbor, Score, Suggestion, Suggestions, Token, Updated, Word,
    };
    #[pymodule_export]
    use crate::{
        build::build, catalog::dictionaries, learn::Learned, learn::learn, speller::Speller,
        update::update,
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        stemleaf::spell_terms(crate::error::spell);
        Ok(())
    }
}
