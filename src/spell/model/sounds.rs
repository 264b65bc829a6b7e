//! Spellings that sound alike.
//!
//! The table names no language. A spelling that one language lacks seldom leads to one of its
//! words, so it does little harm there.

use std::sync::LazyLock;

use super::letters::is_front_vowel;

/// Each sound has its plain spellings, which someone writing by ear reaches for, and after `|` the
/// others. Accents are left off. `^` and `$` are the ends of the word; `+` means before `e`, `i` or
/// `y`, and `-` not before them; `~` means before `i` or `u`.
const CONSONANTS: &[&str] = &[
    "k c- ck | ch q qu cc- que$ cqu kk",
    "s c+ ss | sc+ ^ps z ce$ se$",
    "z s | ss ^x zz se$ ze$ es$",
    "f ff | ph gh pph",
    "j g+ | dg dge dj gg+ di d~ ge gi",
    "g- | gu gh gue$",
    "sh | ti ci si ssi sci ch sch ce ss~ s~ t~ sz xi",
    "ch | tch t~ ti c+ cz tsch",
    "x ks cs | cks cc+ xc+ gz gs chs xs xh kz",
    "ksh | x xi cti",
    "kw cw | qu cu",
    "sl sul sel | stle",
    "sn sun sen | sten",
    "n | ^kn gn ^pn mn nn",
    "m | mb mn$ lm mm gm",
    "r | ^wr rh rrh rr",
    "w | wh u",
    "h | ^wh",
    "t | ed$ bt pt ght th dt tt",
    "d | ed$ ld dd",
    "schp shp | ^sp",
    "scht sht | ^st",
    "ts tz | z zz",
    "ng nk | n nc ngue$",
    "zh j | si s~ g+ rz",
    "ц | тс тьс дс тц дц",
    "щ | сч зч жч шч",
    "с | ст сс",
    "н | дн тн нн",
];

const VOWELS: &[&str] = &[
    "e ee i y$ | ea ie ei y ey$ ae oe",
    "a ay ai | ei ey eigh ea aigh et$",
    "e | ai ei ay a er$ ez$ eh",
    "i y | igh ie uy ye eigh ei ai ui ih",
    "o | oa ow oe ough eau au ou oh oo",
    "u oo | ou ew ue ui o ough eu wo uh",
    "u yu yoo yo | ew eu you ue eau iew",
    "a u | o",
    "o or aw | au a augh ough al oa our oar",
    "ow ou | au ao ough",
    "oy oi | eu wa",
    "a | ah aa ae au ar",
    "er ur | ir or ar ear our re$ ure yr ere a$",
    "er air ar | are ear ere eir",
    "l ul el al | le ol il",
    "un en n | on ion an ain ian",
    "us | ous ious eous ace",
    "о а",
    "е и я | э",
    "и ы",
    "о е",
    "у ю",
    "ι η υ | ει οι",
    "ο ω",
    "ε | αι",
];

/// Sounds that only some speakers confuse, or only in some places.
const KINDRED: &[&str] = &[
    "b p",
    "d t",
    "g- k c-",
    "f v",
    "v b",
    "v w",
    "m n",
    "l r",
    "f v d s z | th",
    "y i j | ll",
    "h j | g+ ch x",
    "s x",
    "ch j sh",
    "б п",
    "в ф",
    "г к х",
    "г в",
    "д т",
    "ж ш",
    "з с",
    "ч ш щ",
];

const CONSONANT_BITS: u128 = (1 << CONSONANTS.len()) - 1;
const VOWEL_BITS: u128 = ((1 << VOWELS.len()) - 1) << CONSONANTS.len();

#[derive(Clone, Copy)]
pub enum Likeness {
    Consonant,
    Vowel,
    Kindred,
}

/// The sounds that some letters may stand for, a bit for each.
#[derive(Clone, Copy)]
pub struct Sounds {
    pub letters: usize,
    all: u128,
    plain: u128,
}

