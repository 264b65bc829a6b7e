//! What a test has compared: the disagreements, and how often each kind of answer came up.

use std::collections::BTreeMap;
use std::fmt::Debug;

/// How many disagreements a failure shows.
const SHOWN: usize = 5;

#[derive(Default)]
pub struct Tally {
    disagreements: Vec<String>,
    counts: BTreeMap<&'static str, usize>,
}

impl Tally {
    /// `dictionary` is its name, or its whole source if it was generated.
    pub fn compare<T: PartialEq + Debug>(
        &mut self,
        dictionary: &str,
        input: &str,
        ours: &T,
        theirs: &T,
    ) {
        if ours != theirs {
            self.disagreements.push(format!(
                "{input:?}\n  stemleaf:  {ours:?}\n  the other: {theirs:?}\nwith {dictionary}\n"
            ));
        }
    }

    pub fn count(&mut self, kind: &'static str) {
        *self.counts.entry(kind).or_default() += 1;
    }

    /// Fails if anything differed, or if a kind of answer came up less often than `least` says:
    /// two programs that refuse every word agree too.
    #[track_caller]
    pub fn finish(mut self, least: &[(&str, usize)]) {
        println!("{:?}", self.counts);
        self.disagreements.sort_by_key(String::len);
        let total = self.disagreements.len();
        let shortest = self.disagreements[..total.min(SHOWN)].join("\n");
        assert!(
            total == 0,
            "{total} answers differ. The shortest:\n\n{shortest}"
        );
        for &(kind, least) in least {
            let count = self.counts.get(kind).copied().unwrap_or(0);
            assert!(count >= least, "{kind}: {count}, and not {least} or more");
        }
    }
}

#[test]
#[should_panic(expected = "1 answers differ")]
fn a_disagreement_is_caught() {
    let mut tally = Tally::default();
    tally.compare("xx", "same", &true, &true);
    tally.compare("xx", "other", &true, &false);
    tally.finish(&[]);
}

#[test]
#[should_panic(expected = "wrong: 0")]
fn an_answer_that_never_comes_up_is_caught() {
    let mut tally = Tally::default();
    tally.count("right");
    tally.finish(&[("right", 1), ("wrong", 1)]);
}
