//! Japanese encodings as iconv maps them.

use std::borrow::Cow;

use encoding_rs::{EUC_JP, SHIFT_JIS};

/// Where the web's Japanese encodings differ from iconv's, in which MeCab's dictionaries are read.
const AS_ICONV: [(&str, &str); 6] = [
    ("\u{FF0D}", "\u{2212}"),
    ("\u{FF5E}", "\u{301C}"),
    ("\u{2225}", "\u{2016}"),
    ("\u{FFE0}", "\u{A2}"),
    ("\u{FFE1}", "\u{A3}"),
    ("\u{FFE2}", "\u{AC}"),
];

/// What iconv would have made of the whole characters that were `decoded` from `encoding`. Texts,
/// users' words and dictionaries must agree on that, or a word with `〜` never matches.
pub(crate) fn map_as_iconv<'t>(
    encoding: &'static encoding_rs::Encoding,
    decoded: &'t [u8],
) -> Cow<'t, [u8]> {
    let mut text = Cow::from(decoded);
    if encoding != EUC_JP && encoding != SHIFT_JIS {
        return text;
    }
    for (web, iconv) in AS_ICONV {
        if memchr::memmem::find(&text, web.as_bytes()).is_some() {
            text = String::from_utf8_lossy(&text)
                .replace(web, iconv)
                .into_bytes()
                .into();
        }
    }
    text
}
