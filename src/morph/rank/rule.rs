//! The way from a form to its lemma, in terms that carry over to other words.

use stemleaf_store::raw::bytes::{Fields, put_counted};

use super::model::next_text;

/// Take off `strip` and put on `add`, and in what is left replace `from` by `to`.
///
/// | Form | Lemma | `from` | `to` | `strip` | `add` |
/// |---|---|---|---|---|---|
/// | `studies` | `study` | | | `ies` | `y` |
/// | `abläufe` | `ablauf` | `ä` | `a` | `e` | |
/// | `abgesagt` | `absagen` | `ge` | | `t` | `en` |
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Rule<'a> {
    pub from: &'a str,
    pub to: &'a str,
    pub strip: &'a str,
    pub add: &'a str,
}

/// The inner changes that are sought, as the letters of `from` and of `to`, the simplest first.
const INNER_CHANGES: [(usize, usize); 7] = [(1, 1), (2, 0), (3, 0), (2, 1), (2, 2), (1, 0), (1, 2)];

impl<'a> Rule<'a> {
    /// The rule that keeps the most letters of `form`. Both words are in small letters.
    pub fn between(form: &'a str, lemma: &'a str) -> Self {
        let (shared, strip, add) = split_shared(form, lemma);
        let mut best = Self {
            strip,
            add,
            ..Self::default()
        };
        if strip.is_empty() || add.is_empty() && strip.len() < 2 {
            return best;
        }
        // An inner change starts where the words part or, as in `ge|geben`, a letter earlier.
        let earlier = shared.char_indices().next_back().map(|(at, _)| (at, 1));
        let mut best_gain = 0;
        for (from_len, to_len) in INNER_CHANGES {
            for (start, letters_lost) in [(shared.len(), 0)].into_iter().chain(earlier) {
                let Some(((from, form_rest), (to, lemma_rest))) =
                    split_letters(&form[start..], from_len)
                        .zip(split_letters(&lemma[start..], to_len))
                else {
                    continue;
                };
                let (kept, strip, add) = split_shared(form_rest, lemma_rest);
                let kept = kept.chars().count();
                // The fewer letters a change leaves in place, the likelier it is a coincidence.
                let enough = match (from_len, to_len) {
                    (1, 1) if start > 0 => 1,
                    (_, 0) => 3,
                    _ => 2,
                };
                let rule = Self {
                    from,
                    to,
                    strip,
                    add,
                };
                if kept >= enough
                    && kept - letters_lost > best_gain
                    && rule.apply(form).is_some_and(|made| made == lemma)
                {
                    best = rule;
                    best_gain = kept - letters_lost;
                }
            }
        }
        best
    }

    pub fn apply(&self, form: &str) -> Option<String> {
        let stem = form.strip_suffix(self.strip)?;
        // What goes altogether is a prefix or follows one. A vowel changes in the last root.
        let (before, after) = match (self.from, self.to) {
            ("", _) => (stem, ""),
            (from, "") => stem.split_once(from)?,
            (from, _) => stem.rsplit_once(from)?,
        };
        let keeps_any = !(before.is_empty() && after.is_empty());
        keeps_any.then(|| [before, self.to, after, self.add].concat())
    }

    pub fn parts(&self) -> [&'a str; 4] {
        [self.from, self.to, self.strip, self.add]
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for part in self.parts() {
            put_counted(&mut bytes, part.as_bytes());
        }
        bytes
    }

    pub fn decode(mut fields: Fields<'a>) -> Option<Self> {
        Some(Self {
            from: next_text(&mut fields)?,
            to: next_text(&mut fields)?,
            strip: next_text(&mut fields)?,
            add: next_text(&mut fields)?,
        })
    }
}

/// The letters that both start with, and the rest of each.
fn split_shared<'a>(a: &'a str, b: &'a str) -> (&'a str, &'a str, &'a str) {
    let same = a.chars().zip(b.chars()).take_while(|(a, b)| a == b);
    let len = same.map(|(letter, _)| letter.len_utf8()).sum();
    (&a[..len], &a[len..], &b[len..])
}

fn split_letters(text: &str, count: usize) -> Option<(&str, &str)> {
    let mut ends = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    ends.nth(count).map(|at| text.split_at(at))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_carries_over_to_words_that_inflect_alike() {
        for (form, lemma, other, expected) in [
            ("studies", "study", "parties", "party"),
            ("abläufe", "ablauf", "zahnärzte", "zahnarzt"),
            ("abgesagt", "absagen", "angefragt", "anfragen"),
            ("gegeben", "geben", "gelesen", "lesen"),
            ("einzurichten", "einrichten", "anzufangen", "anfangen"),
            ("мышью", "мышь", "тенью", "тень"),
        ] {
            assert_eq!(Rule::between(form, lemma).apply(other).unwrap(), expected);
        }
    }

    #[test]
    fn a_rule_leads_back_to_its_own_lemma() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = || -> String {
            let letters = (0..random.usize(1..8)).map(|_| random.choice(['a', 'b', 'ä']).unwrap());
            letters.collect()
        };
        for _ in 0..20_000 {
            let [form, lemma] = [word(), word()];
            let rule = Rule::between(&form, &lemma);
            assert!(Rule::decode(Fields(&rule.encode())) == Some(rule));
            match rule.apply(&form) {
                Some(made) => assert_eq!(made, lemma),
                None => assert_eq!(rule.strip, form),
            }
        }
    }
}
