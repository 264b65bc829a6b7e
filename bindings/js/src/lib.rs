//! The WebAssembly module behind `lib/dictionary.js`.
//!
//! A module cannot wait for the network. So each question is an *attempt*: it either gives a reply
//! in JSON, or notes the blocks that it lacks. JavaScript then fetches those and asks again.
#![cfg(target_arch = "wasm32")]

mod engine;
mod fetched;
mod keys;
mod reply;
mod words;
mod worker;
