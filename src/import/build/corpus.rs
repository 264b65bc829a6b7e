//! A build with a treebank, which is learned from beside the finished tables of the other sources.

use std::io::{Cursor, Seek, Write};
use std::path::Path;

use stemleaf_store::Writer;

use super::{Build, Settings};
use crate::import::{conllu, counts};
use crate::treebank::{OWN_COUNTS, Treebank};
use crate::{Dictionary, Notice, Result, morph, segment};

impl Build<'_> {
    pub(super) fn tables_with_corpus<W: Write + Seek>(
        mut self,
        mut writer: Writer<W>,
        output: Option<&Path>,
    ) -> Result<Writer<W>> {
        let mut treebank = Treebank::default();
        for input in std::mem::take(&mut self.corpus) {
            let encoding = input.encoding.or(self.settings.encoding);
            let tell = |notice| self.settings.tell.tell(notice);
            conllu::read(input.encoding(encoding), tell, &mut treebank)?;
        }
        self.settings.tell.tell(Notice::Compiling);
        let in_memory = Writer::new(Cursor::new(Vec::new()));
        let others = self.tables_of_sources(Some(&treebank), in_memory, output)?;
        let others = Dictionary::from_bytes(others.finish()?.into_inner())?;
        writer.copy(others.store())?;
        morph::learn(&treebank, &others, &mut writer)?;
        segment::learn(&treebank, &others, &mut writer)?;
        Ok(writer)
    }
}

impl Settings<'_> {
    pub(super) fn counts_of_treebank<W: Write + Seek>(
        &self,
        treebank: &Treebank,
        out: &mut Writer<W>,
    ) -> Result<()> {
        counts::write(self.table, out, |sink| {
            for (token, count) in treebank.counted_types() {
                // What is too long for a key is an address or the like, and no word to look up.
                if self.table.check_key(token.form.as_bytes()).is_ok() {
                    sink(token.form.as_bytes(), Some(&counts::encode(count, b"")))?;
                }
            }
            Ok(())
        })?;
        // Only its presence matters.
        out.blob(OWN_COUNTS, &[1])
    }
}
