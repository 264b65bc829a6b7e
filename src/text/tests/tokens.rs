use proptest::prelude::*;
use unicode_normalization::char::is_combining_mark;

use crate::text::{DottedNames, TokenCursor, Tokenizer, is_word_char, retyped};

/// The tokens of `text`, the addresses among them in braces.
fn tokens(tokenizer: &Tokenizer, dotted: DottedNames, text: &str) -> String {
    let mut cursor = TokenCursor::new(text, dotted);
    let mut all = Vec::new();
    while let Some(token) = tokenizer.next(text, &mut cursor) {
        let word = &text[token.bytes];
        all.push(if token.is_address {
            format!("{{{word}}}")
        } else {
            word.to_owned()
        });
    }
    all.join(" ")
}

#[track_caller]
fn check(word_chars: &str, cases: &[(&str, &str)]) {
    let tokenizer = Tokenizer::with_word_chars(word_chars);
    for (text, want) in cases {
        assert_eq!(
            tokens(&tokenizer, DottedNames::Words, text),
            *want,
            "{text}"
        );
    }
}

#[test]
fn signs_join_only_between_letters() {
    check(
        "",
        &[
            (
                "'Kevin' don’t u\u{308}ber-all.",
                "Kevin don’t u\u{308}ber all",
            ),
            (
                "in\u{2060}for\u{200B}ma\u{AD}tion \u{200E}x",
                "in\u{2060}for\u{200B}ma\u{AD}tion x",
            ),
            ("❤\u{FE0F}you", "you"),
            ("ราคา\u{200B}บาท", "ราคา บาท"),
        ],
    );
    check(
        "-.%",
        &[
            (
                "z.B. e-mail e\u{2011}mail -- 20%-os",
                "z.B e-mail e\u{2011}mail 20%-os",
            ),
            ("so...then--now", "so then now"),
        ],
    );
}

#[test]
fn an_address_takes_no_word_that_touches_it() {
    check(
        "-.",
        &[
            (
                "[text](https://a.example/x)b",
                "text {https://a.example/x} b",
            ),
            ("One,https://a.example,two", "One {https://a.example} two"),
            ("End.https://a.example...go", "End {https://a.example} go"),
            (
                "or/http://a.example/a_(b)). So",
                "or {http://a.example/a_(b)} So",
            ),
            ("[http://a.example/x](y)", "{http://a.example/x} y"),
            (
                "<git+ssh://me@host:22/a?b=c,d#e>",
                "{git+ssh://me@host:22/a?b=c,d#e}",
            ),
            ("'http://a.example/x'?Yes", "{http://a.example/x'?Yes}"),
            ("«http://a.example/España»y", "{http://a.example/España} y"),
            (
                "見てhttp://a.example/книгаです",
                "見て {http://a.example/книга} です",
            ),
            ("Awww...thsi", "Awww thsi"),
            ("see,www.a.example/x;", "see {www.a.example/x}"),
            ("(a.org) b.example/x c.it", "{a.org} {b.example/x} c.it"),
            (
                "well...a.b+c@d.example,e--f@g",
                "well {a.b+c@d.example} e {f@g}",
            ),
            (
                "mailto:a@b.example?cc=d @home",
                "{mailto:a@b.example?cc=d} home",
            ),
            (
                "git@host:a/b.git me@host:why",
                "{git@host:a/b.git} {me@host} why",
            ),
        ],
    );
}

#[test]
fn a_path_starts_or_ends_as_no_words_do() {
    check(
        "",
        &[
            (
                "in /usr/lib/x.d, ~/a or \"/b\".",
                "in {/usr/lib/x.d} {~/a} or {/b}",
            ),
            ("$HOME/a .ci/run ../../b", "{$HOME/a} {.ci/run} {./../b}"),
            ("\u{200E}/etc/дом;so", "{/etc/дом} so"),
            (
                r"C:\Program Files\a b \\host\c",
                r"{C:\Program Files\a} b {\\host\c}",
            ),
            ("#!/bin/sh ${A}/b", "{/bin/sh} A {/b}"),
            ("[it](docs/a.md#b-c)", "it {docs/a.md#b-c}"),
            (
                r"and/or he/she/it $5/hour (a)/b \emph",
                "and or he she it 5 hour a b emph",
            ),
            (
                "so...this/that etc./more a / b",
                "so this that etc more a b",
            ),
        ],
    );
}

#[test]
fn a_dotted_name_is_an_address_only_if_that_is_asked() {
    let tokenizer = Tokenizer::with_signs("");
    let text = "notes.txt,Stop.Then...more";
    assert_eq!(
        tokens(&tokenizer, DottedNames::Words, text),
        "notes txt Stop Then more"
    );
    assert_eq!(
        tokens(&tokenizer, DottedNames::Addresses, text),
        "{notes.txt} Stop Then more"
    );
}

/// Every letter is in one token or address, and each of those moves the cursor on.
fn assert_covered(text: &str) {
    let tokenizer = Tokenizer::with_signs("-.");
    for dotted in [DottedNames::Words, DottedNames::Addresses] {
        let mut cursor = TokenCursor::new(text, dotted);
        let mut covered = 0;
        while let Some(token) = tokenizer.next(text, &mut cursor) {
            assert!(
                covered <= token.bytes.start && !token.bytes.is_empty(),
                "{text}"
            );
            assert!(
                !text[covered..token.bytes.start].contains(is_word_char),
                "{text}"
            );
            covered = token.bytes.end;
        }
        assert!(!text[covered..].contains(is_word_char), "{text}");
    }
}

#[test]
fn every_short_text_of_signs_is_covered() {
    const ALPHABET: &[u8] = br"a./:@\-~ ";
    for mut number in 0..ALPHABET.len().pow(6) {
        let letters = (0..6).map(|_| {
            let letter = ALPHABET[number % ALPHABET.len()];
            number /= ALPHABET.len();
            char::from(letter)
        });
        assert_covered(&String::from_iter(letters));
    }
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn any_mix_of_names_and_signs_is_covered(
        parts in prop::collection::vec("a|é|見|1|C|www|org|http|mailto|://|\u{200B}|[ ./@:\\\\()'#?~-]", 0..14),
    ) {
        assert_covered(&parts.concat());
    }
}

#[test]
fn the_short_cuts_agree_with_unicode() {
    for c in '\0'..'\u{A000}' {
        assert_eq!(
            is_word_char(c),
            c.is_alphanumeric() || is_combining_mark(c),
            "{c}"
        );
    }
}

#[test]
fn a_word_is_retyped_only_where_it_differs() {
    assert_eq!(retyped("plain", true), [""; 0]);
    assert_eq!(
        retyped("l’e\u{301}\u{AD}te\u{301}", false),
        ["l’été", "l'été"]
    );
    assert_eq!(retyped("é", true), ["e\u{301}"]);
    assert_eq!(
        retyped("a\u{2011}b\u{200C}c", false),
        ["a-b\u{200C}c", "a-bc"]
    );
    assert_eq!(retyped("йо\u{301}ѐё\u{301}ѓ", false), ["йоеёѓ"]);
}
