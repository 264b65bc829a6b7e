//! Segmentation, through the library.

mod cases;
#[path = "../common/mod.rs"]
mod common;
mod compiled;
#[path = "../common/compiled_mecab.rs"]
mod compiled_mecab;
mod damage;
mod features;
mod kit;
mod model;
mod output;
mod pinned;
mod sources;
mod unigram;
mod units;
mod user;
