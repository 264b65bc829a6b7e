//! The file as a whole.

use std::io::Write;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use stemleaf::{Layout, TableInfo};

use crate::calls::detached;
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::output::replace;

#[pymethods]
impl Dictionary {
    /// Describes the file and its tables, as `stemleaf info --json` does.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let dictionary = &self.pool.store.dictionary;
        let facts = PyDict::new(py);
        facts.set_item("bytes", dictionary.byte_len())?;
        facts.set_item("format_version", dictionary.format_version())?;
        facts.set_item("kernel", stemleaf::kernel_name())?;
        let tables = dictionary.info().into_iter().map(|it| table_facts(py, it));
        facts.set_item("tables", tables.collect::<PyResult<Vec<_>>>()?)?;
        Ok(facts)
    }

    /// Reads every byte, and raises `FormatError` at any damage.
    fn verify(&self, py: Python<'_>) -> Result<()> {
        detached(py, |_| Ok(self.pool.store.dictionary.verify()?))
    }

    /// Writes the compiled dictionary as a `.leaf` file, which replaces any other in one step.
    #[pyo3(signature = (path, /))]
    fn save(&self, py: Python<'_>, path: PathBuf) -> Result<()> {
        // Linux caches a file in pieces as large as the writes, and maps each piece whole.
        let mut pieces = self.pool.store.bytes().chunks(64 << 10);
        replace(py, &path, |file| {
            pieces.try_for_each(|it| file.write_all(it))
        })
    }
}

fn table_facts(py: Python<'_>, info: TableInfo) -> PyResult<Bound<'_, PyDict>> {
    let facts = PyDict::new(py);
    macro_rules! set {
        ($($field:ident),+) => { $(facts.set_item(stringify!($field), &info.$field)?;)+ };
    }
    set!(name);
    facts.set_item("layout", info.layout.to_string())?;
    set!(keys, values, pages, page_size, duplicated);
    set!(index_pages, index_levels, spill_pages, top_pages);
    set!(normalized, numbered, slack);
    if info.layout == Layout::Packed {
        set!(slots, used_slots);
    }
    Ok(facts)
}
