//! The TOML file, as values that know their line and say what is wrong with their type.

use std::rc::Rc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::location::{Location, quoted};
use super::nearest::nearest;
use crate::{Error, Result};

/// The keys at the top of a grammar, and its tables.
pub const SETTINGS: [&str; 3] = ["start", "spaces", "tag-separator"];
pub const SECTIONS: [&str; 5] = ["stems", "affixes", "changes", "models", "words"];

pub struct Document<'t> {
    lines: Lines,
    root: DeValue<'t>,
}

struct Lines {
    file: Rc<str>,
    ends: Vec<usize>,
}

impl Lines {
    fn location(&self, byte: usize) -> Location {
        Location {
            file: self.file.clone(),
            line: self.ends.partition_point(|&end| end < byte) as u64 + 1,
        }
    }
}

impl<'t> Document<'t> {
    pub fn parse(file: &str, text: &'t str) -> Result<Self> {
        let lines = Lines {
            file: file.into(),
            ends: memchr::memchr_iter(b'\n', text.as_bytes()).collect(),
        };
        let root = DeTable::parse(text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let location = lines.location(offset.min(text.len().saturating_sub(1)));
            let cause = error.message();
            location.error(format!(
                "this is not valid TOML: {cause}; {}",
                remedy(cause)
            ))
        })?;
        let root = DeValue::Table(root.into_inner());
        Ok(Self { lines, root })
    }

    pub fn root(&self) -> Node<'_> {
        Node {
            key: "",
            location: self.lines.location(0),
            lines: &self.lines,
            value: &self.root,
        }
    }
}

/// What to do about a fault that the TOML parser describes as `cause`.
fn remedy(cause: &str) -> &'static str {
    if cause.contains("duplicate") {
        "write each table and each key once, with all that belongs to it"
    } else if cause.contains("escape") || cause.contains("unicode") {
        r"write / in a path, and \\ for a backslash in a text"
    } else {
        "check the commas and brackets, and put straight quotes around every text, and every \
         name with other letters than a to z"
    }
}

/// A value of the document.
#[derive(Clone)]
pub struct Node<'d> {
    /// The key of the value, or of the array that holds it.
    pub key: &'d str,
    pub location: Location,
    lines: &'d Lines,
    value: &'d DeValue<'d>,
}

impl<'d> Node<'d> {
    fn child(&self, key: &'d str, value: &'d Spanned<DeValue<'d>>) -> Self {
        Self {
            key,
            location: self.lines.location(value.span().start),
            lines: self.lines,
            value: value.get_ref(),
        }
    }

    fn wrong_type(&self, wanted: &str) -> Error {
        let key = quoted(self.key);
        let found = self.value.type_str();
        self.location
            .error(format!("{key} has a TOML {found} here; write {wanted}"))
    }

    pub fn string(&self) -> Result<&'d str> {
        self.value
            .as_str()
            .ok_or_else(|| self.wrong_type("one string in quotes, as in \"a b\""))
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value
            .as_bool()
            .ok_or_else(|| self.wrong_type("true or false, without quotes"))
    }

    /// The items of an array. A string stands for an array of one.
    pub fn items(&self) -> Result<Vec<Self>> {
        match self.value {
            DeValue::Array(items) => Ok(items.iter().map(|v| self.child(self.key, v)).collect()),
            DeValue::String(_) => Ok(vec![self.clone()]),
            _ => Err(self.wrong_type("an array of strings, as in [\"a\", \"b\"]")),
        }
    }

    pub fn is_string(&self) -> bool {
        self.value.is_str()
    }

    pub fn get(&self, key: &str) -> Option<Self> {
        let (key, value) = self.value.as_table()?.get_key_value(key)?;
        Some(self.child(key.get_ref(), value))
    }

    /// The string under `key`, or `default` if the table lacks the key.
    pub fn string_or(&self, key: &str, default: &'d str) -> Result<&'d str> {
        match self.get(key) {
            Some(node) => node.string(),
            None => Ok(default),
        }
    }

    /// The entries of the table under `key`, if there is one.
    pub fn section(&self, key: &str) -> Result<Vec<Self>> {
        self.get(key).map_or(Ok(vec![]), |table| table.entries())
    }

    /// The entries of a table, in the order of the file.
    pub fn entries(&self) -> Result<Vec<Self>> {
        let table = self.value.as_table().ok_or_else(|| {
            self.wrong_type("a table, under a heading such as [stems.noun] or [words]")
        })?;
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let nodes = entries.into_iter();
        Ok(nodes.map(|(k, v)| self.child(k.get_ref(), v)).collect())
    }

    /// Refuses anything but a table with some of these keys.
    pub fn allow_keys(&self, allowed: &[&str]) -> Result<()> {
        let mut entries = self.entries()?.into_iter();
        let Some(stray) = entries.find(|entry| !allowed.contains(&entry.key)) else {
            return Ok(());
        };
        let remedy = match nearest(stray.key, allowed.iter().copied()) {
            _ if SETTINGS.contains(&stray.key) => "move it above the first [table]".to_owned(),
            Some(near) => format!("did you mean {}?", quoted(near)),
            None => format!("the keys here are {}", allowed.join(", ")),
        };
        let key = quoted(stray.key);
        Err(stray.location.error(format!("unknown key {key}; {remedy}")))
    }
}
