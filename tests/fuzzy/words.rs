//! The words of a lexicon. The oracle is `check`, asked about every short text.

use fastrand::Rng;
use stemleaf::{Analyzer, Build, Dictionary, FuzzyOptions, TableOptions};

use crate::oracle::{distances, mistyped};

const LETTERS: [char; 4] = ['a', 'b', 'c', 'é'];
const LONGEST: usize = 8;

/// Compiles a grammar, or else a Hunspell dictionary, onto tiny pages.
fn compile(files: &[(&str, &str)]) -> Dictionary {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let path = folder.path().join(files[0].0);
    let options = TableOptions::new().page_size(128);
    let build = if files[0].0.ends_with(".toml") {
        Build::new(options).grammar(path)
    } else {
        Build::new(options).hunspell(path)
    };
    build.in_memory().unwrap()
}

fn hunspell(aff: &str, entries: &str) -> Dictionary {
    let aff = format!("SET UTF-8\n{}\n", aff.replace("; ", "\n"));
    let dic = format!("9\n{}\n", entries.replace(' ', "\n"));
    compile(&[("d.dic", &dic), ("d.aff", &aff)])
}

fn near(dict: &Dictionary, word: &str, options: FuzzyOptions) -> Vec<(usize, String)> {
    let near = Analyzer::new(dict).unwrap().near(word, options).unwrap();
    assert!(near.complete, "{word}");
    Vec::from_iter(near.words.into_iter().map(|n| (n.distance.into(), n.word)))
}

fn agrees_with_check(dict: &Dictionary) {
    let mut analyzer = Analyzer::new(dict).unwrap();
    let rng = &mut Rng::with_seed(1);
    let texts = (1..=LONGEST).flat_map(|len| {
        (0..1 << (2 * len))
            .map(move |n| Vec::from_iter((0..len).map(|at| LETTERS[n >> (2 * at) & 3])))
    });
    let is_word = |text: &Vec<char>| analyzer.check(&String::from_iter(text)).unwrap();
    let words = Vec::from_iter(texts.filter(is_word));
    assert!(words.len() > 15, "{words:?}");
    for round in 0..120 {
        let meant = rng.choice(&words).unwrap();
        let mut query = mistyped(rng, meant, &LETTERS);
        let edits = round % 4;
        query.truncate(LONGEST - edits);
        let swap_around = rng.bool();
        let fixed = usize::from(round % 5 == 0).min(query.len());
        let within = |word: &Vec<char>| {
            let rest = word.strip_prefix(&query[..fixed])?;
            let distance = distances(rest, &query[fixed..], swap_around).pop()?;
            (distance <= edits).then(|| (distance, String::from_iter(word)))
        };
        let mut want = Vec::from_iter(words.iter().filter_map(within));
        want.sort();
        let options = FuzzyOptions::new(edits as u8).swap_around(swap_around);
        let query = String::from_iter(&query);
        assert_eq!(
            near(dict, &query, options.fixed(fixed)),
            want,
            "{query} {edits} {fixed}"
        );
    }
}

const AFFIXES: &str = "PFX P Y 2; PFX P 0 cé [^a]; PFX P a bb a; \
    SFX S Y 3; SFX S 0 c/T [^c]; SFX S c éa c; SFX S ab é ab; SFX T Y 1; SFX T 0 ba .";

#[test]
fn prefixes_and_suffixes() {
    let aff = format!("NEEDAFFIX N; FORBIDDENWORD F; FULLSTRIP; {AFFIXES}");
    let entries = "ab/PS abc/PS b/PT bé/SN bcc/S ca/P céca/F éab/PS a/PS";
    agrees_with_check(&hunspell(&aff, entries));
    agrees_with_check(&hunspell(&format!("COMPLEXPREFIXES; {aff}"), entries));
}

