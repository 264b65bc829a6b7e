//! Where the forms of a lemma are cut.
//!
//! A form that starts as its lemma does, perhaps behind a common prefix, takes the main stem: what
//! all such forms share with the lemma. The others get further stems, so that one odd form does
//! not shorten the main stem to nothing.
//!
//! ```text
//! singen    sing-e  sing-en  ge-sungen  sang  sang-en
//!           main    main     further    further
//! sagen     sag-e   sag-en   ge-sag-t   sag-te
//!           main    main     prefix+main  main
//! ```

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::lexemes::{Lexemes, Tagged};
use crate::Result;

/// How many lemmas must have a prefix, or a particle, for it to be worth an affix.
const MIN_LEMMAS: usize = 8;
/// A word that starts with a prefix costs a second page, and `inflect` tries every prefix.
const MAX_PREFIXES: usize = 128;
/// How many lemmas may have the same further stem. A query that passes it tries each of them.
const MAX_FURTHER_LEMMAS: usize = 8;

const JOINERS: [char; 2] = [' ', '-'];

/// A stem behind one prefix, with the endings that it takes there.
pub struct CutStem<'a, 'e> {
    pub prefix: &'a str,
    pub text: &'a str,
    pub lemma: &'a str,
    pub endings: &'e [Tagged<'a>],
}

/// What the whole lexicon tells of where to cut.
#[derive(Default)]
pub struct Cutter<'a> {
    /// What many lemmas have after their first word, such as ` się` or ` up`.
    particles: HashSet<&'a str>,
    prefixes: HashSet<&'a str>,
    /// Further stems that too many lemmas would have. Their forms stay whole.
    crowded: HashSet<&'a str>,
}

impl<'a> Cutter<'a> {
    pub fn learn(lexemes: &'a Lexemes) -> Result<Self> {
        let mut cutter = Self {
            particles: common_particles(lexemes),
            ..Self::default()
        };
        cutter.prefixes = cutter.common_prefixes(lexemes)?;
        let mut counts = HashMap::<_, usize>::default();
        lexemes.for_each(|lemma, forms| {
            cutter.cut(lemma, forms, |stem| {
                if !lemma.starts_with(stem.text) {
                    *counts.entry(stem.text).or_default() += 1;
                }
            });
        })?;
        counts.retain(|_, count| *count > MAX_FURTHER_LEMMAS);
        cutter.crowded = counts.into_keys().collect();
        Ok(cutter)
    }

    /// Gives each of the sorted `forms` to `each`, as an ending of one stem.
    pub fn cut(&self, lemma: &'a str, forms: &[Tagged<'a>], mut each: impl FnMut(CutStem<'a, '_>)) {
        let mut endings = Vec::new();
        let mut give = |prefix: &'a str, text: &'a str, forms: &[Tagged<'a>]| {
            let start = prefix.len() + text.len();
            endings.clear();
            endings.extend(forms.iter().map(|&(form, tags)| (&form[start..], tags)));
            each(CutStem {
                prefix,
                text,
                lemma,
                endings: &endings,
            });
        };

        let core = self.core(lemma);
        let mut main = lemma;
        let mut regular = Vec::with_capacity(forms.len());
        let mut others = Vec::new();
        for &(form, tags) in forms {
            match prefix(form, core).filter(|p| p.is_empty() || self.prefixes.contains(p)) {
                Some(prefix) => {
                    main = common_start(main, &form[prefix.len()..]);
                    regular.push((prefix, (form, tags)));
                }
                None => others.push((form, tags)),
            }
        }
        regular.sort_by_key(|&(prefix, _)| prefix);
        for group in regular.chunk_by(|(a, _), (b, _)| a == b) {
            let (prefix, _) = group[0];
            let forms: Vec<_> = group.iter().map(|&(_, tagged)| tagged).collect();
            give(prefix, main, &forms);
        }

        let mut rest = &others[..];
        while let Some(&(first, _)) = rest.first() {
            let core = self.core(first);
            let len = rest.partition_point(|(form, _)| form.starts_with(core));
            let (group, after) = rest.split_at(len);
            // The forms are sorted, so what the first shares with the last, all share.
            let (last, _) = group[len - 1];
            let stem = common_start(first, last);
            if self.crowded.contains(stem) {
                for same in group.chunk_by(|(a, _), (b, _)| a == b) {
                    let (form, _) = same[0];
                    give("", form, same);
                }
            } else {
                give("", stem, group);
            }
            rest = after;
        }
    }

    /// The start of a lemma or a form that its stem must keep: half of its last word, not counting
    /// a particle. Endings that held the further words of a phrase would serve no other lemma.
    fn core(&self, phrase: &'a str) -> &'a str {
        let (first, rest) = split_first_word(phrase);
        let words = if self.particles.contains(rest) {
            first
        } else {
            phrase
        };
        let last = words.rsplit(JOINERS).next().unwrap_or(words);
        let spare = last.chars().rev().take(last.chars().count() / 2);
        &words[..words.len() - spare.map(char::len_utf8).sum::<usize>()]
    }

    /// The prefixes that the most lemmas have.
    fn common_prefixes(&self, lexemes: &'a Lexemes) -> Result<HashSet<&'a str>> {
        let mut counts = HashMap::<_, usize>::default();
        let mut own = Vec::new();
        lexemes.for_each(|lemma, forms| {
            let core = self.core(lemma);
            let prefixes = forms.iter().filter_map(|(form, _)| prefix(form, core));
            own.extend(prefixes.filter(|prefix| !prefix.is_empty()));
            own.sort_unstable();
            own.dedup();
            for prefix in own.drain(..) {
                *counts.entry(prefix).or_default() += 1;
            }
        })?;
        counts.retain(|_, count| *count >= MIN_LEMMAS);
        let mut ranked = Vec::from_iter(counts);
        ranked.sort_unstable_by_key(|&(prefix, count)| (Reverse(count), prefix));
        let best = ranked.into_iter().take(MAX_PREFIXES);
        Ok(best.map(|(prefix, _)| prefix).collect())
    }
}

fn common_particles(lexemes: &Lexemes) -> HashSet<&str> {
    let mut counts = HashMap::<_, usize>::default();
    for lemma in lexemes.lemmas() {
        let (_, rest) = split_first_word(lemma);
        *counts.entry(rest).or_default() += 1;
    }
    counts.retain(|_, count| *count >= MIN_LEMMAS);
    counts.into_keys().collect()
}

/// The first word, which is never empty, and the rest.
fn split_first_word(phrase: &str) -> (&str, &str) {
    let mut ends = phrase.match_indices(JOINERS).map(|(at, _)| at);
    phrase.split_at(ends.find(|&at| at > 0).unwrap_or(phrase.len()))
}

/// What comes before `core` in `form`, if it is there.
fn prefix<'a>(form: &'a str, core: &str) -> Option<&'a str> {
    // Setting up a search takes far longer than this test, which most forms pass.
    if form.starts_with(core) {
        return Some("");
    }
    form.find(core).map(|at| &form[..at])
}

fn common_start<'a>(a: &'a str, b: &str) -> &'a str {
    let shared = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    (0..=shared).rev().find_map(|at| a.get(..at)).unwrap_or("")
}
