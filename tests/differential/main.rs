//! stemleaf against the real Hunspell, MeCab and libhyphen, on random dictionaries and on Debian's.
//!
//! Every input comes from a fixed seed. The inputs keep clear of the differences that the manual
//! lists as deliberate, and a comment says so where one does. `installed.rs` says when a test is
//! skipped.

#[path = "../common/mod.rs"]
mod common;
mod hunspell;
mod installed;
mod libhyphen;
mod mecab;
mod program;
#[allow(dead_code, reason = "the tests of segmentation use the rest")]
#[path = "../segment/kit.rs"]
mod segment_kit;
mod tally;
mod words;
