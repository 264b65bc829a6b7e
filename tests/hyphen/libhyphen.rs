//! libhyphen's files, and its reading of them.

use stemleaf::{Dictionary, Hyphenator, Layout};

use crate::kit::{LAYOUTS, USUAL, check, check_in, compile_files, open, refuses, warnings};

const UNMERGED: &str = "UTF-8\nb1c\nabcd2e\n";

#[test]
fn unmerged_patterns_hide_each_other_unless_they_are_merged() {
    check(UNMERGED, "xxb=cxx xabcxx");
    let said = warnings(UNMERGED);
    assert!(
        said.contains("1 of the 2") && said.contains("`merge`"),
        "{said}"
    );
    assert_eq!(warnings("UTF-8\nb1c\nab1c\nabcd2e\n"), "");
    for layout in LAYOUTS {
        let files = [("hyph_xx.dic", UNMERGED.as_bytes())];
        let (bytes, said) = compile_files(&files, |build| build.merge(true), layout).unwrap();
        assert!(said.is_empty());
        check_in(&Dictionary::from_bytes(bytes).unwrap(), "xxb=cxx xab=cxx");
    }
}

#[test]
fn the_files_minima_are_a_floor() {
    let word = |source: &str, left| {
        let dict = open(source, Layout::Packed);
        let mut hyphenator = Hyphenator::new(&dict).unwrap().with_left(left);
        hyphenator.hyphenate("aaaaaa").unwrap().join("=")
    };
    assert_eq!(word("UTF-8\na1", 1), "a=a=a=a=aa");
    assert_eq!(word("UTF-8\nLEFTHYPHENMIN 3\na1", 1), "aaa=a=aa");
    assert_eq!(word("UTF-8\nLEFTHYPHENMIN 3\na1", 4), "aaaa=aa");
    check("UTF-8\na1", "aa=a=aa 12aa=aa34");
}

#[test]
fn hyphens_and_apostrophes_part_a_word_of_one_level() {
    check("UTF-8\na1", "aa=aaa-aaa=aa aa=aaa’aaa=aa");
    check("UTF-8\nCOMPOUNDLEFTHYPHENMIN 1\na1", "aaaa'a=a=aa");
}

#[test]
fn the_parts_of_a_compound_are_words_of_their_own() {
    let source = "UTF-8\nd1hau\n.haus1t\nNEXTLEVEL\n.wa1l\n.t1ü\ns1t";
    check(source, "wa=ld=haus=t=ür hauswald");
    check(
        source.replace("8\n", "8\nCOMPOUNDLEFTHYPHENMIN 2\n"),
        "wa=ld=haus=tür",
    );
    check(
        "UTF-8\nNOHYPHEN ',xy\n1'1\nNEXTLEVEL\n1x\ny1\na1a",
        "aa=a'a=axya=aa",
    );
}

#[test]
fn no_seam_comes_a_letter_before_another() {
    let source = "UTF-8\nCOMPOUNDRIGHTHYPHENMIN 2\nt1ei\nn1t.\nNEXTLEVEL\n1x";
    check(source, "artent=eil");
    check(source.replace("MIN 2", "MIN 1"), "arten=t=eil");
}

#[test]
fn a_break_may_change_the_spelling() {
    check(
        "UTF-8\nif3fa/ff=f,2,2\nc1k/k=k\n.cafe1etje/é=,4,2\nn1ny/ny=ny,1,3",
        "Schiffahrt>Schiff=fahrt SCHIFFAHRT>SCHIFF=FAHRT Zucker>Zuk=ker cafeetje>café=tje \
         ko\u{308}nnyen>ko\u{308}ny=nyen zuckerzucker>zuk=kerzuk=ker",
    );
    // A higher level takes the change away with it, and of equal ones the first to end counts.
    check(
        "UTF-8\nc1k/k=k\nc3ke\nc2ki",
        "zuc=ker zuckin zuckar>zuk=kar",
    );
    check("UTF-8\nc1\nc1k/k=k", "zuc=ker");
    // The first part is hyphenated as it is then spelled.
    check(
        "UTF-8\nt1tid/tt=t,1,2\nNEXTLEVEL\n1natt.",
        "midnattid>mid=natt=tid",
    );
}

#[test]
fn minima_count_the_changed_spelling() {
    check("UTF-8\n1-/=-,1,1\nﬃ1/f=ﬁ,1,1", "maﬃa>maf=ﬁa");
    check("UTF-8\nNEXTLEVEL\n1-/=-,1,1", "100=-metrowy");
    check(
        "UTF-8\nRIGHTHYPHENMIN 4\nc1k/k=k",
        "zucker zuckers>zuk=kers",
    );
}

#[test]
fn running_text_keeps_its_spelling() {
    let dict = open("UTF-8\nc1k/k=k\n1b", Layout::Paged);
    let mut text = String::new();
    let mut hyphenator = Hyphenator::new(&dict).unwrap();
    (hyphenator.hyphenate_text("Zuckerberg", "-", &mut text)).unwrap();
    assert_eq!(text, "Zucker-berg");
    let found = hyphenator
        .hyphenate("Zucker")
        .unwrap()
        .breaks()
        .next()
        .unwrap();
    assert_eq!(
        (found.offset, found.replaced, found.before, found.after),
        (3, 2..4, "k", "k")
    );
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let source = "ISO8859-2\r\n% komentář\r\n# more\r\n\r\n ř1e \r\n";
    let utf16: Vec<_> = source.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let legacy = encoding_rs::ISO_8859_2.encode(source).0;
    std::io::Write::write_all(&mut packed, &legacy).unwrap();
    for saved in [
        legacy.to_vec(),
        packed.finish().unwrap(),
        source.into(),
        format!("\u{FEFF}{source}").into(),
        source.replace('\n', "").into(),
        source.replace('ř', "r\u{30C}").into(),
        [&[0xFF, 0xFE], &utf16[..]].concat(),
        utf16,
    ] {
        check(&saved, "moř=em");
        assert_eq!(warnings(&saved), "");
    }
}

#[test]
fn stray_text_is_told_of() {
    let source = "UTF-8\na1b\n}\n\\hyphenation{\nc1d e1f\ng1h/x\nNEXTLEVEL\nLEFTHYPHENMIN 5\n1z";
    let said = warnings(source);
    for part in [
        "line 3 and 1 more: this is TeX",
        "line 5",
        "line 6",
        "line 8",
    ] {
        assert!(said.contains(part), "{said}");
    }
    check(source, "xa=bc=dxefg=hx");
    check("UTF-8\na1b\na2b\nc21d", "xabxc=dx");
}

#[test]
fn faults_name_their_line() {
    refuses("UTF-8\nLEFTHYPHENMIN two", &["line 2", "number"]);
    refuses(
        format!("UTF-8\n\n1{}", "a".repeat(101)),
        &["line 3", "100 letters"],
    );
    refuses("UTF-8\n% nothing", &["no patterns"]);
    refuses(b"UTF-8\n\xC3\xA41\n\xFF1", &["line 3", "UTF-8"]);
    let unknown = compile_files(&[("x.dic", b"ISCII\na1")], USUAL, Layout::Paged);
    assert!(
        unknown
            .unwrap_err()
            .to_string()
            .contains("no known encoding")
    );
}
