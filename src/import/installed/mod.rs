//! Dictionaries by name: those that are bundled, and those that are installed on the machine.

mod cache;
mod catalog;
mod coverage;
mod folders;
pub(crate) mod locale;
mod names;
mod source;

pub use catalog::{Catalog, open};
pub use coverage::{Advice, Coverage};
pub use names::CatalogEntry;
pub use source::Source;
