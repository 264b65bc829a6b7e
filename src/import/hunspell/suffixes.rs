//! Settles which suffixes fit which words, by turning conditions into classes.
//!
//! Suffixes of one flag that strip the same letters under the same condition are a class. A word
//! is stored once for each length that its classes strip, and says which of them may follow.
//!
//! A second suffix strips from the first and tests its letters. Where it reaches past the first
//! into the stem, what is left over becomes a further demand of the first one's class.

use foldhash::{HashMap, HashSet};
use stemleaf_store::raw::bytes::{Fields, put_counted};

use super::aff::{Aff, Affix};
use super::notation::Flag;
use crate::morph::hunspell::{Atom, Options, Rules, atoms};
use crate::morph::{Class, Extra, Follow, LexiconBuilder, Morph};

/// What a suffix asks of the end of a text.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Demand<'a> {
    strip: &'a str,
    condition: Vec<Atom<'a>>,
    /// In UTF-8, Hunspell lets a dot on a letter of ASCII swallow a letter outside it just before.
    /// Dictionaries such as the Slovak one were written against that behaviour.
    dots_swallow: bool,
}

/// A text that has been stripped, and the demand that remains on what stands before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Remainder<'t, 'a, 'c> {
    kept: &'t str,
    strip: &'a str,
    condition: &'c [Atom<'a>],
}

impl<'a> Demand<'a> {
    pub fn of(suffix: &'a Affix, aff: &Aff) -> Self {
        Self::new(&suffix.strip, &suffix.condition, &aff.rules)
    }

    fn new(strip: &'a str, condition: &'a str, rules: &Rules) -> Self {
        Self {
            strip,
            condition: atoms(condition).collect(),
            dots_swallow: !rules.has(Options::BYTE_LETTERS),
        }
    }

    pub fn encode(&self, out: &mut Vec<u8>) {
        let mut condition = String::new();
        for atom in &self.condition {
            atom.spell(&mut condition);
        }
        put_counted(out, self.strip.as_bytes());
        put_counted(out, condition.as_bytes());
    }

    pub fn decode(fields: &mut Fields<'a>, rules: &Rules) -> Option<Self> {
        let mut string = || str::from_utf8(fields.counted()?).ok();
        Some(Self::new(string()?, string()?, rules))
    }

    /// What remains, if the end of `text` meets the demand as far as `text` goes.
    fn meet<'t>(&self, text: &'t str) -> Option<Remainder<'t, 'a, '_>> {
        let mut left = self.condition.len();
        let mut letters = text.chars().rev().peekable();
        while let Some((atom, letter)) = self.condition[..left].last().zip(letters.next()) {
            if !atom.accepts(letter) {
                return None;
            }
            left -= 1;
            letters.next_if(|before| {
                self.dots_swallow && atom.is_dot() && letter.is_ascii() && !before.is_ascii()
            });
        }
        let (kept, strip) = match text.strip_suffix(self.strip) {
            Some(kept) => (kept, ""),
            None => ("", self.strip.strip_suffix(text)?),
        };
        Some(Remainder {
            kept,
            strip,
            condition: &self.condition[..left],
        })
    }

    /// `word` stripped, if it meets the whole demand.
    pub fn met_by<'t>(&self, word: &'t str) -> Option<&'t str> {
        let left = self.meet(word)?;
        (left.strip.is_empty() && left.condition.is_empty()).then_some(left.kept)
    }

    /// The most letters that it looks at. A dot may take two.
    fn reach(&self) -> usize {
        let dots = self.condition.iter().filter(|atom| atom.is_dot()).count();
        (self.condition.len() + dots).max(self.strip.chars().count())
    }
}

/// What a class of first suffixes asks of a word.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct FirstDemands<'a> {
    pub own: Demand<'a>,
    /// That of second suffixes, on the word once it is stripped.
    pub further: Demand<'a>,
}

/// The bytes that a class strips from `word`, if it fits.
pub fn cut_of(first: &FirstDemands<'_>, word: &str, rules: &Rules) -> Option<usize> {
    let kept = first.own.met_by(word)?;
    if kept.is_empty() && !rules.has(Options::FULLSTRIP) {
        return None;
    }
    Some(word.len() - first.further.met_by(kept)?.len())
}

/// Gathers the classes that strip alike. The first cut is 0, even if it has none.
pub fn by_cut<C: Ord>(mut fitting: Vec<(usize, C)>) -> Vec<(usize, Vec<C>)> {
    fitting.sort_unstable();
    let mut cuts = vec![(0, Vec::new())];
    for (cut, class) in fitting {
        match cuts.last_mut() {
            Some((last, classes)) if *last == cut => classes.push(class),
            _ => cuts.push((cut, vec![class])),
        }
    }
    cuts
}

/// The bytes that some classes strip from a word, and those classes.
pub type Cuts = Vec<(usize, Follow)>;

