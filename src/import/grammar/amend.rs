//! Words that are added to a compiled grammar. The second cell of a line says how one inflects:
//! by models, as a stem of a class, before a class of affixes, or like another word.

use stemleaf_store::raw::BlobView;

use super::document::Document;
use super::files::Files;
use super::lexicon::{ClassKind, GrammarBuilder, MorphRow, composed, declare_classes, settings};
use super::location::{Location, quoted};
use super::model::Models;
use super::nearest::nearest;
use super::outline::Outline;
use crate::import::amend::analogy::analogous;
use crate::import::amend::line::{Amend, expect_columns, of_model};
use crate::morph::{LexiconEditor, Stem};
use crate::{Error, ErrorKind, Result, TableOptions};

/// What messages call the grammar, whose file is no longer known.
const NAME: &str = "the compiled grammar";

/// Stands for a word's own tags among those that a model gives.
const OWN_TAGS: &str = "\0";

pub struct GrammarAmender {
    lexicon: GrammarBuilder,
    models: Models,
    classes: Vec<NamedClass>,
    /// The models of a word that names none.
    usual: String,
    location: Location,
}

struct NamedClass {
    name: String,
    kind: ClassKind,
    /// The `next` that its rows share, or nothing.
    next: String,
}

impl Amend for GrammarAmender {
    fn add(&mut self, editor: &mut LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<bool> {
        let mut any = false;
        for stem in self.stems(editor, word, cells)? {
            any |= editor.add(stem)?;
        }
        Ok(any)
    }

    fn remove(
        &mut self,
        editor: &mut LexiconEditor<'_>,
        word: &str,
        cells: &[&str],
    ) -> Result<bool> {
        if cells.is_empty() {
            return Ok(editor.remove_lemma(word));
        }
        let mut any = false;
        for stem in self.stems(editor, word, cells)? {
            any |= editor.remove(&stem);
        }
        Ok(any)
    }
}

impl GrammarAmender {
    pub fn of(blob: BlobView<'_>) -> Result<Self> {
        let text = str::from_utf8(blob.get(0, blob.len())?).ok();
        let words = text.and_then(|text| Self::parse(text).ok());
        words.ok_or_else(|| blob.malformed(0))
    }

    fn parse(text: &str) -> Result<Self> {
        let document = Document::parse(NAME, text)?;
        let root = document.root();
        let mut lexicon = GrammarBuilder::new(settings(&root)?, TableOptions::new());
        let mut classes = Vec::new();
        for (_, kind, table) in declare_classes(&root, &mut lexicon)? {
            classes.push(NamedClass {
                name: table.key.to_owned(),
                kind,
                next: table.string_or("next", "")?.to_owned(),
            });
        }
        let files = &mut Files::embedded(&[]);
        let outline = &mut Outline::default();
        let usual = root.get("words").and_then(|words| words.get("model"));
        Ok(Self {
            models: Models::read(&root, files, &mut lexicon, outline)?,
            lexicon,
            classes,
            usual: usual.map_or(Ok(""), |usual| usual.string())?.to_owned(),
            location: root.location,
        })
    }

    /// The stems that a line stands for. The caller knows its location, so errors name none.
    fn stems(
        &mut self,
        editor: &LexiconEditor<'_>,
        word: &str,
        cells: &[&str],
    ) -> Result<Vec<Stem>> {
        self.located_stems(editor, word, cells)
            .map_err(|error| match error.kind() {
                ErrorKind::InSource { cause, .. } => Error::invalid(cause.to_string()),
                _ => error,
            })
    }

    fn located_stems(
        &mut self,
        editor: &LexiconEditor<'_>,
        word: &str,
        cells: &[&str],
    ) -> Result<Vec<Stem>> {
        let [how, tags, next, lemma] = std::array::from_fn(|at| *cells.get(at).unwrap_or(&""));
        let how = if how.is_empty() { &self.usual } else { how }.to_owned();
        let is_model = |name| self.models.names().any(|known| known == name);
        let are_models = how.split_whitespace().all(is_model) && next.is_empty();
        let class = self.classes.iter().position(|class| class.name == how);
        let Some(class) = class.filter(|_| !are_models) else {
            expect_columns(cells, &["word", "model", "tags"])?;
            return match how.trim() {
                "" => Ok(vec![lone(editor, word, tags, None)]),
                _ if are_models => self.derive(word, &how, tags),
                _ => self.like(editor, word, &how, cells.get(1).copied()),
            };
        };
        let NamedClass {
            name,
            kind,
            next: shared,
        } = &self.classes[class];
        if *kind == ClassKind::Affix {
            expect_columns(cells, &["word", "class", "tags"])?;
            return Ok(vec![lone(editor, word, tags, Some(class as u32))]);
        }
        expect_columns(cells, &["stem", "class", "tags", "next", "lemma"])?;
        let next = if next.is_empty() { shared } else { next };
        if next.trim().is_empty() {
            return Err(Error::invalid(format!(
                "the class {} has no `next` for all its stems; name a model or a word to inflect \
                 like, or give tags and next in columns 3 and 4",
                quoted(name)
            )));
        }
        let entry = MorphRow {
            text: word.to_owned(),
            tags: self.lexicon.join_tags(&[self.lexicon.tags(class), tags]),
            next: self.lexicon.next(next, &self.location)?,
            class,
        };
        let lemma = if lemma.is_empty() { word } else { lemma };
        Ok(vec![self.stem(&entry, lemma)])
    }

