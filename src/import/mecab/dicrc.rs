//! What a compiled file keeps of a dictionary's `dicrc`.

use std::path::Path;

use super::output::{OUTPUT_FORMAT_TYPE, Templates};
use super::settings::Settings;
use crate::Result;
use crate::text::Encoding;

/// The settings that change nothing here, and why.
const IGNORED: [(&str, &str); 7] = [
    (
        "userdic",
        "only the command `mecab` follows it, so elsewhere name the file as a user dictionary",
    ),
    (
        "left-space-penalty-factor",
        "the cut is that of MeCab, and not of mecab-ko",
    ),
    ("max-grouping-size", "MeCab too takes it only as an option"),
    ("node-format", UNNAMED_FORMAT),
    ("unk-format", UNNAMED_FORMAT),
    ("bos-format", UNNAMED_FORMAT),
    ("eos-format", UNNAMED_FORMAT),
];
const UNNAMED_FORMAT: &str = "like MeCab, only the format that output-format-type names is used";

#[derive(Default)]
pub struct Dicrc {
    pub encoding: Option<Encoding>,
    /// Replaces the features of every unknown word.
    pub unk_feature: Option<String>,
    /// The [blob](super::output::BLOB) of a format other than the default.
    pub output: Option<Vec<u8>>,
}

impl Dicrc {
    /// A dictionary without the file has MeCab's defaults.
    pub fn read(path: &Path, warnings: &mut Vec<String>) -> Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let mut settings = Settings::default();
        let encoding = settings.read(path)?;
        for (name, reason) in IGNORED {
            if let Some(setting) = settings.get(name) {
                warnings.push(setting.warning(&format!("{name} is ignored; {reason}")));
            }
        }
        let chosen = settings.get(OUTPUT_FORMAT_TYPE);
        let templates = chosen.map(|name| Templates::chosen_by(name, &settings));
        let templates = templates.transpose().unwrap_or_else(|error| {
            warnings.push(format!(
                "{error}; MeCab's default format is used, with all the features"
            ));
            None
        });
        let own = templates.filter(|templates| !templates.is_default());
        Ok(Self {
            encoding,
            unk_feature: settings.value("unk-feature").map(str::to_owned),
            output: own.map(|templates| templates.encode()),
        })
    }
}
