//! The charsets of compiled dictionaries, in which MeCab also reads and writes text.

use std::ops::Range;

use encoding_rs::{EUC_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use foldhash::HashMap;

use crate::text::{Encoding, map_as_iconv};

#[derive(Clone, Copy)]
pub struct Charset(&'static encoding_rs::Encoding);

impl Charset {
    pub const UTF_8: Self = Self(UTF_8);

    /// The charset that a `.dic` file names. MeCab takes any name but these for UTF-8.
    pub fn of_dic(name: &str) -> Self {
        Self(match &*name.to_ascii_lowercase().replace('_', "-") {
            "euc" | "euc-jp" => EUC_JP,
            "sjis" | "shift-jis" | "cp932" => SHIFT_JIS,
            "utf16" | "utf-16" | "utf16le" | "utf-16le" => UTF_16LE,
            "utf16be" | "utf-16be" => UTF_16BE,
            _ => UTF_8,
        })
    }

    pub fn encoding(self) -> Encoding {
        Encoding::new(self.0)
    }

    /// Whether it is UTF-16.
    pub fn is_wide(self) -> bool {
        !self.0.is_ascii_compatible()
    }

    /// The characters that MeCab cannot tell the code points of: EUC-JP's of three bytes.
    pub fn unmapped_chars(self) -> Vec<char> {
        let codes = Encoder::new(self.encoding())
            .into_iter()
            .flat_map(|it| it.0);
        let long = codes.filter(|(_, code)| bytes_of(code).len() == 3);
        long.map(|(c, _)| c).collect()
    }

    /// Appends `bytes` to `text` and says where they are, unless they are not valid.
    pub fn decode(self, bytes: &[u8], text: &mut String) -> Option<Range<usize>> {
        let start = text.len();
        if self.0 == UTF_8 {
            text.push_str(simdutf8::basic::from_utf8(bytes).ok()?);
            return Some(start..text.len());
        }
        // iconv starts each string of plain `UTF-16` with a byte-order mark.
        let marked = encoding_rs::Encoding::for_bom(bytes).filter(|_| self.is_wide());
        let (encoding, mark_len) = marked.unwrap_or((self.0, 0));
        let decoded =
            encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_len..])?;
        text.push_str(str::from_utf8(&map_as_iconv(encoding, decoded.as_bytes())).ok()?);
        Some(start..text.len())
    }
}

/// Writes text in a legacy encoding.
///
/// It is the decoder's inverse, so whatever was read can be written. The encoders of `encoding_rs`
/// are not: they lack the three-byte codes of EUC-JP, and what iconv maps in its own way.
pub struct Encoder(HashMap<char, Code>);

/// One to three bytes, and zeros.
type Code = [u8; 3];

impl Encoder {
    /// `None` for UTF-8, and for the encodings that are not written, as UTF-16 is not.
    pub fn new(encoding: Encoding) -> Option<Self> {
        let encoding = encoding.inner();
        if encoding == UTF_8 || !encoding.is_ascii_compatible() {
            return None;
        }
        let pairs = |trails: Range<u8>| {
            (0x81..0xFF).flat_map(move |lead| trails.clone().map(move |trail| (lead, trail)))
        };
        let mut codes: Vec<Code> = (0x80..=0xFF).map(|byte| [byte, 0, 0]).collect();
        codes.extend(pairs(0x40..0xFF).map(|(lead, trail)| [lead, trail, 0]));
        if encoding == EUC_JP {
            codes.extend(pairs(0xA1..0xFF).map(|(lead, trail)| [0x8F, lead, trail]));
        }
        // Each code gets a line, so that one call decodes them all.
        let lines = codes.iter().flat_map(|it| bytes_of(it).iter().chain(b"\n"));
        let lines: Vec<_> = lines.copied().collect();
        let (decoded, _) = encoding.decode_without_bom_handling(&lines);
        let decoded = map_as_iconv(encoding, decoded.as_bytes());

        let mut code_of = HashMap::default();
        for (line, code) in String::from_utf8_lossy(&decoded).split('\n').zip(codes) {
            if let Ok(c) = line.parse::<char>()
                && c != char::REPLACEMENT_CHARACTER
            {
                code_of.entry(c).or_insert(code);
            }
        }
        Some(Self(code_of))
    }

    /// Gives `take` the bytes of each character, or `?` for one that the encoding lacks.
    fn each_code(&self, text: &str, mut take: impl FnMut(&[u8])) {
        for c in text.chars() {
            if c.is_ascii() {
                take(&[c as u8]);
            } else {
                take(self.0.get(&c).map_or(b"?", bytes_of));
            }
        }
    }

    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(text.len());
        self.each_code(text, |code| code.iter().for_each(|&byte| bytes.push(byte)));
        bytes
    }

    pub fn encoded_len(&self, text: &str) -> usize {
        let mut len = 0;
        self.each_code(text, |code| len += code.len());
        len
    }
}

fn bytes_of(code: &Code) -> &[u8] {
    &code[..code
        .iter()
        .position(|&byte| byte == 0)
        .unwrap_or(code.len())]
}
