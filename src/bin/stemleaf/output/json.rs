//! Keys and values in JSON.

use std::io::{self, Write};

use anyhow::Result;
use serde_core::Serializer as _;
use serde_json::ser::{Formatter, Serializer};
use stemleaf::text::drives_terminal;

use super::Output;

impl Output<'_> {
    pub fn json_text(&mut self, text: &str) {
        let mut serializer = Serializer::with_formatter(&mut self.bytes, NoControls);
        serializer
            .serialize_str(text)
            .expect("a Vec takes any bytes");
    }

    /// Appends a string or, for bytes that are not UTF-8, an object such as `{"hex":"ff00"}`.
    pub fn json_bytes(&mut self, bytes: &[u8]) {
        if let Ok(text) = str::from_utf8(bytes) {
            self.json_text(text);
        } else {
            self.push(r#"{"hex":""#);
            bytes.iter().for_each(|byte| write!(self, "{byte:02x}"));
            self.push(r#""}"#);
        }
    }

    /// Opens the object that answers `query`.
    pub fn json_answer(&mut self, query: &[u8]) {
        self.push(r#"{"query":"#);
        self.json_bytes(query);
    }

    /// Appends a member to an open object.
    pub fn json_number(&mut self, name: &str, number: impl itoa::Integer) {
        self.json_name(name);
        self.number(number);
    }

    /// Appends a member to an open object.
    pub fn json_flag(&mut self, name: &str, flag: bool) {
        self.json_name(name);
        self.push(if flag { "true" } else { "false" });
    }

    /// Appends the member `values` to an open object.
    pub fn json_values(&mut self, values: Option<impl Iterator<Item: AsRef<[u8]>>>) -> Result<()> {
        self.json_name("values");
        self.json_array(values.into_iter().flatten(), |out, value| {
            out.json_bytes(value.as_ref());
            Ok(())
        })
    }

    /// Appends an array, each of whose items `print` appends.
    pub fn json_array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.push("[");
        for (index, item) in items.into_iter().enumerate() {
            self.push(if index > 0 { "," } else { "" });
            print(self, item)?;
            self.spill()?;
        }
        self.push("]");
        Ok(())
    }

    /// Starts a member that is not its object's first.
    #[inline]
    pub fn json_name(&mut self, name: &str) {
        self.push(",\"");
        self.push(name);
        self.push("\":");
    }
}

/// Also escapes the controls that JSON allows in a string but a terminal obeys.
struct NoControls;

impl Formatter for NoControls {
    fn write_string_fragment<W>(&mut self, writer: &mut W, mut text: &str) -> io::Result<()>
    where
        W: Write + ?Sized,
    {
        // Below a space, JSON's own escapes have been applied. Every other control starts with one
        // of these bytes.
        if text.bytes().any(|byte| matches!(byte, 0x7f | 0xc2 | 0xe2)) {
            while let Some((at, control)) = text.char_indices().find(|&(_, c)| drives_terminal(c)) {
                write!(writer, "{}\\u{:04x}", &text[..at], u32::from(control))?;
                text = &text[at + control.len_utf8()..];
            }
        }
        writer.write_all(text.as_bytes())
    }
}
