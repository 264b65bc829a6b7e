//! Learning without a schedule.

use stemleaf::learn::{Options, Words};

use crate::kit::{ALPHABETS, LATIN, check, counts, language, learn};
use crate::oracle;

#[test]
fn the_report_is_true_and_no_taught_word_gets_a_wrong_hyphen() {
    for seed in 0..12 {
        let list = language(seed, ALPHABETS[seed as usize % 4], 150, 10);
        let left = 1 + seed as usize % 2;
        let right = 1 + seed as usize % 3;
        let options = Options::new()
            .left(left)
            .right(right)
            .threshold(Some(1 + seed as u32 / 4));
        let learned = learn(&list, &options.wrong_weight(1 + seed as u8 % 5));
        check(&learned, &list, (left, right));
        assert!(learned.score.found > learned.score.missed);
        assert_eq!(learned.score.wrong, 0, "seed {seed}");
    }
}

#[test]
fn a_regular_language_is_learned_whole_and_holds_for_other_words() {
    let learned = learn(&language(1, LATIN, 1500, 0), &Options::new());
    // One for each consonant and vowel would do.
    assert!(learned.patterns.len() <= 18, "{:?}", learned.patterns);
    assert_eq!(learned.exceptions, [""; 0]);
    let unseen = oracle::gaps(&language(2, LATIN, 300, 0), (2, 3));
    assert_eq!(
        oracle::score(&oracle::parse(&learned.patterns), &unseen)[1..],
        [0, 0]
    );
}

#[test]
fn noise_is_left_to_the_exceptions_and_the_held_out_words_show_it() {
    let learned = learn(&language(3, LATIN, 2000, 4), &Options::new());
    assert_eq!(learned.threshold, Some(3));
    let unseen = oracle::gaps(&language(4, LATIN, 1000, 4), (2, 3));
    let unseen = oracle::score(&oracle::parse(&learned.patterns), &unseen);
    let wrong_share = |[found, wrong, missed]: [u64; 3]| wrong as f64 / (found + missed) as f64;
    let estimate = wrong_share(counts(learned.held_out.unwrap()));
    let truth = wrong_share(unseen);
    assert!(
        truth / 2.0 < estimate && estimate < truth * 2.0,
        "{estimate} for {truth}"
    );
}

#[test]
fn a_tiny_list_needs_no_exceptions() {
    for count in [3, 10, 60] {
        let list = language(count, LATIN, count as usize, 30);
        let learned = learn(&list, &Options::new().left(1).right(1));
        check(&learned, &list, (1, 1));
        assert_eq!((learned.threshold, learned.exceptions.len()), (Some(1), 0));
    }
}

#[test]
fn words_that_no_pattern_tells_apart_become_exceptions() {
    let run = "a".repeat(40);
    let list = [format!("b{run}-{run}"), format!("c{run}{run}")];
    let learned = learn(&list, &Options::new());
    check(&learned, &list, (2, 3));
    assert_eq!(learned.exceptions, list[..1]);
}

#[test]
fn a_limit_on_patterns_is_kept_and_used() {
    let list = language(5, LATIN, 700, 10);
    let mut last_loss = u64::MAX;
    for limit in [1, 25, 80] {
        let learned = learn(&list, &Options::new().max_patterns(Some(limit)));
        check(&learned, &list, (2, 3));
        assert!(
            (limit * 3 / 4..=limit).contains(&learned.patterns.len()),
            "{limit}: {:?}",
            learned.patterns
        );
        let loss = learned.score.missed + 4 * learned.score.wrong;
        assert!(loss < std::mem::replace(&mut last_loss, loss), "{limit}");
    }
}

#[test]
fn order_and_repetition_change_nothing() {
    let list = language(6, LATIN, 300, 10);
    let mut shuffled = [&list[..], &list[..100]].concat();
    fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
    assert_eq!(
        learn(&shuffled, &Options::new()),
        learn(&list, &Options::new())
    );
}

#[test]
fn what_cannot_work_is_refused() {
    let mut words = Words::new();
    assert!(words.learn(&Options::new()).is_err());
    words.push("ta-ble").unwrap();
    for (options, want) in [
        (Options::new().left(3).right(3), "no word has a hyphen"),
        (
            Options::new().left(usize::MAX).right(usize::MAX),
            "no word has a hyphen",
        ),
        (Options::new().left(0).right(1), "minima at least 1"),
        (Options::new().hold_out(51), "at most 50"),
        (Options::new().wrong_weight(0), "from 1 to 30"),
        (Options::new().threshold(Some(0)), "at least 1"),
        (Options::new().max_patterns(Some(0)), "at least 1"),
    ] {
        let said = words.learn(&options).unwrap_err().to_string();
        assert!(said.contains(want), "{said}");
    }
    let nothing = words
        .learn(&Options::new().threshold(Some(u32::MAX)))
        .unwrap();
    assert_eq!((nothing.patterns.len(), nothing.exceptions.len()), (0, 1));
}
