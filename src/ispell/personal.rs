//! The user's words: the files that Hunspell reads them from, and those that a client sends.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::environment;
use crate::text::{LineReader, ReadOptions};
use crate::update::Lock;
use crate::{AtomicFile, Dictionary, Encoding, Error, Input, Notice, PersonalDictionary, Result};

pub struct UserWords {
    /// Those that are read, if they exist.
    files: Vec<PathBuf>,
    /// The one that is written.
    target: PathBuf,
    /// That of a file that is not UTF-8.
    encoding: Option<Encoding>,
    /// The lines that the client has sent, for this session or to be saved.
    sent: Vec<String>,
    unsaved: Vec<String>,
}

impl UserWords {
    /// `named` is the personal dictionary that was asked for, and `dictionaries` their names.
    pub fn new(named: Option<PathBuf>, dictionaries: &str, encoding: Option<Encoding>) -> Self {
        let first = Path::new(dictionaries.split(',').next().unwrap_or_default());
        let language = first.file_name().unwrap_or_default().display();
        let default = PathBuf::from(format!(".hunspell_{language}"));
        let local = named.or_else(environment::word_list);
        let local = local.unwrap_or_else(|| default.clone());
        let home = std::env::home_dir().unwrap_or_default();
        // An absolute path stays as it is when it is joined.
        let at_home = home.join(&local);
        let mut files = vec![home.join(default), at_home.clone(), local.clone()];
        files.dedup_by(|a, b| a == b || same_file::is_same_file(a, b).unwrap_or(false));
        Self {
            files,
            target: if local.exists() { local } else { at_home },
            encoding,
            sent: Vec::new(),
            unsaved: Vec::new(),
        }
    }

    /// The words of the files and of the client, if there are any.
    pub fn read(
        &self,
        main: &Dictionary,
        tell: impl FnMut(Notice),
    ) -> Result<Option<PersonalDictionary>> {
        let has_lines = |file: &&PathBuf| {
            let metadata = file.metadata();
            metadata.is_ok_and(|it| !it.is_dir() && (it.len() > 0 || !it.is_file()))
        };
        let files = self.files.iter().filter(has_lines);
        let files = files.map(|file| Input::from(file).fallback_encoding(self.encoding));
        let sent = self.sent.join("\n");
        let sent = (!sent.is_empty()).then(|| Input::reader("the added words", sent.as_bytes()));
        let lists = Vec::from_iter(files.chain(sent));
        if lists.is_empty() {
            return Ok(None);
        }
        PersonalDictionary::read(lists, main, tell).map(Some)
    }

    pub fn note(&mut self, line: &str, is_to_be_saved: bool) {
        self.sent.push(line.into());
        self.unsaved.extend(is_to_be_saved.then(|| line.into()));
    }

    /// Adds the words that are to be saved to their file, which is replaced in one step.
    pub fn save(&mut self) -> Result<()> {
        if self.unsaved.is_empty() {
            return Ok(());
        }
        let path = &self.target;
        let in_target = |error| Error::from(error).in_file(Some(path));
        // The file is its own lock, so it has to exist. This also refuses one that is read-only.
        let created = File::options().append(true).create(true).open(path);
        drop(created.map_err(in_target)?);
        // What another editor has saved since we started is read under the lock, and so is kept.
        let _lock = Lock::wait_for(path)?;
        let text = with_lines(self.text_of(path)?, &self.unsaved);
        let mut file = AtomicFile::create(path)?;
        file.write_all(text.as_bytes()).map_err(in_target)?;
        file.commit()?;
        self.unsaved.clear();
        Ok(())
    }

    fn text_of(&self, path: &Path) -> Result<String> {
        let options = ReadOptions::new().fallback(self.encoding);
        let mut lines = LineReader::open(path, options.verbatim(true).read_ahead(true))?;
        let mut text = String::new();
        while let Some(block) = lines.next_block()? {
            text.extend(block.text.as_str());
        }
        Ok(text)
    }
}

/// `text` with those of `lines` that it lacks, and with its own kind of line end after them.
fn with_lines(mut text: String, lines: &[String]) -> String {
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let mut present: HashSet<_> = text.lines().collect();
    // Of two lines about a word the last counts, so one that is forbidden is written again.
    let new = (lines.iter())
        .filter(|line| present.insert(line) || present.contains(&*format!("*{line}")));
    let new = Vec::from_iter(new);
    if !text.is_empty() && !text.ends_with('\n') {
        text += line_end;
    }
    for line in new {
        text.extend([line, line_end]);
    }
    text
}
