//! Suggestions, through the library.

mod hints;
mod kit;
mod random;
mod ranking;
