//! Entries of a Hunspell dictionary.

use std::collections::BTreeMap;

use fastrand::Rng;
use stemleaf::{Build, TableOptions};

use crate::{Leaf, assert_same_words, lines, word};

/// Conditions, stripping, a second suffix that strips into the stem, a prefix that grants a
/// suffix, compounds of both kinds, and marks.
const AFF: &str = "SET UTF-8;FORBIDDENWORD !;KEEPCASE K;NEEDAFFIX N;COMPOUNDFLAG C;COMPOUNDMIN 2;\
    COMPOUNDRULE 1;COMPOUNDRULE RR;ICONV 1;ICONV ’ ';\
    SFX S Y 3;SFX S 0 s [^é];SFX S é as [^a]é;SFX S 0 b aé;\
    SFX T Y 1;SFX T 0 a/U .;SFX U Y 1;SFX U ba é [aé]ba;\
    PFX P Y 1;PFX P 0 s/V .;SFX V Y 1;SFX V a b a";
const FLAGS: [&str; 9] = ["", "S", "ST", "P", "PT", "SK", "NS", "CS", "R"];

fn build(aff: &str, entries: &str) -> Leaf {
    let aff = aff.replace(';', "\n");
    let dic = format!("1\n{entries}");
    Leaf::build(&[("x.dic", &dic), ("x.aff", &aff)], |path| {
        Build::new(TableOptions::new().page_size(512)).hunspell(path)
    })
}

#[test]
fn entries_come_and_go_as_in_a_rebuild() {
    let models = lines(FLAGS.map(|flags| format!("model{}/{flags}", flags.to_lowercase())));
    for (seed, setting) in (0..9).zip(["", "FULLSTRIP", "COMPLEXPREFIXES"].iter().cycle()) {
        let mut random = Rng::with_seed(seed);
        let aff = format!("{AFF};{setting}");
        let spell = |entries: &BTreeMap<String, &str>| {
            models.clone()
                + &lines(
                    entries
                        .iter()
                        .map(|(word, flags)| format!("{word}/{flags}")),
                )
        };
        let draw = |random: &mut Rng, count| -> BTreeMap<_, _> {
            let entry = |_| {
                (
                    word(random, "abé", 1..5),
                    FLAGS[random.usize(..FLAGS.len())],
                )
            };
            (0..count).map(entry).collect()
        };
        let mut entries = draw(&mut random, 20);
        let leaf = build(&aff, &spell(&entries));
        for _ in 0..3 {
            let removed = draw(&mut random, 25);
            let mut added = draw(&mut random, 10);
            entries.retain(|word, _| !removed.contains_key(word));
            added.retain(|word, _| !entries.contains_key(word));
            entries.extend(added.clone());
            let added =
                (added.iter()).map(|(w, flags)| format!("{w}/model{}", flags.to_lowercase()));
            leaf.update(&lines(removed.keys()), &lines(added)).unwrap();
            let words = (0..1500).map(|_| word(&mut random, "aabbéésA", 1..6));
            assert_same_words(&leaf, &build(&aff, &spell(&entries)), words);
        }
    }
}

#[test]
fn lines_are_those_of_a_personal_dictionary() {
    let leaf = build(AFF, "cat/S\nbad/!\ndog/S\nmice st:mouse\nmouse\nIpad\n");
    let added = "iPod/cat\nbad\n*dogs\nl’an\nkm\\/h\nrat\tcat\ncat\n";
    assert_eq!(leaf.update("mouse", added).unwrap().added, 6);
    let entries = "cat/S\nbad\ndog/S\nIpad\niPod/S\ndogs/!\nl'an\nkm\\/h\nrat/S\n";
    let words = "iPods IPODS Ipod ipod bad dog dogs Dogs l'an l’an km/h rats mice mouse cats iPod";
    assert_same_words(&leaf, &build(AFF, entries), words.split(' '));
    assert!(leaf.knows("IPODS") && !leaf.knows("Dogs"));

    assert_eq!(leaf.update("iPod\n*dogs\nrat/cat", "").unwrap().removed, 3);
    assert!(!leaf.knows("IPOD") && leaf.knows("dogs") && !leaf.knows("rats"));
    leaf.refuses("bat/SP", "the model word \"SP\" is not in");
}
