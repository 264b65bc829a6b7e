//! Segmentation, through the library.

mod cases;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod kit;
mod model;
mod output;
mod pinned;
mod sources;
mod unigram;
mod units;
mod user;
