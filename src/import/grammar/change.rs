//! Changes: the rewriting that turns a lemma into a stem.
//!
//! A rule such as `*e*>*ie*` replaces letters, and each `*` stands for what is left as it was:
//!
//! ```text
//! despert  =  desp e rt  →  desp ie rt
//!              *     *       *      *
//! ```

use std::rc::Rc;

use super::document::Node;
use super::location::{Location, quoted};
use super::names::Names;
use crate::Result;

/// The changes that a grammar names.
pub struct Changes {
    names: Names,
    changes: Vec<Rc<Change>>,
}

impl Changes {
    pub fn read(root: &Node) -> Result<Self> {
        let remedy = "define it under [changes], or write a rule without spaces, such as *ar>*";
        let mut names = Names::new("change", remedy);
        let mut changes = Vec::new();
        for node in root.section("changes")? {
            names.declare(&node)?;
            let items = node.items()?;
            let rules = items
                .iter()
                .map(|r| RewriteRule::parse(r.string()?, &r.location));
            changes.push(Rc::new(Change {
                name: node.key.to_owned(),
                rules: rules.collect::<Result<_>>()?,
                location: node.location,
            }));
        }
        Ok(Self { names, changes })
    }

    /// The steps in `text`: rules and names of changes, with spaces between them.
    pub fn steps(&self, text: &str, location: &Location) -> Result<Vec<Rc<Change>>> {
        let step = |step: &str| {
            if step.contains(['>', '*']) {
                Ok(Rc::new(Change {
                    name: step.to_owned(),
                    rules: vec![RewriteRule::parse(step, location)?],
                    location: location.clone(),
                }))
            } else {
                Ok(self.changes[self.names.find(step, &[], location)?].clone())
            }
        };
        text.split_whitespace().map(step).collect()
    }
}

/// Rules of which one is applied.
pub struct Change {
    pub name: String,
    pub location: Location,
    rules: Vec<RewriteRule>,
}

impl Change {
    /// Applies the rule whose letters end furthest to the right, or the first of several.
    /// `None` if no rule fits.
    pub fn apply(&self, word: &str) -> Option<String> {
        // Of equals, `max_by_key` takes the last.
        let fitting = self
            .rules
            .iter()
            .rev()
            .filter_map(|rule| Some((rule, rule.find(word)?)));
        let (rule, start) = fitting.max_by_key(|(rule, start)| start + rule.letters.len())?;
        let before = rule.open_start.then(|| &word[..start]);
        let after = rule.open_end.then(|| &word[start + rule.letters.len()..]);
        let mut kept = before.into_iter().chain(after);
        let mut changed = String::with_capacity(word.len() + rule.result.len());
        for piece in rule.result.split('*') {
            changed.push_str(piece);
            changed.extend(kept.next());
        }
        Some(changed)
    }
}

struct RewriteRule {
    open_start: bool,
    letters: String,
    open_end: bool,
    result: String,
}

impl RewriteRule {
    fn parse(rule: &str, location: &Location) -> Result<Self> {
        let refuse = |cause: &str| {
            location.error(format!(
                "the rule {} {cause}; write it like *ar>*, *e*>*ie*, *>ge* or go>went",
                quoted(rule)
            ))
        };
        if rule.contains(char::is_whitespace) {
            return Err(refuse("holds a space"));
        }
        let sides = rule.split_once('>');
        let Some((pattern, result)) = sides.filter(|(_, result)| !result.contains('>')) else {
            return Err(refuse("needs one `>`, with no space beside it"));
        };
        // A lone `*` has its letters, none, at the start, so every other rule comes before it.
        let open_end = pattern.ends_with('*');
        let rest = pattern.strip_suffix('*').unwrap_or(pattern);
        let open_start = rest.starts_with('*');
        let letters = rest.strip_prefix('*').unwrap_or(rest);
        if letters.contains('*') || (letters.is_empty() && pattern != "*") {
            return Err(refuse(
                "must have letters before `>`, and `*` only at their ends",
            ));
        }
        if result.matches('*').count() != pattern.matches('*').count() {
            return Err(refuse("must have as many `*` after `>` as before it"));
        }
        Ok(Self {
            open_start,
            letters: letters.to_owned(),
            open_end,
            result: result.to_owned(),
        })
    }

    /// The byte at which the rule's letters start in `word`.
    fn find(&self, word: &str) -> Option<usize> {
        let letters = self.letters.as_str();
        match (self.open_start, self.open_end) {
            (false, false) => (word == letters).then_some(0),
            (false, true) => word.starts_with(letters).then_some(0),
            (true, false) => word.strip_suffix(letters).map(str::len),
            (true, true) => memchr::memmem::rfind(word.as_bytes(), letters.as_bytes()),
        }
    }
}
