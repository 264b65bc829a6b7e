//! Counts and plain lists.

use std::collections::BTreeMap;

use fastrand::Rng;
use stemleaf::{Dictionary, Segmenter};

use crate::kit::{counts, cut, described, drawn, joined};

/// The cost of every way to cut `text`. A character that is no word costs `unknown`, and stands
/// alone only if that is `always` allowed or no word starts there.
fn all_costs(words: &BTreeMap<String, f64>, unknown: f64, always: bool, text: &str) -> Vec<f64> {
    let Some(first) = text.chars().next() else {
        return vec![0.0];
    };
    let found = words.iter().filter(|(word, _)| text.starts_with(*word));
    let mut firsts: Vec<_> = found.map(|(word, &cost)| (word.len(), cost)).collect();
    if firsts.is_empty() || (always && !words.contains_key(&first.to_string())) {
        firsts.push((first.len_utf8(), unknown));
    }
    let mut costs = Vec::new();
    for (len, cost) in firsts {
        let rests = all_costs(words, unknown, always, &text[len..]);
        costs.extend(rests.iter().map(|rest| cost + rest));
    }
    costs.sort_by(f64::total_cmp);
    costs
}

#[test]
fn cuts_come_in_the_order_of_their_costs() {
    let random = &mut Rng::with_seed(4);
    for round in 0..80 {
        let is_list = round % 2 == 0;
        let word = |_| (drawn(random, "一二三", 1..4), random.u32(1..50));
        let list: BTreeMap<_, _> = (0..12).map(word).collect();
        let total = f64::from(list.values().sum::<u32>());
        let cost = |count| {
            if is_list {
                1.0
            } else {
                (total / f64::from(count)).ln()
            }
        };
        let words = list
            .iter()
            .map(|(word, &count)| (word.clone(), cost(count)))
            .collect();
        let (dict, unknown) = if is_list {
            (
                Dictionary::from_keys(list.keys()).unwrap(),
                f64::from(1 << 26),
            )
        } else {
            let rows = list.iter().map(|(word, count)| format!("{word} {count}\n"));
            (counts(&rows.collect::<String>()), total.ln())
        };
        let mut segmenter = Segmenter::new(&dict).unwrap();
        for _ in 0..10 {
            let text = drawn(random, "一二三一二三四", 0..10);
            let want = all_costs(&words, unknown, is_list, &text);
            let best = joined(segmenter.segment(&text).unwrap());
            let cuts: Vec<_> = segmenter.lattice(&text).unwrap().nbest(20).collect();
            assert_eq!(joined(cuts[0].tokens.clone()), best);
            assert_eq!(cuts.len(), want.len().min(20));
            for (cut, want) in cuts.iter().zip(want) {
                let costs = cut
                    .tokens
                    .iter()
                    .map(|one| words.get(one.surface()).unwrap_or(&unknown));
                assert!((costs.sum::<f64>() - want).abs() < 1e-6 && (cut.cost - want).abs() < 1e-6);
            }
        }
    }
}

#[test]
fn of_equal_cuts_the_longer_first_word_wins() {
    let dict = counts("一 3\n三 3\n一二 3\n二三 3\n");
    assert_eq!(cut(&dict, "一二三"), "一二|三");
}

#[test]
fn in_chinese_a_run_of_latin_letters_and_digits_stays_whole() {
    let dict = counts("A股 90 n\napp 50\n股票 10 n\n买 10 v\n年 10\n研究 5\n");
    assert_eq!(cut(&dict, "买NBA股票"), "买|NBA|股票");
    assert_eq!(
        cut(&dict, "2024年 apple café,ｘ１"),
        "2024|年|apple|café|,|ｘ１"
    );
    let words = described(&mut Segmenter::new(&dict).unwrap(), "买A股犇犇");
    assert_eq!(words, ["买 v", "A股 n", "犇 ", "犇 "]);
}

#[test]
fn a_word_may_start_or_end_within_a_run_and_be_passed_over() {
    let dict = counts("A股 90\n股票 10\n买A 10\n票 3\n买 2\n");
    assert_eq!(cut(&dict, "买AA股票买AB"), "买|AA|股票|买|AB");
}

#[test]
fn text_is_composed_as_the_keys_were() {
    let dict = counts("\u{8C48}有 9\nが 9\n");
    let words = cut(&dict, "\u{F900}有，か\u{3099}有");
    assert_eq!(words, "\u{F900}有|，|か\u{3099}|有");
}

#[test]
fn english_gets_its_spaces_back() {
    let dict = counts("i 50\na 60\nam 20\ncat 5 noun\nnow 20\nhere 20\nnowhere 1\nno 9\n");
    assert_eq!(cut(&dict, "amiacatnowhere"), "am|i|a|cat|now|here");
    assert_eq!(cut(&dict, "IAmXyz42Now!"), "I|Am|Xyz42|Now|!");
    assert_eq!(
        described(&mut Segmenter::new(&dict).unwrap(), "CAT"),
        ["CAT noun"]
    );
}

#[test]
fn a_list_gives_the_fewest_words_and_not_the_longest_first() {
    let dict = Dictionary::from_keys(["a", "ab", "bcd", "c", "d", "abcdx", "a la"]).unwrap();
    assert_eq!(cut(&dict, "abcd a la"), "a|bcd|a la");
}

#[test]
fn no_cut_parts_a_character_from_its_marks() {
    let dict = counts("ก 90\nกิน 1\nน 90\nข้าว 5\ncafé 3\n");
    assert_eq!(cut(&dict, "กินข้าวผัด"), "กิน|ข้าว|ผัด");
    assert_eq!(cut(&dict, "👍🏽👩‍💻น"), "👍🏽|👩‍💻|น");
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let tokens = segmenter.segment("cafe\u{301}น").unwrap();
    let found: Vec<_> = tokens
        .map(|token| (token.range(), token.is_known()))
        .collect();
    assert_eq!(found, [(0..6, true), (6..9, true)]);
}
