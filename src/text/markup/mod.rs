//! The prose of marked-up documents.
//!
//! A reader for each language tells a [`ProseBuilder`](builder::ProseBuilder) which bytes of the
//! source are text, which stand for other text, and which part two words. The result is a
//! [`Prose`], whose text any application reads as it reads plain text.

mod builder;
mod entities;
mod html;
mod language;
mod markdown;
mod prose;
mod tex;

pub use language::Markup;
pub use prose::Prose;
