//! User dictionaries: words that a [`Segmenter`](crate::Segmenter) lays over its dictionary.

mod compiled;
mod line;

use foldhash::HashMap;

use super::heading::{self, SAMPLE_LINES};
use super::mecab::compiled::Header;
use super::mecab::fields;
use super::table_signs::TableSigns;
use super::warnings::Warnings;
use crate::segment::UserBuilder;
use crate::text::{LineReader, first_decomposed_line};
use crate::{Dictionary, Error, Input, Notice, Result, UserDictionary};

const HOLDS_NUL: &str = "the line holds a NUL byte, so this is not plain text; \
    name a list of words, or a user dictionary that is compiled for MeCab";

impl UserDictionary {
    /// Reads the words of all `lists`, to lay over `main`. `tell` hears of warnings.
    ///
    /// | Notation | A line |
    /// |---|---|
    /// | plain | a word, optionally with a tab and its features |
    /// | jieba's | `word count tag`, where either may be missing |
    /// | MeCab's | `word,left id,right id,cost,features`, where the ids and the cost may be empty |
    /// | Lindera's | `word,part of speech,reading` |
    ///
    /// A list may also be a user dictionary that `mecab-dict-index` has compiled.
    ///
    /// jieba's count of 0 strikes the word out. Any dictionary takes all notations, and uses the
    /// numbers that its model has. What a line leaves out is chosen so that its word is found, but
    /// not inside a longer one. A line that can have no effect gets a warning.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Input, Segmenter, UserDictionary};
    ///
    /// let dict = Dictionary::from_keys(["言語", "を", "学ぶ"])?;
    /// let list = Input::reader("my words", "C++言語\tnoun".as_bytes());
    /// let user = UserDictionary::read([list], &dict, drop)?;
    /// let mut segmenter = Segmenter::new(&dict)?.with_user(&user)?;
    /// let first = segmenter.segment("C++言語を学ぶ")?.next().unwrap();
    /// assert_eq!((first.surface(), &*first.features()?), ("C++言語", "noun"));
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn read<'a>(
        lists: impl IntoIterator<Item: Into<Input<'a>>>,
        main: &Dictionary,
        mut tell: impl FnMut(Notice),
    ) -> Result<Self> {
        let mut builder = UserBuilder::new(main)?;
        for list in lists {
            let mut list = list.into();
            match list.take_bytes_if(Header::len_to_read)? {
                Some(bytes) => compiled::read(&bytes, &list.name(), &mut builder, &mut tell)?,
                None => list.read_lines(&mut tell, |lines| read(lines, &mut builder))?,
            }
        }
        builder.finish()
    }
}

fn read(lines: &mut LineReader, builder: &mut UserBuilder) -> Result<()> {
    let name = lines.name().to_owned();
    let mut reader = UserListReader {
        builder,
        warnings: Warnings::new(name.clone()),
        sample: Vec::new(),
        signs: TableSigns::default(),
        counts: HashMap::default(),
    };
    while let Some(block) = lines.next_block()? {
        for (number, line) in block.lines() {
            let taken = match line.as_str() {
                None => Err(Error::invalid("the line is not text; do not read it raw")),
                Some(line) if line.contains('\0') => Err(Error::invalid(HOLDS_NUL)),
                Some(line) => reader.take(number, line),
            };
            taken.map_err(|error| error.in_source(&name, number))?;
        }
    }
    lines.warn_of_all(reader.finish());
    Ok(())
}

/// What is kept while one list is read.
struct UserListReader<'b, 'd> {
    builder: &'b mut UserBuilder<'d>,
    warnings: Warnings,
    /// The first lines.
    sample: Vec<heading::NumberedLine>,
    signs: TableSigns,
    /// The latest line of each word, and its count.
    counts: HashMap<String, (u64, Option<u64>)>,
}

impl UserListReader<'_, '_> {
    fn take(&mut self, number: u64, line: &str) -> Result<()> {
        // An ideographic space may be a word, so only ASCII's are trimmed.
        let line = line.trim_start_matches('\u{feff}').trim_ascii();
        if line.trim().is_empty() || fields::is_blank(line) {
            return Ok(());
        }
        let is_mecab = self.builder.is_mecab();
        let word = line::parse(line, is_mecab)?;
        if let Some(cause) = self.builder.push(&word)? {
            self.warnings.add(number, cause);
        }
        if self.sample.len() < SAMPLE_LINES {
            self.sample.push((number, line.to_owned()));
        }
        self.signs
            .note(number, &word.surface, !word.features.is_empty());
        // In a MeCab dictionary a second line is a further reading.
        if !is_mecab
            && let Some((earlier, count)) = self
                .counts
                .insert(word.surface.into(), (number, word.count))
            && count != word.count
        {
            let cause = "a later line gives the word another count, and only that is used";
            self.warnings.add(earlier, cause);
        }
        Ok(())
    }

    /// The warnings, with what suggests that the first lines were not read as they were meant.
    fn finish(mut self) -> Vec<String> {
        let mut doubts = Vec::from_iter(heading::doubts(&self.sample));
        doubts.extend(self.signs.warning());
        if self.builder.is_mecab() {
            let texts: Vec<_> = self.sample.iter().map(|(_, text)| &text[..]).collect();
            if let Some(in_sample) = first_decomposed_line(&texts.join("\n")) {
                // The sample has no blank lines, so it counts otherwise than the list.
                let (number, _) = self.sample[in_sample as usize - 1];
                doubts.push((number, fields::DECOMPOSED.to_owned()));
            }
        }
        for (number, message) in doubts {
            self.warnings.add(number, message);
        }
        self.warnings.into_messages()
    }
}
