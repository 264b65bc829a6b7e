//! Every fault of a grammar is placed, explained and given a remedy.

use stemleaf::TableOptions;

use crate::kit::{build, build_with};

const GRAMMAR: &str = r#"start = "verb"
[stems.verb]
[affixes.ending]
next = "end"
rows = [["o", "1SG"]]
[changes]
diphthong = ["*e*>*ie*"]
[models.pensar]
class = "verb"
rows = [["*ar>* diphthong", "", "ending"]]
[words]
files = ["words.tsv"]
"#;
const WORDS: &str = "# verbs\n\npensar\tpensar\n";

fn assert_says(message: &str, parts: &str) {
    for part in parts.split('…') {
        assert!(message.contains(part), "no {part:?} in: {message}");
    }
}

fn refusal(grammar: &str, words: &str) -> String {
    let built = build_with(grammar, words, TableOptions::new());
    built.expect_err(grammar).to_string()
}

#[test]
fn a_fault_in_the_toml_names_its_line() {
    build(GRAMMAR, WORDS);
    #[rustfmt::skip]
    let faults = [
        ("\"end\"", "end", 4, "not valid TOML…quotes"),
        ("\"end\"", "“end”", 4, "not valid TOML…straight"),
        ("[words]", "[stems.verb]", 11, "duplicate…each key once"),
        ("words.tsv", r"lists\words.tsv", 12, "not valid TOML…write / in a path"),
        ("words.tsv", r"C:\Users\words.tsv", 12, "not valid TOML…write / in a path"),
        ("[stems.verb]", "[stems]\nrows = [\"ir\"]", 3, "array…such as [stems.noun]"),
        ("[\"o\", \"1SG\"]", "\"o\t1SG\"", 5, "holds a tab…as an array"),
        ("start = \"verb\"", "", 1, "`start` is missing…start = "),
        ("start = \"verb\"", "start = \"verb end\"", 1, "cannot be empty"),
        ("start = \"verb\"", "start = \"verb\"\nspaces = \"no\"", 2, "true or false"),
        ("[stems.verb]", "[stem.verb]", 2, "unknown key \"stem\"; did you mean \"stems\""),
        ("[stems.verb]", "[stems]\nverb = 1", 3, "integer…a table"),
        ("next =", "nxet =", 4, "unknown key \"nxet\"; did you mean \"next\""),
        ("next =", "followers =", 4, "the keys here are tags, next, rows, files"),
        ("[changes]", "spaces = false\n[changes]", 6, "move it above the first [table]"),
        ("\"end\"", "[\"end\"]", 4, "array…one string"),
        ("\"end\"", "\"END\"", 4, "no class is named \"END\"; did you mean \"end\""),
        ("\"end\"", "\"ending, end\"", 4, "spaces alone"),
        ("next = \"end\"", "", 5, "no `next`…column 3…line 3"),
        ("\"1SG\"", "1", 5, "integer…in quotes"),
        ("[[\"o\", \"1SG\"]]", "\"o\"", 5, "write an array"),
        ("\"1SG\"", "\"\", \"\", \"\", \"x\"", 5, "more than 4 cells…text, tags, next, lemma"),
        ("\"ending\"", "\"edning\"", 10, "no class is named \"edning\"; did you mean \"ending\""),
        ("\"ending\"", "\"x\"", 10, "define it under [stems.NAME] or [affixes.NAME]"),
        ("affixes.ending", "affixes.end", 3, "another name"),
        ("affixes.ending", "affixes.verb", 3, "also defined on line 2"),
        ("affixes.ending", "affixes.\"an ending\"", 3, "one word"),
        ("class = \"verb\"", "class = \"ending\"", 9, "class of affixes…under [stems]"),
        ("class = \"verb\"", "", 10, "no `class`"),
        ("rows = [[\"*ar>* diphthong\", \"\", \"ending\"]]", "", 8, "has no rows"),
        (" diphthong", " diphtong", 10, "no change is named…did you mean \"diphthong\""),
        ("*ar>* ", "*ar > * ", 10, "needs one `>`"),
        ("*e*>*ie*", "*e*>*ie", 7, "as many `*`"),
        ("*e*>*ie*", "e*r>ie*r", 7, "only at their ends"),
        ("words.tsv", "verbs.tsv", 12, "cannot read the list \"verbs.tsv\"…grammar's folder"),
        ("words.tsv", ".", 12, "it is a folder"),
        ("[stems.verb]", "[stems.verb]\nrows = [[\"\", \"V\", \"end\"]]", 3, "stem is empty"),
        ("\"end\"", "\"ending\"", 2, "no word can end after the class \"verb\"; add `end`"),
        ("\"1SG\"]", "\"1SG\"],\n[\"\", \"\", \"ending\"]", 6, "cycle, \"ending\" → \"ending\""),
    ];
    for (right, wrong, line, says) in faults {
        let message = refusal(&GRAMMAR.replacen(right, wrong, 1), WORDS);
        assert_says(&message, &format!("g.toml, line {line}: …{says}"));
    }
}

