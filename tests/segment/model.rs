//! Random MeCab dictionaries, against a plain statement of MeCab's rules.

use fastrand::Rng;
use stemleaf::Segmenter;

use crate::kit::{Sources, drawn, matrix};

const ALPHABET: &str = "abéあ漢 _😳";
const NAMES: [&str; 4] = ["DEFAULT", "SPACE", "X", "Y"];
const MAX_GROUP: usize = 25;

#[derive(Clone)]
struct Row {
    surface: String,
    left: usize,
    right: usize,
    cost: i64,
    features: String,
}

struct Model {
    words: Vec<Row>,
    unknown: Vec<Row>,
    costs: Vec<Vec<i16>>,
    /// For each category: invoke, group, length.
    rules: Vec<[usize; 3]>,
    categories: Vec<(char, Vec<usize>)>,
}

/// A path, and its words as `start..end features`.
#[derive(Clone, Default)]
struct Path {
    cost: i64,
    right: usize,
    words: Vec<String>,
}

impl Model {
    /// Costs come from a narrow range, so that ties are everywhere.
    fn random(random: &mut Rng) -> Self {
        // With 300 right ids, some have no margins.
        let rights = [1, 2, 3, 300][random.usize(..4)];
        let lefts = random.usize(1..4);
        let mut serial = 0;
        let mut row = |random: &mut Rng, surface: String| {
            serial += 1;
            let left = random.usize(..lefts);
            Row {
                features: format!("kind {left},{}{serial}", drawn(random, "abéあ,😳", 0..4)),
                surface,
                left,
                right: random.usize(..rights),
                cost: random.i64(-1..3),
            }
        };
        let surfaces: Vec<_> = (0..25).map(|_| drawn(random, ALPHABET, 1..4)).collect();
        let names = NAMES.iter().chain(&NAMES[2..]);
        let categories = "abéあ漢_".chars().map(|c| {
            let mut all = vec![0, 2, 3, 2, 3, 1];
            all.truncate(if c == '_' { 6 } else { 5 });
            random.shuffle(&mut all);
            all.truncate(random.usize(1..3));
            all.dedup();
            (c, all)
        });
        Self {
            categories: categories.chain([(' ', vec![1])]).collect(),
            words: surfaces.into_iter().map(|word| row(random, word)).collect(),
            unknown: names.map(|name| row(random, name.to_string())).collect(),
            costs: (0..rights)
                .map(|_| (0..lefts).map(|_| random.i16(-1..2)).collect())
                .collect(),
            rules: NAMES
                .map(|_| [2, 2, 4].map(|limit| random.usize(..limit)))
                .into(),
        }
    }

    fn sources(&self) -> Sources {
        let csv = |rows: &[Row]| -> String {
            let line = |r: &Row| {
                format!(
                    "\"{}\",{},{},{},{}\n",
                    r.surface, r.left, r.right, r.cost, r.features
                )
            };
            rows.iter().map(line).collect()
        };
        let rules = NAMES.iter().zip(&self.rules);
        let rules = rules
            .map(|(name, [invoke, group, length])| format!("{name} {invoke} {group} {length}\n"));
        let ranges = self.categories.iter().map(|(c, categories)| {
            let names: Vec<_> = categories.iter().map(|&one| NAMES[one]).collect();
            format!("0x{:04X} {}\n", u32::from(*c), names.join(" "))
        });
        let sources = Sources::sample();
        sources
            .write("words.csv", csv(&self.words))
            .write("unk.def", csv(&self.unknown))
            .write("matrix.def", matrix(&self.costs))
            .write("char.def", rules.chain(ranges).collect::<String>());
        sources
    }

    fn categories(&self, c: char) -> &[usize] {
        let listed = self.categories.iter().find(|listed| listed.0 == c);
        listed.map_or(&[0], |listed| &listed.1)
    }

    fn compatible(&self, a: char, b: char) -> bool {
        (self.categories(a).iter()).any(|one| self.categories(b).contains(one))
    }

    /// The characters at the start of `text` that are each compatible with the one before.
    fn run<'t>(&self, before: char, text: &'t str) -> &'t str {
        let mut pairs = [before]
            .into_iter()
            .chain(text.chars())
            .zip(text.char_indices());
        let end = pairs.find(|&(before, (_, c))| !self.compatible(before, c));
        &text[..end.map_or(text.len(), |(_, (at, _))| at)]
    }

    /// The lengths and rows of the words at the start of `text`, in MeCab's order.
    fn candidates(&self, text: &str) -> Vec<(usize, &Row)> {
        let Some(first) = text.chars().next() else {
            return Vec::new();
        };
        let known = self
            .words
            .iter()
            .filter(|row| text.starts_with(&row.surface));
        let mut found: Vec<_> = known.map(|row| (row.surface.len(), row)).collect();
        let category = self.categories(first)[0];
        let [invoke, group, length] = self.rules[category];
        if invoke == 0 && !found.is_empty() {
            return found;
        }
        let run = self.run(first, text);
        let mut lens =
            Vec::from_iter((group == 1 && run.chars().count() <= MAX_GROUP).then_some(run.len()));
        let alike = text
            .char_indices()
            .take_while(|&(_, c)| self.compatible(first, c));
        let ends = alike.take(length).map(|(at, c)| at + c.len_utf8());
        lens.extend(ends.take_while(|&end| group == 0 || end != run.len()));
        if lens.is_empty() && found.is_empty() {
            lens.push(first.len_utf8());
        }
        for len in lens {
            let rows = self
                .unknown
                .iter()
                .filter(|row| row.surface == NAMES[category]);
            found.extend(rows.map(|row| (len, row)));
        }
        found
    }

    /// The whole paths: all of them, or those that keep to the best way to each word. Of equally
    /// cheap ones, the first is MeCab's.
    fn paths(&self, text: &str, all: bool) -> Vec<Path> {
        let mut ending = vec![Vec::new(); text.len() + 1];
        ending[0].push(Path::default());
        let cost = |path: &Path, left: usize| path.cost + i64::from(self.costs[path.right][left]);
        for from in 0..text.len() {
            let mut before = ending[from].clone();
            if before.is_empty() {
                continue;
            }
            let start = from + self.run(' ', &text[from..]).len();
            for (len, row) in self.candidates(&text[start..]).into_iter().rev() {
                if !all {
                    let best = ending[from].iter().min_by_key(|path| cost(path, row.left));
                    before = Vec::from_iter(best.cloned());
                }
                for path in &before {
                    let word = format!("{start}..{} {}", start + len, row.features);
                    let longer = Path {
                        cost: cost(path, row.left) + row.cost,
                        right: row.right,
                        words: [&path.words[..], &[word]].concat(),
                    };
                    ending[start + len].insert(0, longer);
                }
            }
        }
        let mut whole = ending.into_iter().rfind(|paths| !paths.is_empty()).unwrap();
        whole.iter_mut().for_each(|path| path.cost = cost(path, 0));
        whole.sort_by_key(|path| path.cost);
        whole
    }
}

