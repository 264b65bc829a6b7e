//! The targets are those of the seeded tests.

#[path = "../tests/common/compiled_mecab.rs"]
mod compiled_mecab;
#[path = "../tests/mutations/container.rs"]
mod container;
#[path = "../tests/mutations/input.rs"]
pub mod input;
#[path = "../tests/mutations/questions.rs"]
mod questions;
#[path = "../tests/mutations/samples.rs"]
mod samples;
#[path = "../tests/mutations/targets.rs"]
pub mod targets;
