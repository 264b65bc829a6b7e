//! Encodings by name.

use std::fmt;
use std::str::FromStr;

use super::{TextError, TextErrorKind};

/// A character encoding of the WHATWG Encoding Standard, parsed from any of its usual names.
///
/// ```
/// let encoding: stemleaf_store::Encoding = "cp1251".parse()?;
/// assert_eq!(encoding.to_string(), "windows-1251");
/// # Ok::<(), stemleaf_store::TextError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    #[doc(hidden)]
    pub fn new(inner: &'static encoding_rs::Encoding) -> Self {
        Self(inner)
    }

    #[doc(hidden)]
    pub fn inner(self) -> &'static encoding_rs::Encoding {
        self.0
    }
}

impl FromStr for Encoding {
    type Err = TextError;

    fn from_str(name: &str) -> Result<Self, TextError> {
        let label = name.trim().to_ascii_lowercase().replace('_', "-");
        // Names from iconv, Python and Hunspell that the standard lacks.
        let label = match label.trim_start_matches("microsoft-") {
            "utf-8-sig" => "utf-8",
            "utf16" | "utf16le" | "utf-16-le" => "utf-16le",
            "utf16be" | "utf-16-be" => "utf-16be",
            "cp874" | "tis620" | "tis620-2533" => "windows-874",
            "cp932" => "shift-jis",
            "cp936" => "gbk",
            "cp949" | "euckr" => "euc-kr",
            "cp950" => "big5",
            "eucjp" => "euc-jp",
            "mac-roman" | "macroman" => "macintosh",
            other => other,
        };
        [name, label, &label.replace('-', "")]
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Self)
            .ok_or_else(|| TextError::new(name, None, TextErrorKind::UnknownEncoding))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}
