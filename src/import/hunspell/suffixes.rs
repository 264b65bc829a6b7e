//! Settles which suffixes fit which words, by turning conditions into classes.
//!
//! Suffixes of one flag that strip the same letters under the same condition are a class. A word
//! is stored once for each length that its classes strip, and says which of them may follow.
//!
//! A second suffix strips from the first and tests its letters. Where it reaches past the first
//! into the stem, what is left over becomes a further demand of the first one's class.

use foldhash::{HashMap, HashSet};

use super::aff::{Aff, Affix};
use super::notation::Flag;
use crate::file::bytes::{Fields, put_counted};
use crate::morph::flags::{Atom, Options, Rules, atoms};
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
        (self.condition.iter()).for_each(|atom| atom.spell(&mut condition));
        put_counted(out, self.strip.as_bytes());
        put_counted(out, condition.as_bytes());
    }

    pub fn decode(fields: &mut Fields<'a>, rules: &Rules) -> Option<Self> {
        let mut string = || str::from_utf8(fields.counted()?).ok();
        Some(Self::new(string()?, string()?, rules))
    }

    /// If the end of `text` meets it as far as `text` goes: `text` stripped, and the demand that
    /// remains on what stands before `text`.
    fn meet<'t>(&self, text: &'t str) -> Option<(&'t str, &'a str, &[Atom<'a>])> {
        let mut left = self.condition.len();
        let mut letters = text.chars().rev().peekable();
        while let Some((atom, letter)) = self.condition[..left].last().zip(letters.next()) {
            left -= atom.accepts(letter).then_some(1)?;
            letters.next_if(|before| {
                self.dots_swallow && atom.is_dot() && letter.is_ascii() && !before.is_ascii()
            });
        }
        let (kept, strip) = match text.strip_suffix(self.strip) {
            Some(kept) => (kept, ""),
            None => ("", self.strip.strip_suffix(text)?),
        };
        Some((kept, strip, &self.condition[..left]))
    }

    /// `word` stripped, if it meets the whole demand.
    pub fn met_by<'t>(&self, word: &'t str) -> Option<&'t str> {
        self.meet(word)
            .filter(|left| left.1.is_empty() && left.2.is_empty())
            .map(|left| left.0)
    }

    fn reach(&self) -> usize {
        let dots = self.condition.iter().filter(|atom| atom.is_dot()).count();
        (self.condition.len() + dots).max(self.strip.chars().count())
    }
}

/// A class of first suffixes: its own demand, and that of second suffixes on the stripped word.
pub type First<'a> = (Demand<'a>, Demand<'a>);

/// The bytes that a class strips from `word`, if it fits.
pub fn cut_of((own, further): &First<'_>, word: &str, rules: &Rules) -> Option<usize> {
    let kept = own.met_by(word);
    let kept = kept.filter(|kept| !kept.is_empty() || rules.has(Options::FULL_STRIP))?;
    Some(word.len() - further.met_by(kept)?.len())
}

/// Gathers the classes that strip alike. The first cut is 0, even if it has none.
pub fn by_cut<C: Ord>(mut fitting: Vec<(usize, C)>) -> Vec<(usize, Vec<C>)> {
    fitting.sort_unstable();
    let mut cuts = vec![(0, Vec::new())];
    for (cut, class) in fitting {
        match cuts.last_mut().filter(|last| last.0 == cut) {
            Some(last) => last.1.push(class),
            None => cuts.push((cut, vec![class])),
        }
    }
    cuts
}

/// The bytes that some classes strip from a word, and those classes.
pub type Cuts = Vec<(usize, Follow)>;

pub struct Suffixes<'a> {
    aff: &'a Aff,
    pub firsts: HashMap<Flag, Vec<(First<'a>, Class)>>,
    /// For each flag, the most letters of a word that its classes look at.
    reaches: HashMap<Flag, usize>,
    /// The places in `firsts` of the classes that may fit a word with this last letter.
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

        let (mut firsts, mut known) = (Classes::default(), HashMap::default());
        for (suffix, &extra) in aff.suffixes.iter().zip(extras) {
            let variants = known.entry((&suffix.add, &suffix.flags));
            for (text, further, follow) in
                variants.or_insert_with(|| variants_of(suffix, &seconds, builder))
            {
                let class = firsts.class(
                    suffix.flag,
                    (Demand::of(suffix, aff), further.clone()),
                    builder,
                );
                builder.affix_with(&morph(suffix, text, class, *follow), extra);
            }
        }
        let reach = |classes: &[(First<'_>, Class)]| {
            let reaches = classes.iter().map(|((own, further), _)| {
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

    /// Words with these flags that agree in this many last letters have the same [`cuts`](Self::cuts).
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
            let may_fit = |&at: &usize| classes[at].0.0.meet(last_letter).is_some();
            let places = self.by_last_letter.entry((*flag, last_letter));
            for &at in places
                .or_insert_with(|| (0..classes.len()).filter(may_fit).collect())
                .iter()
            {
                let (first, class) = &classes[at];
                fitting.extend(cut_of(first, word, &self.aff.rules).map(|cut| (cut, *class)));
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
    let mut places = HashMap::from_iter([((&suffix.add[..], "", &[][..]), 0)]);
    for (demand, class) in suffix
        .flags
        .iter()
        .filter_map(|flag| seconds.by_flag.get(flag))
        .flatten()
    {
        if let Some(left @ (text, strip, condition)) = demand.meet(&suffix.add) {
            let place = *places.entry(left).or_insert_with(|| {
                variants.push((
                    text,
                    Demand {
                        strip,
                        condition: condition.to_vec(),
                        ..*demand
                    },
                    Vec::new(),
                ));
                variants.len() - 1
            });
            variants[place].2.push(*class);
        }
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