pub struct Suffixes<'a> {
    aff: &'a Aff,
    pub firsts: HashMap<Flag, Vec<(FirstDemands<'a>, Class)>>,
    /// For each flag, the most letters of a word that its classes look at.
    reaches: HashMap<Flag, usize>,
    /// The indices in `firsts` of the classes that may fit a word with this last letter.
    by_last_letter: HashMap<(Flag, &'a str), Vec<usize>>,
}

impl<'a> Suffixes<'a> {
    /// Describes all suffixes to `builder`. `extras` has one item for each.
    pub fn new(aff: &'a Aff, extras: &[Extra], builder: &mut LexiconBuilder) -> Self {
        let passed_on: HashSet<_> = aff
            .suffixes
            .iter()
            .flat_map(|suffix| &suffix.flags)
            .collect();
        let end = builder.follow([], true);
        let mut seconds = Classes::default();
        for (suffix, &extra) in aff.suffixes.iter().zip(extras) {
            if passed_on.contains(&suffix.flag) {
                let class = seconds.class(suffix.flag, Demand::of(suffix, aff), builder);
                builder.affix_with(&morph(suffix, &suffix.add, class, end), extra);
            }
        }

        let mut firsts = Classes::default();
        let mut known = HashMap::default();
        for (suffix, &extra) in aff.suffixes.iter().zip(extras) {
            let variants = known.entry((&suffix.add, &suffix.flags));
            for (text, further, follow) in
                variants.or_insert_with(|| variants_of(suffix, &seconds, builder))
            {
                let demands = FirstDemands {
                    own: Demand::of(suffix, aff),
                    further: further.clone(),
                };
                let class = firsts.class(suffix.flag, demands, builder);
                builder.affix_with(&morph(suffix, text, class, *follow), extra);
            }
        }
        let reach = |classes: &[(FirstDemands<'_>, Class)]| {
            let reaches = classes.iter().map(|(FirstDemands { own, further }, _)| {
                own.reach().max(own.strip.chars().count() + further.reach())
            });
            reaches.max().unwrap_or(0)
        };
        Self {
            aff,
            reaches: firsts
                .by_flag
                .iter()
                .map(|(&flag, classes)| (flag, reach(classes)))
                .collect(),
            firsts: firsts.by_flag,
            by_last_letter: HashMap::default(),
        }
    }

    /// Words with these flags that agree in this many last letters have the same
    /// [`cuts`](Self::cuts).
    pub fn reach(&self, flags: &[Flag]) -> usize {
        let reaches = flags.iter().filter_map(|flag| self.reaches.get(flag));
        // One more tells whether anything of the word is left.
        reaches.max().map_or(0, |reach| reach + 1)
    }

    /// How a word with `flags` is stored. The first is the whole word, which may also end there.
    pub fn cuts(&mut self, word: &'a str, flags: &[Flag], builder: &mut LexiconBuilder) -> Cuts {
        let last_letter = &word[word.char_indices().next_back().map_or(0, |(at, _)| at)..];
        let mut fitting = Vec::new();
        for (flag, classes) in flags
            .iter()
            .filter_map(|flag| self.firsts.get_key_value(flag))
        {
            let may_fit = |&at: &usize| {
                let (first, _) = &classes[at];
                first.own.meet(last_letter).is_some()
            };
            let indices = self.by_last_letter.entry((*flag, last_letter));
            for &at in indices
                .or_insert_with(|| (0..classes.len()).filter(may_fit).collect())
                .iter()
            {
                let (first, class) = &classes[at];
                if let Some(cut) = cut_of(first, word, &self.aff.rules) {
                    fitting.push((cut, *class));
                }
            }
        }
        let cuts = by_cut(fitting).into_iter();
        cuts.map(|(cut, classes)| (cut, builder.follow(classes, cut == 0)))
            .collect()
    }
}

/// The ways in which a first suffix is stored: its text less what second suffixes strip, their
/// demand on the stem, and their classes. The first is the whole suffix, which may end a word.
fn variants_of<'a>(
    suffix: &'a Affix,
    seconds: &Classes<Demand<'a>>,
    builder: &mut LexiconBuilder,
) -> Vec<(&'a str, Demand<'a>, Follow)> {
    let mut variants = vec![(&suffix.add[..], Demand::default(), Vec::new())];
    let whole = Remainder {
        kept: &suffix.add,
        strip: "",
        condition: &[],
    };
    let mut indices = HashMap::from_iter([(whole, 0)]);
    for (demand, class) in suffix
        .flags
        .iter()
        .filter_map(|flag| seconds.by_flag.get(flag))
        .flatten()
    {
        let Some(left) = demand.meet(&suffix.add) else {
            continue;
        };
        let index = *indices.entry(left).or_insert_with(|| {
            let further = Demand {
                strip: left.strip,
                condition: left.condition.to_vec(),
                ..*demand
            };
            variants.push((left.kept, further, Vec::new()));
            variants.len() - 1
        });
        let (_, _, classes) = &mut variants[index];
        classes.push(*class);
    }
    let variants = variants.into_iter().enumerate();
    variants
        .map(|(at, (text, demand, classes))| (text, demand, builder.follow(classes, at == 0)))
        .collect()
}

fn morph<'a>(suffix: &'a Affix, text: &'a str, class: Class, follow: Follow) -> Morph<'a> {
    Morph {
        text,
        class,
        follow,
        lemma: "",
        tags: &suffix.tags,
    }
}

/// One class for each flag and demand.
#[derive(Default)]
struct Classes<D> {
    known: HashMap<(Flag, D), Class>,
    by_flag: HashMap<Flag, Vec<(D, Class)>>,
}

impl<D: Clone + Eq + std::hash::Hash> Classes<D> {
    fn class(&mut self, flag: Flag, demand: D, builder: &mut LexiconBuilder) -> Class {
        *self
            .known
            .entry((flag, demand))
            .or_insert_with_key(|(_, demand)| {
                let class = builder.class();
                self.by_flag
                    .entry(flag)
                    .or_default()
                    .push((demand.clone(), class));
                class
            })
    }
}
