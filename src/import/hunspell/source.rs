//! The two files as bytes, and their encoding.
//!
//! They cannot be decoded whole: in a UTF-8 file a flag may still be any single byte.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::error::Shown;
use crate::import::warnings::Warnings;
use crate::text::Encoding;
use crate::{Error, Result};

/// Fifty times the largest dictionary that Debian has.
const MAX_FILE_BYTES: u64 = 1 << 30;

pub struct File {
    name: String,
    pub bytes: Vec<u8>,
    /// It had a byte-order mark, so it is Unicode whatever it declares.
    is_marked: bool,
    warnings: Warnings,
}

impl File {
    fn read(path: &Path) -> Result<Self> {
        let read = || {
            let (file, mut bytes) = (std::fs::File::open(path)?, Vec::new());
            let too_large = || Error::invalid("the file is over 1 GiB; split the dictionary");
            if file.metadata()?.len() > MAX_FILE_BYTES {
                return Err(too_large());
            }
            file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
            (bytes.len() as u64 <= MAX_FILE_BYTES)
                .then_some(bytes)
                .ok_or_else(too_large)
        };
        let mut bytes = read().map_err(|error: Error| error.in_file(Some(path)))?;
        let mark = encoding_rs::Encoding::for_bom(&bytes);
        match mark {
            Some((encoding, len)) if encoding == UTF_8 => drop(bytes.drain(..len)),
            Some((encoding, _)) => bytes = encoding.decode(&bytes).0.into_owned().into(),
            None => {}
        }
        if bytes.iter().take(1024).any(|&byte| byte == 0) {
            let message =
                "not a Hunspell file, or UTF-16 without a byte-order mark; save it as UTF-8";
            return Err(Error::invalid(message).in_file(Some(path)));
        }
        Ok(Self {
            name: path.display().to_string(),
            bytes,
            is_marked: mark.is_some(),
            warnings: Warnings::new(path.display().to_string()),
        })
    }

    pub fn warn(&mut self, line: u64, message: impl Into<String>) {
        self.warnings.add(line, message);
    }

    pub fn error(&self, line: u64, message: impl Into<String>) -> Error {
        Error::invalid(message).in_source(&self.name, line)
    }

    pub fn into_warnings(self) -> Vec<String> {
        self.warnings.into_messages()
    }
}

/// Numbered lines, with any kind of line end.
pub fn lines(bytes: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    let end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    (1..).zip(
        bytes
            .split(move |&byte| byte == end)
            .map(<[u8]>::trim_ascii_end),
    )
}

/// The fields of a line, which spaces or tabs part.
pub fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace)
        .filter(|field| !field.is_empty())
}

#[derive(Clone, Copy)]
pub struct Decoder {
    encoding: &'static encoding_rs::Encoding,
    /// The files were made in a code page and saved again as Unicode, so a flag is a character.
    pub is_resaved: bool,
}

impl Decoder {
    pub fn is_utf8(self) -> bool {
        self.encoding == UTF_8
    }

    pub fn text(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        self.encoding
            .decode_without_bom_handling_and_without_replacement(bytes)
    }

    /// For tags and hints, where a bad byte need not cost the line.
    pub fn lossy(self, bytes: &[u8]) -> Cow<'_, str> {
        self.encoding.decode_without_bom_handling(bytes).0
    }

    pub fn name(self) -> &'static str {
        self.encoding.name()
    }
}

/// Reads the `.aff` file and the `.dic` file, and settles their encoding.
pub fn open(dic: &Path, asked: Option<Encoding>) -> Result<(File, File, Decoder)> {
    let dic = match dic.extension() {
        Some(extension) if extension == "aff" => dic.with_extension("dic"),
        _ => dic.to_owned(),
    };
    let (dic_file, aff) = (File::read(&dic)?, dic.with_extension("aff"));
    if !aff.exists() {
        let message = format!(
            "there is no {} beside it; a Hunspell dictionary is both files",
            aff.display()
        );
        return Err(Error::invalid(message).in_file(Some(&dic)));
    }
    let mut aff_file = File::read(&aff)?;
    let set = lines(&aff_file.bytes).find_map(|(number, line)| {
        let mut fields = fields(line);
        (fields.next()? == b"SET").then_some((number, fields.next()?.to_vec()))
    });
    let declared = match (&set, asked) {
        (_, Some(asked)) => asked.inner(),
        (None, None) => WINDOWS_1252,
        (Some((line, name)), None) => match String::from_utf8_lossy(name).parse::<Encoding>() {
            Ok(encoding) => encoding.inner(),
            Err(_) => {
                let message = format!(
                    "the encoding {} is not known; convert both files to UTF-8",
                    Shown(name)
                );
                return Err(aff_file.error(*line, message));
            }
        },
    };
    // Text in a code page is valid UTF-8 only by the rarest chance.
    let files = [&aff_file, &dic_file];
    let is_unicode = files.iter().all(|file| str::from_utf8(&file.bytes).is_ok())
        && (!dic_file.bytes.is_ascii() || files.iter().any(|file| file.is_marked));
    let is_resaved =
        declared != UTF_8 && is_unicode && (asked.is_none() || !declared.is_ascii_compatible());
    if let (true, None, Some((line, _))) = (is_resaved, asked, set) {
        aff_file.warn(
            line,
            "the files are not in this encoding; reading them as UTF-8",
        );
    }
    let encoding = if is_resaved { UTF_8 } else { declared };
    Ok((
        aff_file,
        dic_file,
        Decoder {
            encoding,
            is_resaved,
        },
    ))
}
