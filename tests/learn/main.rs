//! Learning patterns, against a naive reading of Liang's rule and of PATGEN's.

mod kit;
mod lists;
mod oracle;
mod schedule;
mod search;
