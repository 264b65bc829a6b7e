//! `mecabrc` and `dicrc`: lines of `name = value`, and comments after `;` or `#`.

use std::path::Path;

use super::file::SourceFile;
use crate::text::Encoding;
use crate::{Error, Result};

/// The settings of some files. As in MeCab, the first line that has a name counts.
#[derive(Default)]
pub struct Settings(Vec<SourceFile>);

#[derive(Clone, Copy)]
pub struct Setting<'s> {
    /// With the blanks at its end, as in MeCab.
    pub value: &'s str,
    file: &'s SourceFile,
    line: u64,
}

impl Settings {
    /// Adds the settings of a file, and returns the encoding that it declares.
    pub fn read(&mut self, path: &Path) -> Result<Option<Encoding>> {
        // The first reading finds the encoding of the second.
        let mut file = SourceFile::read(path, None, None)?;
        let encoding = declared_encoding(&file)?;
        if encoding.is_some() && !file.is_ascii() {
            file = SourceFile::read(path, None, encoding)?;
        }
        self.0.push(file);
        Ok(encoding)
    }

    /// Refuses a line that is neither a setting nor a comment.
    pub fn check_lines(&self) -> Result<()> {
        for file in &self.0 {
            let is_sound = |text: &str| text.contains('=') || text.trim().starts_with([';', '#']);
            if let Some((line, _)) = file.lines().find(|(_, text)| !is_sound(text)) {
                let cause = "the line is no setting; write `name = value`, or start it with `;`";
                return Err(file.blame(line, Error::invalid(cause)));
            }
        }
        Ok(())
    }

    /// The setting of this name, unless it is empty.
    pub fn get(&self, name: &str) -> Option<Setting<'_>> {
        let found = self.0.iter().find_map(|file| Setting::find(file, name));
        found.filter(|setting| !setting.value.is_empty())
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.get(name).map(|setting| setting.value)
    }
}

impl<'s> Setting<'s> {
    fn find(file: &'s SourceFile, name: &str) -> Option<Self> {
        file.lines().find_map(|(line, text)| {
            let (found, value) = text.split_once('=')?;
            let value = value.trim_ascii_start();
            (found.trim() == name).then_some(Self { value, file, line })
        })
    }

    pub fn blame(self, error: Error) -> Error {
        self.file.blame(self.line, error)
    }

    pub fn warning(self, cause: &str) -> String {
        self.file.warning(self.line, 1, cause)
    }
}

fn declared_encoding(file: &SourceFile) -> Result<Option<Encoding>> {
    let find = |name| Setting::find(file, name).filter(|setting| !setting.value.is_empty());
    let declared = find("config-charset").or_else(|| find("dictionary-charset"));
    let parse = |setting: Setting| {
        let encoding = setting.value.trim().parse::<Encoding>();
        encoding.map_err(|error| setting.blame(error.into()))
    };
    declared.map(parse).transpose()
}
