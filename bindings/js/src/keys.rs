//! Questions about a table's keys. A query comes as bytes, with whether it was a string.

use stemleaf::text::Text;
use stemleaf::{FuzzyOptions, Result, Values};
use wasm_bindgen::prelude::*;

use crate::engine::Engine;
use crate::reply::{Key, Reply, index_in, success};
use crate::worker::Keyed;

#[wasm_bindgen]
impl Engine {
    pub fn prefixes(&mut self, text: &[u8], is_string: bool, with_values: bool) -> Reply {
        self.attempt(&|worker| {
            let mut keyed = worker.keyed(given(text, is_string))?;
            let mut entries = Vec::new();
            for found in keyed.view.table().prefixes(keyed.query.text().as_bytes())? {
                entries.push(keyed.entry(found.key(), with_values, &|| found.values())?);
            }
            success(entries)
        })
    }

    /// The answer has one entry, or none.
    pub fn get(&mut self, key: &[u8], is_string: bool) -> Reply {
        self.attempt(&|worker| {
            let mut keyed = worker.keyed(given(key, is_string))?;
            let mut entries = Vec::new();
            if let Some(found) = keyed.view.table().find(keyed.query.text().as_bytes())? {
                entries.push(keyed.entry(found.key(), true, &|| found.values())?);
            }
            success(entries)
        })
    }

    pub fn complete(
        &mut self,
        prefix: &[u8],
        is_string: bool,
        limit: usize,
        with_values: bool,
    ) -> Reply {
        self.attempt(&|worker| {
            let mut keyed = worker.keyed(given(prefix, is_string))?;
            let mut cursor = keyed.view.table().complete(keyed.query.text().as_bytes())?;
            let mut entries = Vec::new();
            while entries.len() < limit
                && let Some(entry) = cursor.step()?
            {
                entries.push(keyed.entry(entry.key(), with_values, &|| entry.values())?);
            }
            success(entries)
        })
    }

    pub fn fuzzy(
        &mut self,
        query: &[u8],
        is_string: bool,
        edits: u8,
        prefix: bool,
        swap_around: bool,
        max_pages: usize,
    ) -> Reply {
        let given = given(query, is_string);
        let options = FuzzyOptions::new(edits).prefix(prefix);
        let options = options.swap_around(swap_around).max_pages(max_pages);
        self.attempt(&|worker| {
            let keyed = worker.keyed(given)?;
            let mut search = keyed.view.fuzzy(keyed.query.text().as_bytes(), options)?;
            let matches = Vec::from_iter(search.nearest_first()?.into_iter().map(|it| {
                let length = index_in(given, keyed.query.input_offset(it.length));
                (Key::new(it.key, keyed.is_text), it.distance, length)
            }));
            success((matches, search.is_complete(), search.pages()))
        })
    }
}

fn given(bytes: &[u8], is_string: bool) -> Text<'_> {
    match str::from_utf8(bytes) {
        Ok(text) if is_string => Text::Str(text),
        _ => Text::Bytes(bytes),
    }
}

impl Keyed<'_, '_> {
    /// A key, and its values if they are wanted.
    fn entry<'v>(
        &mut self,
        key: &[u8],
        with_values: bool,
        stored: &dyn Fn() -> Result<Values<'v>>,
    ) -> Result<(Key, Vec<Key>)> {
        let mut values = Vec::new();
        if with_values {
            let shown = self.view.values(key, stored)?;
            values.extend(shown.map(|value| Key::new(value, self.is_text)));
        }
        Ok((Key::new(key, self.is_text), values))
    }
}
