//! Random small grammars against a plain enumeration of their words, in both directions.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use stemleaf::{Analyzer, TableOptions};

use crate::kit::{build, build_with, sorted};

const MAX_LETTERS: usize = 6;
/// A grammar with more runs of morphs is passed over, which keeps every word below the limits.
const MAX_RUNS: usize = 20_000;

struct Morph {
    text: String,
    tags: String,
    lemma: String,
    class: usize,
    is_stem: bool,
    next: Vec<usize>,
    may_end: bool,
}

struct Grammar {
    start: Vec<usize>,
    morphs: Vec<Morph>,
}

fn letters(rng: &mut Rng, count: usize) -> String {
    (0..count).map(|_| ['a', 'é'][rng.usize(..2)]).collect()
}

impl Grammar {
    fn random(rng: &mut Rng) -> Self {
        let stem_classes = rng.usize(1..3);
        let classes = rng.usize(2..7);
        let some = |rng: &mut Rng| Vec::from_iter((0..classes).filter(|_| rng.u8(..3) == 0));
        let mut morphs = Vec::new();
        for class in 0..classes {
            let is_stem = class < stem_classes;
            for _ in 0..rng.usize(1..if is_stem { 8 } else { 4 }) {
                let length = rng.usize(..3) + usize::from(is_stem && rng.u8(..8) > 0);
                let lemma_length = if is_stem {
                    rng.usize(1..4)
                } else {
                    usize::from(rng.u8(..6) == 0)
                };
                let text = letters(rng, length);
                let mut next = some(rng);
                // An empty morph leads only to later classes, so there is no cycle of them.
                next.retain(|&later| !text.is_empty() || later > class);
                morphs.push(Morph {
                    text,
                    tags: ["", "X", "Y", "Z"][rng.usize(..4)].to_owned(),
                    lemma: letters(rng, lemma_length),
                    class,
                    is_stem,
                    may_end: next.is_empty() || rng.bool(),
                    next,
                });
            }
            morphs.last_mut().unwrap().may_end = true;
        }
        let start = [some(rng), vec![0]].concat();
        Self { start, morphs }
    }

    fn toml(&self) -> String {
        let names = |classes: &[usize]| String::from_iter(classes.iter().map(|c| format!("c{c} ")));
        let mut toml = format!("start = '{}'\n", names(&self.start));
        for class in self.morphs.chunk_by(|a, b| a.class == b.class) {
            let section = if class[0].is_stem { "stems" } else { "affixes" };
            toml += &format!("{section}.c{}.rows = [\n", class[0].class);
            for m in class {
                let next = names(&m.next) + if m.may_end { "end" } else { "" };
                toml += &format!("['{}', '{}', '{next}', '{}'],\n", m.text, m.tags, m.lemma);
            }
            toml += "]\n";
        }
        toml
    }

    /// Every run of morphs that is a word of up to `MAX_LETTERS`; `None` if there are too many.
    fn words(&self) -> Option<Vec<Vec<&Morph>>> {
        let mut runs: Vec<Vec<&Morph>> = vec![vec![]];
        let mut done = 0;
        while let Some(run) = runs.get(done).cloned() {
            let next = run.last().map_or(&self.start, |last| &last.next);
            let fitting = self.morphs.iter().filter(|m| next.contains(&m.class));
            let longer = fitting.map(|morph| [&run[..], &[morph]].concat());
            runs.extend(longer.filter(|run| spelling(run).chars().count() <= MAX_LETTERS));
            done += 1;
            if runs.len() > MAX_RUNS {
                return None;
            }
        }
        runs.retain(|run| !spelling(run).is_empty() && run[run.len() - 1].may_end);
        Some(runs)
    }
}

fn spelling(run: &[&Morph]) -> String {
    run.iter().map(|morph| &morph.text[..]).collect()
}

fn tags(run: &[&Morph]) -> String {
    let tags = run.iter().map(|morph| &morph.tags[..]);
    Vec::from_iter(tags.filter(|tags| !tags.is_empty())).join(";")
}

fn lemma(run: &[&Morph]) -> String {
    let has_stem = |morphs: &[&Morph]| morphs.iter().any(|morph| morph.is_stem);
    let part = |at: usize| {
        if has_stem(&run[..=at]) && has_stem(&run[at + 1..]) {
            &run[at].text[..]
        } else {
            &run[at].lemma[..]
        }
    };
    (0..run.len()).map(part).collect()
}

