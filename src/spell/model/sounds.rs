//! Spellings that sound alike.
//!
//! The table names no language. A spelling that one language lacks seldom leads to one of its
//! words, so it does little harm there.

use std::sync::LazyLock;

/// Each sound has its plain spellings, which someone writing by ear reaches for, and after `|` the
/// others. Letters are as they are [heard](super::letters::heard). `^` and `$` are the ends of the word; `+` means before `e`, `i` or
/// `y`, and `-` not before them; `~` means before `i` or `u`.
const CONSONANTS: &[&str] = &[
    "k c- ck | ch q qu cc- que$ cqu kk",
    "s c+ ss ç ß | sc+ ^ps z ce$ se$ xc+ sç",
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
    "ż rz",
    "ñ nh | ny ni gn",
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
    "ᄋ ᄒ",
];

/// Each row of the three tables has a bit, in this order.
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
    /// Tells the spelling from all others, and is small.
    pub id: usize,
    pub letters: usize,
    all: u128,
    plain: u128,
}

impl Sounds {
    /// The spellings that these letters may stand for, as [`likeness`](Self::likeness) has it, if
    /// the rest of the word is right: it has the letter `next` after them.
    pub fn alike(
        &self,
        at_start: bool,
        next: Option<char>,
    ) -> impl Iterator<Item = (&'static [char], Likeness, bool)> {
        let follower = follower(next);
        let mut rest = self.all;
        let bits = std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            // Clears the lowest bit that is set.
            rest &= rest - 1;
            Some(bit)
        });
        bits.flat_map(move |bit| {
            let likeness = if 1 << bit & CONSONANT_BITS != 0 {
                Likeness::Consonant
            } else if 1 << bit & VOWEL_BITS != 0 {
                Likeness::Vowel
            } else {
                Likeness::Kindred
            };
            let is_plain = self.plain >> bit & 1 != 0;
            let fits =
                move |it: &&Spelling| it.followers & follower != 0 && (at_start || !it.must_start);
            let spellings = ROWS[bit].iter().filter(fits);
            spellings.map(move |it| (&it.letters[..it.sounds.letters], likeness, is_plain))
        })
    }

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

/// What may follow a spelling, a bit for each.
const END: u8 = 1;
const E_OR_Y: u8 = 2;
const I: u8 = 4;
const U: u8 = 8;
const OTHER: u8 = 16;

#[derive(Clone, Copy)]
struct Spelling {
    letters: [char; MAX_LETTERS],
    must_start: bool,
    /// Sixteen bits for each letter, the last one lowest.
    packed: u64,
    /// The bits of its letters and, if it must start the word, of the none before them.
    mask: u64,
    followers: u8,
    sounds: Sounds,
}

/// The spellings of each sound.
static ROWS: LazyLock<Vec<Vec<Spelling>>> = LazyLock::new(|| {
    let rows = CONSONANTS.iter().chain(VOWELS).chain(KINDRED).enumerate();
    let spellings = |(bit, row): (usize, &&str)| {
        let (plain, others) = row.split_once('|').unwrap_or((row, ""));
        let plain = plain
            .split_whitespace()
            .map(|text| parse(text, 1 << bit, true));
        let others = others
            .split_whitespace()
            .map(|text| parse(text, 1 << bit, false));
        plain.chain(others).collect()
    };
    rows.map(spellings).collect()
});

/// Each spelling once, with all its sounds, by the low byte of its last letter.
static SPELLINGS: LazyLock<[Vec<Spelling>; 256]> = LazyLock::new(|| {
    let mut table = [const { Vec::<Spelling>::new() }; 256];
    let mut count = 0;
    for mut new in ROWS.iter().flatten().copied() {
        let list = &mut table[usize::from(new.packed as u8)];
        let key = |it: &Spelling| (it.packed, it.mask, it.followers);
        if let Some(old) = list.iter_mut().find(|old| key(old) == key(&new)) {
            old.sounds.all |= new.sounds.all;
            old.sounds.plain |= new.sounds.plain;
        } else {
            new.sounds.id = count;
            list.push(new);
            count += 1;
        }
    }
    table
});

fn parse(text: &str, all: u128, is_plain: bool) -> Spelling {
    let letters: Vec<_> = text.chars().filter(|c| c.is_alphabetic()).collect();
    // `^` takes the room of a letter, which must then be zero.
    let must_start = text.starts_with('^');
    let span = letters.len() + usize::from(must_start);
    Spelling {
        letters: std::array::from_fn(|at| letters.get(at).copied().unwrap_or_default()),
        must_start,
        packed: pack(&letters),
        mask: u64::MAX >> (16 * (MAX_LETTERS - span)),
        followers: match text.chars().last() {
            Some('$') => END,
            Some('+') => E_OR_Y | I,
            Some('-') => END | U | OTHER,
            Some('~') => I | U,
            _ => !0,
        },
        sounds: Sounds {
            id: 0,
            letters: letters.len(),
            all,
            plain: if is_plain { all } else { 0 },
        },
    }
}

/// No spelling has more letters.
pub const MAX_LETTERS: usize = 4;

/// The last letters as in [`Spelling::packed`], so that one comparison tests a whole spelling.
#[inline]
fn pack(letters: &[char]) -> u64 {
    let last = &letters[letters.len().saturating_sub(MAX_LETTERS)..];
    // No letter packs as 0, so zeros can stand for the start of the word.
    last.iter()
        .fold(0, |packed, &c| packed << 16 | u64::from(c).clamp(1, 0xFFFF))
}

#[inline]
fn follower(next: Option<char>) -> u8 {
    match next {
        None => END,
        Some('e' | 'y') => E_OR_Y,
        Some('i') => I,
        Some('u') => U,
        Some(_) => OTHER,
    }
}

/// The spellings in `word`, of letters as they are heard, that end before letter `end`.
#[inline]
pub fn ending_at(word: &[char], end: usize) -> impl Iterator<Item = &'static Sounds> + use<> {
    let packed = pack(&word[..end]);
    let follower = follower(word.get(end).copied());
    // Which ones fit cannot be predicted, so they are first marked without a branch.
    let listed = &SPELLINGS[usize::from(packed as u8)];
    debug_assert!(listed.len() <= 64);
    let mut fitting = listed.iter().rfold(0_u64, |marks, it| {
        marks << 1 | u64::from((packed & it.mask == it.packed) & (follower & it.followers != 0))
    });
    std::iter::from_fn(move || {
        let spelling = listed.get(fitting.trailing_zeros() as usize)?;
        // Clears the lowest bit that is set.
        fitting &= fitting - 1;
        Some(&spelling.sounds)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_marks_have_a_bit_for_each_spelling() {
        assert!(super::SPELLINGS.iter().all(|list| list.len() <= 64));
    }
}
