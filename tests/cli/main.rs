//! The `stemleaf` command, driven as a user drives it.
#![cfg(feature = "cli")]

mod build;
mod check;
#[path = "../common/compiled_mecab.rs"]
mod compiled_mecab;
#[cfg(target_os = "linux")]
mod controls;
mod corpus;
mod counts;
mod export;
mod fuzzy;
mod habits;
mod hunspell;
mod hyphenate;
mod installed;
mod kit;
mod layouts;
mod learn;
#[cfg(target_os = "linux")]
mod leftovers;
mod limits;
mod markup;
mod mecab;
mod morphology;
mod process;
mod queries;
#[cfg(unix)]
mod replacing;
mod saved;
#[cfg(target_os = "linux")]
mod screen;
mod segment;
mod shell;
mod sources;
#[cfg(target_os = "linux")]
mod storage;
mod suggest;
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod typed;
mod update;
