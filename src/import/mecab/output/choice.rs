//! The templates that make up an output format: chosen by name, and stored.

use stemleaf_store::raw::Shown;
use stemleaf_store::raw::bytes::{Fields, put_counted};

use super::template;
use crate::import::mecab::settings::{Setting, Settings};
use crate::{Dictionary, Error, Result};

/// It has five counted strings: `node`, `unk`, `bos`, `eos` and `bos_feature`.
pub const BLOB: &str = "segment output";

/// The setting that names a format.
pub const OUTPUT_FORMAT_TYPE: &str = "output-format-type";

/// The work for each word grows with its template. One that names all of UniDic's fields has some
/// hundreds of bytes.
const MAX_TEMPLATE_BYTES: usize = 4096;

const PLAIN_WORD: &str = r"%m\t%H\n";
const PLAIN_END: &str = r"EOS\n";

/// A format as it is written. The names are MeCab's.
#[derive(Clone, Default)]
pub struct Templates {
    /// For a known word.
    pub node: String,
    /// For an unknown word.
    pub unk: String,
    /// For a text's start.
    pub bos: String,
    /// For a text's end.
    pub eos: String,
    /// What follows the last of a text's best cuts.
    pub eon: String,
    /// The features of a text's start and end.
    pub bos_feature: String,
}

impl Templates {
    /// MeCab's default format, with these in place of `node`, `unk`, `bos`, `eos` and `eon`.
    pub fn new(templates: [Option<&str>; 5], settings: &Settings) -> Self {
        let [node, unk, bos, eos, eon] = templates;
        let node = node.unwrap_or(PLAIN_WORD);
        let mut format = Self {
            node: node.into(),
            // MeCab cannot tell the default template from none.
            unk: unk.filter(|&unk| unk != PLAIN_WORD).unwrap_or(node).into(),
            bos: bos.unwrap_or_default().into(),
            eos: eos.unwrap_or(PLAIN_END).into(),
            eon: eon.unwrap_or_default().into(),
            bos_feature: settings.value("bos-feature").unwrap_or_default().into(),
        };
        // MeCab prints its default format without a look at any template.
        if format.is_default() {
            format.eon.clear();
        }
        format
    }

    /// The format of this name: a built-in one, or one that `settings` define.
    pub fn named(name: &str, settings: &Settings) -> Result<Option<Self>> {
        let templates = match name {
            "wakati" => ["%m ", "%m ", "", r"\n", ""],
            "none" => [""; 5],
            _ => {
                let kinds = ["node", "unk", "bos", "eos", "eon"];
                let found = kinds.map(|kind| settings.get(&format!("{kind}-format-{name}")));
                if found[0].is_none() {
                    return Ok(None);
                }
                for setting in found.into_iter().flatten() {
                    template::parse(setting.value).map_err(|error| setting.blame(error))?;
                }
                found.map(|found| found.map_or("", |setting| setting.value))
            }
        };
        Ok(Some(Self::new(templates.map(Some), settings)))
    }

    /// The format that one of the `settings` names.
    pub fn chosen_by(name: Setting, settings: &Settings) -> Result<Self> {
        let trimmed = name.value.trim();
        Self::named(trimmed, settings)?.ok_or_else(|| name.blame(Self::undefined(trimmed)))
    }

    pub fn undefined(name: &str) -> Error {
        let cause = match name {
            "dump" | "em" => "is not supported",
            _ => "has no node-format in dicrc or mecabrc",
        };
        Error::invalid(format!("the format {} {cause}", Shown(name.as_bytes())))
    }

    /// Refuses a template past the limit. The format that a dictionary stores has none, since
    /// release 0.1 stored any.
    pub fn check_len(&self) -> Result<()> {
        let templates = [&self.node, &self.unk, &self.bos, &self.eos, &self.eon];
        let Some(long) = templates.iter().find(|it| it.len() > MAX_TEMPLATE_BYTES) else {
            return Ok(());
        };
        Err(Error::invalid(format!(
            "the template {} is longer than the limit of {MAX_TEMPLATE_BYTES} bytes; shorten it",
            Shown(long.as_bytes())
        )))
    }

    pub fn is_default(&self) -> bool {
        [&self.node, &self.unk, &self.bos, &self.eos] == [PLAIN_WORD, PLAIN_WORD, "", PLAIN_END]
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for text in [
            &self.node,
            &self.unk,
            &self.bos,
            &self.eos,
            &self.bos_feature,
        ] {
            put_counted(&mut bytes, text.as_bytes());
        }
        bytes
    }

    /// The dictionary's own format, if it has one.
    pub fn stored_in(dict: &Dictionary) -> Result<Option<Self>> {
        let Some(blob) = dict.blob(BLOB) else {
            return Ok(None);
        };
        let mut fields = Fields(blob.get(0, blob.len())?);
        let mut text = || Some(str::from_utf8(fields.counted()?).ok()?.to_owned());
        let mut read = || {
            let mut template = || text().filter(|text| template::parse(text).is_ok());
            Some(Self {
                node: template()?,
                unk: template()?,
                bos: template()?,
                eos: template()?,
                eon: String::new(),
                bos_feature: text()?,
            })
        };
        read().map(Some).ok_or_else(|| blob.malformed(0))
    }
}
