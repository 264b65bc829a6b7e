//! The way of one query, spelled out for a person.

use super::Table;
use super::index::IndexPage;
use super::kernel::Portable;
use super::key::shared_len;
use super::page::DataPage;
use super::records::{RecordStep, Records};
use crate::error::Result;

/// How a prefix query finds its answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The index pages passed, the root first. A table of one page has none.
    pub levels: Vec<ExplainedLevel>,
    /// The number of the text's home page.
    pub page: u32,
    /// Whether a query reads that page. It does not if no key starts with the text's first byte.
    pub reads_page: bool,
    /// The start that every text whose home is this page has.
    pub prefix: Vec<u8>,
    /// The number of groups in the page.
    pub groups: usize,
    /// The one group that the query scans. Matches before it are known from the page's directory.
    pub group: usize,
    /// All the page's records in order, the block prefix first.
    pub records: Vec<ExplainedRecord>,
}

/// An index page on a query's way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExplainedLevel {
    /// The page's number.
    pub page: u32,
    /// Its separators in order, each with the page that it leads to.
    pub children: Vec<(Vec<u8>, u32)>,
    /// The place in `children` of the last separator that is not after the text.
    pub taken: usize,
}

/// A record of a query's home page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExplainedRecord {
    /// The whole key.
    pub key: Vec<u8>,
    /// The bytes that it shares with the record before, which are not stored again.
    pub shared: usize,
    /// Its group.
    pub group: usize,
    /// Whether it is a copy in the block prefix.
    pub in_block_prefix: bool,
    /// Whether it is a prefix of the text.
    pub is_match: bool,
}

impl Table<'_> {
    /// Describes the way that [`prefixes`](Self::prefixes) takes for `text` by the index. By
    /// the top it comes to the same page, or needs none.
    ///
    /// Cost: decodes every page on the way, whole.
    #[doc(hidden)]
    pub fn explain(&self, text: impl AsRef<[u8]>) -> Result<Explanation> {
        if self.trie().is_some() {
            return Err(self.refusal("has no home pages to explain; build it in the paged layout"));
        }
        let text = text.as_ref();
        let mut number = self.root();
        let mut levels = Vec::new();
        for _ in 0..self.open.summary.levels {
            let (taken, child) = self.descend(Portable, number, text)?;
            let children = children(self.page(number)?).ok_or_else(|| self.malformed(number))?;
            levels.push(ExplainedLevel {
                page: number,
                children,
                taken,
            });
            number = child;
        }
        let page = self.data_page(number)?;
        let explanation = || {
            Some(Explanation {
                levels,
                page: number,
                reads_page: self.open.summary.may_match(text),
                prefix: page.prefix()?.to_vec(),
                groups: page.groups(),
                group: page.find_group(Portable, text)?.group,
                records: records(&page, text)?,
            })
        };
        explanation().ok_or_else(|| self.malformed(number))
    }
}

fn children(page: &[u8]) -> Option<Vec<(Vec<u8>, u32)>> {
    let page = IndexPage(page);
    let child = |place| Some((page.separator(place)?, page.child(place)?));
    (0..page.count()?).map(child).collect()
}

fn records(page: &DataPage<'_>, text: &[u8]) -> Option<Vec<ExplainedRecord>> {
    let mut key = Vec::new();
    let mut all = Vec::<ExplainedRecord>::new();
    let mut records = Records::at_group(page, 0, &mut key)?;
    while let RecordStep::Record(_) = records.step(page, &mut key)? {
        all.push(ExplainedRecord {
            shared: all.last().map_or(0, |last| shared_len(&last.key, &key)),
            group: records.group,
            in_block_prefix: all.len() < page.copies(),
            is_match: text.starts_with(&key),
            key: key.clone(),
        });
    }
    Some(all)
}
