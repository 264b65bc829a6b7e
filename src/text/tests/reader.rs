use std::io::{self, Read, Write};

use encoding_rs::{EUC_JP, KOI8_U, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::text::{LineReader, MAX_LINE_BYTES, ReadOptions, Text, TextError, TextErrorKind};

const FRENCH: &str = "abri\nélève\nforêt\ngarçon\nœuvre\nnaïve\n";
const RUSSIAN: &str = "словарь\nстраница\nоснова\nокончание\nприставка\n";
const JAPANESE: &str = "辞書を引く\nこんにちは\n形態素解析\n上の一つ\n";

/// Gives out at most `.1` bytes at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// A peer that is waiting for an answer.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the reader waited for more than a line");
    }
}

/// The lines, each with a line feed, and the warnings. Checks the line numbers on the way.
fn read(input: impl Read, options: ReadOptions) -> Result<(String, Vec<String>), TextError> {
    let mut reader = LineReader::new(input, "in.txt", options);
    let mut text = String::new();
    let mut count = 0;
    while let Some(block) = reader.next_block()? {
        for (number, line) in block.lines() {
            count += 1;
            assert_eq!(number, count);
            text.extend([line.as_str().unwrap(), "\n"]);
        }
    }
    Ok((text, reader.take_warnings()))
}

fn fault(input: &[u8]) -> TextError {
    read(input, ReadOptions::new()).unwrap_err()
}

fn declared(name: &str) -> ReadOptions {
    ReadOptions::new().encoding(Some(name.parse().unwrap()))
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn every_saved_form_gives_the_same_lines(
        lines in vec("[aé上😳 \t]{0,5}", 0..8),
        end in select(&["\n", "\r\n", "\r"]),
        (form, packed, step) in (0..4, any::<bool>(), 1..40usize),
    ) {
        let ended = |end| lines.iter().map(|line| format!("{line}{end}")).collect::<String>();
        let marked = format!("\u{feff}{}", ended(end));
        let bytes = match form {
            0 => ended(end).into_bytes(),
            1 => marked.into_bytes(),
            2 => utf16(&marked, u16::to_le_bytes),
            _ => utf16(&marked, u16::to_be_bytes),
        };
        let bytes = if packed { gzip(&bytes) } else { bytes };
        let got = read(Trickle(&bytes, step), ReadOptions::new()).unwrap();
        prop_assert_eq!(got, (ended("\n"), vec![]));
    }

    #[test]
    fn any_bytes_give_text_or_an_error(bytes in vec(any::<u8>(), 0..40), step in 1..40usize) {
        match read(Trickle(&bytes, step), ReadOptions::new()) {
            Ok((text, _)) => prop_assert!(!text.contains('\r')),
            Err(error) => prop_assert!(error.to_string().starts_with("in.txt")),
        }
    }

    #[test]
    fn runs_of_lines_lose_nothing(text in "[aé\n]{0,30}", bytes in 0..12usize) {
        let got = Text::Str(&text).runs_of_lines(bytes).flat_map(Text::lines);
        prop_assert!(got.eq(text.lines().map(Text::Str)));
    }
}

#[test]
fn utf16_is_recognised_without_a_mark() {
    for text in [FRENCH, RUSSIAN, JAPANESE, "a\n"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let (got, _) = read(&utf16(text, order)[..], ReadOptions::new()).unwrap();
            assert_eq!(got, text);
        }
    }
}

#[test]
fn a_stray_nul_does_not_make_utf16() {
    for text in ["a\0b\n", "ab\n\0cd\n", "\0\0\n", "été\0\n"] {
        assert_eq!(read(text.as_bytes(), ReadOptions::new()).unwrap().0, text);
    }
}

