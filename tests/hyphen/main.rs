//! Hyphenation through the library: pattern files, words and running text, in every layout.

mod cases;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod kit;
mod libhyphen;
mod pinned;
mod random;
mod tex;