impl Sounds {
    /// How these letters are like `meant`, and whether they are a plain spelling of it.
    #[inline]
    pub fn likeness(&self, meant: &Self) -> Option<(Likeness, bool)> {
        let shared = self.all & meant.all;
        let (likeness, bits) = match shared {
            0 => return None,
            _ if shared & CONSONANT_BITS != 0 => (Likeness::Consonant, CONSONANT_BITS),
            _ if shared & VOWEL_BITS != 0 => (Likeness::Vowel, VOWEL_BITS),
            _ => (Likeness::Kindred, !0),
        };
        Some((likeness, shared & bits & self.plain != 0))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Anywhere,
    First,
    Last,
    Soft,
    Hard,
    Gliding,
}

struct Spelling {
    /// Sixteen bits for each letter, the last one lowest.
    packed: u64,
    place: Place,
    sounds: Sounds,
}

/// Spellings by the low byte of their last letter.
static SPELLINGS: LazyLock<[Vec<Spelling>; 256]> = LazyLock::new(|| {
    let mut table = [const { Vec::<Spelling>::new() }; 256];
    for (bit, row) in CONSONANTS.iter().chain(VOWELS).chain(KINDRED).enumerate() {
        let (plain, others) = row.split_once('|').unwrap_or((row, ""));
        for (texts, is_plain) in [(plain, true), (others, false)] {
            for new in texts
                .split_whitespace()
                .map(|text| parse(text, 1 << bit, is_plain))
            {
                let list = &mut table[usize::from(new.packed as u8)];
                match (list.iter_mut())
                    .find(|old| (old.packed, old.place) == (new.packed, new.place))
                {
                    Some(old) => {
                        old.sounds.all |= new.sounds.all;
                        old.sounds.plain |= new.sounds.plain;
                    }
                    None => list.push(new),
                }
            }
        }
    }
    table
});

fn parse(text: &str, all: u128, is_plain: bool) -> Spelling {
    let place = match text.chars().find(char::is_ascii_punctuation) {
        Some('^') => Place::First,
        Some('$') => Place::Last,
        Some('+') => Place::Soft,
        Some('~') => Place::Gliding,
        Some(_) => Place::Hard,
        None => Place::Anywhere,
    };
    let letters: Vec<_> = text.chars().filter(|c| c.is_alphabetic()).collect();
    let sounds = Sounds {
        letters: letters.len(),
        all,
        plain: if is_plain { all } else { 0 },
    };
    let packed = pack(&letters);
    Spelling {
        packed,
        place,
        sounds,
    }
}

/// No spelling has more letters.
pub const MAX_LETTERS: usize = 4;

#[inline]
fn pack(letters: &[char]) -> u64 {
    let last = &letters[letters.len().saturating_sub(MAX_LETTERS)..];
    (last.iter()).fold(0, |packed, &c| packed << 16 | u64::from(c).min(0xFFFF))
}

/// The spellings in `word`, of base letters, that end before letter `end`.
#[inline]
pub fn ending_at(word: &[char], end: usize) -> impl Iterator<Item = &'static Sounds> + use<> {
    let (packed, next) = (pack(&word[..end]), word.get(end).copied());
    let fits = move |spelling: &&Spelling| {
        let letters = spelling.sounds.letters;
        packed & u64::MAX >> (64 - 16 * letters) == spelling.packed
            && match spelling.place {
                Place::Anywhere => true,
                Place::First => letters == end,
                Place::Last => next.is_none(),
                Place::Soft => next.is_some_and(is_front_vowel),
                Place::Gliding => matches!(next, Some('i' | 'u')),
                Place::Hard => !next.is_some_and(is_front_vowel),
            }
    };
    let listed = SPELLINGS[usize::from(packed as u8)].iter();
    listed.filter(fits).map(|spelling| &spelling.sounds)
}
