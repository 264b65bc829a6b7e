//! Writing the tables of each source.

use std::io::{Seek, Write};
use std::path::Path;

use stemleaf_store::raw::Sink;
use stemleaf_store::{ListBuilder, Writer};

use super::{Build, Morphology, Settings};
use crate::import::counts::WordTally;
use crate::import::input::{Content, Input};
use crate::import::{counts, delaf, forms, grammar, hunspell, mecab, patterns};
use crate::kind::LIST;
use crate::text::{LineReader, ReadOptions};
use crate::treebank::Treebank;
use crate::{Dictionary, Error, ErrorKind, Notice, Result, TableOptions};

impl Build<'_> {
    /// Temporary files go beside `output`.
    pub(super) fn tables<W: Write + Seek>(
        self,
        writer: Writer<W>,
        output: Option<&Path>,
    ) -> Result<Writer<W>> {
        if self.corpus.is_empty() {
            self.tables_of_sources(None, writer, output)
        } else {
            self.tables_with_corpus(writer, output)
        }
    }

    /// Those of every source but the `treebank`, whose counts serve if there are no others.
    pub(super) fn tables_of_sources<W: Write + Seek>(
        self,
        treebank: Option<&Treebank>,
        mut writer: Writer<W>,
        output: Option<&Path>,
    ) -> Result<Writer<W>> {
        let has_counts = self.has_counts();
        let settings = &self.settings;
        for morphology in self.morphologies {
            settings.morphology(morphology, &mut writer)?;
        }
        if let Some(list) = self.list {
            // Only a file of its own can take keys in any order.
            settings.append(&settings.list(list, output, false)?, &mut writer)?;
        }
        if has_counts {
            settings.counts(self.counts, self.texts, &mut writer)?;
        } else if let Some(treebank) = treebank {
            settings.counts_of_treebank(treebank, &mut writer)?;
        }
        if let Some(path) = self.patterns {
            settings.tell.tell(Notice::Compiling);
            let encoding = settings.encoding;
            let merges = settings.merges;
            let table = settings.table;
            let warnings = patterns::import(&path, encoding, merges, table, &mut writer)?;
            settings.tell.warn(warnings);
        }
        Ok(writer)
    }
}

impl Settings<'_> {
    fn reading(&self) -> ReadOptions {
        ReadOptions::new().encoding(self.encoding).read_ahead(true)
    }

    fn morphology<W: Write + Seek>(&self, source: Morphology, out: &mut Writer<W>) -> Result<()> {
        self.tell.tell(Notice::Compiling);
        let encoding = self.encoding;
        let table = self.table;
        self.tell.warn(match source {
            Morphology::Grammar(path) => grammar::import(&path, self.reading(), table, out),
            Morphology::Hunspell(path) => hunspell::import(&path, encoding, table, out),
            Morphology::Mecab(folder) => mecab::import(&folder, encoding, table, out),
            Morphology::Delaf(path) => delaf::import(&path, encoding, table, out),
            Morphology::Forms(path, columns) => forms::import(&path, columns, encoding, table, out),
        }?);
        Ok(())
    }

    fn counts<W: Write + Seek>(
        &self,
        list: Option<Input<'_>>,
        texts: Vec<Input<'_>>,
        out: &mut Writer<W>,
    ) -> Result<()> {
        let mut tally = WordTally::default();
        for text in texts {
            let warning = format!("{}: there are no words to count", text.name());
            let encoding = text.encoding.or(self.encoding);
            let tell = |notice| self.tell.tell(notice);
            let words = text
                .encoding(encoding)
                .read_lines(tell, |lines| tally.read(lines))?;
            self.tell.warn((words == 0).then_some(warning));
        }
        counts::write(self.table, out, |sink| {
            tally.each_row(self.table, sink)?;
            if let Some(list) = list {
                self.list_of_counts(list, sink)?;
            }
            self.tell.tell(Notice::Writing);
            Ok(())
        })
    }

    fn list_of_counts(&self, list: Input<'_>, sink: &mut Sink<'_>) -> Result<()> {
        let options = self.table;
        list.read(self.reading(), &self.tell, |content| match content {
            Content::Lines(lines) => counts::each_row(lines, options, sink),
            Content::Rows(rows) => {
                let mut total = 0;
                rows.each(false, &mut |word, value| {
                    options.check_key(word)?;
                    let (count, features) = counts::in_digits(word, value)?;
                    total = count.checked_add(total).ok_or_else(counts::too_great)?;
                    sink(word, Some(&counts::encode(count, features)))
                })
            }
        })
    }

    fn list_table(&self) -> TableOptions {
        self.table.normalized(!self.is_raw)
    }

    /// A dictionary of the list. Unless it `is_alone`, it only lies beside `output` for a while.
    pub(super) fn list(
        &self,
        list: Input<'_>,
        output: Option<&Path>,
        is_alone: bool,
    ) -> Result<Dictionary> {
        let options = self.list_table().fuzzy(self.table.fuzzy && is_alone);
        let mut builder = match output {
            Some(path) if is_alone => ListBuilder::create(path, options),
            Some(path) => ListBuilder::temporary(path, options),
            None => ListBuilder::in_memory(options),
        }?;
        let name = list.name();
        let path = list.path().map(Path::to_owned);
        let push = &mut |key: &[u8], value: Option<&[u8]>| builder.push_record(key, value);
        let encoding = list.encoding.or(self.encoding);
        let reading = self.reading().encoding(encoding).raw(self.is_raw);
        let read = list.read(reading, &self.tell, |content| match content {
            Content::Lines(lines) => self.list.read(lines, push),
            Content::Rows(rows) => rows.each(self.is_raw, push),
        });
        self.tell.tell(Notice::Writing);
        let built = read.and_then(|()| builder.finish());
        let built = built.map_err(|error| self.placed(error, &name, path.as_deref(), reading))?;
        let is_empty = built.main_table().info().keys == 0;
        let warning = format!("{name}: there are no keys, so the table is empty");
        self.tell.warn(is_empty.then_some(warning));
        Ok(built.into())
    }

    /// A chain overflows a page only once the keys are sorted, so its line is looked up afterwards.
    /// A pipe cannot be read again, and there the key has to do.
    fn placed(&self, error: Error, name: &str, path: Option<&Path>, reading: ReadOptions) -> Error {
        let ErrorKind::ChainTooLong { key, .. } = error.kind() else {
            return error;
        };
        let line = path.filter(|path| path.is_file()).and_then(|path| {
            let mut lines = LineReader::open(path, reading).ok()?;
            self.list.line_of(&mut lines, key).ok()?
        });
        match line {
            Some(line) => error.in_source(name, line),
            None => Error::from(error.into_kind()).in_file(Some(name.as_ref())),
        }
    }

    fn append<W: Write + Seek>(&self, list: &Dictionary, out: &mut Writer<W>) -> Result<()> {
        let mut table = out.table(LIST, self.list_table())?;
        let mut cursor = list.main_table().cursor();
        while let Some(entry) = cursor.step()? {
            table.push_key(entry.key())?;
            (entry.values()?).try_for_each(|value| table.push(entry.key(), value))?;
        }
        table.finish()
    }
}
