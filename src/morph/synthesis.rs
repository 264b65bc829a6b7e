//! The runs of morphs that have a given lemma: the grammar run the other way.

use std::ops::ControlFlow::{self, Break, Continue};

use foldhash::HashSet;

use super::decompose::{MAX_MORPHS, Step};
use super::lexicon::{Lexicon, Next, Record};

/// Steps between two new forms, after which the search gives up.
const MAX_IDLE_STEPS: usize = 1 << 23;

/// Calls `visit` with each word of one stem whose lemma is `lemma`, and its morphs.
///
/// A class that may follow itself would give forms without end, so no class is used twice.
pub fn synthesize(
    lexicon: &Lexicon<'_>,
    lemma: &str,
    visit: impl FnMut(&str, &[Step]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let mut search = Synthesizer {
        lexicon,
        visit,
        word: String::new(),
        path: Vec::new(),
    };
    lexicon.idle_steps.set(0);
    search.go_on(lexicon.root.start, lemma)
}

struct Synthesizer<'s, 'd, V> {
    lexicon: &'s Lexicon<'d>,
    visit: V,
    word: String,
    path: Vec<Step>,
}

impl<V: FnMut(&str, &[Step]) -> ControlFlow<()>> Synthesizer<'_, '_, V> {
    /// `lemma` is what the morphs so far leave of the lemma.
    fn go_on(&mut self, next: Next, lemma: &str) -> ControlFlow<()> {
        let lexicon = self.lexicon;
        let heap = &self.lexicon.heap;
        let classes = next.classes(heap);
        // Hunspell's suffixes add nothing to a lemma, so there a stem must have all of it.
        let affixes_have_lemmas = lexicon.root.rules == 0;
        if next.has(Next::STEMS) && !self.path.iter().any(|step| step.is_stem) {
            for (key, record) in stems_of(lexicon, lemma) {
                self.spend(1 + key.len())?;
                let mut own = String::new();
                lexicon.push_lemma(&key, &record, &mut own);
                if let Some(rest) = lemma.strip_prefix(&own)
                    && classes.contains(record.class)
                    && (rest.is_empty() || affixes_have_lemmas)
                {
                    self.take(&key, record, true, rest)?;
                }
            }
        }
        let by_class = heap.list(lexicon.root.affixes_by_class);
        if !next.has(Next::AFFIXES) {
            return Continue(());
        }
        for class in classes.iter() {
            self.spend(1 + self.path.len() / 8)?;
            if self
                .path
                .iter()
                .any(|step| !step.is_stem && step.record.class == class)
            {
                continue;
            }
            for offset in heap.list(by_class.get(class as usize).unwrap_or(0)).iter() {
                let record = Record::at(heap, offset);
                self.spend(1)?;
                if let Some(rest) = lemma.strip_prefix(heap.string(record.lemma)) {
                    self.take(heap.string(record.spelling), record, false, rest)?;
                }
            }
        }
        Continue(())
    }

    fn spend(&self, steps: usize) -> ControlFlow<()> {
        let lexicon = self.lexicon;
        lexicon.idle_steps.update(|idle| idle + steps);
        if lexicon.idle_steps.get() <= MAX_IDLE_STEPS {
            return Continue(());
        }
        lexicon.cut_short.set(true);
        Break(())
    }

    fn take(&mut self, text: &str, record: Record, is_stem: bool, lemma: &str) -> ControlFlow<()> {
        let start = self.word.len();
        self.word.push_str(text);
        let end = self.word.len();
        self.path.push(Step {
            end,
            is_stem,
            record,
        });
        if record.next.has(Next::MAY_END) && lemma.is_empty() && end > 0 {
            self.spend(8 + self.path.len())?;
            (self.visit)(&self.word, &self.path)?;
        }
        if record.next.has(Next::STEMS | Next::AFFIXES) && self.path.len() < MAX_MORPHS {
            self.go_on(record.next, lemma)?;
        }
        self.path.pop();
        self.word.truncate(start);
        Continue(())
    }
}

/// The stems whose own lemma may be a start of `lemma`: its prefixes, and the irregular ones.
pub fn stems_of(lexicon: &Lexicon<'_>, lemma: &str) -> Vec<(String, Record)> {
    let heap = &lexicon.heap;
    let mut stems = Vec::new();
    let mut add = |key: &[u8], values| {
        let _ = lexicon.offsets::<()>(values, |offset| {
            stems.push((
                String::from_utf8_lossy(key).into(),
                Record::at(heap, offset),
            ));
            Continue(())
        });
    };
    for stem in heap.ok(lexicon.stems.prefixes(lemma)).into_iter().flatten() {
        add(stem.key(), stem.values());
    }
    let listed = lexicon
        .lemmas
        .and_then(|table| heap.ok(table.prefixes(lemma)));
    let keys = listed
        .into_iter()
        .flatten()
        .filter_map(|found| heap.ok(found.values()));
    let mut seen = HashSet::default();
    for key in keys.flatten() {
        // A stem that starts the lemma has been added above.
        if !lemma.as_bytes().starts_with(&key)
            && seen.insert(key.clone())
            && let Some(values) = lexicon.stems.get(&key).transpose()
        {
            add(&key, values);
        }
    }
    stems
}
