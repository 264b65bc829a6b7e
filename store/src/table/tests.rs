//! Tests that need the inside: every kernel against a map, and nonsense under valid checksums.

use std::collections::BTreeMap;
use std::io;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::kernel::Dispatch;
use super::*;
use crate::file::{BLOCK, Blob, Container, FileWriter, Source, seal};
use crate::fuzzy::{Edits, Fuzzy, FuzzyOptions, letters};

type Model = BTreeMap<Vec<u8>, Vec<Vec<u8>>>;

/// Builds what fits: a key whose chain is refused leaves the model too.
fn build(model: &mut Model, options: TableOptions) -> Vec<u8> {
    let mut file = FileWriter::new(io::Cursor::new(Vec::new()), None);
    let mut encoder = TableEncoder::begin(&mut file, "t", options).unwrap();
    model.retain(|key, values| {
        let first = values.first().map(Vec::as_slice);
        if let Err(error) = encoder.push(&mut file, key, first) {
            use crate::ErrorKind::{ChainTooLong, KeyTooLong};
            assert!(matches!(
                error.kind(),
                ChainTooLong { .. } | KeyTooLong { .. }
            ));
            return false;
        }
        for value in values.iter().skip(1) {
            encoder.push(&mut file, key, Some(value)).unwrap();
        }
        true
    });
    encoder.finish(&mut file).unwrap();
    file.finish().unwrap().into_inner()
}

fn open(bytes: Vec<u8>) -> OpenTable {
    let file = Container::open(Source::memory(bytes)).unwrap();
    let (entry, pages) = file.tables().next().unwrap();
    OpenTable::new(entry, pages).unwrap()
}

/// The file with `changes` made, or the error that the table or a key has caused.
fn update(old: &OpenTable, changes: &BTreeMap<Vec<u8>, KeyValues>) -> Result<Vec<u8>> {
    let mut file = FileWriter::new(io::Cursor::new(Vec::new()), None);
    let mut rewriter = Rewriter::begin(&mut file, old.table())?;
    for (key, held) in changes {
        rewriter.edit(&mut file, key, |old| {
            old.clone_from(held);
            Ok(())
        })?;
    }
    rewriter.finish(&mut file)?;
    Ok(file.finish()?.into_inner())
}

/// The file's bytes that hold the top of its table.
fn top_extent(file: &[u8]) -> std::ops::Range<usize> {
    let container = Container::open(Source::memory(file.to_vec())).unwrap();
    let (entry, pages) = container.tables().next().unwrap();
    let top = Summary::decode(entry).unwrap().top_pages(entry.pages);
    let at = |page| entry.offset as usize + page as usize * pages.page_size();
    at(top.start)..at(top.end)
}

/// Every kernel, by the index and by the top.
fn ways() -> impl Iterator<Item = (Dispatch, bool)> {
    let kernels = Dispatch::available().into_iter();
    kernels.flat_map(|kernel| [(kernel, false), (kernel, true)])
}

impl OpenTable {
    fn choose(&mut self, kernel: Dispatch, by_top: bool) {
        self.kernel = kernel;
        self.gate = top::Gate::locked();
        if by_top {
            self.table().open_gate();
        }
    }
}

fn owned(values: Values<'_>) -> Vec<Vec<u8>> {
    values.map(|value| value.to_vec()).collect()
}

fn entries(found: Prefixes<'_, '_>) -> Vec<(Vec<u8>, Vec<Vec<u8>>)> {
    let entry = |m: Match<'_, '_>| (m.key().to_vec(), owned(m.values().unwrap()));
    found.map(entry).collect()
}

fn prefixes_in(model: &Model, text: &[u8]) -> Vec<(Vec<u8>, Vec<Vec<u8>>)> {
    let keys = (0..=text.len()).rev().map(|len| &text[..len]);
    let found = keys.filter_map(|key| Some((key.to_vec(), model.get(key)?.clone())));
    found.collect()
}

fn agrees_with_model(mut model: Model, probes: Vec<Vec<u8>>, options: TableOptions) {
    let open = open(build(&mut model, options));
    holds(open, model, &probes);
}

