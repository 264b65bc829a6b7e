//! The importers of full forms, tables and DELAF, through the public interface.

mod delaf;
mod kit;
mod paradigms;
mod tables;
