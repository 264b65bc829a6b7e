//! The prose of Markdown, HTML and TeX.

mod html;
mod kit;
mod markdown;
mod size;
mod tex;
