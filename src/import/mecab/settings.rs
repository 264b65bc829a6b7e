//! `dicrc`: lines of `name = value`, and comments after `;` or `#`.

use std::path::Path;

use super::file::File;
use super::rows::number;
use crate::text::Encoding;
use crate::{Error, Result};

pub struct Settings {
    pub encoding: Option<Encoding>,
    /// The most characters that an unknown word gets by grouping.
    pub max_group: u16,
    /// Replaces the features of every unknown word.
    pub unknown_features: Option<String>,
}

impl Settings {
    /// A dictionary without the file has MeCab's defaults.
    pub fn read(path: &Path, warnings: &mut Vec<String>) -> Result<Self> {
        let mut settings = Self {
            encoding: None,
            max_group: 25,
            unknown_features: None,
        };
        if path.exists() {
            // The first reading finds the encoding of the second.
            settings.take(&File::read(path, None, None)?, &mut Vec::new())?;
            settings.take(&File::read(path, None, settings.encoding)?, warnings)?;
        }
        Ok(settings)
    }

    fn take(&mut self, file: &File, warnings: &mut Vec<String>) -> Result<()> {
        for (line, text) in file.lines() {
            let Some((name, value)) = text.split_once('=') else {
                continue;
            };
            let (blame, value) = (|error: Error| file.blame(line, error), value.trim());
            match name.trim() {
                _ if value.is_empty() => {}
                "config-charset" | "dictionary-charset" => {
                    let encoding = value.parse::<Encoding>();
                    self.encoding = Some(encoding.map_err(|error| blame(error.into()))?);
                }
                "max-grouping-size" => match number::<u16>(value, "size").map_err(blame)? {
                    0 => {}
                    // MeCab counts the characters after the first.
                    size => self.max_group = size.saturating_add(1),
                },
                "unk-feature" => self.unknown_features = Some(value.to_owned()),
                name @ ("output-format-type" | "node-format" | "userdic") => {
                    let remedy = match name {
                        "userdic" => "give its source to `segment --user`",
                        _ => "`--format mecab` prints each word with all its features",
                    };
                    warnings.push(file.warning(line, 1, &format!("{name} is ignored; {remedy}")));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
