//! The bytes of an input: unpacked, converted to UTF-8, and with every line end made a line feed.

use std::io::{self, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use stemleaf_store::raw::cancel;

use super::gzip::Gzip;
use super::iconv::map_as_iconv;
use super::{ReadOptions, TextErrorKind, sniff};

/// Large enough to share among threads, small enough to stay in the processor's cache.
const CHUNK_BYTES: usize = 256 << 10;

/// Stands for bytes that did not decode. No UTF-8 holds it, so the reader's check finds the line.
const MALFORMED: u8 = 0xff;

pub struct DecodedInput<'r> {
    input: Box<dyn Read + 'r>,
    options: ReadOptions,
    chunk: Vec<u8>,
    /// `None` while the input is taken for UTF-8 with nothing to say that it is.
    encoding: Option<&'static Encoding>,
    decoder: Option<Decoder>,
    is_gzip: bool,
    started: bool,
    ended: bool,
    after_carriage_return: bool,
}

impl<'r> DecodedInput<'r> {
    pub fn new(input: Box<dyn Read + 'r>, options: ReadOptions) -> Self {
        Self {
            input,
            options,
            chunk: vec![0; CHUNK_BYTES],
            encoding: None,
            decoder: None,
            is_gzip: false,
            started: false,
            ended: false,
            after_carriage_return: false,
        }
    }

    pub fn encoding(&self) -> Option<&'static Encoding> {
        self.encoding
    }

    pub fn ended(&self) -> bool {
        self.ended
    }

    /// Waits for more input and appends it to `text`.
    pub fn fill(&mut self, text: &mut Vec<u8>) -> Result<(), TextErrorKind> {
        let bytes = if self.started || self.options.raw {
            0..self.read_until(|bytes| !bytes.is_empty())?
        } else {
            self.started = true;
            self.start()?
        };
        let old_len = text.len();
        match &mut self.decoder {
            Some(decoder) => decode(decoder, &self.chunk[bytes], self.ended, text),
            None => text.extend_from_slice(&self.chunk[bytes]),
        }
        if !self.options.raw && !self.options.verbatim {
            self.unify_line_ends(text, old_len);
        }
        Ok(())
    }

    /// Converts `text`, which was passed on as UTF-8, from `encoding`, and so all later input.
    pub fn switch_to(&mut self, encoding: &'static Encoding, text: &mut Vec<u8>) {
        self.set_encoding(encoding);
        if let Some(decoder) = &mut self.decoder {
            decode(decoder, &std::mem::take(text), self.ended, text);
        }
    }

    fn set_encoding(&mut self, encoding: &'static Encoding) {
        self.encoding = Some(encoding);
        self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
    }

    /// Reads the first chunk, settles compression and encoding, and returns where its text lies.
    fn start(&mut self) -> Result<std::ops::Range<usize>, TextErrorKind> {
        // A co-process sends one line and waits, so that line has to be enough.
        let is_enough = |head: &[u8]| {
            head.len() >= sniff::HEAD_BYTES
                || sniff::is_gzip(head)
                || memchr::memchr2(b'\n', b'\r', head).is_some()
        };
        let mut len = self.read_until(is_enough)?;
        if sniff::is_gzip(&self.chunk[..len]) {
            let rest = std::mem::replace(&mut self.input, Box::new(io::empty()));
            let packed = Cursor::new(self.chunk[..len].to_vec()).chain(rest);
            self.input = Box::new(Gzip::new(BufReader::with_capacity(32 << 10, packed)));
            self.is_gzip = true;
            // The packed input may have ended, but none of it has been unpacked yet.
            self.ended = false;
            len = self.read_until(is_enough)?;
        }
        let head = &self.chunk[..len];
        if let Some(format) = sniff::foreign_format(head) {
            return Err(TextErrorKind::Foreign(format));
        }
        let (marked, mark_len) = Encoding::for_bom(head).unzip();
        let is_likely = |other: &super::Encoding| !sniff::is_utf8_rather_than(head, other.inner());
        let fallback = self.options.fallback.filter(is_likely);
        let declared = self.options.encoding.or(fallback).map(|it| it.inner());
        if let Some(encoding) = marked.or(declared).or_else(|| sniff::unmarked_utf16(head)) {
            self.set_encoding(encoding);
        }
        if self.options.verbatim && marked == Some(UTF_8) {
            return Ok(0..len);
        }
        Ok(mark_len.unwrap_or(0)..len)
    }

    /// Reads into the chunk until it holds enough or the input ends; returns the length.
    fn read_until(&mut self, is_enough: impl Fn(&[u8]) -> bool) -> Result<usize, TextErrorKind> {
        let mut len = 0;
        while !self.ended
            && len < self.chunk.len()
            && (self.options.read_ahead || !is_enough(&self.chunk[..len]))
        {
            cancel::check().map_err(cancelled)?;
            match self.input.read(&mut self.chunk[len..]) {
                Ok(0) => self.ended = true,
                Ok(count) => len += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {
                    // The signal may be the one that asks for an end, and the next read may block.
                    cancel::check_now().map_err(cancelled)?;
                }
                // An error without a code of the system's is taken for the decoder's own.
                Err(error) if self.is_gzip && error.raw_os_error().is_none() => {
                    return Err(TextErrorKind::Gzip(error));
                }
                Err(error) => return Err(TextErrorKind::Io(error)),
            }
        }
        Ok(len)
    }

    /// Turns CR and CRLF in `text[from..]` into LF. A CR ends its line at once, without a wait to
    /// see whether LF follows.
    fn unify_line_ends(&mut self, text: &mut Vec<u8>, from: usize) {
        if !self.after_carriage_return && memchr::memchr(b'\r', &text[from..]).is_none() {
            return;
        }
        let mut kept = from;
        for at in from..text.len() {
            let byte = text[at];
            debug_assert!(kept <= at);
            // The LF of a CRLF is written too, but not counted, so it is overwritten or cut off.
            let ends_crlf = self.after_carriage_return && byte == b'\n';
            text[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from(!ends_crlf);
            self.after_carriage_return = byte == b'\r';
        }
        text.truncate(kept);
    }
}

fn cancelled(error: crate::Error) -> TextErrorKind {
    TextErrorKind::Io(io::Error::other(error))
}

fn decode(decoder: &mut Decoder, mut bytes: &[u8], last: bool, text: &mut Vec<u8>) {
    let mut piece = [0; 8 << 10];
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut piece, last);
        text.extend_from_slice(&map_as_iconv(decoder.encoding(), &piece[..written]));
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => text.push(MALFORMED),
        }
    }
}
