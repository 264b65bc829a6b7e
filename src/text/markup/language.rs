//! The markup languages, by name and by a file's name.

use std::path::Path;
use std::str::FromStr;

use stemleaf_store::raw::Shown;

use crate::Error;
use crate::text::unpacked_extension;

/// The language in which a document is marked up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// None: all of it is prose.
    #[default]
    Text,
    /// CommonMark, with GitHub's extensions, mathematics and front matter.
    Markdown,
    /// HTML or XHTML, whole or a fragment.
    Html,
    /// LaTeX or plain TeX.
    Tex,
}

impl Markup {
    /// Each with the name that [`from_str`](Self::from_str) takes.
    #[doc(hidden)]
    pub const NAMES: &[(&str, Self)] = &[
        ("text", Self::Text),
        ("markdown", Self::Markdown),
        ("html", Self::Html),
        ("tex", Self::Tex),
    ];

    /// The markup that a file's name announces, or `None` if it is not named as documents are.
    ///
    /// ```
    /// use stemleaf::text::Markup;
    ///
    /// assert_eq!(Markup::of_path("README.md"), Some(Markup::Markdown));
    /// assert_eq!(Markup::of_path("main.rs"), None);
    /// ```
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let path = path.as_ref();
        match unpacked_extension(path).as_str() {
            "md" | "markdown" | "mdown" | "mkd" | "qmd" | "rmd" => Some(Self::Markdown),
            "html" | "htm" | "xhtml" => Some(Self::Html),
            "tex" | "ltx" | "latex" => Some(Self::Tex),
            "txt" | "text" if !is_for_a_program(path) => Some(Self::Text),
            _ => (path.file_name()? == "README").then_some(Self::Text),
        }
    }
}

/// Whether `path` is one of the well-known `.txt` files that have no prose.
fn is_for_a_program(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("requirements") || ["CMakeLists.txt", "robots.txt"].contains(&&*name)
}

impl FromStr for Markup {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::NAMES.iter().find(|(known, _)| *known == name);
        found.map(|&(_, markup)| markup).ok_or_else(|| {
            let name = Shown(name.as_bytes());
            Error::invalid(format!(
                "no markup is named {name}; name text, markdown, html or tex"
            ))
        })
    }
}
