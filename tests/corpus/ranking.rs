//! The order of readings, with a treebank, with counts and with neither.

use stemleaf::{Analyzer, Input, Lemmatizer, Speller, Update, UpdateOptions};

use crate::kit::{conllu, hunspell, input, readings};

fn treebank() -> String {
    conllu(
        "she/she/PRON has/have/AUX seen/see/VERB it/it/PRON
         it/it/PRON was/be/AUX a/a/DET saw/saw/NOUN
         she/she/PRON saw/see/VERB and/and/CCONJ saw/see/VERB
         May/May/PROPN may/may/AUX don't/do/AUX see/see/VERB niño/niño/X",
    )
}

#[test]
fn seen_readings_come_first_by_their_counts() {
    let treebank = treebank();
    let dict = hunspell(|build| build.corpus(input(&treebank)));
    assert_eq!(readings(&dict, "has", false), ["have AUX", "has", "ha"]);
    assert_eq!(readings(&dict, "saw", false), ["see VERB", "saw NOUN"]);
    assert_eq!(readings(&dict, "cities", false), ["city"]);
    let saw = Analyzer::new(&dict).unwrap().analyze("saw").unwrap();
    assert_eq!(saw[0].score(), Some(2.0 / 3.0));
    assert_eq!(saw[1].score(), Some(1.0 / 3.0));
}

#[test]
fn the_exact_spelling_comes_before_the_folded_one() {
    let treebank = treebank();
    let dict = hunspell(|build| build.corpus(input(&treebank)));
    assert_eq!(readings(&dict, "May", false)[..2], ["May PROPN", "may AUX"]);
    assert_eq!(readings(&dict, "may", false)[..2], ["may AUX", "May PROPN"]);
    for typed in ["Was", "WAS", "wa\u{AD}s"] {
        assert_eq!(readings(&dict, typed, false)[0], "be AUX");
    }
    assert_eq!(readings(&dict, "don’t", false), ["do AUX"]);
    assert_eq!(readings(&dict, "nin\u{303}o", false), ["niño X"]);
}

#[test]
fn every_way_to_ask_gives_the_same_first_lemma_and_scores_that_fall() {
    let treebank = treebank();
    let dict = hunspell(|build| build.corpus(input(&treebank)));
    let text = "She saw the Cities; it was MAY, and has walked 3 dogs";
    let mut lemmatizer = Lemmatizer::new(&dict).unwrap();
    for guesses in [false, true, false] {
        let mut analyzer = Analyzer::new(&dict).unwrap();
        analyzer.set_guessing(guesses);
        lemmatizer.set_guessing(guesses);
        let words = Vec::from_iter(analyzer.words(text).map(Result::unwrap));
        let lemmas = lemmatizer.lemmatize(text).unwrap();
        assert_eq!((words.len(), lemmas.len()), (11, 11));
        for (word, lemma) in words.iter().zip(lemmas) {
            let surface = &text[lemma.start..lemma.end];
            assert_eq!(analyzer.analyze(surface).unwrap(), word.analyses);
            assert_eq!(
                lemma.lemma,
                word.analyses.first().map_or(surface, |it| &it.lemma)
            );
            let scores = Vec::from_iter(word.analyses.iter().map(|it| it.score().unwrap()));
            assert!(scores.is_sorted_by(|a, b| a >= b), "{surface}");
            assert!(scores.iter().all(|score| (0.0..=1.0).contains(score)));
        }
    }
}

#[test]
fn a_treebank_changes_no_verdict() {
    let treebank = treebank();
    let dicts = [
        hunspell(|build| build),
        hunspell(|build| build.corpus(input(&treebank))),
    ];
    let text = "she has seen it, don't see niño cats dogs";
    let [before, after] = dicts.each_ref().map(|dict| {
        let mut speller = Speller::new(dict).unwrap();
        Vec::from_iter(speller.misspellings(text).map(|it| &text[it.unwrap()]))
    });
    assert_eq!(before, after);
    assert!(after.contains(&"seen"));
    let suggestions = Speller::new(&dicts[1])
        .unwrap()
        .suggest("seeen", 9)
        .unwrap();
    assert!(suggestions.contains(&"see".into()) && !suggestions.contains(&"seen".into()));
}

#[test]
fn its_counts_rank_suggestions() {
    for frequent in ["was", "has"] {
        let treebank = conllu(&format!("{frequent}\n").repeat(200)) + &conllu("was has cat");
        let dict = hunspell(|build| build.corpus(input(&treebank)));
        assert_eq!(
            Speller::new(&dict).unwrap().suggest("oas", 1).unwrap(),
            [frequent]
        );
    }
}

#[test]
fn counts_alone_put_the_commoner_lemma_first() {
    let plain = hunspell(|build| build);
    assert_eq!(readings(&plain, "has", false), ["has", "ha"]);
    assert_eq!(
        Analyzer::new(&plain).unwrap().analyze("has").unwrap()[0].score(),
        None
    );
    let counts = Input::reader("counts", "ha 30\nhas 10\n".as_bytes());
    let counted = hunspell(|build| build.counts(counts));
    assert_eq!(readings(&counted, "has", false), ["ha", "has"]);
    assert_eq!(
        Analyzer::new(&counted).unwrap().analyze("has").unwrap()[0].score(),
        Some(0.75)
    );
}

#[test]
fn an_update_keeps_what_was_learned() {
    let treebank = treebank();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new.leaf");
    let old = hunspell(|build| build.corpus(input(&treebank)));
    let mut update = Update::copy(old, &path, UpdateOptions::new()).unwrap();
    update.add(b"dog", Some(b"cat")).unwrap();
    update.commit().unwrap();
    let dict = stemleaf::Dictionary::open(path).unwrap();
    dict.verify().unwrap();
    assert_eq!(readings(&dict, "dogs", false), ["dog"]);
    assert_eq!(readings(&dict, "was", false)[0], "be AUX");
}
