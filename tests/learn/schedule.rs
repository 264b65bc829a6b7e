//! Learning by a given schedule.

use fastrand::Rng;
use stemleaf::learn::{Options, Schedule};

use crate::kit::{ALPHABETS, LATIN, check, counts, language, learn};
use crate::oracle::{self, Digits};

fn following(levels: &[[usize; 5]]) -> Options {
    let level =
        |[a, b, good, bad, threshold]: &[usize; 5]| format!("{a}-{b}:{good},{bad},{threshold} ");
    let schedule = levels.iter().map(level).collect::<String>().parse();
    Options::new().schedule(Some(schedule.unwrap()))
}

fn agrees_with_patgen(list: &[String], levels: &[[usize; 5]], minima: (usize, usize)) {
    let learned = learn(list, &following(levels).left(minima.0).right(minima.1));
    check(&learned, list, minima);
    let gaps = oracle::gaps(list, minima);
    let ours = oracle::parse(&learned.patterns);
    let chosen = oracle::patgen(&gaps, levels);
    for digit in ours.clone() {
        assert!(chosen.contains(&digit), "{digit:?} by {levels:?}");
    }
    let theirs = Digits::from_iter(chosen);
    assert!(
        gaps.iter()
            .all(|gap| gap.breaks(&ours) == gap.breaks(&theirs)),
        "{levels:?}"
    );
}

#[test]
fn any_schedule_gives_patgens_patterns_less_the_idle_ones() {
    for seed in 0..24 {
        let mut random = Rng::with_seed(seed);
        let levels = Vec::from_iter((0..=seed % 9).map(|_| {
            let [shortest, more, good, bad, threshold] =
                [1..4, 0..4, 1..4, 0..5, 1..7].map(|range| random.usize(range));
            [shortest, shortest + more, good, bad, threshold]
        }));
        let list = language(seed, ALPHABETS[seed as usize % 4], 80, 15);
        agrees_with_patgen(&list, &levels, (random.usize(1..4), random.usize(1..4)));
    }
}

#[test]
fn long_patterns_in_an_alphabet_of_thousands() {
    // So many letters that the sort cannot pack 15 of them into a key.
    let mut list = language(1, ["b", "a"], 150, 20);
    list.extend(('一'..).take(3000).map(String::from));
    agrees_with_patgen(&list, &[[9, 15, 1, 9, 1], [1, 15, 1, 1, 1]], (1, 1));
}

#[test]
fn the_held_out_words_are_judged_before_they_are_taught() {
    let list = language(2, LATIN, 400, 10);
    let options = following(&[[1, 5, 1, 1, 1]]);
    let is_held_out = |word: &String| crc32c::crc32c(word.replace('-', "").as_bytes()) % 100 < 30;
    let (held_out, taught): (Vec<_>, Vec<_>) = list.iter().cloned().partition(is_held_out);
    let learned = learn(&list, &options.clone().hold_out(30));
    assert_eq!(learned.held_out_words, held_out.len());
    let [found, wrong, missed] = counts(learned.held_out.unwrap());

    // Which of two equal digits is pruned may differ, so the scores need only be close.
    let options = options.hold_out(0);
    let digits = oracle::parse(&learn(&taught, &options).patterns);
    let want = oracle::score(&digits, &oracle::gaps(&held_out, (2, 3)));
    assert_eq!(found + missed, want[0] + want[2]);
    assert!(
        found.abs_diff(want[0]) <= 3 && wrong.abs_diff(want[1]) <= 3,
        "{found} {wrong} {want:?}"
    );

    let at_once = learn(&list, &options);
    assert_eq!(
        (at_once.patterns, at_once.held_out),
        (learned.patterns, None)
    );
}

#[test]
fn a_faulty_schedule_is_explained() {
    for (text, want) in [
        ("", "1 to 9 levels"),
        (&"2:1,1,1 ".repeat(10), "1 to 9 levels"),
        ("2-4:1,2,20/2-4:1,2", "level 2 is \"2-4:1,2\"; write it as"),
        ("2-4:1,-2,3", "write it as"),
        ("4-2:1,1,1", "the shorter first"),
        ("0-2:1,1,1", "from 1 to 15"),
        ("2-16:1,1,1", "from 1 to 15"),
        ("2:1,1,0", "at least 1"),
        ("2:0,1,1", "at least 1"),
    ] {
        let said = text.parse::<Schedule>().unwrap_err().to_string();
        assert!(said.contains(want), "{text}: {said}");
    }
}
