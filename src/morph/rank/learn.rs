//! From a treebank to the tables that rank and guess lemmas.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Seek, Write};

use foldhash::HashMap;
use stemleaf_store::raw::cancel;
use stemleaf_store::{Store, Writer};

use super::candidates::nearest;
use super::endings::{EndingsBuilder, ONE_FORM, Strings};
use super::model::{
    Cased, ENDINGS, LEMMA_ENDINGS, Model, SEEN, STRINGS, Spelling, StringOffset, WEIGHTS,
};
use super::seen::{SeenEntry, SeenReading};
use super::weights::{Lesson, train};
use crate::text::{Casing, has_letter};
use crate::treebank::{BETWEEN_WORDS, TaggedWord, TokenType, Treebank};
use crate::{Analyzer, Dictionary, Result, TableOptions};

/// Writes what `treebank` teaches beside the words of `dict`, unless it has no lemma and no tag.
pub fn learn<W: Write + Seek>(
    treebank: &Treebank,
    dict: &Dictionary,
    out: &mut Writer<W>,
) -> Result<()> {
    let mut analyzer = Analyzer::new(dict)?;
    let mut gathered = Gathered {
        casing: analyzer.casing(),
        strings: Strings::new(),
        words: BTreeMap::new(),
    };
    for (token, count) in treebank.counted_types() {
        cancel::tick()?;
        gathered.add_token(token, count, &mut analyzer);
    }
    if gathered.words.is_empty() {
        return Ok(());
    }
    gathered.sort_readings();

    // The weights are learned by asking the tables, so those are written first.
    let tables = gathered.write_tables(&mut analyzer)?;
    let model = Model::open(&tables, dict)?.expect("its tables were just written");
    let lessons = gathered.lessons(&model, &mut analyzer)?;
    analyzer.lexicon.heap.check()?;
    out.copy(&tables)?;
    out.blob(WEIGHTS, &train(lessons)?)
}

struct Gathered {
    casing: Casing,
    strings: Strings,
    /// By the word in small letters.
    words: BTreeMap<String, GatheredWord>,
}

#[derive(Default)]
struct GatheredWord {
    readings: Vec<GatheredReading>,
    /// The other words that have this one as their lemma.
    other_forms: BTreeSet<String>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct GatheredReading {
    form: String,
    lemma: String,
    tags: StringOffset,
    /// Those of a multiword token, with tabs between them.
    words: String,
    /// It is one word, and the treebank gives its lemma.
    shows_rule: bool,
    count: u64,
}

impl Gathered {
    fn add_token(&mut self, token: &TokenType, count: u64, analyzer: &mut Analyzer<'_>) {
        let is_labelled = |word: &TaggedWord| word.lemma.is_some() || !word.tags.is_empty();
        if !token.words.iter().any(is_labelled) {
            return;
        }
        let mut first_lemmas = Vec::new();
        for word in &token.words {
            let mut lemmas: Vec<_> = word.lemmas().map(String::from).collect();
            let shows_rule = !lemmas.is_empty() && has_letter(&word.form);
            if lemmas.is_empty() {
                // The tags are worth having, and the dictionary's lemma is then the best there is.
                let first = analyzer.analyses(&word.form).into_iter().next();
                lemmas.push(first.map_or_else(|| word.form.clone(), |it| it.lemma));
            }
            first_lemmas.push(lemmas[0].clone());
            for lemma in lemmas {
                self.add(
                    &word.form,
                    lemma,
                    &word.tags,
                    String::new(),
                    shows_rule,
                    count,
                );
            }
        }
        if token.words.len() > 1 {
            let tags = Vec::from_iter(token.words.iter().map(|it| &*it.tags)).join(BETWEEN_WORDS);
            let words = Vec::from_iter(token.words.iter().map(|it| &*it.form)).join("\t");
            self.add(
                &token.form,
                first_lemmas.join(" "),
                &tags,
                words,
                false,
                count,
            );
        }
    }

    fn add(
        &mut self,
        form: &str,
        lemma: String,
        tags: &str,
        words: String,
        shows_rule: bool,
        count: u64,
    ) {
        let form = Spelling::of(form, self.casing);
        let lower_lemma = Spelling::of(&lemma, self.casing).lower.into_owned();
        // What is too long for a key is an address or the like, and will not come again.
        let fits =
            |key: &str| !key.is_empty() && TableOptions::new().check_key(key.as_bytes()).is_ok();
        if !fits(&form.lower) || !fits(&lower_lemma) {
            return;
        }
        if shows_rule && lower_lemma != form.lower {
            let of_lemma = self.words.entry(lower_lemma).or_default();
            of_lemma.other_forms.insert(form.lower.to_string());
        }
        let word = self.words.entry(form.lower.into_owned()).or_default();
        word.readings.push(GatheredReading {
            form: form.exact.into_owned(),
            lemma,
            tags: self.strings.tags(tags),
            words,
            shows_rule,
            count,
        });
    }

