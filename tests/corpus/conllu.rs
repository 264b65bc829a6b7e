//! Writing CoNLL-U.

use stemleaf::{Dictionary, Lemmatizer};

use crate::kit::{alone, input};

fn written(dict: &Dictionary, sentence: &str) -> String {
    let mut out = String::new();
    let mut lemmatizer = Lemmatizer::new(dict).unwrap();
    lemmatizer.set_guessing(false);
    lemmatizer.push_conllu(sentence, "7", &mut out).unwrap();
    out
}

#[test]
fn a_sentence_has_all_its_tokens_and_the_words_of_a_multiword_one() {
    let treebank =
        "1\tVino\tvenir\tVERB\t_\tMood=Ind|Tense=Past\n2-3\tdel\n2\tde\tde\tADP\n3\tel\tel\tDET\n";
    let expected = "\
# sent_id = 7
# text = Vino (del) 3,5 xyz http://a.example/b.
1\tVino\tvenir\tVERB\t_\tMood=Ind|Tense=Past\t0\troot\t_\t_
2\t(\t(\tPUNCT\t_\t_\t1\tdep\t_\tSpaceAfter=No
3-4\tdel\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
3\tde\tde\tADP\t_\t_\t1\tdep\t_\t_
4\tel\tel\tDET\t_\t_\t1\tdep\t_\t_
5\t)\t)\tPUNCT\t_\t_\t1\tdep\t_\t_
6\t3,5\t3,5\tNUM\t_\t_\t1\tdep\t_\t_
7\txyz\t_\t_\t_\t_\t1\tdep\t_\t_
8\thttp://a.example/b\thttp://a.example/b\tX\t_\t_\t1\tdep\t_\tSpaceAfter=No
9\t.\t.\tPUNCT\t_\t_\t1\tdep\t_\t_

";
    let dict = alone(treebank).unwrap();
    assert_eq!(
        written(&dict, "Vino (del) 3,5 xyz http://a.example/b."),
        expected
    );
    assert_eq!(written(&dict, " \t "), "");
}

#[test]
fn other_tags_than_a_treebanks_are_xpos() {
    let spanish = Dictionary::bundled("es").unwrap();
    assert!(written(&spanish, "ventanas").contains("1\tventanas\tventana\t_\tN;FEM;PL\t_\t0"));
}

#[test]
fn any_text_is_written_whole_and_reads_back() {
    let spanish = Dictionary::bundled("es").unwrap();
    let pieces = [
        "casa",
        "a través de",
        "n\u{303}",
        " ",
        " ",
        "\t",
        "\u{1b}",
        "\u{2028}",
        "#",
        "_",
        "1",
        ".",
        "-",
        "’",
        "😳",
        "東",
        "x@y.example",
        "\u{AD}",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let visible = |text: &str| text.replace(|c: char| c.is_whitespace() || c.is_control(), "");
    for _ in 0..1000 {
        let text = String::from_iter((0..8).map(|_| *random.choice(&pieces).unwrap())) + "b";
        let sentence = written(&spanish, &text);
        let rows = sentence.lines().skip(2).take_while(|line| !line.is_empty());
        let rows = Vec::from_iter(rows.map(|line| Vec::from_iter(line.split('\t'))));
        assert!(
            rows.iter().all(|row| row.len() == 10 && !row.contains(&"")),
            "{text:?}"
        );
        assert_eq!(
            visible(&String::from_iter(rows.iter().map(|row| row[1]))),
            visible(&text)
        );
        Lemmatizer::new(&spanish)
            .unwrap()
            .evaluate(input(&sentence), drop)
            .unwrap();
    }
}
