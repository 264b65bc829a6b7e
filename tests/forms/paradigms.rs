//! Induction: whatever the cuts, the rows come back exactly; and the cuts are good ones.

use fastrand::Rng;
use stemleaf::{Analyzer, TableOptions, View};

use crate::kit::{Row, table, table_with, tsv};

/// Few letters make shared stems common, and `é`, `è`, `я` and `ю` differ only in their last byte.
fn word(random: &mut Rng, lengths: std::ops::Range<usize>) -> String {
    let letters = ["a", "a", "b", "b", "é", "è", "я", "ю", "B", "a b", "-"];
    let len = random.usize(lengths);
    let pick = |_| letters[random.usize(..letters.len())];
    (0..len).map(pick).collect()
}

/// Regular lexemes, with gaps, homonyms, prefixes, particles and suppletion.
fn lexicon(random: &mut Rng) -> Vec<Row<String>> {
    let cell = |random: &mut Rng| {
        let prefix = ["", "", "", "", "ba", "x ", "é"][random.usize(..7)];
        let tags = ["", "N", "N;PL", "V 1", "V,2"][random.usize(..5)];
        (prefix, word(random, 0..3), tags)
    };
    let models: Vec<Vec<_>> = (1..9)
        .map(|len| (0..len).map(|_| cell(random)).collect())
        .collect();
    let mut rows = Vec::new();
    for _ in 0..random.usize(..250) {
        let stem = word(random, 1..5);
        let model = &models[random.usize(..models.len())];
        let particle = ["", "", "", " up"][random.usize(..4)];
        let lemma = format!("{stem}{}{particle}", model[0].1);
        for (prefix, ending, tags) in model {
            let form = match random.u8(..12) {
                0 => continue,
                1 | 2 => word(random, 1..4),
                _ => format!("{prefix}{stem}{ending}{particle}"),
            };
            rows.push([form, lemma.clone(), tags.to_string()]);
        }
    }
    rows
}

#[test]
fn random_rows_come_back_exactly_in_both_directions() {
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let rows = lexicon(&mut random);
        let mut others: Vec<_> = (0..100).map(|_| word(&mut random, 1..5)).collect();
        for [form, lemma, _] in &rows {
            others.extend([
                format!("ba{form}"),
                lemma.clone() + &word(&mut random, 1..3),
            ]);
        }
        let options = TableOptions::new().page_size([256, 512][seed as usize % 2]);
        let imported = table_with(tsv(&rows).as_bytes(), Some("form,lemma,tags"), options);
        imported.unwrap().assert_answers(&rows, &others);
    }
}

#[test]
fn the_order_and_repetition_of_rows_leave_no_trace() {
    for seed in 0..10 {
        let mut random = Rng::with_seed(seed);
        let mut rows = lexicon(&mut random);
        let first = table(tsv(&rows)).unwrap();
        rows.extend_from_within(..rows.len() / 2);
        random.shuffle(&mut rows);
        assert!(
            first.bytes == table(tsv(&rows)).unwrap().bytes,
            "seed {seed}"
        );
    }
}

/// For each of `count` stems, the rows of `model`, in which `*` stands for the stem.
fn regular(count: usize, model: &[Row<&str>]) -> Vec<Row<String>> {
    let mut random = Rng::with_seed(1);
    let stems = (0..count).map(|_| (0..7).map(|_| random.char('b'..='t')).collect::<String>());
    let rows = |stem: String| {
        model
            .iter()
            .map(move |row| row.map(|cell| cell.replace('*', &stem)))
    };
    stems.flat_map(rows).collect()
}

#[test]
fn odd_forms_get_further_stems_and_leave_the_main_one_whole() {
    let rows = ["go", "goes", "going", "went", "wentest"].map(|form| [form, "go", ""]);
    let imported = table(tsv(&rows)).unwrap();
    let cuts = rows.map(|[form, ..]| imported.cut(form));
    assert_eq!(cuts, ["go", "go·es", "go·ing", "went", "went·est"]);
}

