//! The output templates of `dicrc`.

use stemleaf::{Dictionary, Error, MecabFormat, Segmenter};

use crate::kit::{Sources, user};

fn with_format(lines: &str) -> Dictionary {
    let dicrc = format!("bos-feature = 端,*\noutput-format-type = x\n{lines}");
    let sources = Sources::sample();
    sources.write("more.csv", "引用,1,1,0,\"a,\"\"b\",*x,,c\n");
    sources.write("dicrc", dicrc).open()
}

pub fn print(segmenter: &mut Segmenter, dict: &Dictionary, text: &str) -> Result<String, Error> {
    let mut printed = String::new();
    if let Some(mut format) = MecabFormat::of(dict)? {
        format.print(text, segmenter.segment(text)?, |piece| {
            printed.push_str(piece);
            Ok::<_, Error>(())
        })?;
    }
    Ok(printed)
}

fn printed(lines: &str, text: &str) -> String {
    let dict = with_format(lines);
    print(&mut Segmenter::new(&dict).unwrap(), &dict, text).unwrap()
}

#[test]
fn each_kind_of_word_has_its_template() {
    let lines = "node-format-x = %M:%f[3]\\t\nunk-format-x = [%pS]%m=%H\\s\n\
                 bos-format-x = %S %L %f[0]%s\\n\neos-format-x = %s%%%ps \nnode-format-x = later";
    let want = " 都  ab  9 端2\n 都:ト\t[  ]ab=名詞,外来,* 3%9 ";
    assert_eq!(printed(lines, " 都  ab "), want);
    assert_eq!(
        printed("node-format-x = %ps-%pe,%pl,%pL;", " 都ab"),
        "1-4,3,4;"
    );
    let like_known = "node-format-x = <%m>\nunk-format-x = %m\\t%H\\n";
    assert_eq!(printed(like_known, "都ab"), "<都><ab>");
}

#[test]
fn fields_are_unquoted_and_those_with_a_star_left_out() {
    let lines = "node-format-x = %f[0]|%F-[3,2,3]|%F\\s[3,1,3]|%f[3,3]|%f[1]%f[9]";
    assert_eq!(printed(lines, "引用"), "a,\"b|c--c|cc|c\tc|");
}

#[test]
fn the_costs_are_those_of_the_source() {
    let word = "%phl %phr %c %pC %pn %pc|";
    let dict = with_format(&format!(
        "node-format-x = {word}\nunk-format-x = {word}\neos-format-x = %pC %pc"
    ));
    let user = user("住む,4,2,7,動詞", &dict).unwrap();
    let segmenter = &mut Segmenter::new(&dict).unwrap().with_user(&user).unwrap();
    let want = "1 1 3500 -100 3400 3400|4 2 7 200 207 3607|1 1 6000 -200 5800 9407|-50 9357";
    assert_eq!(print(segmenter, &dict, "都住むab").unwrap(), want);
}

#[test]
fn a_format_that_cannot_be_followed_gives_a_warning_and_the_default() {
    for (dicrc, want) in [
        ("output-format-type = dump", "line 1: the format \"dump\""),
        ("output-format-type = x\nnode-format-x = %m %h", "\"%h\""),
        ("output-format-type = x\nnode-format-x = %f[1", "line 2"),
        ("node-format = %m", "output-format-type"),
    ] {
        let (bytes, warnings) = Sources::sample().write("dicrc", dicrc).compile().unwrap();
        assert!(warnings[0].contains(want), "{warnings:?}");
        let dict = Dictionary::from_bytes(bytes).unwrap();
        assert!(MecabFormat::of(&dict).unwrap().is_none());
    }
}

#[test]
fn a_template_that_repeats_the_text_is_not_held_whole() {
    let dict = with_format(&format!(
        "node-format-x = %s\neos-format-x = {}",
        "%S".repeat(100)
    ));
    let text = "都".repeat(5_000);
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let mut format = MecabFormat::of(&dict).unwrap().unwrap();
    let mut lengths = Vec::new();
    let note = |piece: &str| {
        lengths.push(piece.len());
        Ok::<_, Error>(())
    };
    let tokens = segmenter.segment(&text).unwrap();
    format.print(&text, tokens, note).unwrap();
    assert_eq!(lengths.iter().sum::<usize>(), 5_000 + 100 * text.len());
    assert!(lengths.iter().all(|&len| len < 2 * text.len()));
}
