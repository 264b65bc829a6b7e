//! libhyphen's `hyph_*.dic` files: an encoding, then a directive or a pattern on each line.

use unicode_normalization::UnicodeNormalization;

use super::source::PatternFile;
use super::written::WrittenPattern;
use crate::Result;
use crate::hyphen::pattern::{Change, EDGE, MAX_CHANGE_BYTES, Pattern};
use crate::hyphen::rules::Rules;
use crate::hyphen::settings::Minima;
use crate::hyphen::tree::Tree;
use crate::import::lines::trim;
use crate::wording::MERGE;

/// What parts a compound in a file that has no `NEXTLEVEL`.
const SEPARATORS: [char; 4] = ['\'', '-', '–', '’'];

const MAX_NOHYPHEN_BYTES: usize = 1024;

pub fn read(source: &mut PatternFile, merge: bool) -> Result<Rules> {
    let text = std::mem::take(&mut source.text);
    let mut rules = Rules::default();
    let lines = (1..).zip(text.lines().map(trim));
    // The first line names the encoding.
    for (number, line) in lines.filter(|(_, line)| !line.is_empty()).skip(1) {
        if line.starts_with(['%', '#']) {
            continue;
        }
        if line.starts_with("NEXTLEVEL") {
            if rules.compounds.is_some() {
                let message = "there are only two levels; the rest of the file is left out";
                source.warnings.add(number, message);
                break;
            }
            rules.compounds = Some(std::mem::take(&mut rules.syllables));
        } else if !take_directive(line, number, &mut rules, source)?
            && let Some((letters, pattern)) = pattern(line, number, source)?
        {
            rules.syllables.insert(letters, pattern);
        }
    }
    apply_defaults(&mut rules);
    rules.settings.merged = merge;
    if !merge && rules.compounds.is_none() {
        let hidden = Tree::new(&rules.syllables).hidden_patterns();
        if hidden > 0 {
            let name = source.path.display();
            let all = rules.syllables.len();
            source.warnings.extend([format!(
                "{name}: the patterns were never merged, so {hidden} of the {all} are lost in some \
                 words, as they are in libhyphen; {MERGE} applies them all"
            )]);
        }
    }
    Ok(rules)
}

/// Fills in what libhyphen assumes where a file says nothing.
fn apply_defaults(rules: &mut Rules) {
    let settings = &mut rules.settings;
    // 0 stands for a minimum that the file does not give.
    let letters_or = |given: usize, other| if given > 0 { given } else { other };
    let or = |given: Minima, other: Minima| Minima {
        left: letters_or(given.left, other.left),
        right: letters_or(given.right, other.right),
    };
    let both = |letters| Minima {
        left: letters,
        right: letters,
    };
    settings.minima = or(settings.least, both(2));
    if rules.compounds.is_some() {
        settings.compound = or(settings.compound, both(1));
    } else {
        settings.compound = or(settings.compound, or(settings.least, both(3)));
        settings.separators = SEPARATORS.into();
        settings.unbroken = SEPARATORS.map(|sign| vec![sign]).into();
    }
}

/// Takes `line` if it is a directive. As in libhyphen, those of the second level change nothing.
fn take_directive(
    line: &str,
    number: u64,
    rules: &mut Rules,
    source: &mut PatternFile,
) -> Result<bool> {
    let name_len = line.find(|c: char| !c.is_ascii_uppercase());
    let (name, value) = line.split_at(name_len.unwrap_or(line.len()));
    let settings = &mut rules.settings;
    let value = value.trim_start();
    let minimum = match name {
        "LEFTHYPHENMIN" => Some(&mut settings.least.left),
        "RIGHTHYPHENMIN" => Some(&mut settings.least.right),
        "COMPOUNDLEFTHYPHENMIN" => Some(&mut settings.compound.left),
        "COMPOUNDRIGHTHYPHENMIN" => Some(&mut settings.compound.right),
        "NOHYPHEN" => None,
        _ => return Ok(false),
    };
    if rules.compounds.is_some() {
        let message = format!("{name} counts only before NEXTLEVEL; it is left out");
        source.warnings.add(number, message);
    } else if let Some(minimum) = minimum {
        let value = value.split_whitespace().next().unwrap_or("");
        let refuse = |_| source.error(number, format!("{name} needs a number up to 255"));
        *minimum = value.parse::<u8>().map_err(refuse)?.into();
    } else if value.len() > MAX_NOHYPHEN_BYTES {
        return Err(source.error(number, "NOHYPHEN is over 1,024 bytes long; shorten it"));
    } else {
        let runs = value.split(',').filter(|run| !run.is_empty());
        settings.unbroken = runs.map(|run| run.nfc().collect()).collect();
    }
    Ok(true)
}

/// Stray text stays in as a pattern: it matches no word, but its first letters may hide others.
fn pattern(line: &str, number: u64, source: &mut PatternFile) -> Result<Option<(String, Pattern)>> {
    let mut fields = line.split_ascii_whitespace();
    let text = fields.next().unwrap_or(line);
    if fields.next().is_some_and(|it| !it.starts_with(['%', '#'])) {
        let message = "a line takes one pattern; what follows it is left out";
        source.warnings.add(number, message);
    }
    if text.contains(['\\', '{', '}']) {
        let message = "this is TeX, which means nothing in a libhyphen file";
        source.warnings.add(number, message);
    }
    let (levelled, replacement) = text.split_once('/').unzip();
    let written = WrittenPattern::parse(levelled.unwrap_or(text), number, source)?;
    let mut pattern = Pattern::new(&written.levels);
    match replacement.map(|replacement| change(replacement, &written)) {
        Some(Some((gap, change))) => pattern.add_change(gap, change),
        Some(None) => {
            let message = "the replacement fits no break, as ff=f,1,2 fits f1f; it is left out";
            source.warnings.add(number, message);
        }
        None => {}
    }
    Ok((!written.letters.is_empty()).then_some((written.letters, pattern)))
}

/// Reads `ff=f,1,2`: what replaces how many letters from which one, counted without a first dot.
/// Gives the gap too, counted from the end.
fn change(replacement: &str, written: &WrittenPattern) -> Option<(usize, Change)> {
    let mut fields = replacement.split(',');
    let (before, after) = fields.next()?.split_once('=')?;
    // Gap `n` lies before letter `n`, so one range serves for the letters and the gaps around them.
    let gaps = written.levels.len();
    let first_gap = usize::from(written.letters.starts_with(EDGE));
    let last_gap = gaps - 1 - usize::from(written.letters.ends_with(EDGE));
    let (start, end) = match fields.next() {
        None => (first_gap, last_gap),
        Some(position) => {
            let from_zero = position.parse::<u8>().ok()?.checked_sub(1)?;
            let cut = fields.next()?.parse::<u8>().ok()?;
            let start = first_gap + usize::from(from_zero);
            (start, last_gap.min(start + usize::from(cut)))
        }
    };
    // An odd level is a break.
    let gap = (start..=end).rfind(|&gap| written.levels[gap] % 2 == 1)?;
    let change = Change {
        back: gap - start,
        ahead: end - gap,
        before: before.nfc().collect(),
        after: after.nfc().collect(),
    };
    if change.before.len().max(change.after.len()) > MAX_CHANGE_BYTES {
        return None;
    }
    Some((gaps - 1 - gap, change))
}
