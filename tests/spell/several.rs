//! Several dictionaries at once.

use stemleaf::{Dictionary, Speller};

use crate::kit::{hunspell, misspelt};

fn joined<'d>(dictionaries: [&'d Dictionary; 3]) -> Speller<'d> {
    let spellers = dictionaries.map(|dict| Speller::new(dict).unwrap());
    spellers.into_iter().reduce(Speller::or).unwrap()
}

#[test]
fn each_dictionary_cuts_the_text_in_its_own_way() {
    let english = hunspell("WORDCHARS '", "the,shelf,it's");
    let german = hunspell("WORDCHARS -.", "Regal,usw.,geht,s");
    let spanish = Dictionary::from_keys(["a través de", "casa"]).unwrap();
    let mut order = [&english, &german, &spanish];
    for _ in 0..order.len() {
        let mut speller = joined(order);
        let text = "It's the Regal-shelf usw. geht's zz a través de casa, través usw";
        assert_eq!(misspelt(&mut speller, text), "zz través usw");
        assert!(misspelt(&mut speller, "shelf's").starts_with("shelf"));
        assert!(speller.check("Regal").unwrap() && !speller.check("Regalshelf").unwrap());
        order.rotate_left(1);
    }
    let mut speller = joined([&german, &english, &spanish]);
    assert_eq!(misspelt(&mut speller, "zz-shelf-zz shelf"), "zz-shelf-zz");
}

#[test]
fn suggestions_are_ranked_together_and_come_once() {
    let far = Dictionary::from_keys(["windows"]).unwrap();
    let near = Dictionary::from_keys(["window"]).unwrap();
    for order in [[&far, &near, &near], [&near, &far, &near]] {
        let found = joined(order).suggest("windwo", 10).unwrap();
        assert_eq!(found[0], "window");
        assert!(!found[1..].contains(&found[0]));
        assert_eq!(joined(order).suggest("windowss", 1).unwrap(), ["windows"]);
    }
}
