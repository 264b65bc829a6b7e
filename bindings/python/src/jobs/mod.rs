//! The methods of `Dictionary`, a file for each job.

mod file;
mod fuzzy;
mod hyphenation;
mod keys;
mod lemmas;
mod mapping;
mod morphology;
mod segmentation;
pub mod spelling;
