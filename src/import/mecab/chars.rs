//! `char.def` and `unk.def`: the categories of characters, and the unknown words of each.
//!
//! ```text
//! KANJI 0 0 2                   a category: invoke, group, length
//! 0x4E00..0x9FA5 KANJI          characters, and their categories
//! ```

use stemleaf_store::raw::Shown;

use super::fields::number;
use super::file::SourceFile;
use super::rows::RowFile;
use crate::segment::mecab::{Category, CategorySet, Characters, Matrix, Row};
use crate::{Error, Result};

const DEFAULT: &str = "DEFAULT";

pub fn read<'a>(
    file: &SourceFile,
    unknown: &'a RowFile,
    matrix: &Matrix,
    warnings: &mut Vec<String>,
) -> Result<(Characters, Vec<Category<'a>>)> {
    let lines = file.lines().map(|(line, text)| {
        let text = text.split('#').next().unwrap_or_default();
        (line, text.split_ascii_whitespace().collect::<Vec<_>>())
    });
    // The definitions are read first, so a range may name a category that is defined below it.
    let (ranges, definitions): (Vec<_>, Vec<_>) = lines
        .filter(|(_, fields)| !fields.is_empty())
        .partition(|(_, fields)| fields[0].starts_with("0x"));

    let mut names = Vec::new();
    let mut categories = Vec::new();
    for (line, fields) in definitions {
        categories.push(category(&fields, &names).map_err(|error| file.blame(line, error))?);
        names.push(fields[0]);
    }
    let default = category_id(&names, DEFAULT)
        .map_err(|_| file.error("there is no category DEFAULT; add the line `DEFAULT 0 1 0`"))?;
    let mut characters = Characters::new(CategorySet::of(&[default]));
    let mut lines_beyond_bmp = Vec::new();
    for (line, fields) in ranges {
        let last = assign(&fields, &names, &mut characters);
        if last.map_err(|error| file.blame(line, error))? > Characters::LAST {
            lines_beyond_bmp.push(line);
        }
    }
    if characters.has(b' ', default) {
        return Err(file.error(
            "the space is in DEFAULT, so all of DEFAULT would be skipped like it; \
             add the lines `SPACE 0 1 0` and `0x0020 SPACE`",
        ));
    }
    if let Some(&first) = lines_beyond_bmp.first() {
        let cause = "characters after 0xFFFF stay in DEFAULT";
        warnings.push(file.warning(first, lines_beyond_bmp.len(), cause));
    }

    unknown.each_row(matrix, warnings, |row| {
        // MeCab never looks up the rows of a category that is not defined.
        if let Ok(id) = category_id(&names, row.surface) {
            categories[id].rows.push(Row { surface: "", ..row });
        }
        Ok(())
    })?;
    if let Some(id) = categories.iter().position(|one| one.rows.is_empty()) {
        let name = Shown(names[id].as_bytes());
        let cause = format!("the category {name} has no row; add one");
        return Err(unknown.file.error(&cause));
    }
    Ok((characters, categories))
}

fn category<'a>(fields: &[&str], earlier: &[&str]) -> Result<Category<'a>> {
    let &[name, invoke, group, length, ..] = fields else {
        return Err(Error::invalid(
            "a category needs its name, invoke, group and length, such as `KANJI 0 0 2`",
        ));
    };
    if earlier.contains(&name) {
        let name = Shown(name.as_bytes());
        return Err(Error::invalid(format!(
            "the category {name} is defined twice; keep one"
        )));
    }
    if earlier.len() == Characters::MAX_CATEGORIES {
        let most = Characters::MAX_CATEGORIES;
        return Err(Error::invalid(format!(
            "there are over {most} categories; merge some"
        )));
    }
    Ok(Category {
        invoke: number::<u8>(invoke, "invoke flag")? != 0,
        group: number::<u8>(group, "group flag")? != 0,
        length: number(length, "length")?,
        rows: Vec::new(),
    })
}

/// Returns the last character that the line names.
fn assign(fields: &[&str], names: &[&str], characters: &mut Characters) -> Result<usize> {
    let code = |text: &str| usize::from_str_radix(text.strip_prefix("0x")?, 16).ok();
    let (low, high) = fields[0].split_once("..").unwrap_or((fields[0], fields[0]));
    let range = code(low).zip(code(high)).filter(|(low, high)| low <= high);
    let Some((low, high)) = range.filter(|_| fields.len() > 1) else {
        return Err(Error::invalid(
            "the line must have a character or a rising range, and a category, \
             such as `0x3041..0x309F HIRAGANA`",
        ));
    };
    let categories = fields[1..].iter().map(|name| category_id(names, name));
    let categories = categories.collect::<Result<Vec<_>>>()?;
    if low <= Characters::LAST {
        characters.set(
            low,
            high.min(Characters::LAST),
            CategorySet::of(&categories),
        )?;
    }
    Ok(high)
}

fn category_id(names: &[&str], name: &str) -> Result<usize> {
    let id = names.iter().position(|known| *known == name);
    id.ok_or_else(|| {
        let name = Shown(name.as_bytes());
        Error::invalid(format!(
            "the category {name} is not defined; define it or mend its name"
        ))
    })
}
