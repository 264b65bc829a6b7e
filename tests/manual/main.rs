//! The manual is true: its commands print what it shows, and its links and options exist.
//!
//! `page.rs` says how a page shows a command, and `debian.rs` which commands are skipped where an
//! installed dictionary is missing.
#![cfg(feature = "cli")]

#[cfg(target_os = "linux")]
mod commands;
#[cfg(target_os = "linux")]
mod debian;
#[allow(dead_code, reason = "the tests of the command use the rest")]
#[path = "../cli/kit.rs"]
mod kit;
mod links;
mod options;
mod page;
#[cfg(target_os = "linux")]
#[path = "../cli/screen.rs"]
mod screen;
#[cfg(target_os = "linux")]
mod shell;
