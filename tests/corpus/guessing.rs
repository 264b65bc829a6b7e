//! Guesses, against the rules of an invented language.

use std::fmt::Write;

use fastrand::Rng;
use stemleaf::{Analyzer, Dictionary, Lemmatizer};

use crate::kit::{alone, conllu, hunspell, hunspell_of, input, readings, word_of};

/// The forms of a new noun and a new verb, each with its lemma and tag. The plural changes the
/// root's vowel, and the participle has a prefix.
fn paradigms(random: &mut Rng) -> [[String; 3]; 5] {
    let noun = word_of("bdklp", 3, random) + "a" + &word_of("kp", 1, random);
    let root = word_of("bdklp", 4, random);
    let verb = format!("{root}ir");
    [
        [noun.clone(), noun.clone(), "NOUN".into()],
        [noun.replace('a', "ä") + "os", noun, "NOUN".into()],
        [verb.clone(), verb.clone(), "VERB".into()],
        [format!("{root}imus"), verb.clone(), "VERB".into()],
        [format!("ge{root}ut"), verb, "VERB".into()],
    ]
}

fn sentences(words: &[[String; 3]]) -> String {
    conllu(&Vec::from_iter(words.iter().map(|word| word.join("/"))).join("\n"))
}

#[test]
fn the_rules_of_a_treebank_carry_over_to_new_words() {
    let random = &mut Rng::with_seed(1);
    let taught = Vec::from_iter((0..60).flat_map(|_| paradigms(random)));
    let dict = alone(&sentences(&taught)).unwrap();
    let new = (0..60).flat_map(|_| paradigms(random));
    let new = Vec::from_iter(new.filter(|word| !taught.contains(word)));
    assert!(new.len() > 200);
    for [form, lemma, tag] in &new {
        assert_eq!(readings(&dict, form, true)[0], format!("{lemma}? {tag}"));
        assert!(readings(&dict, form, false).is_empty());
    }
    let mut lemmatizer = Lemmatizer::new(&dict).unwrap();
    let scores = lemmatizer.evaluate(input(&sentences(&new)), drop).unwrap();
    for accuracy in [scores.lemmas, scores.unseen_lemmas, scores.parts_of_speech] {
        assert_eq!(
            (accuracy.right, accuracy.total),
            (new.len() as u64, new.len() as u64)
        );
    }
    lemmatizer.set_guessing(false);
    let scores = lemmatizer.evaluate(input(&sentences(&new)), drop).unwrap();
    let own_lemmas = new.iter().filter(|[form, lemma, _]| form == lemma).count();
    assert_eq!(scores.lemmas.right, own_lemmas as u64);
}

#[test]
fn a_treebank_teaches_where_the_dictionary_is_not_to_be_trusted() {
    // It files each participle as a word of its own, and knows the other forms.
    let random = &mut Rng::with_seed(2);
    let words = Vec::from_iter((0..160).map(|_| paradigms(random)));
    let mut dic = format!("{}\n", 2 * words.len());
    for [.., [verb, ..], _, [participle, ..]] in &words {
        writeln!(dic, "{verb}/V\n{participle}").unwrap();
    }
    let (taught, new) = words.split_at(120);
    let treebank = sentences(taught.as_flattened());
    let aff = "SET UTF-8\nSFX V Y 1\nSFX V ir imus ir\n";
    let dict = hunspell_of(aff, &dic, |build| build.corpus(input(&treebank)));
    let new = Vec::from_iter(new.iter().filter(|it| !treebank.contains(&it[4][0])));
    assert!(new.len() > 20);
    for [.., [finite, verb, _], [participle, ..]] in new {
        assert_eq!(readings(&dict, participle, false), [participle.as_str()]);
        assert_eq!(
            readings(&dict, participle, true)[0],
            format!("{verb}? VERB")
        );
        assert_eq!(readings(&dict, finite, true), [format!("{verb} VERB")]);
    }
}

#[test]
fn without_a_treebank_a_morphology_guesses_by_its_own_forms() {
    let dict = hunspell(|build| build);
    assert_eq!(readings(&dict, "parties", true)[0], "party?");
    assert_eq!(readings(&dict, "talked", true)[0], "talk?");
    assert_eq!(readings(&dict, "has", true), readings(&dict, "has", false));

    let spanish = Dictionary::bundled("es").unwrap();
    assert_eq!(
        readings(&spanish, "tuiteábamos", true)[0],
        "tuitear? V;IND;IMPF;1;PL"
    );
    assert_eq!(
        readings(&spanish, "gentrificaciones", true)[0],
        "gentrificación? N;FEM;PL"
    );
    assert!(readings(&spanish, "Zorglandia", true)[0].starts_with("Zorglandia?"));
    let mut analyzer = Analyzer::new(&spanish).unwrap();
    analyzer.set_guessing(true);
    assert!(!analyzer.check("tuiteábamos").unwrap());
    assert_eq!(
        analyzer.analyze("tuiteábamos").unwrap()[0].morphs.concat(),
        "tuiteábamos"
    );
    assert!(analyzer.analyze("").unwrap().is_empty());
}
