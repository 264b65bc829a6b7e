//! Random affix rules against the plainest reading of them: make every form.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use stemleaf::Analyzer;

use crate::{dictionary, forms};

struct Rule {
    flag: char,
    strip: String,
    add: String,
    /// The letters allowed at each place.
    condition: Vec<&'static str>,
    passes: String,
}

impl Rule {
    fn random(rng: &mut Rng, flags: &str, passed: &str) -> Self {
        Self {
            flag: rng.choice(flags.chars().collect::<Vec<_>>()).unwrap(),
            strip: letters(rng, 0..3),
            add: letters(rng, 0..3),
            condition: (0..rng.usize(..4))
                .map(|_| ["a", "é", "ab", "bé", "abé"][rng.usize(..5)])
                .collect(),
            passes: some_of(rng, passed),
        }
    }

    fn lines(&self, kind: &str) -> String {
        let or = |text: &str, empty: &str| if text.is_empty() { empty } else { text }.to_owned();
        let condition: String = self
            .condition
            .iter()
            .map(|set| format!("[{set}]"))
            .collect();
        let Self { flag, passes, .. } = self;
        let strip = or(&self.strip, "0");
        let add = or(&self.add, "0");
        format!(
            "{kind} {flag} Y 1;{kind} {flag} {strip} {add}/{passes} {};",
            or(&condition, ".")
        )
    }

    fn holds<'a>(
        sets: impl Iterator<Item = &'a &'static str>,
        mut letters: impl Iterator<Item = char>,
    ) -> bool {
        { sets }.all(|set| letters.next().is_some_and(|letter| set.contains(letter)))
    }

    fn suffixed(&self, word: &str, flags: &str) -> Option<String> {
        let kept = word
            .strip_suffix(&self.strip)
            .filter(|kept| !kept.is_empty())?;
        (flags.contains(self.flag) && Self::holds(self.condition.iter().rev(), word.chars().rev()))
            .then(|| format!("{kept}{}", self.add))
    }

    fn prefixed(&self, word: &str, flags: &str) -> Option<String> {
        let kept = word
            .strip_prefix(&self.strip)
            .filter(|kept| !kept.is_empty())?;
        (flags.contains(self.flag) && Self::holds(self.condition.iter(), word.chars()))
            .then(|| format!("{}{kept}", self.add))
    }
}

fn letters(rng: &mut Rng, count: std::ops::Range<usize>) -> String {
    (0..rng.usize(count))
        .map(|_| ['a', 'b', 'é'][rng.usize(..3)])
        .collect()
}

fn some_of(rng: &mut Rng, flags: &str) -> String {
    flags.chars().filter(|_| rng.bool()).collect()
}

#[test]
fn random_rules_give_exactly_their_forms() {
    let mut rng = Rng::with_seed(1);
    let mut affixed = 0;
    for _ in 0..150 {
        let suffixes: Vec<_> = (0..14)
            .map(|_| Rule::random(&mut rng, "STU", "STUP"))
            .collect();
        let prefixes: Vec<_> = (0..4).map(|_| Rule::random(&mut rng, "PQ", "")).collect();
        let entries: Vec<_> = (0..12)
            .map(|_| (letters(&mut rng, 1..5), some_of(&mut rng, "STUPQ")))
            .collect();

        let mut lemmas = BTreeMap::<String, BTreeSet<&str>>::new();
        for (word, flags) in &entries {
            // Each form with the flags that may license a prefix on it.
            let mut made = vec![(word.clone(), flags.clone())];
            for (first, once) in suffixes
                .iter()
                .filter_map(|rule| Some((rule, rule.suffixed(word, flags)?)))
            {
                let flags = format!("{flags}{}", first.passes);
                let twice = |rule: &Rule| {
                    Some((
                        rule.suffixed(&once, &first.passes)?,
                        format!("{flags}{}", rule.passes),
                    ))
                };
                made.extend(suffixes.iter().filter_map(twice));
                made.push((once, flags));
            }
            for (form, flags) in made {
                for form in prefixes
                    .iter()
                    .filter_map(|rule| rule.prefixed(&form, &flags))
                    .chain([form.clone()])
                {
                    lemmas.entry(form).or_default().insert(word);
                }
            }
        }

        let rules = suffixes
            .iter()
            .map(|rule| rule.lines("SFX"))
            .chain(prefixes.iter().map(|rule| rule.lines("PFX")));
        let aff: String = rules.collect();
        let dic: String = entries
            .iter()
            .map(|(word, flags)| format!("{word}/{flags};"))
            .collect();
        let dict = dictionary(&aff, &dic);
        let mut analyzer = Analyzer::new(&dict).unwrap();
        for word in lemmas
            .keys()
            .cloned()
            .chain((0..100).map(|_| letters(&mut rng, 1..7)))
        {
            let analyses = analyzer.analyze(&word).unwrap();
            let got: BTreeSet<_> = analyses
                .iter()
                .map(|analysis| &analysis.lemma[..])
                .collect();
            assert_eq!(
                got,
                lemmas.get(&word).cloned().unwrap_or_default(),
                "{word} in {aff} {dic}"
            );
            assert_eq!(
                analyzer.check(&word).unwrap(),
                !got.is_empty(),
                "{word} in {aff} {dic}"
            );
            assert!(
                analyses
                    .iter()
                    .all(|analysis| analysis.morphs.concat() == word)
            );
        }
        for (lemma, _) in &entries {
            let want = lemmas
                .iter()
                .filter(|(_, lemmas)| lemmas.contains(&lemma[..]));
            assert!(
                forms(&dict, lemma).iter().eq(want.map(|(form, _)| form)),
                "{lemma} in {aff} {dic}"
            );
        }
        affixed += lemmas.len() - entries.len().min(lemmas.len());
    }
    assert!(affixed > 3000, "the rules made only {affixed} forms");
}
