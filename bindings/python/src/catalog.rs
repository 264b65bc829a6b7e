//! `dictionaries`

use pyo3::prelude::*;
use stemleaf::Catalog;

use crate::records::CatalogEntry;

/// The dictionaries that `open` takes by name: the bundled ones, and then those that are installed.
#[pyfunction]
pub fn dictionaries(py: Python<'_>) -> Vec<CatalogEntry> {
    py.detach(|| {
        let catalog = Catalog::from_env();
        let entries = catalog.entries().into_iter().map(|entry| CatalogEntry {
            kind: entry.source.kind().into(),
            source: entry.source.path().map(Into::into),
            compiled: catalog.compiled(&entry.source).map(Into::into),
            name: entry.name,
        });
        entries.collect()
    })
}
