//! Suggestions, through the library.

mod added;
#[path = "../common/mod.rs"]
mod common;
mod hints;
mod kit;
mod personal;
mod random;
mod ranking;
mod several;
