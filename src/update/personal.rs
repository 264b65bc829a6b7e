//! A user's own words, which may amend a copy of the dictionary.

use std::collections::BTreeMap;
use std::io::{Read, Seek};

use stemleaf_store::raw::USUAL_MEMORY;

use super::output::NewFile;
use super::queue::{Action, SortSpace};
use super::words::{ListLine, WordChanges};
use crate::import::personal;
use crate::{Analyzer, Dictionary, Input, Notice, PersonalDictionary, Result};

impl PersonalDictionary {
    /// Reads the words of all `lists`, to lay over `main`. `tell` hears of warnings.
    ///
    /// Each line is a word. Lines that start with `# `, and the heading of Aspell's lists, are
    /// skipped. Over a Hunspell dictionary, `word/model` adds a word with all the forms that
    /// `model` has, and `*word` forbids one. Of several lines about a word, the last counts.
    ///
    /// Cost: with any such line, an [`Update`](crate::Update) of `main`, whose result stays in
    /// memory.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Input, PersonalDictionary, Speller};
    ///
    /// let dict = Dictionary::from_keys(["stem", "leaf"])?;
    /// let list = Input::reader("my words", "# ours\nstemleaf".as_bytes());
    /// let personal = PersonalDictionary::read([list], &dict, drop)?;
    /// assert!(Speller::new(&dict)?.with_personal(&personal)?.check("stemleaf")?);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn read<'a>(
        lists: impl IntoIterator<Item: Into<Input<'a>>>,
        main: &Dictionary,
        mut tell: impl FnMut(Notice),
    ) -> Result<Self> {
        let mut words = BTreeMap::new();
        let mut analyzer = Analyzer::new(main)?;
        let mut entries = None::<WordChanges>;
        for list in lists {
            list.into().read_lines(&mut tell, |lines| {
                let name = lines.name().into();
                for (number, line) in personal::read(lines, &mut analyzer, &mut words)? {
                    let origin = ListLine {
                        list: &name,
                        number,
                    };
                    let entries = entries.get_or_insert_default();
                    entries.push(Action::Add, line.as_bytes(), None, Some(origin))?;
                }
                Ok(())
            })?;
        }
        let amended = entries.map(|entries| amended(main, entries)).transpose()?;
        Self::new(words, main, amended)
    }
}

fn amended(main: &Dictionary, entries: WordChanges) -> Result<Dictionary> {
    // The file is never committed, so it never has this name.
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("personal.leaf");
    let mut output = NewFile::create(main, &path, SortSpace::beside(&path, USUAL_MEMORY))?;
    entries.write(main, &mut output)?;
    let file = output.finish()?;
    let mut bytes = Vec::new();
    let mut reader = file.reader()?;
    reader.rewind()?;
    reader.read_to_end(&mut bytes)?;
    Dictionary::from_bytes(bytes)
}