#[test]
fn compounds_by_marks() {
    let anywhere = format!("COMPOUNDMIN 2; COMPOUNDFLAG X; CHECKCOMPOUNDDUP; {AFFIXES}");
    agrees_with_check(&hunspell(&anywhere, "ab/PSX b/X bé/SX ca/PX céc"));
    let placed = "COMPOUNDMIN 1; COMPOUNDBEGIN B; COMPOUNDMIDDLE M; COMPOUNDEND E; \
        COMPOUNDPERMITFLAG W; ONLYINCOMPOUND O; \
        SFX J Y 2; SFX J 0 0/BOW .; SFX J 0 c/MOWL .; PFX L Y 1; PFX L a é/WO a";
    agrees_with_check(&hunspell(placed, "ab/JEL b/B ca/JE écc/M a/EO"));
    let triples = "COMPOUNDMIN 2; COMPOUNDFLAG X; CHECKCOMPOUNDTRIPLE; SIMPLIFIEDTRIPLE";
    agrees_with_check(&hunspell(triples, "abb/X bc/X céé/X éa/X"));
}

#[test]
fn compounds_by_sequence() {
    let aff =
        format!("COMPOUNDMIN 1; COMPOUNDRULE 2; COMPOUNDRULE x*y; COMPOUNDRULE zx?z; {AFFIXES}");
    agrees_with_check(&hunspell(&aff, "a/x bc/x éb/yS cc/zP ab/PS"));
}

#[test]
fn a_grammar() {
    let grammar = r#"
        start = "head modifier prefix"
        [stems]
        head = { next = "number", rows = ["ab", "abc", "éé", "c"] }
        modifier = { next = "link", rows = ["ba", "bab", "cé"] }
        [affixes]
        prefix = { next = "head", rows = [["aé", "NEG"]] }
        link = { next = "head modifier", rows = [["", "J"], ["b", "J"]] }
        number = { next = "case end", rows = [["", "SG"], ["éc", "PL"]] }
        case = { next = "end", rows = [["aaa", "GEN"], ["b", "DAT"]] }
    "#;
    agrees_with_check(&compile(&[("g.toml", grammar)]));
}

#[test]
fn a_plain_list() {
    let keys =
        (0..600usize).map(|n| (0..1 + n % 7).map(move |at| LETTERS[(n * 37) >> (2 * at) & 3]));
    agrees_with_check(&Dictionary::from_keys(keys.map(String::from_iter)).unwrap());
}

#[test]
fn one_budget_covers_all_morphs() {
    let es = Dictionary::bundled("es").unwrap();
    let de = Dictionary::bundled("de").unwrap();
    let has = |dict, word, edits, meant: &str| {
        near(dict, word, FuzzyOptions::new(edits)).contains(&(edits.into(), meant.to_owned()))
    };
    assert!(has(&es, "hablábamso", 1, "hablábamos") && has(&es, "Habálbamos", 1, "hablábamos"));
    assert!(has(&es, "ablábamso", 2, "hablábamos") && !has(&es, "ablábamso", 1, "hablábamos"));
    assert!(has(&es, "habla\u{301}bamso", 1, "hablábamos"));
    assert!(has(
        &de,
        "Komunikationstechnick",
        2,
        "kommunikationstechnik"
    ));
}

#[test]
fn endless_compounds_are_bounded() {
    let dict = hunspell("COMPOUNDMIN 1; COMPOUNDFLAG X", "a/X aa/X aaa/X");
    let options = FuzzyOptions::new(1);
    let word = "a".repeat(40);
    let want = [(1, word.clone()), (1, format!("{word}a"))];
    assert_eq!(near(&dict, &format!("{word}b"), options), want);
    assert_eq!(near(&dict, &format!("{word}bb"), options), []);
    let too_long = Analyzer::new(&dict)
        .unwrap()
        .near(&"a".repeat(101), options)
        .unwrap();
    assert!(too_long.words.is_empty() && !too_long.complete);
}
