//! Gathering a grammar's classes and morphs for the engine.

use std::borrow::Cow;
use std::io::{Seek, Write};

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::document::Node;
use super::graph::{Graph, Successors};
use super::names::Names;
use super::place::{Place, quoted};
use crate::morph::{Class, Follow, LexiconBuilder, Morph, Settings};
use crate::{Result, TableOptions, Writer, text};

/// Stands among the names of classes for the end of the word.
const END: &str = "end";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Stem,
    Affix,
}

/// The number of a set of [`Successors`].
pub type Next = usize;

/// A morph, but for its lemma.
pub struct Entry {
    pub text: String,
    pub tags: String,
    pub next: Next,
    pub class: usize,
}

pub struct Lexicon {
    builder: LexiconBuilder,
    options: TableOptions,
    tag_separator: String,
    names: Names,
    /// For each class: its kind, the engine's name for it, and the tags of all its morphs.
    classes: Vec<(Kind, Class, String)>,
    graph: Graph,
    /// The engine's name for each [`Next`].
    follows: Vec<Follow>,
    // Many thousands of rows share a few sets, which are worked out once.
    parsed: HashMap<String, Next>,
    unions: HashMap<(Next, Next), Next>,
}

impl Lexicon {
    pub fn new(settings: Settings, options: TableOptions) -> Self {
        Self {
            tag_separator: settings.tag_separator.clone(),
            builder: LexiconBuilder::new(settings),
            options,
            names: Names::new("class", "define it under [stems.NAME] or [affixes.NAME]"),
            classes: Vec::new(),
            graph: Graph::default(),
            follows: Vec::new(),
            parsed: HashMap::default(),
            unions: HashMap::default(),
        }
    }

    pub fn declare(&mut self, table: &Node, kind: Kind) -> Result<usize> {
        if table.key == END {
            let message = "`end` stands for the end of a word; give the class another name";
            return Err(table.place.error(message));
        }
        let tags = table.get("tags").map_or(Ok(""), |tags| tags.string())?;
        (self.classes).push((kind, self.builder.class(), tags.to_owned()));
        self.graph.add_class();
        self.names.declare(table)
    }

    pub fn stem_class(&self, name: &str, place: &Place) -> Result<usize> {
        let class = self.names.find(name, &[], place)?;
        match self.classes[class].0 {
            Kind::Stem => Ok(class),
            Kind::Affix => Err(place.error(format!(
                "{} is a class of affixes, and a model makes stems; name a class under [stems]",
                quoted(name)
            ))),
        }
    }

    /// The classes that may begin a word.
    pub fn start(&mut self, names: &str, place: &Place) -> Result<Next> {
        let start = self.next(names, place)?;
        let successors = self.graph.successors(start);
        if successors.may_end || successors.classes.is_empty() {
            let message =
                "a word cannot be empty; in `start`, name one class or more, and no `end`";
            return Err(place.error(message));
        }
        Ok(start)
    }

    /// The set of the classes in `names`, which may include `end`.
    pub fn next(&mut self, names: &str, place: &Place) -> Result<Next> {
        if let Some(&next) = self.parsed.get(names) {
            return Ok(next);
        }
        let (mut classes, mut may_end) = (Vec::new(), false);
        for name in names.split_whitespace() {
            match name {
                END => may_end = true,
                _ => classes.push(self.names.find(name, &[END], place)?),
            }
        }
        let next = self.add_successors(classes, may_end);
        self.parsed.insert(names.to_owned(), next);
        Ok(next)
    }

    /// The union of two sets.
    pub fn either(&mut self, a: Next, b: Next) -> Next {
        if let Some(&next) = self.unions.get(&(a, b)) {
            return next;
        }
        let (first, second) = (self.graph.successors(a), self.graph.successors(b));
        let classes = [&first.classes[..], &second.classes].concat();
        let next = self.add_successors(classes, first.may_end || second.may_end);
        self.unions.insert((a, b), next);
        next
    }

    fn add_successors(&mut self, mut classes: Vec<usize>, may_end: bool) -> Next {
        classes.sort_unstable();
        classes.dedup();
        let engine_classes = classes.iter().map(|&class| self.classes[class].1);
        (self.follows).push(self.builder.follow(engine_classes, may_end));
        self.graph.add_successors(Successors { classes, may_end })
    }

    pub fn successors(&self, next: Next) -> &Successors {
        self.graph.successors(next)
    }

    /// The tags that every morph of `class` starts with.
    pub fn tags(&self, class: usize) -> &str {
        &self.classes[class].2
    }

    pub fn join_tags(&self, parts: &[&str]) -> String {
        let mut tags = String::new();
        for part in parts.iter().filter(|part| !part.is_empty()) {
            if !tags.is_empty() {
                tags.push_str(&self.tag_separator);
            }
            tags.push_str(part);
        }
        tags
    }

    pub fn add(&mut self, entry: &Entry, lemma: &str, place: &Place) -> Result<()> {
        let (kind, class, _) = self.classes[entry.class];
        let morph = Morph {
            text: &composed(&entry.text),
            class,
            follow: self.follows[entry.next],
            lemma: &composed(lemma),
            tags: &entry.tags,
        };
        for key in [morph.text, morph.lemma] {
            (self.options.check_key(key.as_bytes())).map_err(|error| place.blame(error))?;
        }
        (self.graph).add_morph(entry.class, entry.next, entry.text.is_empty(), place);
        match kind {
            Kind::Stem => self.builder.stem(&morph),
            Kind::Affix => self.builder.affix(&morph),
        }
        Ok(())
    }

    /// Checks the grammar as a whole, writes its tables and returns the warnings.
    pub fn write<W: Write + Seek>(
        self,
        start: Next,
        place: &Place,
        writer: &mut Writer<W>,
    ) -> Result<Vec<String>> {
        if self.classes.iter().all(|class| class.0 == Kind::Affix) {
            return Err(place.error("the grammar has no stems; add a class under [stems.NAME]"));
        }
        let warnings = self.graph.check(start, &self.names)?;
        (self.builder).write(writer, self.follows[start], self.options)?;
        Ok(warnings)
    }
}

/// The files are composed as they are read, but a TOML escape or a change may add a loose accent.
pub fn composed(text: &str) -> Cow<'_, str> {
    match text::is_nfc(text) {
        true => text.into(),
        false => text.nfc().collect(),
    }
}