#[test]
fn a_fault_in_a_list_names_its_line() {
    let long = format!("{}ar\tpensar", "e".repeat(2000));
    #[rustfmt::skip]
    let faults = [
        ("cerrar\tpesnar", "no model is named \"pesnar\"; did you mean \"pensar\""),
        ("cerrar pensar", "no `model`…after a tab"),
        ("\tpensar", "the lemma is empty"),
        ("cerrar\tpensar\tV\tclose", "more than 3 cells…lemma, model, tags"),
        ("perder\tpensar", "\"pensar\" does not fit \"perder\"…\"*ar>*\"…g.toml, line 10"),
        ("hablar\tpensar", "\"diphthong\"…line 7) does not apply to \"habl\"…another model"),
        ("cerr\0ar\tpensar", "NUL"),
        (&long, "page size"),
    ];
    for (row, says) in faults {
        let message = refusal(GRAMMAR, &format!("{WORDS}{row}\n"));
        assert_says(&message, &format!("words.tsv, line 4: …{says}"));
    }
}

#[test]
fn columns_in_another_order_are_refused() {
    let message = refusal(GRAMMAR, "Lemma\tTags\tModel\npensar\tV\tpensar\n");
    assert_says(&message, "words.tsv, line 1: …order…lemma, model, tags");
}

#[test]
fn a_cycle_through_a_long_chain_of_classes_is_found() {
    let mut grammar = "start = 'w'\nstems.w = { next = 'c0', rows = ['a'] }\n".to_owned();
    for class in 0..20_000 {
        let next = (class + 1) % 20_000;
        grammar += &format!("affixes.c{class} = {{ next = 'c{next} end', rows = [''] }}\n");
    }
    let message = refusal(&grammar, "");
    assert_says(&message, "line 20002: …cycle, \"c0\" → \"c1\"");
    assert!(message.len() < 400, "{message}");
}

#[test]
fn a_grammar_needs_stems() {
    let grammar = "start = 'a'\naffixes.a = { next = 'end', rows = ['x'] }";
    assert_says(&refusal(grammar, ""), "line 1: the grammar has no stems");
}

#[test]
fn what_may_be_a_slip_gets_a_warning() {
    let idle = format!("{GRAMMAR}[affixes.idle]\nrows = [['s', '', 'end']]");
    let stems = "start = 'w'\nstems.w = { next = 'end', files = ['words.tsv'] }";
    #[rustfmt::skip]
    let slips = [
        (&idle[..], WORDS, "g.toml, line 13: no word reaches the class \"idle\"…`start`"),
        (GRAMMAR, "", "g.toml, line 2: the class \"verb\" is empty"),
        (stems, "text\ttags\n", "words.tsv, line 1: the list has no rows"),
        (stems, "cat,N\ndog,N\nrun,V\n", "words.tsv, line 1: …commas…tab"),
    ];
    for (grammar, words, says) in slips {
        let (_, warnings) = build_with(grammar, words, TableOptions::new()).unwrap();
        assert_says(&warnings.concat(), says);
    }
}

#[test]
fn indented_comments_and_repeated_headings_are_no_words() {
    let bytes = |words| build(GRAMMAR, words).as_bytes().unwrap().to_vec();
    let joined = "lemma\tmodel\npensar\tpensar\n  # more\nlemma\tmodel\ncerrar\tpensar\n";
    assert!(bytes(joined) == bytes("pensar\tpensar\ncerrar\tpensar\n"));
}
