//! Hyphenation by Liang's patterns.

pub mod learn;
