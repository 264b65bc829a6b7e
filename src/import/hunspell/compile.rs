//! Describes a parsed dictionary to the engine, and writes the tables of its flag rules.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Seek, Write};

use foldhash::HashMap;

use super::aff::{Aff, Affix, Conversions};
use super::conditions::{self, CONDITIONS};
use super::dic::Entries;
use super::grants::Grants;
use super::short;
use super::suffixes::Suffixes;
use crate::file::bytes::put_varint;
use crate::morph::flags::{
    FAULTS, INPUT, OUTPUT, Options, PREFIXES, PrefixRule, SHORT_WORDS, ShortWords, marks,
};
use crate::morph::{Extra, LexiconBuilder, Morph, Settings};
use crate::spell::hints::{HINTS, REPLACEMENTS};
use crate::{Result, TableOptions, Writer};

pub fn write<W: Write + Seek>(
    aff: &Aff,
    entries: &Entries,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<()> {
    let mut builder = LexiconBuilder::new(Settings {
        spaces: true,
        tag_separator: " ".into(),
    });
    let (prefix_extras, suffix_extras) = (
        extras(aff, &aff.prefixes, &mut builder),
        extras(aff, &aff.suffixes, &mut builder),
    );
    let mut suffixes = Suffixes::new(aff, &suffix_extras, &mut builder);
    let grants = Grants::new(aff);
    let mut rules = aff.rules.clone();

    let stems = builder.class();
    let mut sets = Vec::new();
    for (flags, _) in &entries.flag_sets {
        let offered = grants.offered(flags);
        if offered
            .iter()
            .any(|flag| flags.binary_search(flag).is_err())
        {
            rules.options |= Options::PREFIXES_GRANT;
        }
        let takes_prefix = flags.iter().any(|flag| grants.by_prefix.contains_key(flag));
        sets.push((
            builder.heap.list(flags),
            suffixes.reach(&offered),
            offered,
            takes_prefix,
        ));
    }
    let (mut known_cuts, mut homonyms) = (HashMap::default(), HashMap::<&str, u32>::default());
    let mut all_marks = prefix_extras
        .iter()
        .chain(&suffix_extras)
        .fold(0, |all, extra| all | extra.0);
    let mut sequence_starts = BTreeSet::new();
    for entry in &entries.entries {
        let (word, (list, reach, offered, takes_prefix)) = (&entry.word[..], &sets[entry.flags]);
        let end = word
            .char_indices()
            .rev()
            .take(*reach)
            .last()
            .map_or("", |(at, _)| &word[at..]);
        let cuts = known_cuts.entry((entry.flags, end));
        let cuts = cuts.or_insert_with(|| suffixes.cuts(word, offered, &mut builder));
        let marks = entries.flag_sets[entry.flags].1
            | if entry.only_capitals {
                marks::ONLY_CAPITALS
            } else {
                0
            };
        all_marks |= marks;
        if marks & marks::IN_SEQUENCE != 0 {
            sequence_starts.extend(word.chars().next());
        }
        if *takes_prefix || *reach > 0 {
            rules.affixed_marks |= marks;
        }
        let rank = homonyms
            .entry(word)
            .and_modify(|rank| *rank += 1)
            .or_insert(0);
        for &(cut, follow) in cuts.iter() {
            let (text, stripped) = word.split_at(word.len() - cut);
            let stripped = builder.heap.string(stripped);
            let extra = (marks, builder.heap.record(&[*rank, stripped, *list]));
            let lemma = entry.lemma.as_deref().unwrap_or(word);
            builder.stem_with(
                &Morph {
                    text,
                    class: stems,
                    follow,
                    lemma,
                    tags: &entry.tags,
                },
                extra,
            );
        }
    }
    if all_marks & marks::FORBIDDEN == 0 {
        rules.options |= Options::NOTHING_FORBIDDEN;
    }
    rules.sequence_starts = sequence_starts.into_iter().collect();
    if all_marks & (marks::ANYWHERE | marks::FIRST) != 0 {
        rules.options |= Options::COMPOUNDS;
    }

    let mut prefixes = BTreeMap::<&str, Vec<_>>::new();
    for (prefix, (marks, extra)) in aff.prefixes.iter().zip(prefix_extras) {
        let [tags, strip, condition] =
            [&prefix.tags, &prefix.strip, &prefix.condition].map(|text| builder.heap.string(text));
        let rule = PrefixRule {
            marks,
            extra,
            tags,
            strip,
            condition,
        };
        prefixes
            .entry(&prefix.add)
            .or_default()
            .push((strip, builder.heap.record(&rule.encode())));
    }
    let prefixes = prefixes.into_iter().map(|(text, mut rules)| {
        // Rules that strip the same letters share one search, so they stand together.
        rules.sort_unstable();
        let mut value = Vec::new();
        rules
            .iter()
            .for_each(|rule| put_varint(&mut value, rule.1.into()));
        (text, value)
    });

    builder.set_rules(&rules.encode());
    let start = builder.follow([stems], false);
    builder.write(writer, start, options)?;
    let short = short::plain_words(aff, entries, &rules);
    if !short.is_empty() {
        writer.blob(SHORT_WORDS, &ShortWords::encode(&short))?;
    }
    if let Some(blob) = conditions::encode(&grants, &suffixes) {
        writer.blob(CONDITIONS, &blob)?;
    }
    write_table(writer, PREFIXES, prefixes)?;
    write_table(writer, INPUT, conversions(&aff.input))?;
    write_table(writer, OUTPUT, conversions(&aff.output))?;
    write_table(writer, REPLACEMENTS, aff.hints.replacements())?;
    write_table(writer, HINTS, aff.hints.settings())?;
    let faults: BTreeSet<_> = aff.faults.iter().flatten().collect();
    write_table(
        writer,
        FAULTS,
        faults
            .iter()
            .map(|(fault, meant)| (&fault[..], meant.clone().into())),
    )
}

/// The marks and the record of each affix. Its rank is its place in Hunspell's search: shorter
/// affixes first and, of equal ones, the last in the file.
fn extras(aff: &Aff, affixes: &[Affix], builder: &mut LexiconBuilder) -> Vec<Extra> {
    let mut order: Vec<_> = (0..affixes.len()).rev().collect();
    order.sort_by_key(|&at| affixes[at].add.len());
    let mut extras = vec![(0, 0); affixes.len()];
    for (rank, at) in order.into_iter().enumerate() {
        let Affix {
            flag,
            cross,
            ref flags,
            ..
        } = affixes[at];
        let (list, marks) = (builder.heap.list(flags), aff.marks_of(flags));
        let marks = marks & !marks::IN_SEQUENCE | if cross { marks::CROSS } else { 0 };
        extras[at] = (marks, builder.heap.record(&[rank as u32, flag, list]));
    }
    extras
}

fn conversions(table: &Conversions) -> impl Iterator<Item = (&str, Vec<u8>)> {
    table
        .iter()
        .map(|((from, anchor), to)| (&from[..], [&[anchor.0], to.as_bytes()].concat()))
}

/// Writes sorted rows as a table, unless there are none.
fn write_table<'a, W: Write + Seek>(
    writer: &mut Writer<W>,
    name: &str,
    rows: impl Iterator<Item = (&'a str, Vec<u8>)>,
) -> Result<()> {
    let mut rows = rows.peekable();
    if rows.peek().is_none() {
        return Ok(());
    }
    let mut table = writer.own_table(name, TableOptions::new())?;
    rows.try_for_each(|(key, value)| table.push(key, value))?;
    table.finish()
}
