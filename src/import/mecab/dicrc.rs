//! `dicrc`: lines of `name = value`, and comments after `;` or `#`.

use std::path::Path;

use super::file::SourceFile;
use super::output::{self, template};
use crate::Result;
use crate::text::Encoding;

const PLAIN_WORD: &str = r"%m\t%H\n";

/// The settings that change nothing here, and why.
const IGNORED: [(&str, &str); 7] = [
    ("userdic", "give its source as a user dictionary"),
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
    /// The [blob](output::BLOB) of a format other than the default.
    pub output: Option<Vec<u8>>,
}

impl Dicrc {
    /// A dictionary without the file has MeCab's defaults.
    pub fn read(path: &Path, warnings: &mut Vec<String>) -> Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        // The first reading finds the encoding of the second.
        let encoding = encoding(&SourceFile::read(path, None, None)?)?;
        let file = SourceFile::read(path, None, encoding)?;
        for (name, reason) in IGNORED {
            if let Some((line, _)) = setting(&file, name) {
                warnings.push(file.warning(line, 1, &format!("{name} is ignored; {reason}")));
            }
        }
        let templates = templates(&file).unwrap_or_else(|(line, cause)| {
            let cause = format!("{cause}; MeCab's default format is used, with all the features");
            warnings.push(file.warning(line, 1, &cause));
            None
        });
        let value = |name| setting(&file, name).map(|(_, value)| value);
        let bos_feature = value("bos-feature").unwrap_or_default();
        Ok(Self {
            encoding,
            unk_feature: value("unk-feature").map(str::to_owned),
            output: templates.map(|templates| output::encode(&templates, bos_feature)),
        })
    }
}

/// A setting's line and value, unless that is empty. As in MeCab the first line counts, and so do
/// the blanks at its end.
fn setting<'f>(file: &'f SourceFile, name: &str) -> Option<(u64, &'f str)> {
    let found = file.lines().find_map(|(line, text)| {
        let (found, value) = text.split_once('=')?;
        (found.trim() == name).then(|| (line, value.trim_ascii_start()))
    });
    found.filter(|(_, value)| !value.is_empty())
}

fn encoding(file: &SourceFile) -> Result<Option<Encoding>> {
    let declared = setting(file, "config-charset").or_else(|| setting(file, "dictionary-charset"));
    let parse = |(line, name): (u64, &str)| {
        let encoding = name.trim().parse::<Encoding>();
        encoding.map_err(|error| file.blame(line, error.into()))
    };
    declared.map(parse).transpose()
}

/// The templates that `output-format-type` names, or the line and the reason why they cannot be
/// followed.
fn templates(file: &SourceFile) -> Result<Option<[String; 4]>, (u64, String)> {
    let Some((line, name)) = setting(file, "output-format-type") else {
        return Ok(None);
    };
    let mut templates = match name.trim() {
        "wakati" => ["%m ", "%m ", "", r"\n"],
        "none" => [""; 4],
        name => {
            let kinds = ["node", "unk", "bos", "eos"];
            let found = kinds.map(|kind| setting(file, &format!("{kind}-format-{name}")));
            if found[0].is_none() {
                let name = stemleaf_store::raw::Shown(name.as_bytes());
                return Err((line, format!("the format {name} has no node-format")));
            }
            for (line, text) in found.into_iter().flatten() {
                template::parse(text).map_err(|error| (line, error.to_string()))?;
            }
            found.map(|found| found.map_or("", |(_, text)| text))
        }
    };
    // MeCab cannot tell this template from none.
    let [node_format, unk_format, ..] = &mut templates;
    if *unk_format == PLAIN_WORD {
        *unk_format = *node_format;
    }
    let is_default = templates == [PLAIN_WORD, PLAIN_WORD, "", r"EOS\n"];
    Ok((!is_default).then(|| templates.map(str::to_owned)))
}
