//! TeX's files.

use stemleaf::{Dictionary, Hyphenator, Layout};

use crate::kit::{
    LAYOUTS, Options, USUAL, check, check_in, compile_files, open, refuses, warnings,
};

fn of_files(files: &[(&str, &[u8])], options: Options) -> Dictionary {
    Dictionary::from_bytes(compile_files(files, options, Layout::Packed).unwrap().0).unwrap()
}

#[test]
fn patterns_exceptions_and_comments() {
    check(
        "% \\patterns{1e}\n\\message{\\patterns}\\patterns {x1a%4p\nxam3 4M1P\n1p2l2}\n\
         \\hyphenation{ex-act-ing\nExamined}\\endinput\\patterns{1z}",
        "ex=am=ple Ex=act=ing examined zzzzzzz",
    );
}

#[test]
fn escapes_and_accents_are_letters() {
    check(
        r#"\patterns{^^e41 ^^^^01511 \'e1 \"{\i}1 \ss 1}"#,
        "xä=ő=é=ï=ß=xxx",
    );
    check(r"\patterns{^^ff1 ^^a31}", "xß=č=xxx");
    assert!(warnings(r"\patterns{^^ff1}").contains("T1"));
    let cyrillic: Options = |build| build.encoding("cp1251".parse().ok());
    check_in(
        &of_files(&[("a.tex", br"\patterns{^^ff1}")], cyrillic),
        "мя=сной",
    );
}

#[test]
fn simple_macros_are_expanded() {
    check(
        r"\def\adj#1{#1a. #1aj.} \edef\nom#1{\adj{#1} #1o.} \patterns{\nom{1ist}}",
        "art=isto art=istaj artiste",
    );
    refuses(r"\def\a{\a\a} \patterns{\a}", &["without end"]);
    refuses(
        "\\def\\n#1{#1}\\def\\n#1{}\n\\patterns{\\n{a1}}",
        &["line 2", "\"n\""],
    );
}

#[test]
fn the_header_gives_the_minima() {
    let generation = "%  generation:\n%   left: 1\n%   right: 1\n";
    let typesetting = "%  typesetting:\n%   left: 3\n%   right: 2\n";
    for (header, want) in [
        (String::new(), "aa=a=aaa"),
        (generation.into(), "a=a=a=a=a=a"),
        ([generation, typesetting].concat(), "aaa=a=aa"),
        ([typesetting, generation].concat(), "aaa=a=aa"),
    ] {
        check(
            format!("% hyphenmins:\n{header}% other:\n%   left: 5\n\\patterns{{a1}}"),
            want,
        );
    }
}

#[test]
fn a_bare_pair_is_one_source() {
    let files: [(&str, &[u8]); 2] = [("x.pat.txt", b"l1\n1b\n"), ("x.hyp.txt", b"aaab-bbb\n")];
    for files in [files, [files[1], files[0]]] {
        check_in(&of_files(&files, USUAL), "aaab=bbb aa=baa al=aaa");
    }
}

#[test]
fn input_brings_in_a_file() {
    let files: [(&str, &[u8]); 2] = [
        ("nb.tex", br"\input no \hyphenation{aabaa}"),
        ("no.tex", br"\patterns{1b}"),
    ];
    check_in(&of_files(&files, USUAL), "aabaa cc=bcc");
    refuses(r"\input lost.tex", &["lost.tex", "beside"]);
    refuses(r"\ifx\a\b \input a \else \input b \fi", &["chooses"]);
    let endless = compile_files(&[("a.tex", br"\input a")], USUAL, Layout::Paged);
    assert!(endless.unwrap_err().to_string().contains("\\input"));
}

#[test]
fn an_apostrophe_is_a_letter_only_where_patterns_have_one() {
    check(r"\patterns{a1}", "aa=aaa'aa=aaa");
    check(r"\patterns{a1 2'a2}", "aa=a=a'aa=aaa aa=a=a’aa=aaa");
}

#[test]
fn patterns_for_decomposed_text_give_way_to_those_for_composed() {
    check(
        "\\patterns{ä1b a\u{308}1c o2\u{308}1}",
        "xä=bxx xäcxx xö=xxx",
    );
}

#[test]
fn high_levels_long_patterns_and_large_alphabets() {
    let long = "abcdefghijklmnopqrstuvwxyzabcdefghi";
    let letters = ('\u{1200}'..'\u{1248}').chain('\u{4E00}'..'\u{5000}');
    let many: String = letters.flat_map(|letter| [letter, '1', ' ']).collect();
    check(
        format!("8b {} {many}", long.replacen("bc", "9b7c", 1)),
        &format!("xa=b={}x", &long[2..]),
    );
    check(many, "ሀሀ=ሁ=一=丁=倀倀倀倀");
}

#[test]
fn faults_name_their_line() {
    refuses("%\n\\patterns{a1b\nc1d", &["line 2", "cut short"]);
    refuses("a1b\n}", &["line 2", "brace"]);
    refuses("hy-phen\nta-ble", &["no patterns", "learn"]);
    refuses(
        b"a1b\n\0\x01\x02 and more of the same",
        &["line 2", "not plain text"],
    );
    assert!(warnings("a1b\na1b\na2b").contains("line 3: an earlier pattern"));
}

#[test]
fn an_explanation_has_the_patterns_and_the_levels() {
    for layout in LAYOUTS {
        let dict = open("x1a xam3 4m1p 1p2l2 2am 1z", layout);
        let mut hyphenator = Hyphenator::new(&dict).unwrap();
        let [part] = &hyphenator.explain("Example").unwrap()[..] else {
            panic!("the word is one part");
        };
        let patterns = part.patterns.iter().map(|it| (it.position, &*it.pattern));
        let want = [
            (2, "x1a"),
            (2, "xam3"),
            (3, "2am"),
            (4, "4m1p"),
            (5, "1p2l2"),
        ];
        assert_eq!(Vec::from_iter(patterns), want);
        assert_eq!(part.letters, ".example.");
        assert_eq!(part.levels, [0, 0, 0, 2, 4, 3, 2, 2, 0, 0]);
        assert!(hyphenator.explain(&"a".repeat(2000)).is_err());
    }
}

#[test]
fn input_within_a_list_brings_in_its_entries() {
    let files: [(&str, &[u8]); 3] = [
        (
            "xx.tex",
            br"\patterns{\input{xx.pat.txt} 1d}\hyphenation{\input xx.hyp.txt }",
        ),
        ("xx.pat.txt", b"1b"),
        ("xx.hyp.txt", b"aab-aaa"),
    ];
    check_in(&of_files(&files, USUAL), "aab=aaa cc=bcc cc=dcc");
}
