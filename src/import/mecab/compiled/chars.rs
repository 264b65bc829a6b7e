//! `char.bin`: the categories of each character.
//!
//! ```text
//! categories: u32 | the name of each, in 32 bytes | a u32 for each character under U+FFFF
//!
//! bits 0-17  a bit for each of its categories      bits 26-29  the first one's length
//! bits 18-25 its first category                    bit 30 its group flag, bit 31 its invoke flag
//! ```

use std::fs::File;
use std::io::Read;
use std::path::Path;

use stemleaf_store::raw::Shown;

use super::{Dic, UNK_DIC, check_len, damaged, read_start};
use crate::segment::mecab::{Category, CategorySet, Characters, Row};
use crate::{Error, Result};

const NAMES_AT: usize = 4;
const NAME_LEN: usize = 32;
const CHARACTERS: usize = 0xFFFF;
const MAX_CATEGORIES: usize = 18;

/// What the file says of one character.
#[derive(Clone, Copy)]
struct CharInfo(u32);

impl CharInfo {
    fn categories(self) -> CategorySet {
        CategorySet {
            first: (self.0 >> 18 & 0xFF) as usize,
            bits: self.0 & ((1 << MAX_CATEGORIES) - 1),
        }
    }

    /// The first category's length, group flag and invoke flag.
    fn rules(self) -> u32 {
        self.0 >> 26
    }
}

/// `unknown` has the rows of each category.
pub fn read<'a>(path: &Path, unknown: &'a Dic) -> Result<(Characters, Vec<Category<'a>>)> {
    let mut file = File::open(path)?;
    let (count, len) = read_start(&mut file)?;
    let count = u32::from_le_bytes(count) as usize;
    if !(1..=MAX_CATEGORIES).contains(&count) {
        return Err(damaged(0, format_args!("it has {count} categories")));
    }
    let infos_at = NAMES_AT + NAME_LEN * count;
    check_len(len, (infos_at + 4 * CHARACTERS) as u64)?;
    let mut bytes = vec![0; len as usize - NAMES_AT];
    file.read_exact(&mut bytes)?;
    let (names, infos) = bytes.split_at(NAME_LEN * count);
    let infos = infos.as_chunks().0.iter();
    let infos: Vec<_> = infos.map(|&it| CharInfo(u32::from_le_bytes(it))).collect();

    // MeCab takes every character after U+FFFF for U+0000, and so any that it cannot map.
    let of_zero = infos[0].categories();
    let mut characters = Characters::new(of_zero);
    let mut rules = vec![None; count];
    for (code, info) in infos.iter().enumerate() {
        let categories = info.categories();
        // Each character repeats the rules of its first category.
        let rules = rules.get_mut(categories.first);
        let agrees = rules.is_some_and(|rules| *rules.get_or_insert(info.rules()) == info.rules());
        if !agrees || categories.bits == 0 {
            let cause = format_args!("U+{code:04X} is of no category");
            return Err(damaged(infos_at + 4 * code, cause));
        }
        characters.set(code, code, categories)?;
    }
    for c in unknown.header.charset().unmapped_chars() {
        characters.set(c as usize, c as usize, of_zero)?;
    }
    let categories = (names.chunks(NAME_LEN).zip(rules))
        .map(|(name, rules)| category(name, rules.unwrap_or(0), unknown));
    Ok((characters, categories.collect::<Result<_>>()?))
}

fn category<'a>(padded_name: &[u8], rules: u32, unknown: &'a Dic) -> Result<Category<'a>> {
    let name = padded_name.split(|&byte| byte == 0).next();
    let name = name.unwrap_or_default();
    let rows = unknown.rows().filter(|row| row.surface.as_bytes() == name);
    let rows: Vec<_> = rows.map(|row| Row { surface: "", ..row }).collect();
    if rows.is_empty() {
        return Err(Error::invalid(format!(
            "the category {} has no row in {UNK_DIC}; install or compile both files again",
            Shown(name)
        )));
    }
    Ok(Category {
        length: (rules & 0xF) as u8,
        group: rules & 0x10 != 0,
        invoke: rules & 0x20 != 0,
        rows,
    })
}
