//! Spot checks of the Spanish lexicon.

use stemleaf::Analyzer;

use crate::kit::forms;
use crate::{assert_analyses, assert_known, cut, lemmas, open};

#[test]
fn words_are_cut_into_their_morphs() {
    #[rustfmt::skip]
    assert_analyses(&open("es"), &[
        "hablábamos: hablar V;IND;IMPF;1;PL habl-ába-mos",
        "constrúyanmelo: construir V;IMP;3;PL;+me;+lo constrúy-an-me-lo",
        "ajen: ajar V;SBJV;PRS;3;PL aj-en",
        "ajeno: ajeno ADJ;MASC;SG ajen-o",
        "tendríamos: tener V;COND;1;PL tendr-ía-mos",
        "fuimos: ir V;IND;PRET;1;PL fu-imos",
        "fuimos: ser V;IND;PRET;1;PL fu-imos",
        "canciones: canción N;FEM;PL cancion-es",
        "riquísimas: rico ADJ;SPRL;FEM;PL riqu-ísim-a-s",
        "rápidamente: rápido ADJ;ADV rápid-a-mente",
        "coautoras: coautor N;FEM;PL co-autor-a-s",
        "del: de ADP;+el de-l",
        "a través de: a través de ADP a través de",
    ]);
}

#[test]
fn a_unit_of_several_words_is_one_word() {
    let text = "Sin embargo, hablábamos a través del muro, a pesar de Juan y a Dios gracias.";
    let want = "Sin embargo|hablábamos|a través del|muro|a pesar de|*Juan|y|a|Dios|gracias";
    assert_eq!(cut(&open("es"), text), want);
}

#[test]
fn irregular_forms_are_known_and_their_regular_twins_are_not() {
    let spanish = open("es");
    let right = "busqué averigüe empiece juegue yerro avergüenzo huele venzo elijo sigo conozco \
        conduje durmió sintamos riñó leyó leíste oyendo guio hui rio sonrió anduvo cupo hizo \
        dijeron trajera pondré mantén vuelto escrito frito somos jóvenes exámenes luces países \
        jueza inglesa antiquísimo amabilísima dámelo vámonos sentaos idos digámoselo oírlo";
    assert_known(&spanish, right, true);
    let wrong = "buscé averigue empieze jugue erro venco eligo siguo conoco conducí dormió riñió \
        leió leiste guió huí andó cabió hació dijieron poneré manten volvido escribido semos \
        jovenes luzes paises jueca inglésa ricísimo hablabamos damelo dáme vámosnos sentádos \
        construyanmelo construyánmelo hablárlo hablarmelo hablandolo dámese dálome hablólo oirlo";
    assert_known(&spanish, wrong, false);
}

#[test]
fn the_stems_of_consto_are_three() {
    let spanish = open("es");
    let stems = Vec::from_iter(spanish.prefixes("consto").unwrap().map(|stem| stem.key()));
    assert_eq!(stems, [&b"const"[..], b"con", b"co"]);
    let others = "clar com concentr constancia constante constat constelación constipad constru \
        construcción constructiv constructivismo consult";
    for stem in others.split_whitespace() {
        assert!(spanish.get(stem).unwrap().is_some(), "{stem}");
    }
}

#[test]
fn every_verb_has_each_person_of_each_tense() {
    let spanish = open("es");
    let mut analyzer = Analyzer::new(&spanish).unwrap();
    let mut cells = Vec::from(["V;INF", "V;GER", "V;IMP;2;SG", "V;IMP;2;PL"].map(String::from));
    let tenses = "IND;PRS IND;IMPF IND;PRET IND;FUT COND SBJV;PRS SBJV;IMPF SBJV;FUT";
    for tense in tenses.split(' ') {
        let persons = ["1;SG", "2;SG", "3;SG", "1;PL", "2;PL", "3;PL"];
        cells.extend(persons.map(|person| format!("V;{tense};{person}")));
    }
    // haber has no command, and soler only a few tenses.
    for verb in verbs().filter(|verb| !["haber", "soler"].contains(verb)) {
        let forms = analyzer.inflect(verb).unwrap();
        for cell in &cells {
            assert!(forms.iter().any(|form| form.tags == *cell), "{verb} {cell}");
        }
        assert!(
            forms.iter().any(|form| form.tags.starts_with("V;PTCP")),
            "{verb}"
        );
    }
}

#[test]
fn every_noun_and_adjective_is_a_form_of_itself() {
    let spanish = open("es");
    let nouns = lemmas(include_str!("../../lexicons/es/nouns.tsv"));
    let words = nouns.chain(lemmas(include_str!("../../lexicons/es/adjectives.tsv")));
    let mut count = 0;
    for lemma in words {
        assert!(
            forms(&spanish, lemma).contains(&lemma.to_owned()),
            "{lemma}"
        );
        count += 1;
    }
    assert!(count > 1500);
}

pub fn verbs() -> impl Iterator<Item = &'static str> {
    let rows = include_str!("../../lexicons/es/irregular.tsv").lines();
    let mut irregular = Vec::from_iter(rows.filter_map(|row| row.split('\t').nth(3)));
    irregular.dedup();
    lemmas(include_str!("../../lexicons/es/verbs.tsv")).chain(irregular)
}
