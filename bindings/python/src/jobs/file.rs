//! The file as a whole.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use stemleaf::{Fact, Facts};

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::output::replace;

#[pymethods]
impl Dictionary {
    /// Describes the file and its tables, as `stemleaf info --json` does.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let dictionary = &self.pool.store.dictionary;
        let facts = as_dict(py, dictionary.file_facts())?;
        let tables = dictionary.table_facts().map(|it| as_dict(py, it));
        facts.set_item("tables", tables.collect::<PyResult<Vec<_>>>()?)?;
        Ok(facts)
    }

    /// Reads every byte, and raises `FormatError` at any damage.
    fn verify(&self, py: Python<'_>) -> Result<()> {
        (self.pool).slow(py, |worker| Ok(worker.store.dictionary.verify()?))
    }

    /// Writes the compiled dictionary as a `.leaf` file, which replaces any other in one step.
    #[pyo3(signature = (path, /))]
    fn save(&self, py: Python<'_>, path: PathBuf) -> Result<()> {
        let store = self.pool.store.for_worker()?;
        store.end_call(replace(py, &path, |file| store.write_to(file)))
    }
}

fn as_dict(py: Python<'_>, facts: Facts) -> PyResult<Bound<'_, PyDict>> {
    let dict = PyDict::new(py);
    for (name, fact) in facts {
        match fact {
            Fact::Count(count) => dict.set_item(name, count)?,
            Fact::Text(text) => dict.set_item(name, text)?,
            Fact::Flag(flag) => dict.set_item(name, flag)?,
        }
    }
    Ok(dict)
}
