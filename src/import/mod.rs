//! Sources of dictionaries: one module for each format, and the only code that knows it.

pub mod bundled;
pub mod list;
mod table_signs;