#[test]
fn a_code_page_is_guessed_and_named_however_late_it_shows() {
    for (encoding, words) in [
        (WINDOWS_1252, &FRENCH[5..]),
        (WINDOWS_1251, RUSSIAN),
        (KOI8_U, RUSSIAN),
        (SHIFT_JIS, JAPANESE),
        (EUC_JP, JAPANESE),
    ] {
        let text = "plain\n".repeat(50_000) + words;
        let saved = text.replace('\n', "\r\n");
        let bytes = encoding.encode(&saved).0;
        let (got, warnings) =
            read(Trickle(&bytes, 7), ReadOptions::new().read_ahead(true)).unwrap();
        assert!(got == text, "{warnings:?}");
        assert_eq!(warnings.len(), 1);
        assert!(warnings[0].starts_with("in.txt, line 50001:"));
        assert!(warnings[0].contains(encoding.name()));
    }
}

#[test]
fn a_declared_encoding_replaces_the_guess_but_not_a_mark() {
    let got = read(&b"\xe9t\xe9"[..], declared("cp1251")).unwrap();
    assert_eq!(got, ("йtй\n".into(), vec![]));
    let (got, _) = read("\u{feff}été".as_bytes(), declared("Latin-1")).unwrap();
    assert_eq!(got, "été\n");
    let error = read(&b"a\n\xe9t\xe9\n"[..], declared("utf-8")).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("line 2: the line is not valid UTF-8")
    );
    assert!("klingon".parse::<crate::text::Encoding>().is_err());
}

#[test]
fn a_bad_line_among_utf8_is_an_error() {
    for (input, line) in [
        (&b"\xc3\xa9\nb\n\xe9t\xe9\n"[..], 3),
        (b"a\n\xe9t\xe9\n\xc3\xa9\n\xc3\xa8\n", 2),
    ] {
        let error = fault(input);
        assert!(matches!(error.kind(), TextErrorKind::MixedEncodings));
        assert_eq!(error.line(), Some(line));
    }
}

#[test]
fn input_cut_short_is_an_error() {
    let wide = utf16("\u{feff}a\nbc", u16::to_le_bytes);
    assert_eq!(fault(&wide[..wide.len() - 1]).line(), Some(2));
    let packed = gzip(FRENCH.as_bytes());
    let error = fault(&packed[..packed.len() - 9]);
    assert!(matches!(error.kind(), TextErrorKind::Gzip(_)));
}

#[test]
fn other_formats_are_named() {
    assert!(fault(b"\xff\xfe\0\0a\0\0\0").to_string().contains("UTF-32"));
    assert!(fault(b"PK\x03\x04\x14\0").to_string().contains("zip"));
}

#[test]
fn joined_gzip_files_are_read_to_the_end() {
    let packed = [gzip(b"a\n"), gzip(b"b\n")].concat();
    assert_eq!(read(&packed[..], ReadOptions::new()).unwrap().0, "a\nb\n");
}

#[test]
fn raw_input_is_only_cut_at_line_feeds() {
    let input = &b"\xff\xfea\r\n\n\0"[..];
    let mut reader = LineReader::new(input, "in", ReadOptions::new().raw(true).read_ahead(true));
    let lines: Vec<_> = reader.next_block().unwrap().unwrap().text.lines().collect();
    assert_eq!(lines, [&b"\xff\xfea\r"[..], b"", b"\0"].map(Text::Bytes));
}

#[test]
fn one_line_is_answered_without_waiting_for_more() {
    let wide = utf16("\u{feff}a\n", u16::to_le_bytes);
    for line in [&b"\n"[..], b"a\n", b"a\r", b"\xe9t\xe9\n", &wide] {
        let mut reader = LineReader::new(Trickle(line, 1).chain(Silent), "in", ReadOptions::new());
        assert_eq!(reader.next_block().unwrap().unwrap().lines().count(), 1);
    }
}

#[test]
fn the_line_limit_is_exact_and_an_endless_line_is_refused() {
    let line = |len: usize| {
        b"a\n"
            .chain(io::repeat(b'x').take(len as u64))
            .chain(&b"\n"[..])
    };
    assert!(read(line(MAX_LINE_BYTES), ReadOptions::new()).is_ok());
    for len in [MAX_LINE_BYTES + 1, usize::MAX] {
        let error = read(line(len), ReadOptions::new()).unwrap_err();
        assert!(matches!(error.kind(), TextErrorKind::LineTooLong));
        assert_eq!(error.line(), Some(2));
    }
}
