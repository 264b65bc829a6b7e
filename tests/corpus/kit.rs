use fastrand::Rng;
use stemleaf::{Analyzer, Build, Dictionary, Input, Result, TableOptions};

const AFF: &str = "SET UTF-8\nSFX S Y 2\nSFX S y ies y\nSFX S 0 s [^y]\nSFX D Y 1\nSFX D 0 ed .\n";
const DIC: &str = "12\nha/S\nhas\nhave\nwas\nbe\ncat/S\ncity/S\nwalk/SD\nsaw/S\nsee/S\nMay\nmay\n";

/// CoNLL-U for sentences of `form/lemma/TAG`, a line each.
pub fn conllu(sentences: &str) -> String {
    let mut text = String::new();
    for sentence in sentences.lines() {
        for (index, word) in sentence.split_whitespace().enumerate() {
            let mut cells = Vec::from_iter(word.split('/'));
            cells.resize(3, "_");
            text += &format!("{}\t{}\t_\t_\t_\t_\t_\t_\n", index + 1, cells.join("\t"));
        }
        text.push('\n');
    }
    text
}

pub fn input(text: &str) -> Input<'_> {
    Input::reader("treebank", text.as_bytes())
}

pub fn alone(treebank: &str) -> Result<Dictionary> {
    Build::new(TableOptions::new())
        .corpus(input(treebank))
        .in_memory()
}

/// A small English dictionary with the faults of the real one, and whatever `add` adds.
pub fn hunspell<'a>(add: impl FnOnce(Build<'a>) -> Build<'a>) -> Dictionary {
    hunspell_of(AFF, DIC, add)
}

pub fn hunspell_of<'a>(
    aff: &str,
    dic: &str,
    add: impl FnOnce(Build<'a>) -> Build<'a>,
) -> Dictionary {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("x.aff"), aff).unwrap();
    std::fs::write(folder.path().join("x.dic"), dic).unwrap();
    let build = Build::new(TableOptions::new()).hunspell(folder.path().join("x.dic"));
    let dict = add(build).in_memory().unwrap();
    dict.verify().unwrap();
    dict
}

/// Each reading as `lemma TAGS`, with `?` after a guess.
pub fn readings(dict: &Dictionary, word: &str, guesses: bool) -> Vec<String> {
    let mut analyzer = Analyzer::new(dict).unwrap();
    analyzer.set_guessing(guesses);
    let spell = |it: stemleaf::Analysis| {
        let mark = if it.guessed { "?" } else { "" };
        format!("{}{mark} {}", it.lemma, it.tags).trim().to_owned()
    };
    analyzer
        .analyze(word)
        .unwrap()
        .into_iter()
        .map(spell)
        .collect()
}

pub fn word_of(letters: &str, len: usize, random: &mut Rng) -> String {
    let letters = Vec::from_iter(letters.chars());
    (0..len)
        .map(|_| *random.choice(&letters).unwrap())
        .collect()
}
