//! Models, which derive the stems of a lemma, and the list of words that name them.

use std::rc::Rc;

use super::change::{Change, Changes};
use super::document::Node;
use super::files::Files;
use super::graph::SuccessorsId;
use super::lexicon::{GrammarBuilder, MorphRow};
use super::list::RowList;
use super::location::{Location, quoted};
use super::names::Names;
use super::outline::{Outline, array};
use crate::Result;

pub struct Models {
    names: Names,
    models: Vec<Model>,
}

struct Model {
    tags: String,
    /// What is done to the lemma before each stem's own steps.
    steps: Vec<Rc<Change>>,
    stems: Vec<StemRule>,
}

/// A row of a model.
struct StemRule {
    steps: Vec<Rc<Change>>,
    tags: String,
    next: SuccessorsId,
    class: usize,
}

impl Models {
    pub fn read(
        root: &Node,
        files: &mut Files,
        lexicon: &mut GrammarBuilder,
        outline: &mut Outline,
    ) -> Result<Self> {
        let changes = Changes::read(root)?;
        let mut names = Names::new("model", "define it under [models.NAME]");
        let mut models = Vec::new();
        for table in root.section("models")? {
            names.declare(&table)?;
            models.push(Model::read(&table, &changes, files, lexicon, outline)?);
        }
        Ok(Self { names, models })
    }

    /// Adds the stems of each word in the list `table`.
    pub fn read_words(
        &self,
        table: &Node,
        files: &mut Files,
        lexicon: &mut GrammarBuilder,
    ) -> Result<()> {
        let list = RowList::new(table, ["lemma", "model", "tags"], &["model"])?;
        list.read(files, |location, [lemma, models, tags]| {
            if lemma.is_empty() {
                return Err(location.error("the lemma is empty; write it in the first column"));
            }
            let (models, named_at) = list.or_shared("model", models, location)?;
            let entries = self.stems(lemma, (models, &named_at), tags, location, lexicon)?;
            entries
                .iter()
                .try_for_each(|entry| lexicon.add(entry, lemma, location))
        })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.all()
    }

    /// The stems of a word at `location`, by the models that are named at another.
    pub fn stems(
        &self,
        lemma: &str,
        (models, named_at): (&str, &Location),
        tags: &str,
        location: &Location,
        lexicon: &mut GrammarBuilder,
    ) -> Result<Vec<MorphRow>> {
        let mut entries = Vec::new();
        for name in models.split_whitespace() {
            let model = &self.models[self.names.find(name, &[], named_at)?];
            let derived = model.derive(lemma, tags, lexicon, &mut entries);
            derived.map_err(|misfit| misfit.error(name, lemma, location))?;
        }
        merge(&mut entries, lexicon);
        Ok(entries)
    }
}

impl Model {
    fn read(
        table: &Node,
        changes: &Changes,
        files: &mut Files,
        lexicon: &mut GrammarBuilder,
        outline: &mut Outline,
    ) -> Result<Self> {
        let columns = ["change", "tags", "next", "class"];
        let list = RowList::new(table, columns, &columns)?;
        let (steps, written_at) = list.shared("change")?;
        let (tags, _) = list.shared("tags")?;
        let mut model = Self {
            tags: tags.to_owned(),
            steps: changes.steps(steps, &written_at)?,
            stems: Vec::new(),
        };
        let mut rows = Vec::new();
        list.read(files, |location, row @ [steps, tags, next, class]| {
            rows.push(array(&row));
            let (class, named_at) = list.or_shared("class", class, location)?;
            let class = lexicon.stem_class(class.trim(), &named_at)?;
            let (next, named_at) = list.or_shared("next", next, location)?;
            model.stems.push(StemRule {
                steps: changes.steps(steps, location)?,
                tags: tags.to_owned(),
                next: lexicon.next(next, &named_at)?,
                class,
            });
            Ok(())
        })?;
        if model.stems.is_empty() {
            return Err(table.location.error(format!(
                "the model {} has no rows; give it one for each stem, or rows = [\"\"] for a \
                 single stem",
                quoted(table.key)
            )));
        }
        outline.model(table, &columns, &rows)?;
        Ok(model)
    }

    /// Adds the stems of `lemma` to `entries`.
    fn derive(
        &self,
        lemma: &str,
        tags: &str,
        lexicon: &GrammarBuilder,
        entries: &mut Vec<MorphRow>,
    ) -> Result<(), Misfit<'_>> {
        let base = apply(&self.steps, lemma)?;
        for stem in &self.stems {
            let text = apply(&stem.steps, &base)?;
            let class = stem.class;
            let next = stem.next;
            let tags = lexicon.join_tags(&[lexicon.tags(class), &self.tags, tags, &stem.tags]);
            entries.push(MorphRow {
                text,
                tags,
                next,
                class,
            });
        }
        Ok(())
    }
}

/// Makes one of the stems that differ only in what follows them, so that a row whose change leaves
/// a lemma alone costs no record.
fn merge(entries: &mut Vec<MorphRow>, lexicon: &mut GrammarBuilder) {
    let order =
        |a: &MorphRow, b: &MorphRow| (&a.text, a.class, &a.tags).cmp(&(&b.text, b.class, &b.tags));
    entries.sort_by(order);
    entries.dedup_by(|later, kept| {
        let is_same = order(later, kept).is_eq();
        if is_same {
            kept.next = lexicon.either(kept.next, later.next);
        }
        is_same
    });
}

fn apply<'m>(steps: &'m [Rc<Change>], word: &str) -> Result<String, Misfit<'m>> {
    steps.iter().try_fold(word.to_owned(), |word, change| {
        change.apply(&word).ok_or(Misfit { change, word })
    })
}

/// A change none of whose rules fits a word.
struct Misfit<'m> {
    change: &'m Change,
    word: String,
}

impl Misfit<'_> {
    fn error(&self, model: &str, lemma: &str, location: &Location) -> crate::Error {
        location.error(format!(
            "the model {} does not fit {}: its change {} ({}) does not apply to {}; \
             name another model, or give the change a rule for this word",
            quoted(model),
            quoted(lemma),
            quoted(&self.change.name),
            self.change.location,
            quoted(&self.word)
        ))
    }
}