    fn derive(&mut self, word: &str, models: &str, tags: &str) -> Result<Vec<Stem>> {
        let location = &self.location;
        let lexicon = &mut self.lexicon;
        let entries = self
            .models
            .stems(word, (models, location), tags, location, lexicon)?;
        Ok(entries.iter().map(|entry| self.stem(entry, word)).collect())
    }

    /// The file does not say which models a word was listed with, so they are those that give its
    /// stems. Any that no model gives are carried over by analogy.
    fn like(
        &mut self,
        editor: &LexiconEditor<'_>,
        word: &str,
        example: &str,
        tags: Option<&str>,
    ) -> Result<Vec<Stem>> {
        let own = |mut stems: Vec<Stem>| {
            stems.retain(|stem| stem.lemma == example);
            stems
        };
        let mut left = of_model(editor, example, own).ok_or_else(|| self.unknown(example))?;
        let mut fits = Vec::new();
        for name in Vec::from_iter(self.models.names().map(String::from)) {
            for own_tags in self.tags_under(example, &name, &left) {
                let given = self.derive(example, &name, &own_tags)?;
                if given.iter().all(|stem| left.contains(stem))
                    && let Ok(stems) = self.derive(word, &name, tags.unwrap_or(&own_tags))
                {
                    fits.push((given, stems));
                }
            }
        }
        // A greedy cover: the models that explain the most stems choose first.
        fits.sort_by_key(|(given, _)| std::cmp::Reverse(given.len()));
        let mut all = Vec::new();
        for (given, stems) in fits {
            if given.iter().all(|stem| left.contains(stem)) {
                left.retain(|stem| !given.contains(stem));
                all.extend(stems);
            }
        }
        for stem in left {
            let text = analogous(example, &stem.text, word)?;
            let lemma = word.to_owned();
            all.push(Stem {
                text,
                lemma,
                ..stem
            });
        }
        Ok(all)
    }

    /// The tags with which `word` may have been listed under `model`, going by its `stems`.
    fn tags_under(&mut self, word: &str, model: &str, stems: &[Stem]) -> Vec<String> {
        let marked = self.derive(word, model, OWN_TAGS).unwrap_or_default();
        let Some((before, after)) = marked.first().and_then(|s| s.tags.split_once(OWN_TAGS)) else {
            return Vec::new();
        };
        let own = |stem: &Stem| Some(stem.tags.strip_prefix(before)?.strip_suffix(after)?.into());
        let mut all: Vec<String> = stems.iter().filter_map(own).collect();
        all.push(String::new());
        all.sort_unstable();
        all.dedup();
        all
    }

    fn stem(&self, entry: &MorphRow, lemma: &str) -> Stem {
        let successors = self.lexicon.successors(entry.next);
        Stem {
            text: composed(&entry.text).into(),
            lemma: lemma.to_owned(),
            tags: entry.tags.clone(),
            class: entry.class as u32,
            next: successors.classes.iter().map(|&c| c as u32).collect(),
            may_end: successors.may_end,
            listing: None,
        }
    }

    fn unknown(&self, name: &str) -> Error {
        let classes = self.classes.iter().map(|class| class.name.as_str());
        let remedy = match nearest(name, self.models.names().chain(classes)) {
            Some(near) => format!("did you mean {}?", quoted(near)),
            None => "name one, such as a lemma that `analyze` gives".to_owned(),
        };
        let name = quoted(name);
        Error::invalid(format!(
            "{name} is no model, class or word of the dictionary; {remedy}"
        ))
    }
}

/// A word in no class of the grammar, which is whole or takes the affixes of `class`.
fn lone(editor: &LexiconEditor<'_>, word: &str, tags: &str, class: Option<u32>) -> Stem {
    Stem {
        text: word.to_owned(),
        lemma: word.to_owned(),
        tags: tags.to_owned(),
        class: editor.lone_class(),
        next: class.into_iter().collect(),
        may_end: class.is_none(),
        listing: None,
    }
}