fn holds(mut open: OpenTable, model: Model, probes: &[Vec<u8>]) {
    // Each key, and texts just before it, just after it and far after it.
    let mut texts = probes.to_vec();
    for (key, probe) in model.keys().zip(probes.iter().cycle()) {
        let cut = &key[..key.len().saturating_sub(1)];
        texts.extend([key.clone(), cut.to_vec(), [key, &probe[..]].concat()]);
        texts.push([&key[..key.len() / 2], &probe[..]].concat());
    }
    let wanted: Vec<_> = texts.iter().map(|text| prefixes_in(&model, text)).collect();
    let prose = texts[..texts.len().min(12)].concat();
    let positions = (0..prose.len()).map(|at| (at, prefixes_in(&model, &prose[at..])));
    let positions: Vec<_> = positions.filter(|(_, found)| !found.is_empty()).collect();

    for (kernel, by_top) in ways() {
        open.choose(kernel, by_top);
        let table = open.table();
        let name = (kernel.name(), by_top);
        let mut batch = table.prefixes_batch(&texts);
        for (text, want) in texts.iter().zip(&wanted) {
            assert_eq!(
                &entries(table.prefixes(text).unwrap()),
                want,
                "{name:?} {text:?}"
            );
            assert_eq!(
                &entries(batch.next().unwrap().unwrap()),
                want,
                "{name:?} {text:?}"
            );
            let got = table.get(text).unwrap().map(owned);
            assert_eq!(got.as_ref(), model.get(text), "{name:?} {text:?}");
        }
        assert!(batch.next().is_none());
        let scanned = table.scan_bytes(&prose).map(Result::unwrap);
        let scanned: Vec<_> = scanned.map(|(at, found)| (at, entries(found))).collect();
        assert_eq!(scanned, positions, "{name:?}");
    }

    let table = open.table();
    table.verify().unwrap();
    assert_eq!(table.info().keys, model.len() as u64);
    if table.info().numbered {
        for (ordinal, key) in (0..).zip(model.keys()) {
            assert_eq!(table.ordinal(key).unwrap(), Some(ordinal));
            assert_eq!(table.key_at(ordinal).unwrap().as_ref(), Some(key));
        }
        assert_eq!(table.key_at(model.len() as u64).unwrap(), None);
        for text in texts.iter().filter(|text| !model.contains_key(*text)) {
            assert_eq!(table.ordinal(text).unwrap(), None);
        }
    }
    let mut cursor = table.cursor();
    let take = |cursor: &mut Cursor<'_>, most: usize| -> Model {
        let step = || {
            Some(cursor.step().unwrap()?).map(|e| (e.key().to_vec(), owned(e.values().unwrap())))
        };
        std::iter::from_fn(step).take(most).collect()
    };
    assert_eq!(take(&mut cursor, usize::MAX), model);
    for (text, want) in texts.iter().zip(&wanted).step_by(3) {
        let after = model
            .range(text.clone()..)
            .map(|(k, v)| (k.clone(), v.clone()));
        cursor.seek(text).unwrap();
        assert_eq!(take(&mut cursor, 3), after.clone().take(3).collect());
        let longer = after.take_while(|(key, _)| key.starts_with(text)).take(9);
        assert_eq!(
            take(&mut table.complete(text).unwrap(), 9),
            longer.collect()
        );
        if table.trie().is_some() {
            continue;
        }
        let shown = table.explain(text).unwrap().records.into_iter().rev();
        let shown = shown
            .filter(|record| record.is_match)
            .map(|record| record.key);
        assert!(shown.eq(want.iter().map(|(key, _)| key.clone())));
    }
}

/// Few letters make prefixes common; 0 and 0xFF are the ones that padding could be taken for.
fn short_key() -> impl Strategy<Value = Vec<u8>> + Clone {
    vec(
        prop::sample::select(&[0, b'a', b'a', b'b', 0xFF][..]),
        0..12,
    )
}

