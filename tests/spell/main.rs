//! Suggestions, through the library.

#[path = "../common/mod.rs"]
mod common;
mod hints;
mod kit;
mod random;
mod ranking;
