//! Words and text as people write them.

use stemleaf::{Dictionary, Exceptions, Hyphenator, Layout};

use crate::kit::{LAYOUTS, check, check_in, hyphenated, open};

const GERMAN: &str = r"\righthyphenmin=2 \patterns{1ba 1ße 1che 1re 1ga 1bu i1k}";

fn spanish() -> Dictionary {
    Dictionary::bundled("es").unwrap()
}

#[test]
fn capitals_of_another_length_break_as_their_small_letters() {
    check(GERMAN, "STRA=ẞEN=BAHN Stra=ßen=bahn İSTAN=BUL İKİ=KİZ");
    check(r"\patterns{ı1s i2s}", "KAPI=SINDA KEDİSİNDE");
    check(r"\righthyphenmin=1 \patterns{1μος. 2μοσ}", "ΚΟΣ=ΜΟΣ κοσμοσ");
}

#[test]
fn decomposed_accents_keep_their_bytes() {
    check(GERMAN, "Bü=cher=re=gal Bu\u{308}=cher=re=gal");
    // The mark is no letter for the minima.
    check(GERMAN, "U\u{308}bahn");
}

#[test]
fn a_stress_mark_goes_with_its_letter() {
    check(
        r"\righthyphenmin=2 \patterns{о1л о1к}",
        "мо=ло=ко мо=ло\u{301}=ко моло\u{301}>мо=ло\u{301}",
    );
}

#[test]
fn no_break_tears_a_letter_from_its_mark() {
    check("UTF-8\nLEFTHYPHENMIN 1\nRIGHTHYPHENMIN 1\nक1\nि1", "क=कि=क");
}

#[test]
fn a_soft_hyphen_is_the_only_break() {
    check(
        GERMAN,
        "Bücher\u{AD}=regal \u{AD}Bücherregal\u{AD} a\u{AD}\u{AD}=b",
    );
    let dict = open(GERMAN, Layout::Packed);
    let mut text = String::new();
    let mut hyphenator = Hyphenator::new(&dict).unwrap();
    (hyphenator.hyphenate_text("Bücher\u{AD}regal Regal", "\u{AD}", &mut text)).unwrap();
    assert_eq!(text, "Bücher\u{AD}regal Re\u{AD}gal");
}

#[test]
fn a_word_of_any_length_is_hyphenated() {
    for syllables in [150, 5000] {
        check(GERMAN, &vec!["ba"; syllables].join("="));
    }
    // Each part has one more seam than the last, without end.
    let dict = open("UTF-8\n.ab1\nNEXTLEVEL\n1a", Layout::Packed);
    let parts = hyphenated(&dict, &"ab".repeat(50_000));
    assert_eq!(parts, vec!["ab"; 50_000].join("="));
}

#[test]
fn minima_count_letters() {
    for layout in LAYOUTS {
        let dict = open(r"\patterns{я1}", layout);
        assert_eq!(hyphenated(&dict, "яяяяяя"), "яя=я=яяя");
        for (left, right, want) in [
            (0, 0, "я=я=я=я=я=я"),
            (3, 2, "яяя=я=яя"),
            (usize::MAX, usize::MAX, "яяяяяя"),
        ] {
            let hyphenator = Hyphenator::new(&dict).unwrap();
            let mut hyphenator = hyphenator.with_left(left).with_right(right);
            assert_eq!(hyphenator.hyphenate("яяяяяя").unwrap().join("="), want);
            let with_sign = hyphenator.hyphenate("яяяяяя-я").unwrap().join("=");
            assert_eq!(with_sign, format!("{want}-я"));
        }
    }
}

#[test]
fn an_expression_is_hyphenated_word_by_word() {
    let dict = spanish();
    assert_eq!(hyphenated(&dict, "a través  de eso"), "a tra=vés  de eso");
    assert_eq!(hyphenated(&dict, ""), "");
    check_in(&dict, "teó=ri=co-prác=ti=co 123casa>123ca=sa - ' 1 \u{301}");
}