fn words<'a>(tokens: impl IntoIterator<Item = stemleaf::Token<'a, 'a>>) -> Vec<String> {
    let word =
        |token: stemleaf::Token| format!("{:?} {}", token.range(), token.features().unwrap());
    tokens.into_iter().map(word).collect()
}

#[test]
fn the_best_path_is_the_rules_own_even_on_ties() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..60 {
        let model = Model::random(random);
        let dict = model.sources().open();
        let mut segmenter = Segmenter::new(&dict).unwrap();
        for _ in 0..40 {
            let mut text = drawn(random, ALPHABET, 0..16);
            if random.u8(..4) == 0 {
                text += &drawn(random, ALPHABET, 1..2).repeat(MAX_GROUP - 2);
                text += &drawn(random, ALPHABET, 0..6);
            }
            let want = &model.paths(&text, false)[0].words;
            assert_eq!(&words(segmenter.segment(&text).unwrap()), want, "{text:?}");
        }
    }
}

/// With so many words, the filter has several lines and the recent words push each other out.
#[test]
fn remembering_words_changes_no_cut() {
    let random = &mut Rng::with_seed(4);
    let alphabet: String = ('一'..).take(150).chain("aé😳\u{1}".chars()).collect();
    let mut model = Model::random(random);
    for _ in 0..12_000 {
        let mut row = model.words[random.usize(..25)].clone();
        let len = [1, 2, 2, 2, 2, 2, 2, 2, 3, 4][random.usize(..10)];
        row.surface = drawn(
            random,
            &alphabet[3 * usize::from(len == 1) * 50..],
            len..len + 1,
        );
        model
            .words
            .extend((len > 1 || random.u8(..8) == 0).then_some(row));
    }
    // So many readings do not fit a page.
    let spilled = model.words[100].clone();
    model.words.extend(vec![spilled.clone(); 500]);
    let dict = model.sources().open();
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let texts: Vec<_> = (0..12)
        .map(|_| {
            let mut word = |_| &*model.words[random.usize(..model.words.len() - 500)].surface;
            (0..50).map(&mut word).collect::<String>() + &spilled.surface
        })
        .map(|text| (model.paths(&text, false).swap_remove(0).words, text))
        .collect();
    for _ in 0..3 {
        for (want, text) in &texts {
            assert_eq!(&words(segmenter.segment(text).unwrap()), want, "{text:?}");
        }
        let other = drawn(random, &alphabet, 9000..9001);
        assert!(segmenter.segment(&other).unwrap().len() > 0);
    }
}

#[test]
fn the_next_best_paths_are_the_cheapest_of_all() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..30 {
        let model = Model::random(random);
        let dict = model.sources().open();
        let mut segmenter = Segmenter::new(&dict).unwrap();
        for count in [1, 2, 3, 7, 30, 1000] {
            let text = drawn(random, ALPHABET, 0..6);
            let best = words(segmenter.segment(&text).unwrap());
            let mut all = model.paths(&text, true);
            let costs: Vec<_> = all
                .iter()
                .take(count)
                .map(|path| path.cost as f64)
                .collect();
            let lattice = segmenter.lattice(&text).unwrap();
            let cuts: Vec<_> = lattice.nbest(count).collect();
            assert_eq!(Vec::from_iter(cuts.iter().map(|cut| cut.cost)), costs);
            assert_eq!(words(cuts[0].tokens.clone()), best);
            for cut in cuts {
                let cost = cut.cost as i64;
                let words = words(cut.tokens);
                let place = all
                    .iter()
                    .position(|path| path.cost == cost && path.words == words);
                all.swap_remove(place.expect("each cut is a path, and comes once"));
            }
        }
    }
}

#[test]
fn sweeping_a_long_line_keeps_its_best_path() {
    let random = &mut Rng::with_seed(3);
    for _ in 0..3 {
        let dict = Model::random(random).sources().open();
        let mut segmenter = Segmenter::new(&dict).unwrap();
        let text = drawn(random, "abababé", 50_000..50_001);
        let swept = words(segmenter.segment(&text).unwrap());
        // A lattice keeps all its nodes.
        let lattice = segmenter.lattice(&text).unwrap();
        assert!(lattice.candidates().len() > 1 << 15);
        assert!(swept == words(lattice.nbest(1).next().unwrap().tokens));
    }
}