    /// Joins equal readings, and orders a word's readings by how often the spelling has the lemma
    /// and then by their own counts. The readings of one spelling and lemma end up together.
    fn sort_readings(&mut self) {
        let casing = self.casing;
        let lower = |word: &str| Spelling::of(word, casing).lower.into_owned();
        let mut lemma_counts = HashMap::<String, u64>::default();
        for reading in self.words.values().flat_map(|word| &word.readings) {
            *lemma_counts.entry(lower(&reading.lemma)).or_default() += reading.count;
        }
        for word in self.words.values_mut() {
            word.readings.sort_unstable();
            word.readings.dedup_by(|next, kept| {
                let is_same = (&next.form, &next.lemma, next.tags, &next.words)
                    == (&kept.form, &kept.lemma, kept.tags, &kept.words);
                if is_same {
                    kept.count += next.count;
                    kept.shows_rule |= next.shows_rule;
                }
                is_same
            });
            let mut counts = HashMap::<_, u64>::default();
            for reading in &word.readings {
                *counts
                    .entry((reading.form.clone(), lower(&reading.lemma)))
                    .or_default() += reading.count;
            }
            word.readings.sort_by_cached_key(|reading| {
                let pair = (reading.form.clone(), lower(&reading.lemma));
                // Of two lemmas that the form has equally often, the commoner word is likelier.
                let overall = lemma_counts[&pair.1];
                (
                    Reverse((counts[&pair], overall)),
                    pair,
                    Reverse(reading.count),
                )
            });
        }
    }

    fn write_tables(&mut self, analyzer: &mut Analyzer<'_>) -> Result<Store> {
        let mut writer = Writer::new(Cursor::new(Vec::new()));
        let mut endings = EndingsBuilder::default();
        let mut lemma_endings = EndingsBuilder::default();
        let mut table = writer.table(SEEN, TableOptions::new().normalized(true))?;
        for (key, word) in &self.words {
            let readings = word.readings.iter().map(|reading| SeenReading {
                count: reading.count,
                tags: reading.tags,
                form: &reading.form,
                lemma: &reading.lemma,
                words: &reading.words,
            });
            table.push(
                key,
                SeenEntry::encode(key, word.other_forms.len() as u64, readings),
            )?;
            // Each form counts once, however frequent: unseen words are like the rare ones.
            for reading in word.examples(self.casing) {
                let form = Spelling::of(&reading.form, self.casing);
                let lemma = Spelling::of(&reading.lemma, self.casing);
                let strings = &mut self.strings;
                endings.push(strings, form.cased(), lemma.cased(), reading.tags, ONE_FORM);
                let own = analyzer.analyses(&form.exact);
                if let Some(nearest) = nearest(&analyzer.lemmas_in(&own), &lemma.lower) {
                    let from = Cased {
                        lower: nearest,
                        ..form.cased()
                    };
                    lemma_endings.push(strings, from, lemma.cased(), reading.tags, ONE_FORM);
                }
            }
        }
        table.finish()?;
        endings.write(ENDINGS, &mut writer)?;
        lemma_endings.write(LEMMA_ENDINGS, &mut writer)?;
        writer.blob(STRINGS, &self.strings.bytes)?;
        Store::from_bytes(writer.finish()?.into_inner())
    }

    /// Takes each form in turn for unseen, by leaving it out of the counts that it is weighed by.
    fn lessons(&self, model: &Model<'_>, analyzer: &mut Analyzer<'_>) -> Result<Vec<Lesson>> {
        let mut lessons = Vec::new();
        for (key, word) in &self.words {
            let entry = model.seen(key)?;
            let seen: Vec<_> = entry.iter().flat_map(|entry| entry.readings()).collect();
            let count: u64 = word.readings.iter().map(|reading| reading.count).sum();
            let mut examples = word.examples(self.casing);
            examples.sort_by_key(|reading| &reading.form);
            for of_form in examples.chunk_by(|a, b| a.form == b.form) {
                cancel::tick()?;
                let form = Spelling::of(&of_form[0].form, self.casing);
                let lemmas: Vec<_> = of_form
                    .iter()
                    .map(|it| analyzer.lowered(&it.lemma))
                    .collect();
                let own = analyzer.analyses(&form.exact);
                let candidates = analyzer.candidates(model, &form, &own, &seen, &lemmas)?;
                let right = candidates.iter().position(|it| it.lemma == lemmas[0]);
                if let Some(right) = right.filter(|_| candidates.len() > 1) {
                    lessons.push(Lesson {
                        candidates: candidates.iter().map(|it| it.features).collect(),
                        right,
                        importance: (count as f32).sqrt().recip(),
                    });
                }
            }
        }
        Ok(lessons)
    }
}

impl GatheredWord {
    /// The commonest reading of each spelling and lemma, of those that show a rule.
    fn examples(&self, casing: Casing) -> Vec<&GatheredReading> {
        let mut examples: Vec<_> = self.readings.iter().filter(|it| it.shows_rule).collect();
        examples.dedup_by_key(|it| (&it.form, Spelling::of(&it.lemma, casing).lower));
        examples
    }
}
