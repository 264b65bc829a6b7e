//! Files of each format version, which every later release must read, whole.
//!
//! They are never replaced. If a writer's bytes must change, its new file is pinned beside the old
//! one. The other files in this folder are tested with the store, and with the importers of
//! Hunspell, MeCab and patterns.

#[path = "../common/mod.rs"]
mod common;
mod sources;

use std::path::Path;

use stemleaf::{
    Analyzer, Counts, Dictionary, FuzzyOptions, Hyphenator, Lemmatizer, Segmenter, Speller, Update,
    UpdateOptions,
};

/// The folder of one version's files.
struct Pins(&'static str);

fn versions() -> [Pins; common::PINNED.len()] {
    common::PINNED.map(|(_, folder)| Pins(folder))
}

/// The files of a name that version 2 has twice: with the table `outlines`, and with the counts
/// reversed.
fn editions(name: &str) -> [(Pins, String); 3] {
    [
        (Pins(common::PINNED[0].1), name.into()),
        (Pins(common::PINNED[1].1), name.into()),
        (Pins(common::PINNED[1].1), format!("{name}.2")),
    ]
}

impl Pins {
    fn open(&self, name: &str) -> Dictionary {
        Dictionary::open(Path::new(self.0).join(format!("{name}.leaf"))).unwrap()
    }

    fn updated(&self, name: &str, key: &str, value: &str) -> Dictionary {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        let mut update = Update::copy(self.open(name), &path, UpdateOptions::new()).unwrap();
        update.add(key.as_bytes(), Some(value.as_bytes())).unwrap();
        update.commit().unwrap();
        let dict = Dictionary::from_bytes(std::fs::read(path).unwrap()).unwrap();
        dict.verify().unwrap();
        dict
    }
}

fn analyses(dict: &Dictionary, word: &str) -> Vec<String> {
    let analyses = Analyzer::new(dict).unwrap().analyze(word).unwrap();
    let spell =
        |it: &stemleaf::Analysis| format!("{} {} {}", it.lemma, it.tags, it.morphs.join("-"));
    analyses.iter().map(spell).collect()
}

fn forms(dict: &Dictionary, lemma: &str) -> String {
    let forms = Analyzer::new(dict).unwrap().inflect(lemma).unwrap();
    let mut forms = Vec::from_iter(forms.into_iter().map(|it| it.form));
    forms.sort();
    forms.join(" ")
}

#[test]
fn every_file_is_sound_and_of_its_version() {
    for (version, folder) in common::PINNED {
        let paths = Path::new(folder)
            .read_dir()
            .unwrap()
            .map(|it| it.unwrap().path());
        let files = Vec::from_iter(paths.filter(|path| path.extension() == Some("leaf".as_ref())));
        assert!(files.len() > sources::NAMES.len());
        for path in files {
            let dict = Dictionary::open(path).unwrap();
            dict.verify().unwrap();
            assert_eq!(dict.format_version(), version);
        }
    }
}

#[test]
fn the_writers_make_the_pinned_bytes() {
    common::assert_pinned(sources::NAMES.map(|name| {
        let folder = tempfile::tempdir().unwrap();
        let dict = sources::build(name, folder.path()).unwrap();
        (name, dict.as_bytes().unwrap().to_vec())
    }));
}

#[test]
fn a_grammar_analyses_inflects_and_takes_new_words() {
    for pins in versions() {
        let dict = pins.open("grammar");
        assert_eq!(analyses(&dict, "unzipped"), ["zip REV+V+PST un-zipp-ed"]);
        assert_eq!(
            analyses(&dict, "in spite of"),
            ["in spite of ADP in spite of"]
        );
        assert_eq!(forms(&dict, "dog"), "dog dogs");
        assert_eq!(forms(&dict, "mouse"), "mice");
        for dict in [
            pins.open("updated"),
            pins.updated("grammar", "flip", "stop"),
        ] {
            assert_eq!(forms(&dict, "flip"), "unflip unflipped unflips");
        }
        assert_eq!(forms(&pins.open("updated"), "dog"), "");
    }
}

#[test]
fn a_grammar_without_spaces_finds_its_words() {
    for pins in versions() {
        let dict = pins.open("unspaced");
        let mut segmenter = Segmenter::new(&dict).unwrap();
        let tokens = segmenter.segment("ATGAAATAAATGTAA").unwrap();
        assert!(tokens.map(|it| it.surface()).eq(["ATGAAATAA", "ATGTAA"]));
    }
}

#[test]
fn full_forms_come_back() {
    for pins in versions() {
        let english = pins.open("forms");
        let french = pins.open("delaf");
        assert_eq!(forms(&english, "go"), "go goes went");
        assert_eq!(
            forms(&pins.updated("forms", "gone", "go\tPTCP"), "go"),
            "go goes gone went"
        );
        assert_eq!(forms(&french, "cheval"), "cheval chevaux");
        let tags = Analyzer::new(&french).unwrap().analyze("mange").unwrap();
        assert!(tags.iter().map(|it| &it.tags).eq(["V:P1s", "V:P3s"]));
    }
}

#[test]
fn counts_rank_segment_and_add_up() {
    for (pins, name) in editions("counts") {
        let dict = pins.open(&name);
        let counts = Counts::of(&dict).unwrap().unwrap();
        assert_eq!(
            (counts.total(), counts.get("then").unwrap()),
            (956, Some(40))
        );
        let mut speller = Speller::new(&dict).unwrap();
        assert_eq!(speller.suggest("fone", 1).unwrap(), ["phone"]);
        let mut segmenter = Segmenter::new(&dict).unwrap();
        let tokens = segmenter.segment("thehen").unwrap();
        assert!(tokens.map(|it| it.features().unwrap()).eq(["det", "n"]));
        let more = pins.updated(&name, "hen", "1");
        assert_eq!(
            Counts::of(&more).unwrap().unwrap().get("hen").unwrap(),
            Some(10)
        );
    }
}

#[test]
fn the_reversed_counts_follow_an_update() {
    let dict = Pins(common::PINNED[1].1).updated("counts.2", "hens", "3");
    let reversed = dict.table("counts reversed").unwrap();
    for (key, count) in [("neht", 40), ("sneh", 3)] {
        assert!(reversed.get(key).unwrap().unwrap().eq([&[count][..]]));
    }
}

#[test]
fn a_patched_list_has_its_keys_both_ways() {
    for pins in versions() {
        let dict = pins.updated("slack", "15", "newer");
        assert_eq!(dict.main_table().info().slack, 25);
        for key in sources::numbers() {
            assert_eq!(dict.get(&key).unwrap().is_some(), key != "14");
        }
        assert!(dict.get("1400x").unwrap().unwrap().eq([&b"new"[..]]));
        assert!(
            dict.table("reversed")
                .unwrap()
                .get("x0041")
                .unwrap()
                .is_some()
        );
        let mut near = dict.fuzzy("9400x", FuzzyOptions::new(1)).unwrap();
        assert_eq!(near.nearest_first().unwrap()[0].key, b"1400x");
    }
}

#[test]
fn each_source_of_a_mixed_file_serves() {
    for (pins, name) in editions("mixed") {
        let dict = pins.open(&name);
        assert_eq!(forms(&dict, "city"), "cities city");
        assert_eq!(
            forms(&pins.updated(&name, "baby", "city"), "baby"),
            "babies baby"
        );
        assert!(dict.table("list").unwrap().get("ours").unwrap().is_some());
        let mut speller = Speller::new(&dict).unwrap();
        assert_eq!(speller.suggest("cut", 2).unwrap(), ["cot", "cat"]);
        assert!(
            !speller
                .suggest("catcity", 9)
                .unwrap()
                .contains(&"cat city".into())
        );
        let mut hyphenator = Hyphenator::new(&dict).unwrap();
        assert_eq!(hyphenator.hyphenate("cities").unwrap().join("-"), "ci-ties");
    }
}

/// Version 1 had no treebanks. The bytes are not compared with a new build's, since the weights
/// depend on how a system rounds exponentials.
#[test]
fn a_treebank_ranks_guesses_and_cuts() {
    let pins = Pins(common::PINNED[1].1);
    let dict = pins.open("corpus");
    assert_eq!(analyses(&dict, "was")[0], "be AUX Tense=Past was");
    assert_eq!(analyses(&dict, "gonna"), ["go to VERB + PART gon-na"]);
    let mut lemmatizer = Lemmatizer::new(&dict).unwrap();
    let lemmas = lemmatizer.lemmatize("Cities, parties, mice").unwrap();
    assert!(lemmas.map(|it| it.lemma).eq(["city", "party", "mouse"]));

    let dict = pins.open("boundaries");
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let tokens = segmenter.segment("他在上海学中文。").unwrap();
    assert!(
        tokens
            .map(|it| it.surface())
            .eq(["他", "在", "上海", "学", "中文", "。"])
    );
}

/// Its counts are the treebank's own, which are no evidence for a lemma or a boundary.
#[test]
fn a_treebank_alone_is_a_dictionary() {
    let dict = Pins(common::PINNED[1].1).open("corpus-alone");
    assert_eq!(analyses(&dict, "食べ"), ["食べる VERB 食べ"]);
    let mut lemmatizer = Lemmatizer::new(&dict).unwrap();
    assert_eq!(lemmatizer.lemma("調べ").unwrap(), "調べる");
    let lemmas = lemmatizer.lemmatize("犬が食べた。").unwrap();
    assert!(lemmas.map(|it| it.lemma).eq(["犬", "が", "食べる", "た"]));
}
