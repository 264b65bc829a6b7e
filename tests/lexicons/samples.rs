//! The small grammars: German, Japanese and genes.

use std::path::Path;

use stemleaf::TableOptions;

use crate::kit::{analyses, compile, forms};
use crate::{assert_analyses, assert_known, cut, open};

#[test]
fn german_compounds_have_their_linking_elements() {
    let german = open("de");
    #[rustfmt::skip]
    assert_analyses(&german, &[
        "Kommunikationstechnik: Kommunikationstechnik N;FEM;SG;GEN kommunikation-s-technik",
        "Kinderbüchern: Kinderbuch N;NEUT;PL;DAT kind-er-büch-er-n",
        "Schulhauses: Schulhaus N;NEUT;SG;GEN schul-haus-es",
        "Straßenbahnfahrer: Straßenbahnfahrer N;MASC;SG;NOM/ACC/DAT straße-n-bahn-fahrer",
        "gekaufte: kaufen V;PTCP;+e ge-kauf-t-e",
        "längsten: lang ADJ;SPRL;+en läng-st-en",
    ]);
    let wrong = "Kommunikationtechnik Kommunikations Techniksnetz Schulehaus gebesucht kaufhaust";
    assert_known(&german, wrong, false);
    let want = [
        "Kinderbuch",
        "Kinderbuches",
        "Kinderbuchs",
        "Kinderbücher",
        "Kinderbüchern",
    ];
    assert_eq!(forms(&german, "Kinderbuch"), want);
}

#[test]
fn japanese_is_cut_without_spaces() {
    let japanese = open("ja");
    for words in [
        "私|は|昨日|図書館|で|面白い|本|を|読みました",
        "猫|は|魚|を|食べたくなかった",
        "友達|と|京都|へ|行って|寿司|を|食べましょう",
        "*象|は|とても|大きい|です",
    ] {
        let text = words.replace(['|', '*'], "") + "。";
        assert_eq!(cut(&japanese, &text), words);
    }
    #[rustfmt::skip]
    assert_analyses(&japanese, &[
        "泳いだ: 泳ぐ V;PST 泳い-だ",
        "書かれない: 書く V;PASS;NEG;NPST 書か-れ-な-い",
        "高くなかった: 高い ADJ;NEG;PST 高-く-なかった",
    ]);
    assert_known(&japanese, "行いた 読んた 食べります", false);
}

#[test]
fn dna_is_cut_into_genes() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/genes.toml");
    let (genes, _) = compile(&path, TableOptions::new()).unwrap();
    let dna = "GGATGGCTAAATAACCATGTGAATGCC";
    assert_eq!(cut(&genes, dna), "*GG|ATGGCTAAATAA|*CC|ATGTGA|*ATGCC");
    assert_eq!(
        analyses(&genes, "ATGGCTAAATAA"),
        ["ATG MAK ATG-GCT-AAA-TAA"]
    );
}
