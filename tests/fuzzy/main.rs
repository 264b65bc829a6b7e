//! Approximate search and decomposition, against brute force.

mod keys;
mod oracle;
mod words;
