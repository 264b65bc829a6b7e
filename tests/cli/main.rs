//! The `stemleaf` command, driven as a user drives it.
#![cfg(feature = "cli")]

mod build;
mod export;
mod kit;
mod process;
mod queries;
mod saved;
#[cfg(target_os = "linux")]
mod terminal;
