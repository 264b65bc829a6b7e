//! Where `stemleaf mecab` writes, and in which encoding.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use stemleaf::Mecab;

use crate::lists::is_same_file;
use crate::output::{Look, Output};

pub struct Sink {
    writer: Box<dyn Write>,
    look: Look,
    /// That of a file.
    name: Option<String>,
}

impl Sink {
    pub fn stdout() -> Self {
        Self {
            writer: Box::new(io::stdout().lock()),
            look: Look::of_stdout(false),
            name: None,
        }
    }

    /// The file at `path`, which must not be one of `inputs`; without it, or for `-`, standard
    /// output.
    pub fn open(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != "-") else {
            return Ok(Self::stdout());
        };
        let name = path.display().to_string();
        if inputs.iter().any(|file| is_same_file(file, path)) {
            bail!("{name}: it is also the input, which would be lost; name another file");
        }
        let file = File::create(path).map_err(stemleaf::Error::from);
        Ok(Self {
            writer: Box::new(file.with_context(|| name.clone())?),
            look: Look::Pipe,
            name: Some(name),
        })
    }

    pub fn print(self, text: &str) -> Result<()> {
        self.run(None, |out| {
            out.text(text);
            Ok(())
        })
    }

    /// Lets `print` write, in the encoding of `mecab`.
    pub fn run(
        self,
        mecab: Option<&Mecab>,
        print: impl FnOnce(&mut Output) -> Result<()>,
    ) -> Result<()> {
        let mut writer = match mecab.filter(|mecab| !is_utf8(mecab)) {
            Some(mecab) => Box::new(Encoded(mecab, self.writer)),
            None => self.writer as Box<dyn Write + '_>,
        };
        Output::run(&mut writer, self.look, |out| {
            out.file_name = self.name;
            print(out)
        })
    }
}

/// Such output is passed on without another look at it.
fn is_utf8(mecab: &Mecab) -> bool {
    "UTF-8"
        .parse()
        .is_ok_and(|utf8: stemleaf::Encoding| mecab.encoding() == utf8)
}

/// Encodes what an [`Output`] writes, which is always whole characters.
struct Encoded<'m>(&'m Mecab, Box<dyn Write>);

impl Write for Encoded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = simdutf8::basic::from_utf8(bytes).map_err(io::Error::other)?;
        self.1.write_all(&self.0.encode(text))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}
