//! Storing a model, for an importer.

use std::io::{Seek, Write};

use stemleaf_store::Writer;
use stemleaf_store::raw::bytes::put_counted;
use stemleaf_store::raw::cancel;

use super::features::FeatureEncoder;
use super::matrix::Matrix;
use super::tables::{CHARACTERS, CLASSES, CONNECTIONS, FEATURES, WORDS};
use crate::segment::entry::{Entry, Row};
use crate::segment::finder::{Filter, FilterBuilder};
use crate::{Error, Result, TableOptions};

/// A kind of character, and how unknown words start at it: see
/// [`CharClass`](super::tables::CharClass).
pub struct Category<'a> {
    pub invoke: bool,
    pub group: bool,
    pub length: u8,
    /// At least one.
    pub rows: Vec<Row<'a>>,
}

/// The categories of one character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CategorySet {
    /// The one whose unknown words start at it.
    pub first: usize,
    /// A bit for each.
    pub bits: u32,
}

impl CategorySet {
    /// There is at least one.
    pub fn of(categories: &[usize]) -> Self {
        Self {
            first: categories[0],
            bits: categories.iter().fold(0, |bits, one| bits | 1 << one),
        }
    }
}

/// The categories of each character.
pub struct Characters {
    /// Each combination in use.
    classes: Vec<CategorySet>,
    class_of: Vec<u8>,
}

impl Characters {
    /// The last character that can be given categories.
    pub const LAST: usize = CHARACTERS - 1;
    pub const MAX_CATEGORIES: usize = 32;

    /// All characters start with the categories `default`, and those after [`Self::LAST`] keep them.
    pub fn new(default: CategorySet) -> Self {
        Self {
            classes: vec![default],
            class_of: vec![0; CHARACTERS],
        }
    }

    /// Whether `c` has `category` among its own.
    pub fn has(&self, c: u8, category: usize) -> bool {
        let class = self.classes[usize::from(self.class_of[usize::from(c)])];
        class.bits & 1 << category != 0
    }

    /// Replaces the categories of the characters from `low` to `high`.
    pub fn set(&mut self, low: usize, high: usize, class: CategorySet) -> Result<()> {
        let index = self.classes.iter().position(|&known| known == class);
        let number = u8::try_from(index.unwrap_or(self.classes.len())).map_err(|_| {
            Error::invalid("categories are combined in more than 256 ways; use fewer")
        })?;
        if index.is_none() {
            self.classes.push(class);
        }
        self.class_of[low..=high].fill(number);
        Ok(())
    }
}

/// A whole model.
pub struct Source<'a> {
    /// In any order; of equal surfaces, the earlier wins a tie.
    pub words: Vec<Row<'a>>,
    pub matrix: Matrix,
    pub categories: Vec<Category<'a>>,
    pub characters: Characters,
}

impl Source<'_> {
    pub fn write<W: Write + Seek>(
        mut self,
        options: TableOptions,
        writer: &mut Writer<W>,
    ) -> Result<()> {
        self.words.sort_by_key(|row| row.surface);
        cancel::check()?;
        let unknown = self.categories.iter_mut().flat_map(|one| &mut one.rows);
        let mut rows: Vec<_> = unknown.chain(&mut self.words).collect();
        self.matrix.renumber(&mut rows);
        cancel::check()?;
        let mut features = FeatureEncoder::new(self.matrix.lefts, rows.iter().map(|row| &**row));
        let classes = self.classes(&mut features)?;

        let mut filter = FilterBuilder::new(writer.sorter(options));
        let mut table = writer.table(WORDS, options.normalized(false))?;
        for rows in self.words.chunk_by(|a, b| a.surface == b.surface) {
            filter.push(rows[0].surface.as_bytes())?;
            table.push(rows[0].surface, entries(rows, &mut features)?)?;
        }
        table.finish()?;
        writer.blob(Filter::BLOB, &filter.finish()?)?;
        writer.blob(CLASSES, &classes)?;
        writer.blob(CONNECTIONS, self.matrix.cells.as_flattened())?;
        writer.blob(FEATURES, &features.finish())
    }

    fn classes(&self, features: &mut FeatureEncoder) -> Result<Vec<u8>> {
        let unknown = self
            .categories
            .iter()
            .map(|one| entries(&one.rows, features));
        let unknown = unknown.collect::<Result<Vec<_>>>()?;
        let mut list = Vec::new();
        for &CategorySet { first, bits } in &self.characters.classes {
            let category = &self.categories[first];
            list.extend(bits.to_le_bytes());
            list.extend([
                category.invoke.into(),
                category.group.into(),
                category.length,
            ]);
            put_counted(&mut list, &unknown[first]);
        }
        let Matrix { lefts, rights, .. } = self.matrix;
        let header = [
            lefts as u32,
            rights as u32,
            features.offset()?,
            list.len() as u32,
        ];
        let header = header.map(u32::to_le_bytes);
        Ok([&self.characters.class_of, header.as_flattened(), &list].concat())
    }
}

fn entries(rows: &[Row], features: &mut FeatureEncoder) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for row in rows {
        let entry = Entry {
            left: row.left,
            right: row.right,
            cost: row.cost,
            features: features.push(row)?,
        };
        bytes.extend(entry.encode());
    }
    Ok(bytes)
}
