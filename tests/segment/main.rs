//! Segmentation, through the library.

mod cases;
mod damage;
mod kit;
mod model;
mod output;
mod pinned;
mod sources;
mod unigram;
mod user;
