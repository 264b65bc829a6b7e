//! The named things of a grammar, and what to say of a name that is unknown.

use foldhash::HashMap;

use super::document::Node;
use super::location::{Location, quoted};
use super::nearest::nearest;
use crate::Result;

/// Numbers the classes, the models or the changes in the order of their declaration.
pub struct Names {
    what: &'static str,
    /// How to define one.
    remedy: &'static str,
    numbers: HashMap<String, usize>,
    declared: Vec<(String, Location)>,
}

impl Names {
    pub fn new(what: &'static str, remedy: &'static str) -> Self {
        Self {
            what,
            remedy,
            numbers: HashMap::default(),
            declared: Vec::new(),
        }
    }

    /// Takes the key of `node` as the next name.
    pub fn declare(&mut self, node: &Node) -> Result<usize> {
        let what = self.what;
        let name = node.key;
        let number = self.declared.len();
        if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c == '>') {
            return Err(node.location.error(format!(
                "{} cannot name a {what}; choose one word without `>`",
                quoted(name)
            )));
        }
        if let Some(earlier) = self.numbers.insert(name.to_owned(), number) {
            return Err(node.location.error(format!(
                "the {what} {} is also defined on line {}; rename one of them",
                quoted(name),
                self.location(earlier).line
            )));
        }
        self.declared.push((name.to_owned(), node.location.clone()));
        Ok(number)
    }

    /// The number of `name`. An error may also suggest one of the `keywords`.
    pub fn find(&self, name: &str, keywords: &[&str], location: &Location) -> Result<usize> {
        self.numbers.get(name).copied().ok_or_else(|| {
            let known = self.all();
            let remedy = match nearest(name, known.chain(keywords.iter().copied())) {
                _ if name.contains(',') => "separate names with spaces alone".to_owned(),
                Some(near) => format!("did you mean {}? If not, {}", quoted(near), self.remedy),
                None => self.remedy.to_owned(),
            };
            let what = self.what;
            let name = quoted(name);
            location.error(format!("no {what} is named {name}; {remedy}"))
        })
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.declared.iter().map(|(name, _)| name.as_str())
    }

    pub fn name(&self, number: usize) -> &str {
        let (name, _) = &self.declared[number];
        name
    }

    pub fn location(&self, number: usize) -> &Location {
        let (_, location) = &self.declared[number];
        location
    }
}
