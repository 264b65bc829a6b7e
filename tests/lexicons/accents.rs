//! Every Spanish form with enclitics against the general rules of the written accent.
//!
//! The lexicon lists accented stems and endings. This oracle knows none of them: it finds the
//! stressed vowel of the bare verb, adds the clitics, and counts syllables.

use stemleaf::Analyzer;

use crate::open;
use crate::spanish::verbs;

const VOWELS: [(char, char); 5] = [('a', 'á'), ('e', 'é'), ('i', 'í'), ('o', 'ó'), ('u', 'ú')];

fn is_open(letter: char) -> bool {
    "aeo".contains(letter)
}

/// For each syllable of a word without accents, the place of the vowel that can bear stress.
fn syllables(word: &[char]) -> Vec<usize> {
    let mut peaks = Vec::<usize>::new();
    let mut in_vowels = false;
    for (at, &letter) in word.iter().enumerate() {
        let is_silent = matches!(
            word[at.saturating_sub(1)..],
            ['g' | 'q', 'u', 'e' | 'i', ..]
        );
        let is_vowel = "aeiouü".contains(letter) && !(letter == 'u' && is_silent);
        match peaks.last_mut() {
            _ if !is_vowel => {}
            Some(peak) if in_vowels && !is_open(word[*peak]) => *peak = at,
            Some(_) if in_vowels && !is_open(letter) => {}
            _ => peaks.push(at),
        }
        in_vowels = is_vowel;
    }
    peaks
}

/// Where the stress falls if no accent is written.
fn natural_stress(word: &[char]) -> usize {
    let peaks = syllables(word);
    let from_end = 1 + usize::from("aeiouns".contains(word[word.len() - 1]));
    peaks[peaks.len().saturating_sub(from_end)]
}

fn with_clitics(verb: &str, tags: &str, clitics: &str) -> String {
    let plain = |c| {
        VOWELS
            .iter()
            .find(|pair| pair.1 == c)
            .map_or(c, |pair| pair.0)
    };
    let mut word = Vec::from_iter(verb.chars().map(plain));
    let written = verb.chars().position(|c| plain(c) != c);
    let stress = written.unwrap_or_else(|| natural_stress(&word));
    let loses_last = match tags {
        "V;IMP;1;PL" => clitics.starts_with("nos") || clitics.starts_with("se"),
        "V;IMP;2;PL" => clitics.starts_with("os") && verb != "id",
        _ => false,
    };
    word.truncate(word.len() - usize::from(loses_last));
    word.extend(clitics.chars());
    // A stressed i or u beside an open vowel is a syllable of its own, and always has the accent.
    let before = word[..stress].iter().rev().find(|&&letter| letter != 'h');
    let beside_open = before
        .into_iter()
        .chain(word.get(stress + 1))
        .any(|&c| is_open(c));
    if natural_stress(&word) != stress || !is_open(word[stress]) && beside_open {
        word[stress] = VOWELS.iter().find(|pair| pair.0 == word[stress]).unwrap().1;
    }
    String::from_iter(word)
}

#[test]
fn enclitics_bring_the_right_accent() {
    let spanish = open("es");
    let mut analyzer = Analyzer::new(&spanish).unwrap();
    let mut count = 0;
    for verb in verbs() {
        let forms = analyzer.inflect(verb).unwrap();
        for form in &forms {
            let Some((tags, clitics)) = form.tags.split_once(";+") else {
                continue;
            };
            let clitics = clitics.replace(";+", "");
            let mut bare = forms.iter().filter(|bare| bare.tags == tags);
            let fits = bare.any(|bare| with_clitics(&bare.form, tags, &clitics) == form.form);
            assert!(fits, "{verb}: {form:?}");
            count += 1;
        }
    }
    assert!(count > 200_000, "{count}");
}
