//! What a compiled dictionary keeps of its grammar, so that a new word can name a model or a class:
//! the TOML file again, with the rows of its models and without any others.

use std::fmt::Write;

use super::document::Node;
use crate::Result;

pub const MODELS: &str = "models";

#[derive(Default)]
pub struct Outline {
    pub toml: String,
}

impl Outline {
    /// Starts with all that comes before the models.
    pub fn of(root: &Node) -> Result<Self> {
        let mut outline = Self::default();
        outline.keys(root, &["tag-separator"])?;
        for section in ["stems", "affixes"] {
            for table in root.section(section)? {
                outline.table(section, &table, &["tags", "next"])?;
            }
        }
        if let Some(words) = root.get("words") {
            outline.toml.push_str("[words]\n");
            outline.keys(&words, &["model"])?;
        }
        outline.toml.push_str("[changes]\n");
        for change in root.section("changes")? {
            let rules: Result<Vec<_>> = change.items()?.iter().map(Node::string).collect();
            let _ = writeln!(outline.toml, "{}={}", string(change.key), array(&rules?));
        }
        Ok(outline)
    }

    /// Adds a model, with `rows` from [`array()`].
    pub fn model(&mut self, table: &Node, keys: &[&str], rows: &[String]) -> Result<()> {
        self.table("models", table, keys)?;
        let _ = writeln!(self.toml, "rows=[{}]", rows.join(","));
        Ok(())
    }

    fn table(&mut self, section: &str, table: &Node, keys: &[&str]) -> Result<()> {
        let _ = writeln!(self.toml, "[{section}.{}]", string(table.key));
        self.keys(table, keys)
    }

    fn keys(&mut self, table: &Node, keys: &[&str]) -> Result<()> {
        for node in keys.iter().filter_map(|key| table.get(key)) {
            let _ = writeln!(self.toml, "{}={}", node.key, string(node.string()?));
        }
        Ok(())
    }
}

pub fn array(items: &[&str]) -> String {
    let items: Vec<_> = items.iter().map(|item| string(item)).collect();
    format!("[{}]", items.join(","))
}

fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '"' | '\\') {
            let _ = write!(quoted, "\\u{:04X}", u32::from(letter));
        } else {
            quoted.push(letter);
        }
    }
    quoted + "\""
}
