//! Features: how they are stored, and what their fields are called.

use fastrand::Rng;
use stemleaf::{Dictionary, FeatureLayout, Lemmatizer, Segmenter};

use crate::kit::{Sources, counts, described, drawn};

fn with_words(words: &str) -> Dictionary {
    Sources::sample().write("words.csv", words).open()
}

#[test]
fn features_come_back_however_their_fields_repeat() {
    let random = &mut Rng::with_seed(1);
    let mut rows = Vec::new();
    for number in 0..300 {
        let surface = format!("{number:03}{}", drawn(random, "都,a", 0..4));
        let mut pool = Vec::from_iter((0..4).map(|_| drawn(random, "都ト*a", 0..3)));
        // More characters than there are codes, and fields on both sides of the longest repeat.
        let rare = char::from_u32(0x4E00 + number).unwrap();
        pool.extend([
            surface.clone(),
            rare.into(),
            "x".repeat(random.usize(253..257)),
        ]);
        let fields = (0..random.usize(1..45)).map(|_| &pool[random.usize(..pool.len())][..]);
        rows.push((surface.clone(), Vec::from_iter(fields).join(",")));
    }
    let line = |(surface, features): &(_, _)| format!("\"{surface}\",1,1,-9000,{features}\n");
    let dict = with_words(&rows.iter().map(line).collect::<String>());
    let mut segmenter = Segmenter::new(&dict).unwrap();
    for (surface, features) in rows {
        assert_eq!(
            described(&mut segmenter, &surface),
            [format!("{surface} {features}")]
        );
    }
}

#[test]
fn a_repeated_field_takes_one_byte() {
    let size = |copies: usize| {
        let row = |number| {
            format!(
                "語{number},1,1,0,{}\n",
                format!("{number:08},").repeat(copies)
            )
        };
        let dict = with_words(&(0..4096).map(row).collect::<String>());
        dict.as_bytes().unwrap().len()
    };
    assert!(size(11) - size(1) <= 11 * 4096);
}

#[test]
fn a_layout_is_told_by_its_number_of_fields_and_its_language() {
    let japanese = |fields: usize| format!("名詞,\"a,b\"{}", ",*".repeat(fields - 2));
    for (features, want) in [
        (japanese(9), Some("ipadic")),
        (japanese(7), Some("juman")),
        (japanese(17), Some("unidic17")),
        (japanese(26), Some("unidic26")),
        (japanese(29), Some("unidic29")),
        ("NNG,*,F,나무,*,*,*,*".into(), Some("ko-dic")),
        (japanese(8), None),
        (japanese(11), None),
        ("*,*,*,*,mu4,木,木,tree".into(), None),
        ("NOUN,*,*,*,*,*,tree,*,*".into(), None),
    ] {
        // One odd row does not decide.
        let dict = with_words(&format!(
            "a,1,1,0,odd\nb,1,1,0,{features}\nc,1,1,0,{features}"
        ));
        let layout = FeatureLayout::of(&dict).unwrap();
        assert_eq!(layout.map(|it| it.name), want, "{features}");
        assert_eq!(layout, want.and_then(FeatureLayout::named));
    }
    assert_eq!(FeatureLayout::of(&counts("木 1 名詞")).unwrap(), None);
    assert!(FeatureLayout::split("a,\"b,\"\"\",,*").eq(["a", "b,\"", "", "*"]));
    assert_eq!(FeatureLayout::split("").count(), 0);
}

#[test]
fn a_lemma_may_have_a_comma() {
    let dict = with_words("\"東,京\",1,1,-9000,名詞,*,*,*,*,*,\"東,都\",トウ,トー\n");
    let mut lemmatizer = Lemmatizer::new(&dict).unwrap();
    assert_eq!(lemmatizer.lemma("東,京").unwrap(), "東,都");
}
