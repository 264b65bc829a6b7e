//! Gathering a grammar's classes and morphs for the engine.

use std::borrow::Cow;
use std::io::{Seek, Write};

use foldhash::HashMap;
use stemleaf_store::Writer;
use unicode_normalization::UnicodeNormalization;

use super::document::Node;
use super::graph::{Graph, Successors, SuccessorsId};
use super::location::{Location, quoted};
use super::names::Names;
use crate::morph::{Class, Follow, LexiconBuilder, Morph, Settings};
use crate::{Result, TableOptions, text};

/// Stands among the names of classes for the end of the word.
const END: &str = "end";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassKind {
    Stem,
    Affix,
}

/// A morph, but for its lemma.
pub struct MorphRow {
    pub text: String,
    pub tags: String,
    pub next: SuccessorsId,
    pub class: usize,
}

struct DeclaredClass {
    kind: ClassKind,
    /// The engine's name for it.
    class: Class,
    /// What the tags of all its morphs start with.
    tags: String,
}

pub struct GrammarBuilder {
    builder: LexiconBuilder,
    options: TableOptions,
    tag_separator: String,
    names: Names,
    classes: Vec<DeclaredClass>,
    graph: Graph,
    /// The engine's name for each [`SuccessorsId`].
    follows: Vec<Follow>,
    // Many thousands of rows share a few sets, which are worked out once.
    parsed: HashMap<String, SuccessorsId>,
    unions: HashMap<(SuccessorsId, SuccessorsId), SuccessorsId>,
}

impl GrammarBuilder {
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

    pub fn declare(&mut self, table: &Node, kind: ClassKind) -> Result<usize> {
        if table.key == END {
            let message = "`end` stands for the end of a word; give the class another name";
            return Err(table.location.error(message));
        }
        let tags = table.string_or("tags", "")?;
        self.classes.push(DeclaredClass {
            kind,
            class: self.builder.class(),
            tags: tags.to_owned(),
        });
        self.graph.add_class();
        self.names.declare(table)
    }

    pub fn stem_class(&self, name: &str, location: &Location) -> Result<usize> {
        let class = self.names.find(name, &[], location)?;
        match self.classes[class].kind {
            ClassKind::Stem => Ok(class),
            ClassKind::Affix => Err(location.error(format!(
                "{} is a class of affixes, and a model makes stems; name a class under [stems]",
                quoted(name)
            ))),
        }
    }

    /// The classes that may begin a word.
    pub fn start(&mut self, names: &str, location: &Location) -> Result<SuccessorsId> {
        let start = self.next(names, location)?;
        let successors = self.graph.successors(start);
        if successors.may_end || successors.classes.is_empty() {
            let message =
                "a word cannot be empty; in `start`, name one class or more, and no `end`";
            return Err(location.error(message));
        }
        Ok(start)
    }

    /// The set of the classes in `names`, which may include `end`.
    pub fn next(&mut self, names: &str, location: &Location) -> Result<SuccessorsId> {
        if let Some(&next) = self.parsed.get(names) {
            return Ok(next);
        }
        let mut classes = Vec::new();
        let mut may_end = false;
        for name in names.split_whitespace() {
            match name {
                END => may_end = true,
                _ => classes.push(self.names.find(name, &[END], location)?),
            }
        }
        let next = self.add_successors(classes, may_end);
        self.parsed.insert(names.to_owned(), next);
        Ok(next)
    }

    /// The union of two sets.
    pub fn either(&mut self, a: SuccessorsId, b: SuccessorsId) -> SuccessorsId {
        if let Some(&next) = self.unions.get(&(a, b)) {
            return next;
        }
        let first = self.graph.successors(a);
        let second = self.graph.successors(b);
        let classes = [&first.classes[..], &second.classes].concat();
        let next = self.add_successors(classes, first.may_end || second.may_end);
        self.unions.insert((a, b), next);
        next
    }

    fn add_successors(&mut self, mut classes: Vec<usize>, may_end: bool) -> SuccessorsId {
        classes.sort_unstable();
        classes.dedup();
        let engine_classes = classes.iter().map(|&class| self.classes[class].class);
        // The graph numbers its sets as they come, so `follows` keeps step with it.
        self.follows
            .push(self.builder.follow(engine_classes, may_end));
        self.graph.add_successors(Successors { classes, may_end })
    }

    pub fn successors(&self, next: SuccessorsId) -> &Successors {
        self.graph.successors(next)
    }

    /// The tags that every morph of `class` starts with.
    pub fn tags(&self, class: usize) -> &str {
        &self.classes[class].tags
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

    pub fn add(&mut self, entry: &MorphRow, lemma: &str, location: &Location) -> Result<()> {
        let DeclaredClass { kind, class, .. } = self.classes[entry.class];
        let morph = Morph {
            text: &composed(&entry.text),
            class,
            follow: self.follows[entry.next],
            lemma: &composed(lemma),
            tags: &entry.tags,
        };
        for key in [morph.text, morph.lemma] {
            self.options
                .check_key(key.as_bytes())
                .map_err(|error| location.blame(error))?;
        }
        self.graph
            .add_morph(entry.class, entry.next, entry.text.is_empty(), location);
        match kind {
            ClassKind::Stem => self.builder.stem(&morph),
            ClassKind::Affix => self.builder.affix(&morph),
        }
        Ok(())
    }

    /// Checks the grammar as a whole, writes its tables and returns the warnings.
    pub fn write<W: Write + Seek>(
        self,
        start: SuccessorsId,
        location: &Location,
        writer: &mut Writer<W>,
    ) -> Result<Vec<String>> {
        if self
            .classes
            .iter()
            .all(|class| class.kind == ClassKind::Affix)
        {
            return Err(location.error("the grammar has no stems; add a class under [stems.NAME]"));
        }
        let warnings = self.graph.check(start, &self.names)?;
        self.builder
            .write(writer, self.follows[start], self.options)?;
        Ok(warnings)
    }
}

/// Classes may be named before they are defined, so all are declared first.
pub fn declare_classes<'d>(
    root: &Node<'d>,
    lexicon: &mut GrammarBuilder,
) -> Result<Vec<(usize, ClassKind, Node<'d>)>> {
    let mut classes = Vec::new();
    for (section, kind) in [("stems", ClassKind::Stem), ("affixes", ClassKind::Affix)] {
        for table in root.section(section)? {
            // Under a bare `[stems]`, the key `rows` would pass for a class.
            table.entries()?;
            classes.push((lexicon.declare(&table, kind)?, kind, table));
        }
    }
    Ok(classes)
}

pub fn settings(root: &Node) -> Result<Settings> {
    let spaces = root.get("spaces").map_or(Ok(true), |node| node.boolean())?;
    let tag_separator = root.string_or("tag-separator", ";")?.to_owned();
    Ok(Settings {
        spaces,
        tag_separator,
    })
}

/// The files are composed as they are read, but a TOML escape or a change may add a loose accent.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text::is_nfc(text) {
        text.into()
    } else {
        text.nfc().collect()
    }
}
