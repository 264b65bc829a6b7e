//! stemleaf in each layout, through its public interface: a mapped file, checksums on.

use std::io::Cursor;
use std::path::Path;

use stemleaf::{Dictionary, Layout, Prefixes, TableOptions, Writer};

use crate::contestant::{Call, Contestant, Enters, Store};
use crate::harness::{OURS, Result};
use crate::queries::Queries;

const LAYOUTS: [Layout; 3] = [Layout::Paged, Layout::Packed, Layout::Compact];

pub const PAGED: Contestant = Contestant::new::<Ours<0>>(OURS, OURS, Enters::All);
pub const PACKED: Contestant = Contestant::new::<Ours<1>>(OURS, OURS, Enters::All);
pub const COMPACT: Contestant = Contestant::new::<Ours<2>>(OURS, OURS, Enters::All);

struct Ours<const LAYOUT: usize>(Dictionary);

impl<const LAYOUT: usize> Store for Ours<LAYOUT> {
    fn build(keys: &[&str]) -> Result<Vec<u8>> {
        let mut writer = Writer::new(Cursor::new(Vec::new()));
        let mut table = writer.table("main", TableOptions::new().layout(LAYOUTS[LAYOUT]))?;
        for key in keys {
            table.push_key(key)?;
        }
        table.finish()?;
        Ok(writer.finish()?.into_inner())
    }

    fn open(path: &Path) -> Result<Self> {
        Ok(Self(Dictionary::open(path)?))
    }

    fn search(
        &mut self,
        call: Call,
        queries: &Queries,
        mut found: impl FnMut(usize, usize),
    ) -> Result<()> {
        let table = self.0.main_table();
        match call {
            Call::Single => {
                for (start, text) in queries.iter() {
                    each_match(start, table.prefixes(text)?, &mut found);
                }
            }
            Call::Batch => {
                let answers = table.prefixes_batch(queries.iter().map(|(_, text)| text));
                for (prefixes, &start) in answers.zip(&queries.starts) {
                    each_match(start as usize, prefixes?, &mut found);
                }
            }
            Call::Scan => {
                for position in table.scan(&queries.text) {
                    let (start, prefixes) = position?;
                    each_match(start, prefixes, &mut found);
                }
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn each_match(start: usize, prefixes: Prefixes, found: &mut impl FnMut(usize, usize)) {
    for prefix in prefixes {
        found(start, prefix.key_len());
    }
}
