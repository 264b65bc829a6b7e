//! The importers of full forms, tables and DELAF, through the public interface.

#[path = "../common/mod.rs"]
mod common;
mod delaf;
mod kit;
mod paradigms;
mod tables;
