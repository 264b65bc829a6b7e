use std::collections::BTreeSet;

use stemleaf_store::raw::{Automaton, Walk};

use super::{ANY_EDIT, Budget, Moves, SlipAutomaton};
use crate::morph::Nearness;
use crate::spell::model::TypedWord;
use crate::spell::work::Work;
use crate::{ListBuilder, TableOptions};

/// A walk skips what `next_byte` rules out, so it is compared with stepping through every key. An
/// independent edit distance says what must be among the keys found.
#[test]
fn a_walk_finds_all_that_is_accepted_and_so_all_within_the_edits() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut near = 0;
    for letters in ["aeghkcst'-", "aéeñnbv1", "аоеьгктс", "aλμπ字😀"] {
        let letters = Vec::from_iter(letters.chars());
        let mut word = |at| String::from_iter((0..1 + at % 6).flat_map(|_| rng.choice(&letters)));
        let keys = BTreeSet::from_iter((0..800).map(&mut word));
        let mut builder = ListBuilder::in_memory(TableOptions::new().page_size(256)).unwrap();
        keys.iter().for_each(|key| builder.push_key(key).unwrap());
        let dict = builder.finish().unwrap();
        for at in 0..60 {
            let typed = word(at);
            let is_backwards = at % 4 == 0;
            let edits = 1 + at % 5 / 4;
            let mut moves = Moves::default();
            moves.set_slips(&TypedWord::new(&typed), is_backwards);
            let work = Work::new();
            let automaton = SlipAutomaton::new(&moves, Budget::flat(ANY_EDIT * edits as u8), &work);

            let mut found = Vec::new();
            let visit =
                &mut |key: &[u8], _: &_, _| found.push(String::from_utf8(key.into()).unwrap());
            let mut walk = Walk::new(automaton.start());
            walk.finish(&dict.main_table(), &automaton, visit).unwrap();
            let is_accepted = |key: &&String| {
                let step = |state, byte| automaton.step(&state, byte);
                let end = key.bytes().try_fold(automaton.start(), step);
                end.is_some_and(|end| automaton.accepts(&end))
            };
            assert!(found.iter().eq(keys.iter().filter(is_accepted)), "{typed}");

            let as_read: String = if is_backwards {
                typed.chars().rev().collect()
            } else {
                typed
            };
            for key in keys
                .iter()
                .filter(|key| strsim::osa_distance(key, &as_read) <= edits)
            {
                assert!(found.contains(key), "{as_read} {key}");
                near += 1;
            }
        }
    }
    assert!(near > 2000, "{near}");
}