/// Whether `inflect` promises the run: it has one stem, and no class twice.
fn is_simple(run: &[&Morph]) -> bool {
    let classes = BTreeSet::from_iter(run.iter().map(|morph| morph.class));
    classes.len() == run.len() && run.iter().filter(|morph| morph.is_stem).count() == 1
}

fn all_texts() -> impl Iterator<Item = String> {
    let text = |length, bits: usize| (0..length).map(|at| ['a', 'é'][bits >> at & 1]).collect();
    (1..=MAX_LETTERS).flat_map(move |length| (0..1 << length).map(move |bits| text(length, bits)))
}

#[test]
fn the_engine_agrees_with_enumeration() {
    let mut analysed = 0;
    let mut inflected = 0;
    let mut unknown = 0;
    for seed in 0..300 {
        let grammar = Grammar::random(&mut Rng::with_seed(seed));
        let Some(words) = grammar.words() else {
            continue;
        };
        let toml = grammar.toml();
        let (dict, _) = build_with(&toml, "", TableOptions::new().page_size(256)).expect(&toml);
        let mut analyzer = Analyzer::new(&dict).unwrap();

        let mut readings: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut paradigms: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for run in &words {
            let morphs = run.iter().map(|morph| morph.text.clone());
            let morphs = Vec::from_iter(morphs.filter(|text| !text.is_empty()));
            (readings.entry(spelling(run)).or_default()).push((lemma(run), tags(run), morphs));
            if is_simple(run) {
                (paradigms.entry(lemma(run)).or_default()).insert((spelling(run), tags(run)));
            }
        }

        for text in all_texts() {
            let want = readings.get(&text).cloned().unwrap_or_default();
            assert_eq!(
                analyzer.check(&text).unwrap(),
                !want.is_empty(),
                "{text}\n{toml}"
            );
            unknown += usize::from(want.is_empty());
            if want.len() < Analyzer::MAX_ANALYSES {
                let found = analyzer.analyze(&text).unwrap().into_iter();
                let found = sorted(found.map(|a| (a.lemma, a.tags, a.morphs)));
                assert_eq!(
                    found,
                    Vec::from_iter(BTreeSet::from_iter(want)),
                    "{text}\n{toml}"
                );
                analysed += found.len();
            }
        }

        for (lemma, want) in paradigms {
            let forms = analyzer.inflect(&lemma).unwrap().into_iter();
            let short = forms.filter(|form| form.form.chars().count() <= MAX_LETTERS);
            let mut found = sorted(short.map(|form| (form.form, form.tags)));
            // A run of affixes alone may have the lemma too, so what is extra must have a reading.
            for (form, tags) in found.extract_if(.., |form| !want.contains(form)) {
                let is_it = |(l, t, _): &(String, String, _)| *l == lemma && *t == tags;
                assert!(readings[&form].iter().any(is_it), "{lemma}: {form}\n{toml}");
            }
            assert_eq!(found, Vec::from_iter(want), "{lemma}\n{toml}");
            inflected += found.len();
        }
    }
    assert!(
        analysed > 50_000 && inflected > 5000 && unknown > 5000,
        "{analysed} {inflected} {unknown}"
    );
}

#[test]
fn stems_that_compound_in_countless_ways_cost_little() {
    let grammar = "start = 'a'\nstems.a = { next = 'a end', rows = ['a', 'aa', 'aaa'] }";
    let dict = build(grammar, "");
    let word = "a".repeat(200);
    let mut analyzer = Analyzer::new(&dict).unwrap();
    assert_eq!(analyzer.analyze(&format!("{word}b")).unwrap(), []);
    assert!(analyzer.pages() < 2 * 200, "{} pages", analyzer.pages());

    let analyses = analyzer.analyze(&word).unwrap();
    let cuts = BTreeSet::from_iter(analyses.iter().map(|analysis| &analysis.morphs));
    assert_eq!(cuts.len(), Analyzer::MAX_ANALYSES);
    assert!(cuts.iter().all(|morphs| morphs.concat() == word));

    // The first analysis has the longest stems, and reads a page for each and no more.
    let before = analyzer.pages();
    let mut first = Vec::new();
    let stop = |analysis: stemleaf::Analysis| {
        first = analysis.morphs;
        std::ops::ControlFlow::Break(())
    };
    analyzer.analyze_each(&word, stop).unwrap();
    assert_eq!(first, [vec!["aaa"; 66], vec!["aa"]].concat());
    assert_eq!(analyzer.pages() - before, 67);
}