/// Runs of one letter make long shared starts, long suffixes and ties in the index.
fn long_key() -> impl Strategy<Value = Vec<u8>> + Clone {
    let len = prop::sample::select(&[1, 1, 1, 2, 7, 8, 31, 56, 63, 64, 130, 260][..]);
    let run = (prop::sample::select(&[0, b'a', b'b'][..]), len);
    let spell = |runs: Vec<(u8, usize)>| runs.into_iter().flat_map(|(b, n)| vec![b; n]).collect();
    vec(run, 0..7).prop_map(spell)
}

fn values() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let value = prop_oneof![20 => vec(0..2u8, 0..3), 1 => vec(any::<u8>(), 0..300)];
    vec(value, 0..3)
}

fn no_values() -> impl Strategy<Value = Vec<Vec<u8>>> {
    Just(Vec::new())
}

fn paged(page_size: usize) -> TableOptions {
    TableOptions::new().page_size(page_size)
}

fn page_sizes(sizes: &'static [usize]) -> impl Strategy<Value = TableOptions> {
    prop::sample::select(sizes).prop_map(paged)
}

fn tries() -> impl Strategy<Value = TableOptions> {
    let layout = prop::sample::select(&[Layout::Packed, Layout::Compact][..]);
    let options = |(layout, numbered)| TableOptions::new().layout(layout).numbered(numbered);
    (layout, any::<bool>()).prop_map(options)
}

/// Keys made of a few pieces, so that starts, middles and ends repeat, over all the bytes.
fn pieced_keys() -> impl Strategy<Value = Model> {
    let pieces = vec(vec(any::<u8>(), 1..9), 2..40);
    let keys = vec(vec(any::<prop::sample::Index>(), 0..5), 0..600);
    (pieces, keys).prop_map(|(pieces, keys)| {
        let spell = |key: Vec<prop::sample::Index>| {
            key.iter().flat_map(|at| at.get(&pieces).clone()).collect()
        };
        keys.into_iter()
            .map(|key| (spell(key), Vec::new()))
            .collect()
    })
}

