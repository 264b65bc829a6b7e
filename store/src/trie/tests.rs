//! What queries cannot show: that the layouts share and fill as they should, and survive loops.

use std::collections::BTreeSet;

use super::graph::{Graph, GraphBuilder};
use super::*;
use crate::file::{BLOCK, Container, FileWriter, Source};

fn shared_lens(keys: &BTreeSet<Vec<u8>>) -> impl Iterator<Item = (&[u8], usize)> {
    let before = [&[][..]].into_iter().chain(keys.iter().map(Vec::as_slice));
    let shared =
        |key: &[u8], before: &[u8]| key.iter().zip(before).take_while(|(a, b)| a == b).count();
    (keys.iter().zip(before)).map(move |(key, before)| (&key[..], shared(key, before)))
}

fn graph(keys: &BTreeSet<Vec<u8>>) -> Graph {
    let mut builder = GraphBuilder::default();
    shared_lens(keys).for_each(|(key, shared)| builder.push(shared, &key[shared..]));
    builder.finish()
}

fn encode(kind: TrieKind, keys: &BTreeSet<Vec<u8>>) -> (Vec<u8>, Vec<u8>) {
    let mut encoder = TrieEncoder::new(kind, false);
    shared_lens(keys).for_each(|(key, shared)| encoder.push_key(key, shared).unwrap());
    encoder.finish().unwrap()
}

fn open(kind: TrieKind, (bytes, shape): (Vec<u8>, Vec<u8>)) -> Trie {
    let mut file = FileWriter::new(std::io::Cursor::new(Vec::new()), None);
    Blob::write(&mut file, "t", &bytes, crate::file::BLOCK).unwrap();
    let file = Container::open(Source::memory(file.finish().unwrap().into_inner())).unwrap();
    let (entry, pages) = file.tables().next().unwrap();
    Trie::new(kind, Blob::new(entry, pages).unwrap(), &shape).unwrap()
}

fn random_keys(seed: u64, count: usize, letters: u8) -> BTreeSet<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut key = || Vec::from_iter((0..random.usize(1..9)).map(|_| b'a' + random.u8(..letters)));
    (0..count).map(|_| key()).collect()
}

#[test]
fn the_graph_has_one_state_for_each_distinct_set_of_endings() {
    for seed in 0..20 {
        let keys = random_keys(seed, 150, 3);
        let starts = keys
            .iter()
            .flat_map(|key| (0..=key.len()).map(|len| &key[..len]));
        let endings = |start: &[u8]| -> Vec<_> {
            let rests = keys.iter().filter_map(|key| key.strip_prefix(start));
            rests.filter(|rest| !rest.is_empty()).collect()
        };
        let distinct: BTreeSet<_> = starts.map(endings).collect();
        assert_eq!(graph(&keys).states().len(), distinct.len());
    }
}

#[test]
fn first_fit_leaves_few_slots_empty() {
    let trie = open(
        TrieKind::Packed,
        encode(TrieKind::Packed, &random_keys(1, 30_000, 26)),
    );
    let (slots, used) = trie.slots().unwrap();
    assert!(slots - used < slots / 40, "{used} of {slots}");
}

#[test]
fn a_repeated_middle_is_stored_once() {
    let middle = b"-a-long-middle-that-no-automaton-can-share-";
    let key = |n: u8| [&[n][..], middle, &[n]].concat();
    let one = BTreeSet::from([key(0)]);
    let many = (0..50).map(key).collect();
    let [one, many] = [one, many].map(|keys| encode(TrieKind::Compact, &keys).0.len());
    assert!(many - one < 50 * middle.len() / 2, "{one} {many}");
}

#[test]
fn keys_as_long_as_may_be_need_no_deep_stack() {
    let keys = (0..4000)
        .map(|len| [vec![b'a'; 4 * len], vec![0]].concat())
        .collect();
    for kind in [TrieKind::Packed, TrieKind::Compact] {
        let trie = open(kind, encode(kind, &keys));
        trie.prove().unwrap();
        let mut cursor = Keys::new(&trie);
        assert_eq!(std::iter::from_fn(|| cursor.step().unwrap()).count(), 4000);
    }
}

/// Each `b` is made to lead where the `a` beside it does, which gives 2^40 paths.
#[test]
fn a_walk_through_more_paths_than_keys_ends() {
    let keys =
        (0..=40).flat_map(|len| [b'a', b'b'].map(|last| [vec![b'a'; len], vec![last]].concat()));
    let (mut bytes, shape) = encode(TrieKind::Packed, &keys.collect());
    assert!(bytes.len() < BLOCK);
    let slots = bytes.as_chunks_mut::<4>().0;
    for at in 1..slots.len() {
        if slots[at][0] == b'b' {
            slots[at] = slots[at - 1];
            slots[at][0] = b'b';
        }
    }
    let trie = open(TrieKind::Packed, (bytes, shape));
    let mut cursor = Keys::new(&trie);
    let error = std::iter::repeat_with(|| cursor.step()).find_map(|step| match step {
        Ok(key) => key.map_or_else(|| panic!("the walk ended"), |_| None),
        Err(error) => Some(error),
    });
    assert!(error.unwrap().to_string().contains("malformed"));
}

#[test]
fn a_pointer_to_itself_is_an_error() {
    let (_, mut shape) = encode(TrieKind::Compact, &BTreeSet::from([b"a".to_vec()]));
    // Addresses have two bytes. The table's one entry points to the one unit, which is the root.
    shape[4..8].copy_from_slice(&4u32.to_le_bytes());
    for role in [4, 5] {
        let bytes = [&[2, role << 2, 4, 0][..], &[0; 9]].concat();
        let trie = open(TrieKind::Compact, (bytes, shape.clone()));
        assert!(trie.short_matches(b"a").is_err() && trie.prove().is_err());
    }
}
