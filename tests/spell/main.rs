//! Suggestions, through the library.

mod added;
#[path = "../common/mod.rs"]
mod common;
mod hints;
mod kit;
mod languages;
mod personal;
mod phrases;
mod random;
mod ranking;
mod several;