/// Nothing is asserted of the answers: the test is that every call returns, without a panic.
fn ask_all(mut open: OpenTable, model: &Model) {
    for (kernel, by_top) in ways() {
        open.choose(kernel, by_top);
        let table = open.table();
        for found in table.prefixes_batch(model.keys()).flatten() {
            found.for_each(|m| drop(m.values().map(owned)));
        }
        model.keys().for_each(|key| drop(table.get(key)));
    }
    let table = open.table();
    drop(table.verify());
    for key in model.keys().step_by(16) {
        drop(table.explain(key));
        drop(table.key_at(key.len() as u64));
        let options = FuzzyOptions::new(key.len() as u8 % 4).prefix(key.len() % 3 == 0);
        for back in [None, Some(table)] {
            Fuzzy::new(table, back, key, options)
                .unwrap()
                .for_each(drop);
        }
        let edits = Edits::new(&Vec::from_iter(letters(key)), &options, None);
        let visit = &mut |_: &[u8], _: &_, at| drop(table.values_at(at).map(owned));
        drop(intersect::Walk::new(edits.start()).finish(&table, &edits, visit));
        if let Ok(mut cursor) = table.complete(&key[..key.len() / 3]) {
            while let Ok(Some(entry)) = cursor.step() {
                drop(entry.values().map(owned));
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn short_keys(model in btree_map(short_key(), no_values(), 0..1500),
                  probes in vec(short_key(), 1..20),
                  options in page_sizes(&[128, 256, 512, 4096])) {
        agrees_with_model(model, probes, options);
    }

    #[test]
    fn short_keys_with_values(model in btree_map(short_key(), values(), 0..400),
                              probes in vec(short_key(), 1..20),
                              options in page_sizes(&[128, 256, 512, 65536])) {
        agrees_with_model(model, probes, options);
    }

    #[test]
    fn long_keys(model in btree_map(long_key(), prop_oneof![no_values(), values()], 0..150),
                 probes in vec(short_key(), 1..20),
                 options in page_sizes(&[256, 1024, 2048, 4096])) {
        agrees_with_model(model, probes, options);
    }

    #[test]
    fn keys_with_a_long_common_start(start in long_key(),
                                     model in btree_map(short_key(), values(), 0..300),
                                     probes in vec(short_key(), 1..20)) {
        let mut model: Model =
            model.into_iter().map(|(key, values)| ([&start[..], &key].concat(), values)).collect();
        model.extend((0..start.len()).step_by(37).map(|len| (start[..len].to_vec(), vec![vec![7]])));
        agrees_with_model(model, probes, paged((4 * start.len() + 128).next_power_of_two()));
    }

    #[test]
    fn tries_of_any_keys(
        model in prop_oneof![
            btree_map(short_key(), no_values(), 0..800),
            btree_map(short_key(), values(), 0..300),
            btree_map(long_key(), prop_oneof![no_values(), values()], 0..60),
            pieced_keys(),
            pieced_keys(),
        ],
        probes in vec(short_key(), 1..20),
        options in tries(),
    ) {
        agrees_with_model(model, probes, options);
    }

    #[test]
    fn tries_of_nonsense_are_safe(
        mut model in prop_oneof![btree_map(short_key(), values(), 50..200), pieced_keys()],
        options in tries(),
        rounds in vec(vec((any::<u32>(), any::<u8>()), 1..12), 12),
    ) {
        let file = Container::open(Source::memory(build(&mut model, options))).unwrap();
        let (entry, pages) = file.tables().next().unwrap();
        let blob = Blob::new(entry, pages).unwrap();
        for edits in rounds {
            let mut parts = [blob.view().get(0, blob.len()).unwrap(), &entry.summary[8..]].map(Vec::from);
            for (at, byte) in edits {
                let part = &mut parts[usize::from(at % 8 == 0)];
                let len = part.len();
                let nearby = part[(at >> 9) as usize % part.len()];
                part[(at >> 3) as usize % len] = [byte, nearby, byte >> 5][at as usize % 3];
            }
            let mut file = FileWriter::new(io::Cursor::new(Vec::new()), None);
            file.begin_table("t", entry.layout, BLOCK).unwrap();
            Blob::fill(&mut file, &parts[0], &parts[1]).unwrap();
            let file = Container::open(Source::memory(file.finish().unwrap().into_inner())).unwrap();
            let (entry, pages) = file.tables().next().unwrap();
            OpenTable::new(entry, pages).into_iter().for_each(|open| ask_all(open, &model));
        }
    }

    #[test]
    fn nonsense_under_valid_checksums_is_safe(
        mut model in btree_map(prop_oneof![4 => short_key(), 1 => long_key()], values(), 50..200),
        page_size in prop::sample::select(&[128, 512][..]),
        rounds in vec(vec((any::<u32>(), any::<u8>(), 0..3usize), 1..40), 12),
    ) {
        let sound = build(&mut model, paged(page_size));
        let file = Container::open(Source::memory(sound.clone())).unwrap();
        let extent = file.tables().next().unwrap().0.extent();
        for edits in rounds {
            let mut bytes = sound.clone();
            let pages = &mut bytes[extent.start as usize..extent.end as usize];
            for (at, byte, reach) in edits {
                // Headers and directories get most of the edits, and the root many.
                let page = if at % 7 == 0 { pages.len() - 1 } else { at as usize % pages.len() };
                let within = (at >> 20) as usize % [8, 48, page_size][reach];
                pages[page / page_size * page_size + within] = byte >> (at % 5);
            }
            for (number, page) in pages.chunks_mut(page_size).enumerate() {
                seal(page, number as u32);
            }
            let top = top_extent(&sound);
            bytes[top.clone()].copy_from_slice(&sound[top]);
            ask_all(open(bytes), &model);
        }
    }

    #[test]
    fn a_top_of_nonsense_is_safe(
        mut model in btree_map(short_key(), values(), 100..300),
        changes in btree_map(short_key(), prop::option::of(values()), 1..4),
        rounds in vec(vec((any::<u32>(), any::<u32>()), 1..60), 8),
    ) {
        let sound = build(&mut model, paged(256).slack(10));
        for edits in rounds {
            let mut bytes = sound.clone();
            let top = &mut bytes[top_extent(&sound)];
            for (at, from) in edits {
                // Bytes from elsewhere in the top make cycles and shared nodes.
                let copied = top[from as usize % top.len()];
                top[at as usize % top.len()] = [copied, from as u8][from as usize >> 31];
            }
            let checksum = crc32c::crc32c(top);
            let mut table = open(bytes);
            table.summary.top.checksum = checksum;
            update(&table, &changes).into_iter().for_each(|new| ask_all(open(new), &model));
            ask_all(table, &model);
        }
    }

    #[test]
    fn a_patched_top_leads_to_every_key(
        start in prop::sample::select(&[0, 0, 5, 44][..]),
        model in btree_map(short_key(), prop_oneof![no_values(), values()], 100..500),
        rounds in vec(vec((short_key(), any::<prop::sample::Index>(), prop::option::of(values())), 1..12), 3),
        probes in vec(short_key(), 1..20),
        options in page_sizes(&[256, 512]),
    ) {
        let whole = |key: Vec<u8>| [vec![b'a'; start], key].concat();
        let mut model: Model = model.into_iter().map(|(key, values)| (whole(key), values)).collect();
        let mut bytes = build(&mut model, options.slack(20));
        for round in rounds {
            let mut changes = BTreeMap::new();
            for (new, old, held) in round {
                changes.insert(whole(new), held.clone());
                changes.insert(model.keys().nth(old.index(model.len())).unwrap().clone(), held);
            }
            // On pages so small, a new chain may be refused.
            let Ok(new) = update(&open(bytes.clone()), &changes) else { continue };
            bytes = new;
            for (key, held) in changes {
                match held {
                    Some(values) => model.insert(key, values),
                    None => model.remove(&key),
                };
            }
            prop_assert!(!top_extent(&bytes).is_empty());
            holds(open(bytes.clone()), model.clone(), &probes);
        }
    }
}

fn numbers() -> Model {
    let keys = (0..20_000).map(|n| (n * 37).to_string().into_bytes());
    keys.map(|key| (key.clone(), vec![key])).collect()
}

#[test]
fn a_table_takes_to_its_top_after_some_queries_of_any_kind() {
    let bytes = build(&mut numbers(), paged(4096));
    let due = top_extent(&bytes).len() / 256;
    let asks: [fn(Table<'_>, usize); 3] = [
        |table, count| (0..count).for_each(|_| assert!(table.prefixes("370").is_ok())),
        |table, count| table.prefixes_batch(vec!["370"; count]).for_each(drop),
        |table, count| table.scan(&"3".repeat(count)).for_each(drop),
    ];
    for ask in asks {
        let open = open(bytes.clone());
        ask(open.table(), due - 1);
        assert!(open.table().top().is_none());
        ask(open.table(), 1);
        assert!(open.table().top().is_some());
    }
}

#[test]
fn a_damaged_top_is_reported_left_unused_and_mended_by_an_update() {
    let mut model = numbers();
    let mut bytes = build(&mut model, paged(4096).slack(10));
    let top = top_extent(&bytes);
    bytes[top.start + top.len() / 3] ^= 1;
    let damaged = open(bytes);
    for (key, values) in &model {
        assert_eq!(&owned(damaged.table().get(key).unwrap().unwrap()), values);
    }
    assert!(damaged.table().top().is_none());
    assert!(
        damaged
            .table()
            .verify()
            .unwrap_err()
            .to_string()
            .contains("checksum")
    );

    let mended = open(update(&damaged, &BTreeMap::new()).unwrap());
    assert!(mended.table().info().top_pages > 0);
    mended.table().verify().unwrap();
}

#[test]
fn keys_that_would_each_take_a_slot_get_no_top() {
    let mut random = fastrand::Rng::with_seed(1);
    let hashes = (0..50_000).map(|_| (random.u64(..).to_be_bytes().into(), Vec::new()));
    assert!(top_extent(&build(&mut hashes.collect(), paged(4096))).is_empty());
}
