//! The fit of the [prices](super::prices) to real misspellings. `docs/design.md` has the commands.
//!
//! It maximises the likelihood of the word that was meant among the suggestions for a misspelling.
//! A cost is linear in the prices for as long as its cheapest alignment stays the same. So a round
//! collects suggestions, finds each one's slopes by nudging every price, and descends on that
//! linear model. A pull towards the [`start`] keeps the prices sane where data are few.

mod start;

use std::fs;
use std::path::{Path, PathBuf};

use super::corrector::Corrector;
use super::model::{Cost, NAT};
use super::prices::Prices;
use super::prior::TypedTraits;
use super::ranking::Ranked;
use super::typed::Typed;
use super::vocabulary::Vocabulary;
use super::work::Work;
use crate::{Analyzer, Build, Dictionary, TableOptions};
use start::START;

const PRICE_COUNT: usize = size_of::<Prices>() / size_of::<Cost>();
const ROUNDS: usize = 4;
const STEPS: usize = 200;
/// The linear model holds only nearby. This is how far a price may move in the first round, and
/// each later one allows half.
const FIRST_REACH: f32 = 12.0;
/// Dearer rivals than so many hardly change the likelihood.
const RIVALS: usize = 12;
/// A price this far from its start costs as much as one pair that is `e` times less likely.
const LEEWAY: f32 = 10.0;
/// As how many pairs each set from a source counts, so that English does not drown the other
/// languages, nor made-up misspellings the real ones.
const WEIGHTS: [(&str, f32); 5] = [
    ("codespell", 2000.0),
    ("list", 700.0),
    ("by-ear", 500.0),
    ("phrases", 400.0),
    ("endings", 80.0),
];

/// Misspellings, and a dictionary to correct them with.
struct Set {
    name: String,
    dict: Dictionary,
    pairs: Vec<(String, String)>,
}

/// A suggestion's cost near the current prices.
struct Linear {
    cost: f32,
    /// The numbers of the prices that it depends on, and how much.
    slopes: Vec<(usize, f32)>,
}

/// The suggestions for one misspelling, the right one first.
struct Example {
    weight: f32,
    suggestions: Vec<Linear>,
}

#[test]
#[ignore = "needs the data of benches/spell/pairs.py, and minutes"]
fn prices() {
    let sets = sets();
    let mut prices = START;
    for round in 0..ROUNDS {
        let examples = Vec::from_iter(sets.iter().flat_map(|set| examples(set, prices)));
        prices = descend(&examples, prices, FIRST_REACH / (1 << round) as f32);
    }
    println!("pub const PRICES: Prices = {prices:?};");
}

/// Each file `LANGUAGE.SOURCE.fit.tsv`, without counts and with those in `LANGUAGE.counts`.
fn sets() -> Vec<Set> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/pairs");
    let mut paths = Vec::from_iter(folder.read_dir().unwrap().map(|it| it.unwrap().path()));
    paths.sort();
    let mut sets = Vec::new();
    for path in paths {
        let file = path.file_name().unwrap().to_str().unwrap();
        let Some(name) = file.strip_suffix(".fit.tsv") else {
            continue;
        };
        let language = name.split('.').next().unwrap();
        let text = fs::read_to_string(&path).unwrap();
        let pairs = text.lines().filter_map(|line| line.split_once('\t'));
        let pairs = Vec::from_iter(pairs.map(|(wrong, right)| (wrong.into(), right.into())));
        for counts in [None, Some(folder.join(format!("{language}.counts")))] {
            let name = format!(
                "{name}{}",
                if counts.is_some() { " with counts" } else { "" }
            );
            let dict = dictionary(language, counts);
            let pairs = pairs.clone();
            sets.push(Set { name, dict, pairs });
        }
    }
    sets
}

fn dictionary(language: &str, counts: Option<PathBuf>) -> Dictionary {
    let mut build =
        Build::new(TableOptions::new()).hunspell(format!("/usr/share/hunspell/{language}.dic"));
    if let Some(counts) = counts {
        build = build.counts(counts);
    }
    build.in_memory().unwrap()
}

