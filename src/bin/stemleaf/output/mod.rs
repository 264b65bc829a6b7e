//! What the commands print, in the form that suits its reader.

mod buffer;
mod grid;
mod json;
mod listing;
mod look;
mod messages;
pub mod terminal;

pub use buffer::{Closed, Output};
pub use grid::{Cell, Grid, each_or_none};
pub use listing::Listing;
pub use look::{Look, file_len, goes_to_file};
pub use messages::{report_error, report_hint, report_note, report_notice, report_warning, tame};
