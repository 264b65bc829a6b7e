//! Letter case, conversions, breaks and running text.

use stemleaf::Analyzer;

use crate::{analyses, dictionary, forms, verdicts};

#[test]
fn capitals_may_be_added_but_not_dropped() {
    let dict = dictionary(
        "KEEPCASE K;SFX S Y 1;SFX S 0 s .",
        "Paris;iPod/S;NATO;house;km/K",
    );
    let right = "Paris PARIS iPod iPods IPOD IPODS NATO House HOUSE km";
    verdicts(&dict, right, "paris Ipod Ipods ipod Nato hOuse Km KM");
    assert_eq!(analyses(&dict, "IPODS"), ["iPod Ipod+s"]);
    assert_eq!(forms(&dict, "iPod"), ["iPod", "iPods"]);
}

#[test]
fn a_capital_gives_the_readings_of_both_cases() {
    assert_eq!(
        analyses(&dictionary("", "Bill;bill"), "Bill"),
        ["Bill Bill", "bill bill"]
    );
}

#[test]
fn a_forbidden_capital_stops_the_small_letter() {
    verdicts(
        &dictionary("FORBIDDENWORD !", "ijs;IJs;Ijs/!"),
        "ijs IJs",
        "Ijs",
    );
}

#[test]
fn sharp_s_and_the_turkish_i() {
    verdicts(
        &dictionary("CHECKSHARPS", "Straße"),
        "Straße STRASSE",
        "Strasse",
    );
    verdicts(
        &dictionary("LANG tr_TR", "iki;ılık"),
        "İki İKİ Ilık ILIK",
        "Iki IKI",
    );
}

#[test]
fn input_and_output_are_converted_apart() {
    let dict = dictionary(
        "ICONV 2;ICONV ﬁ fi;ICONV _x ks;OCONV 1;OCONV ' ’;IGNORE ·",
        "fin;ksax;l'an",
    );
    verdicts(&dict, "ﬁn f·in xax l'an l’an", "xaks");
    assert_eq!(analyses(&dict, "l'an"), ["l’an l’an"]);
}

#[test]
fn numbers_dots_and_breaks() {
    let dict = dictionary("", "etc.;well;known;e-mail");
    verdicts(
        &dict,
        "3.14 1,000 etc. Etc. well. well-known -well e-mail-known",
        "1..2 etc well-knwn",
    );
    assert_eq!(analyses(&dict, "well-known"), ["well-known well+-+known"]);
    verdicts(&dictionary("BREAK 0", "well"), "well", "well-well");
}

#[test]
fn breaks_cannot_take_exponential_time() {
    let word = format!("{0}x{0}", "'".repeat(100));
    verdicts(&dictionary("BREAK 2;BREAK ^';BREAK '$", "a"), "''a'", &word);
}

#[test]
fn running_text_keeps_its_offsets() {
    let dict = dictionary("WORDCHARS .", "überraschend;Kevin;don't;usw.");
    let text = "'Kevin' don’t u\u{308}berraschend, usw. 42 Kevn.";
    let mut analyzer = Analyzer::new(&dict).unwrap();
    let words: Vec<_> = analyzer.words(text).map(Result::unwrap).collect();
    let words: Vec<_> = words
        .iter()
        .map(|word| (&text[word.start..word.end], word.analyses.len()))
        .collect();
    assert_eq!(
        words,
        [
            ("Kevin", 1),
            ("don’t", 1),
            ("u\u{308}berraschend", 1),
            ("usw.", 1),
            ("Kevn", 0)
        ]
    );
}
