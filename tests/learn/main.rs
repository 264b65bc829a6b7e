//! Learning patterns, against a naive reading of Liang's rule and of PATGEN's.

#[path = "../common/mod.rs"]
mod common;
mod kit;
mod lists;
mod oracle;
mod schedule;
mod search;