#[test]
fn running_text_gains_nothing_but_hyphens() {
    let long = format!("https://x.y/{}", "1/".repeat(300) + "palabra");
    let want = format!(
        "«Ca=mi=no», di=jo.\r\n\t(pe=rro) http://ejemplo.org/camino?dato=valor {long} \
         pepe.gomez@correo.example www.ejemplo.org ejemplo.org/camino 見てhttp://ejemplo ga=to"
    );
    let text = want.replace('=', "").replace("datovalor", "dato=valor");
    let dict = spanish();
    let mut got = String::new();
    let mut hyphenator = Hyphenator::new(&dict).unwrap();
    hyphenator.hyphenate_text(&text, "=", &mut got).unwrap();
    assert_eq!(got, want);
}

#[test]
fn a_users_exceptions_override_patterns_and_the_files_own() {
    let dict = open(r"\patterns{1b} \hyphenation{aa-abbb}", Layout::Packed);
    let mut exceptions = Exceptions::new();
    for word in ["AAAB-BBB", "aaab=bb", "c-cbbb", "dd\u{308}-dbbb", "aaabb-b"] {
        exceptions.insert(word).unwrap();
    }
    let hyphenator = Hyphenator::new(&dict).unwrap().with_right(1);
    let mut hyphenator = hyphenator.with_exceptions(&exceptions);
    for want in [
        "Aaab=bbb",
        "aaabb=b",
        "ccbbb",
        "aaab=bbb's",
        "xx=b=b-aaab=bbb",
    ] {
        let word = want.replace('=', "");
        assert_eq!(hyphenator.hyphenate(&word).unwrap().join("="), want);
    }
    for wrong in ["", "-", "two words", &"a".repeat(2000)] {
        assert!(exceptions.insert(wrong).is_err());
    }
}

#[test]
fn ordinary_words_take_no_allocation() {
    for layout in [Layout::Paged, Layout::Packed] {
        for source in [GERMAN, "UTF-8\nr1re\nNEXTLEVEL\n1ga\n1che"] {
            let dict = open(source, layout);
            let mut hyphenator = Hyphenator::new(&dict).unwrap();
            let mut run = || {
                let words = ["Bücherregal", "Regal", "Bu\u{308}cher-Regal's"];
                let parts = words.map(|word| hyphenator.hyphenate(word).unwrap().parts().count());
                assert!(parts[0] > 2);
            };
            run();
            assert_eq!(allocation_counter::measure(run).count_total, 0);
        }
    }
}

#[test]
fn spanish_breaks_by_its_syllables() {
    check_in(
        &spanish(),
        "cons=truc=ción ins=tan=te pe=rro ca=lle co=che ha=blar com=ple=jo at=le=ta des=ha=cer \
         ciu=dad poe=ta paí=ses ci=güe=ña ni=ño psi=có=lo=go sub=ra=yar su=bli=me sánd=wich \
         abs=trac=to pers=pec=ti=va ayer ama=ne=cer re=yes exa=men hip=no=sis mar=cha que=so",
    );
}

#[test]
fn a_dictionary_without_patterns_is_refused() {
    let dict = Dictionary::from_keys(["word"]).unwrap();
    assert!(!dict.has_patterns());
    let said = Hyphenator::new(&dict).unwrap_err().to_string();
    assert!(said.contains("`patterns`"), "{said}");
}

#[test]
fn parts_outlive_the_next_word() {
    let dict = Dictionary::bundled("es").unwrap();
    let mut hyphenator = Hyphenator::new(&dict).unwrap();
    let mut parts = Vec::new();
    for word in ["casa", "mesa"] {
        parts.extend(hyphenator.hyphenate(word).unwrap().parts());
    }
    assert_eq!(parts, ["ca", "sa", "me", "sa"]);
}

#[test]
fn patterns_are_not_taken_for_words() {
    for layout in crate::kit::LAYOUTS {
        let dict = crate::kit::open("a1b", layout);
        assert!(stemleaf::Speller::new(&dict).is_err());
        assert!(stemleaf::Segmenter::new(&dict).is_err());
    }
}
