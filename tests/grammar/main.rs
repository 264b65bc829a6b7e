//! Grammars through the public interface: the format, its errors, and the engine that runs them.

#[path = "../common/mod.rs"]
mod common;
mod errors;
mod format;
mod kit;
mod random;
mod tutorial;
