//! Compounds by flags and by rules, and their checks.

use crate::{analyses, dictionary, forms, verdicts};

#[test]
fn parts_keep_to_their_places() {
    let dict = dictionary(
        "COMPOUNDBEGIN B;COMPOUNDMIDDLE M;COMPOUNDEND E",
        "sun/B;flower/ME;seed/E;ox/B",
    );
    verdicts(
        &dict,
        "sunflower sunflowerseed Sunseed",
        "flowerseed sunseedflower sunsun oxseed",
    );
    assert_eq!(
        analyses(&dict, "sunflowerseed"),
        ["sunflowerseed sun+flower+seed"]
    );
}

#[test]
fn affixes_face_a_seam_only_by_permit() {
    let aff = "COMPOUNDFLAG C;COMPOUNDPERMITFLAG P;ONLYINCOMPOUND O;SFX L Y 1;SFX L 0 s/PO .;SFX E Y 1;SFX E 0 en .";
    let dict = dictionary(aff, "arbeit/CLE;zeit/CE");
    verdicts(
        &dict,
        "arbeitszeit arbeitszeiten zeitarbeit",
        "arbeits arbeitenzeit zeitarbeits",
    );
    assert_eq!(
        analyses(&dict, "arbeitszeiten"),
        ["arbeitszeit arbeit+s+zeit+en"]
    );
    assert_eq!(
        forms(&dict, "arbeitszeit"),
        ["arbeitszeit", "arbeitszeiten"]
    );
}

#[test]
fn checks_at_the_seam() {
    let words = "fall/C;lock/C;Rome/C";
    let with = |check: &str| dictionary(&format!("COMPOUNDFLAG C;{check}"), words);
    verdicts(
        &with(""),
        "falllock locklock fallRome fallfallfall",
        "fallock",
    );
    verdicts(&with("CHECKCOMPOUNDTRIPLE"), "lockfall", "falllock");
    verdicts(
        &with("CHECKCOMPOUNDTRIPLE;SIMPLIFIEDTRIPLE"),
        "fallock",
        "falllock",
    );
    verdicts(&with("CHECKCOMPOUNDDUP"), "lockfall", "locklock");
    verdicts(&with("CHECKCOMPOUNDCASE"), "Romefall", "fallRome");
    verdicts(&with("COMPOUNDWORDMAX 2"), "fallfall", "fallfallfall");
    verdicts(&with("COMPOUNDMIN 5"), "fall", "fallfall");
    verdicts(
        &with("CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN k f"),
        "falllock",
        "lockfall",
    );
    verdicts(
        &with("CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN k f x"),
        "locxall",
        "lockfall",
    );
}

#[test]
fn a_likely_fault_is_no_compound() {
    let aff = "COMPOUNDFLAG C;CHECKCOMPOUNDREP;REP 1;REP pat pet";
    let dict = dictionary(aff, "car/C;pat/C;carpet;ice/C;ice car");
    verdicts(&dict, "patcar carice", "carpat icecar");
}

#[test]
fn a_last_part_can_demand_a_capital() {
    let dict = dictionary("COMPOUNDFLAG C;FORCEUCASE U", "hoofd/C;straat/CU");
    verdicts(&dict, "Hoofdstraat straathoofd", "hoofdstraat");
}

#[test]
fn rules_are_patterns_of_flags() {
    let aff = "FLAG long;COMPOUNDMIN 1;ONLYINCOMPOUND oo;COMPOUNDRULE 1;COMPOUNDRULE (nn)*(hy)?(th);SFX pl Y 1;SFX pl 0 s .";
    let dict = dictionary(aff, "1/nn;4/nn;x/hy;4th/thpl");
    verdicts(&dict, "14th 1144th 1x4th x4th 14ths", "4th1 1xx4th x14th");
}

#[test]
fn ambiguous_parts_take_polynomial_time() {
    let dict = dictionary(
        "COMPOUNDMIN 1;COMPOUNDFLAG C;COMPOUNDRULE 1;COMPOUNDRULE R*",
        "a/CR;aa/CR;aaa/CR",
    );
    verdicts(&dict, &"a".repeat(90), &format!("{}b", "a".repeat(200)));
}
