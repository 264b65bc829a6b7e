//! The two files as bytes, and their encoding.
//!
//! They cannot be decoded whole: in a UTF-8 file a flag may still be any single byte.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use encoding_rs::{UTF_8, WINDOWS_1252};
use stemleaf_store::raw::Shown;

use crate::import::warnings::Warnings;
use crate::text::{
    Encoding, ReadOptions, first_decomposed_line, plain_or_packed, read_undecoded,
    unpacked_extension,
};
use crate::{Error, Result};

pub struct File {
    name: String,
    pub bytes: Vec<u8>,
    /// It had a byte-order mark or was UTF-16, so it is Unicode whatever it declares.
    is_marked: bool,
    warnings: Warnings,
}

impl File {
    fn read(path: &Path) -> Result<Self> {
        let file = read_undecoded(path, ReadOptions::new())?;
        if file.bytes.iter().take(1024).any(|&byte| byte == 0) {
            let message = "not a Hunspell file, for it holds NUL bytes; save it as plain text";
            return Err(Error::invalid(message).in_file(Some(path)));
        }
        Ok(Self {
            name: path.display().to_string(),
            bytes: file.bytes,
            is_marked: file.is_unicode,
            warnings: Warnings::new(path.display().to_string()),
        })
    }

    pub fn warn(&mut self, line: u64, message: impl Into<String>) {
        self.warnings.add(line, message);
    }

    /// Rules count and compare the letters as they are saved, so such a file acts otherwise.
    fn warn_if_decomposed(&mut self) {
        let text = simdutf8::basic::from_utf8(&self.bytes);
        if let Some(line) = text.ok().and_then(first_decomposed_line) {
            let message = "the accents are saved apart from their letters (NFD), so rules may \
                fail to match; convert both files to NFC";
            self.warn(line, message);
        }
    }

    pub fn error(&self, line: u64, message: impl Into<String>) -> Error {
        Error::invalid(message).in_source(&self.name, line)
    }

    pub fn into_warnings(self) -> Vec<String> {
        self.warnings.into_messages()
    }
}

/// Numbered lines, without the spaces at their ends.
pub fn lines(bytes: &[u8]) -> impl Iterator<Item = (u64, &[u8])> {
    (1..).zip(
        bytes
            .split(|&byte| byte == b'\n')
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

/// The `.dic` file and the `.aff` file, given one of them. Either may be packed.
pub fn files(named: &Path) -> [PathBuf; 2] {
    let unpacked = match named.extension() {
        Some(extension) if extension == "gz" => named.with_extension(""),
        _ => named.to_owned(),
    };
    let is_capital = |extension: &str| unpacked.extension().is_some_and(|it| it == extension);
    let beside = |extension: &str| {
        let capitals = plain_or_packed(unpacked.with_extension(extension.to_uppercase()));
        if (is_capital("DIC") || is_capital("AFF")) && capitals.exists() {
            capitals
        } else {
            plain_or_packed(unpacked.with_extension(extension))
        }
    };
    if unpacked_extension(named) == "aff" {
        [beside("dic"), named.to_owned()]
    } else {
        [named.to_owned(), beside("aff")]
    }
}

/// Reads the `.aff` file and the `.dic` file, and settles their encoding.
pub fn open(named: &Path, asked: Option<Encoding>) -> Result<(File, File, Decoder)> {
    let [dic, aff] = files(named);
    let mut dic_file = File::read(&dic)?;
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
    if is_resaved
        && asked.is_none()
        && let Some((line, _)) = set
    {
        aff_file.warn(
            line,
            "the files are not in this encoding; reading them as UTF-8",
        );
    }
    // With `ICONV`, a dictionary may keep its words decomposed on purpose.
    let converts = lines(&aff_file.bytes).any(|(_, line)| line.starts_with(b"ICONV"));
    if (is_resaved || declared == UTF_8) && !converts {
        aff_file.warn_if_decomposed();
        dic_file.warn_if_decomposed();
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
