//! Words that are added to an open speller.

use fastrand::Rng;
use stemleaf::{Dictionary, Input, PersonalDictionary, Speller};

use crate::kit::{hunspell, misspelt};

fn personal(list: &str, dict: &Dictionary) -> PersonalDictionary {
    PersonalDictionary::read([Input::reader("own", list.as_bytes())], dict, drop).unwrap()
}

#[test]
fn added_words_act_as_personal_ones() {
    let random = &mut Rng::with_seed(1);
    let mut word = |letters: &str| {
        let letters = Vec::from_iter(letters.chars());
        let len = random.usize(1..4);
        String::from_iter((0..len).map(|_| letters[random.usize(..letters.len())]))
    };
    let aff = "WORDCHARS -\nCHECKSHARPS\nICONV 1\nICONV é e";
    for dict in [
        hunspell(aff, "a,bb"),
        Dictionary::from_keys(["a", "bb"]).unwrap(),
    ] {
        let mut speller = Speller::new(&dict).unwrap();
        let mut list = String::new();
        let mut right = 0;
        for _ in 0..25 {
            let new = word("aAbéß") + &word("abB-.'") + &word("ab");
            speller.add_word(&new).unwrap();
            list += &format!("{new}\n");
            let own = personal(&list, &dict);
            let mut model = Speller::new(&dict).unwrap().with_personal(&own).unwrap();
            let typo = format!("{new}{}", word("ab"));
            assert_eq!(
                speller.suggest(&typo, 5).unwrap(),
                model.suggest(&typo, 5).unwrap()
            );
            let cased = [
                new.to_uppercase(),
                new.to_lowercase(),
                new.replace('é', "e\u{301}"),
            ];
            for text in cased.into_iter().chain([format!("bb-{new}"), typo, new]) {
                let is_right = speller.check(&text).unwrap();
                assert_eq!(is_right, model.check(&text).unwrap(), "{text} with {list}");
                assert_eq!(misspelt(&mut speller, &text), misspelt(&mut model, &text));
                right += usize::from(is_right);
            }
        }
        assert!((50..140).contains(&right), "{right}");
    }
}

#[test]
fn they_join_a_personal_dictionary_and_outweigh_what_it_forbids() {
    let dict = hunspell("SFX S Y 1\nSFX S 0 s .", "dog/S,cat,cow");
    let own = personal("stemleaf\nvlog/dog\n*cat\n*cow", &dict);
    let mut speller = Speller::new(&dict).unwrap();
    speller.add_word("before").unwrap();
    let mut speller = speller.with_personal(&own).unwrap();
    speller.add_word(" cat ").unwrap();
    assert_eq!(
        misspelt(&mut speller, "before stemleaf vlogs cat cow"),
        "cow"
    );
    for word in ["before", "stemleaf", "vlogs", "cat"] {
        assert_eq!(speller.suggest(&format!("{word}x"), 1).unwrap(), [word]);
    }
}

#[test]
fn what_is_no_word_is_refused() {
    let dict = Dictionary::from_keys(["leaf"]).unwrap();
    let mut speller = Speller::new(&dict).unwrap();
    for word in ["", " ", "two\nlines", &"a".repeat(2000)] {
        assert!(speller.add_word(word).is_err());
    }
    assert_eq!(speller.suggest("laef", 1).unwrap(), ["leaf"]);
}
