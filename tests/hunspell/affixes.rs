//! Prefixes and suffixes.

use crate::{analyses, dictionary, forms, verdicts};

#[test]
fn a_condition_reaches_past_what_is_stripped() {
    let dict = dictionary(
        "SFX S Y 2;SFX S y ies [^aeiou]y is:pl;SFX S 0 s [aeiou]y is:pl",
        "fly/S po:noun;day/S",
    );
    verdicts(&dict, "fly flies days", "flys daies fl");
    assert_eq!(analyses(&dict, "flies"), ["fly fl+ies po:noun is:pl"]);
    assert_eq!(forms(&dict, "fly"), ["flies", "fly"]);
}

#[test]
fn a_second_suffix_may_strip_and_test_the_stem() {
    let dict = dictionary(
        "SFX A Y 1;SFX A 0 e/B .;SFX B Y 1;SFX B le ility ble",
        "audibl/A;babl/A;apl/A",
    );
    verdicts(
        &dict,
        "audible audibility bability aple",
        "apility audiblility",
    );
    assert_eq!(analyses(&dict, "audibility"), ["audibl audib+ility"]);
}

#[test]
fn a_prefix_strips_and_tests_the_suffixed_form() {
    let aff = "FULLSTRIP;PFX L Y 1;PFX L 0 l' [aeiou];PFX R Y 1;PFX R e re e;SFX V Y 1;SFX V ser eres ser";
    let dict = dictionary(aff, "ser/VLR");
    verdicts(&dict, "ser eres l'eres reres", "l'ser reser");
    assert_eq!(analyses(&dict, "reres"), ["ser re+res"]);
    assert_eq!(forms(&dict, "ser"), ["eres", "l'eres", "reres", "ser"]);
}

#[test]
fn without_fullstrip_something_must_be_left() {
    verdicts(
        &dictionary("SFX V Y 1;SFX V go went go", "go/V;forgo/V"),
        "forwent",
        "went",
    );
}

#[test]
fn homonyms_keep_their_flags_apart() {
    let dict = dictionary(
        "PFX U Y 1;PFX U 0 un .;SFX S Y 1;SFX S 0 s .",
        "lock/U po:verb;lock/S po:noun",
    );
    verdicts(&dict, "unlock locks", "unlocks");
    assert_eq!(
        analyses(&dict, "lock"),
        ["lock lock po:verb", "lock lock po:noun"]
    );
}

#[test]
fn affixes_may_grant_each_other() {
    let aff = "PFX U Y 1;PFX U 0 un .;SFX A Y 1;SFX A 0 able/U .;PFX B Y 1;PFX B 0 be/D .;SFX D Y 1;SFX D 0 ed .";
    let dict = dictionary(aff, "drink/A;friend/B");
    verdicts(
        &dict,
        "drinkable undrinkable befriend befriended",
        "undrink friended",
    );
}

#[test]
fn circumfixes_and_needed_affixes() {
    let aff = "CIRCUMFIX X;NEEDAFFIX N;PFX G Y 1;PFX G 0 ge/X .;SFX T Y 2;SFX T 0 t/GX .;SFX T 0 e/NS .;SFX S Y 1;SFX S 0 n .";
    let dict = dictionary(aff, "mach/TN");
    verdicts(&dict, "gemacht machen", "mach macht gemach mache gemachen");
    assert_eq!(forms(&dict, "mach"), ["gemacht", "machen"]);
}

#[test]
fn complex_prefixes_are_two_and_read_forwards() {
    let dict = dictionary(
        "COMPLEXPREFIXES;PFX A Y 1;PFX A 0 ku/B [ps]o;PFX B Y 1;PFX B 0 ni .",
        "soma/A;lala/A",
    );
    verdicts(&dict, "kusoma nikusoma", "nisoma kulala");
    assert_eq!(analyses(&dict, "nikusoma"), ["soma ni+ku+soma"]);
    assert_eq!(forms(&dict, "soma"), ["kusoma", "nikusoma", "soma"]);
}

#[test]
fn a_forbidden_entry_beats_a_rule() {
    let dict = dictionary(
        "FORBIDDENWORD !;SFX D Y 1;SFX D 0 ed .",
        "go/D;walk/D;goed/!;went st:go is:past",
    );
    verdicts(&dict, "walked Walked", "goed Goed");
    assert_eq!(forms(&dict, "go"), ["go", "went"]);
    assert_eq!(analyses(&dict, "went"), ["go went is:past"]);
}

#[test]
fn a_dot_swallows_a_letter_outside_ascii_as_in_hunspell() {
    let dict = dictionary("SFX G Y 1;SFX G a 0 o.a", "loka/G;ložka/G;loska/G");
    verdicts(&dict, "lok ložk", "losk");
}
