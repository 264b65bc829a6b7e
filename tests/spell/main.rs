//! Suggestions, through the library.

#[path = "../common/mod.rs"]
mod common;
mod hints;
mod kit;
mod personal;
mod random;
mod ranking;
