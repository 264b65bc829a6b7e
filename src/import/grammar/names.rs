//! The named things of a grammar, and what to say of a name that is unknown.

use foldhash::HashMap;

use super::document::Node;
use super::place::{Place, quoted};
use crate::Result;

/// No longer name is compared with others, which takes time as the square of its length.
const MAX_COMPARED_BYTES: usize = 100;

/// Numbers the classes, the models or the changes in the order of their declaration.
pub struct Names {
    what: &'static str,
    /// How to define one.
    remedy: &'static str,
    numbers: HashMap<String, usize>,
    declared: Vec<(String, Place)>,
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
        let (what, name, number) = (self.what, node.key, self.declared.len());
        if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c == '>') {
            return Err(node.place.error(format!(
                "{} cannot name a {what}; choose one word without `>`",
                quoted(name)
            )));
        }
        if let Some(earlier) = self.numbers.insert(name.to_owned(), number) {
            return Err(node.place.error(format!(
                "the {what} {} is also defined on line {}; rename one of them",
                quoted(name),
                self.place(earlier).line
            )));
        }
        self.declared.push((name.to_owned(), node.place.clone()));
        Ok(number)
    }

    /// The number of `name`. An error may also suggest one of the `keywords`.
    pub fn find(&self, name: &str, keywords: &[&str], place: &Place) -> Result<usize> {
        self.numbers.get(name).copied().ok_or_else(|| {
            let known = self.all();
            let remedy = match nearest(name, known.chain(keywords.iter().copied())) {
                _ if name.contains(',') => "separate names with spaces alone".to_owned(),
                Some(near) => format!("did you mean {}? If not, {}", quoted(near), self.remedy),
                None => self.remedy.to_owned(),
            };
            let (what, name) = (self.what, quoted(name));
            place.error(format!("no {what} is named {name}; {remedy}"))
        })
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.declared.iter().map(|(name, _)| name.as_str())
    }

    pub fn name(&self, number: usize) -> &str {
        &self.declared[number].0
    }

    pub fn place(&self, number: usize) -> &Place {
        &self.declared[number].1
    }
}

/// The known name that `name` most likely misspells.
pub fn nearest<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> Option<&'k str> {
    if name.len() > MAX_COMPARED_BYTES {
        return None;
    }
    let (name, most_edits) = (name.to_lowercase(), name.chars().count().div_ceil(3));
    known
        .map(|known| (strsim::osa_distance(&name, &known.to_lowercase()), known))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, known)| known)
}