fn examples(set: &Set, prices: Prices) -> Vec<Example> {
    let mut vocabulary = Vocabulary {
        analyzer: Analyzer::new(&set.dict).unwrap(),
        personal: None,
    };
    let mut corrector = Corrector::new(&set.dict).unwrap();
    let source = WEIGHTS.iter().find(|(source, _)| set.name.contains(source));
    let weight = source.unwrap().1 / set.pairs.len() as f32;
    let mut examples = Vec::new();
    let mut first = 0;
    for (wrong, right) in &set.pairs {
        set_prices(&mut corrector, prices);
        let mut ranked = corrector
            .ranked(&mut vocabulary, wrong, &Work::new())
            .unwrap();
        let Some(rank) = ranked.iter().position(|it| it.text == *right) else {
            continue;
        };
        first += usize::from(rank == 0);
        ranked[..=rank].rotate_right(1);
        ranked.truncate(1 + RIVALS);
        if ranked.len() > 1 {
            let typed = Typed::new(
                wrong,
                &mut vocabulary.analyzer,
                &corrector.hints,
                corrector.prior.counts,
            )
            .unwrap();
            let suggestions = linearised(&mut corrector, prices, &typed, &ranked);
            examples.push(Example {
                weight,
                suggestions,
            });
        }
    }
    println!("{}: {first} of {} right first", set.name, set.pairs.len());
    examples
}

fn linearised(
    corrector: &mut Corrector<'_>,
    prices: Prices,
    typed: &Typed<'_>,
    ranked: &[Ranked],
) -> Vec<Linear> {
    let lowered = Vec::from_iter(ranked.iter().map(|it| it.text.to_lowercase()));
    let traits = TypedTraits::of(typed.text);
    let mut costs_at = |prices| {
        set_prices(corrector, prices);
        let Corrector { model, prior, .. } = corrector;
        model.start(&typed.described);
        let cost = |(it, lower): (&Ranked, &String)| {
            // What a `REP` vouches for is cheaper than the model says, and stays as it is.
            let slips = model.cost(lower, it.slips + NAT).unwrap_or(it.slips);
            slips as f32 + prior.cost(&it.words, traits) + prior.of_case(it.case)
        };
        Vec::from_iter(ranked.iter().zip(&lowered).map(cost))
    };
    let constant = |cost| Linear {
        cost,
        slopes: Vec::new(),
    };
    let mut suggestions = Vec::from_iter(costs_at(prices).into_iter().map(constant));
    for index in 0..PRICE_COUNT {
        let mut nudged = prices;
        numbers(&mut nudged)[index] += 1;
        for (suggestion, cost) in suggestions.iter_mut().zip(costs_at(nudged)) {
            if cost != suggestion.cost {
                suggestion.slopes.push((index, cost - suggestion.cost));
            }
        }
    }
    suggestions
}

/// Moves each price against its gradient, in steps that shrink and add up to `reach`.
fn descend(examples: &[Example], mut prices: Prices, reach: f32) -> Prices {
    let current = numbers(&mut prices).map(|price| price as f32);
    let start = numbers(&mut { START }).map(|price| price as f32);
    let mut moved = [0.0; PRICE_COUNT];
    for step in 0..STEPS {
        let mut gradient: [f32; PRICE_COUNT] =
            std::array::from_fn(|at| 2.0 * (current[at] + moved[at] - start[at]) / LEEWAY.powi(2));
        for example in examples {
            add_gradient(example, &moved, &mut gradient);
        }
        let size = 2.0 * reach * (STEPS - step) as f32 / (STEPS * STEPS) as f32;
        // Only differences of costs matter, so the first price, of typing at all, stays at 0.
        for at in 1..PRICE_COUNT {
            moved[at] -= size * gradient[at].signum();
            // A slip never pays: the searches rely on that.
            if at < size_of_val(&prices.slips) / size_of::<Cost>() {
                moved[at] = moved[at].max(-current[at]);
            }
        }
    }
    *numbers(&mut prices) = std::array::from_fn(|at| (current[at] + moved[at]).round() as Cost);
    prices
}

/// Of the negative logarithm of the right suggestion's share.
fn add_gradient(example: &Example, moved: &[f32], gradient: &mut [f32]) {
    let nats = |it: &Linear| {
        let change: f32 = it.slopes.iter().map(|&(at, slope)| slope * moved[at]).sum();
        (it.cost + change) / NAT as f32
    };
    let right = nats(&example.suggestions[0]);
    let likelihoods = Vec::from_iter(
        example
            .suggestions
            .iter()
            .map(|it| (right - nats(it)).exp()),
    );
    let total: f32 = likelihoods.iter().sum();
    for (index, (suggestion, likelihood)) in example.suggestions.iter().zip(likelihoods).enumerate()
    {
        let error = f32::from(index == 0) - likelihood / total;
        for &(at, slope) in &suggestion.slopes {
            gradient[at] += example.weight * error * slope / NAT as f32;
        }
    }
}

fn set_prices(corrector: &mut Corrector<'_>, prices: Prices) {
    corrector.model.prices = prices.slips;
    corrector.prior.prices = prices.prior;
}

fn numbers(prices: &mut Prices) -> &mut [Cost; PRICE_COUNT] {
    bytemuck::cast_mut(prices)
}
