//! What the parts of the format mean, however its files are saved.

use crate::kit::{analyses, build, forms};

fn stems_of(lemma: &str, change: &str) -> Vec<String> {
    let grammar = format!(
        "start = 'w'
        stems.w = {{}}
        changes.umlaut = ['*au*>*äu*', '*a*>*ä*', '*u*>*ü*']
        changes.front = ['*>*', '*c>*qu']
        models.m = {{ class = 'w', next = 'end', rows = [\"{change}\"] }}
        words = {{ model = 'm', rows = ['{lemma}'] }}"
    );
    forms(&build(grammar, ""), lemma)
}

#[test]
fn rules_rewrite_a_lemma() {
    for (lemma, change, stem) in [
        ("hablar", "*ar>*", "habl"),
        ("undo", "un*>*", "do"),
        ("despert", "*e*>*ie*", "despiert"),
        ("go", "go>went", "went"),
        ("sag", "*>ge*t", "gesagt"),
        ("cambiar", "*iar>* *a*>*á* *>*i", "cámbi"),
        ("baum", "umlaut", "bäum"),
        ("ausgang", "umlaut", "ausgäng"),
        ("busc", "front", "busqu"),
        ("habl", "front", "habl"),
        ("cafe", r"*>*\u0301", "café"),
    ] {
        assert_eq!(stems_of(lemma, change), [stem], "{change}");
    }
}

#[test]
fn tags_come_in_order_and_equal_stems_are_one_record() {
    let grammar = "start = 'w'
        tag-separator = '+'
        stems.w.tags = 'class'
        affixes.a = { tags = 'a', next = 'end', rows = [['s', 'row']] }
        models.m = { class = 'w', tags = 'model', rows = [['', 'row', 'a'], ['*>*', 'row', 'end']] }
        words.files = ['words.tsv']";
    let dict = build(grammar, "cat\tm\tword\ncat\tm\tword");
    assert_eq!(analyses(&dict, "cat"), ["cat class+model+word+row cat"]);
    let want = "cat class+model+word+row+a+row cat-s";
    assert_eq!(analyses(&dict, "cats"), [want]);
    assert_eq!(dict.get("cat").unwrap().unwrap().count(), 1);
}

#[test]
fn files_may_be_saved_in_any_common_way() {
    let grammar = "start = 'raíz'\n[stems.'raíz']\nnext = 'número'\nfiles = ['words.tsv']\n\
        [affixes.'número']\nrows = [['', 'SG', 'end'], ['s', 'PL', 'end']]\n";
    let words = "café\tN\naño\tN,M\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    let decomposed =
        |text: &str| unicode_normalization::UnicodeNormalization::nfd(text).collect::<String>();
    type Save<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let ways: [Save; 6] = [
        &|text| format!("\u{feff}{text}").into(),
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.trim_end().replace('\n', "\r").into(),
        &|text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        &|text| utf16(text, u16::to_be_bytes),
        &|text| decomposed(text).into(),
    ];
    let mut saved: Vec<_> = ways.iter().map(|way| (way(grammar), way(words))).collect();
    saved.push((grammar.into(), decomposed(words).into()));
    let spreadsheet = "Text\tTags\t\t\t\n café \tN\t\t\t\n\t\t\t\t\naño\t\"N,M\"\t\t\t\n";
    saved.push((grammar.into(), spreadsheet.into()));
    for (grammar, words) in saved {
        let dict = build(grammar, words);
        assert_eq!(analyses(&dict, "cafés"), ["café N;PL café-s"]);
        assert_eq!(analyses(&dict, "año"), ["año N,M;SG año"]);
        assert_eq!(analyses(&dict, "Text"), [""; 0]);
    }
}
