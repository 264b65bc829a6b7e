//! The targets are those of the seeded tests.

#[path = "../tests/mutations/container.rs"]
mod container;
#[path = "../tests/mutations/questions.rs"]
mod questions;
#[path = "../tests/mutations/targets.rs"]
pub mod targets;