#[test]
fn a_prefix_or_a_particle_of_many_lemmas_is_an_affix() {
    let mut rows = regular(20, &[["*ый", "*ый", ""], ["по*ее", "*ый", ""]]);
    rows.extend(regular(20, &[["*s up", "* up", ""]]));
    let given = [
        ["поновее", "новый", ""],
        ["наиновейший", "новый", ""],
        ["gives up", "give up", ""],
        ["gives way", "give way", ""],
    ];
    rows.extend(given.map(|row| row.map(String::from)));
    let imported = table(tsv(&rows)).unwrap();
    let cuts = given.map(|[form, ..]| imported.cut(form));
    assert_eq!(cuts, ["по·нов·ее", "наиновейший", "give·s up", "gives way"]);
    imported.assert_answers(&rows, &[]);
}

#[test]
fn no_stem_gathers_the_lemmas_that_merely_start_alike() {
    let mut rows = regular(300, &[["*", "*", ""], ["will have been a*", "1*", ""]]);
    rows.extend(regular(300, &[["will have been z*", "1*", ""]]));
    rows.extend(regular(300, &[["commonplace*", "commonplacez*", ""]]));
    let imported = table(tsv(&rows)).unwrap();
    imported.assert_answers(&rows, &[]);
    let dict = imported.open();
    let mut view = View::new(&dict, None).unwrap();
    let mut stems = dict.main_table().cursor();
    while let Some(stem) = stems.step().unwrap() {
        let readings = Vec::from_iter(view.values(stem.key(), || stem.values()).unwrap());
        let stem = str::from_utf8(stem.key()).unwrap();
        assert!(
            stem.len() > 3 && readings.len() <= 2,
            "{stem}: {readings:?}"
        );
    }
}

#[test]
fn a_regular_lemma_costs_one_key_however_many_forms_it_has() {
    let cells: Vec<_> = (0..40)
        .map(|n| [format!("*u{n}"), "*are".into(), format!("V{n}")])
        .collect();
    let model: Vec<_> = cells
        .iter()
        .map(|row| row.each_ref().map(|cell| &**cell))
        .collect();
    let size = |count| {
        let dict = table(tsv(&regular(count, &model))).unwrap().open();
        assert_eq!(dict.main_table().info().keys, count as u64);
        let tops = dict
            .info()
            .into_iter()
            .map(|it| it.top_pages * it.page_size as u64);
        dict.byte_len() - tops.sum::<u64>()
    };
    assert!(size(3000) - size(1000) < 2000 * 16);
}

#[test]
fn a_capital_may_be_the_sentence_s_but_a_small_letter_is_meant() {
    let imported = table("Bill\tBill\tPN\nbill\tbill\tN\nParis\tParis\tPN\n").unwrap();
    let dict = imported.open();
    let mut analyzer = Analyzer::new(&dict).unwrap();
    let mut tags =
        |word| Vec::from_iter(analyzer.analyze(word).unwrap().into_iter().map(|a| a.tags));
    assert_eq!(tags("Bill"), ["PN", "N"]);
    assert_eq!(tags("bill"), ["N"]);
    assert_eq!(tags("PARIS"), ["PN"]);
    assert_eq!(tags("paris"), [""; 0]);
}

#[test]
fn a_form_of_several_words_is_one_word_of_running_text() {
    let dict = table("pommes de terre\tpomme de terre\npommes\tpomme\n")
        .unwrap()
        .open();
    let mut analyzer = Analyzer::new(&dict).unwrap();
    let words = analyzer
        .words("Pommes de terre, pommes.")
        .map(Result::unwrap);
    let lemmas: Vec<_> = words.map(|word| word.analyses[0].lemma.clone()).collect();
    assert_eq!(lemmas, ["pomme de terre", "pomme"]);
}

#[test]
fn rows_that_an_answer_would_leave_out_are_warned_of() {
    let warnings = |count, row| {
        let text = tsv(&regular(count, &[row]));
        let imported = table_with(text.as_bytes(), Some("form,lemma"), TableOptions::new());
        imported.unwrap().warnings.concat()
    };
    assert_eq!(warnings(Analyzer::MAX_ANALYSES, ["—", "*", ""]), "");
    assert!(warnings(1001, ["—", "*", ""]).contains("the form \"—\" has 1001 rows"));
    assert!(warnings(100_100, ["*", "=", ""]).contains("the lemma \"=\" has 100"));
    assert!(warnings(0, ["", "", ""]).contains("there are no forms"));
}
