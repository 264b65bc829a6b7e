//! Describes a parsed dictionary to the engine, and writes the tables of its rules.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Seek, Write};

use foldhash::HashMap;
use stemleaf_store::Writer;
use stemleaf_store::raw::bytes::put_varint;
use stemleaf_store::raw::cancel;

use super::aff::{Aff, Affix, Conversions};
use super::conditions::{self, CONDITIONS};
use super::dic::{Entries, FlagSet};
use super::grants::Grants;
use super::notation::Flag;
use super::short;
use super::suffixes::Suffixes;
use crate::morph::hunspell::{
    CHECKCOMPOUNDREP, ICONV, OCONV, Options, PREFIXES, PrefixRule, Rules, SHORT_WORDS, ShortWords,
    marks,
};
use crate::morph::{Class, Extra, LexiconBuilder, Morph, Settings};
use crate::spell::hints::{HINTS, REP};
use crate::{Result, TableOptions};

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
    let prefix_extras = extras(aff, &aff.prefixes, &mut builder);
    let suffix_extras = extras(aff, &aff.suffixes, &mut builder);
    cancel::check()?;
    let mut suffixes = Suffixes::new(aff, &suffix_extras, &mut builder);
    cancel::check()?;
    let grants = Grants::new(aff);
    let mut rules = aff.rules.clone();

    let stems = builder.class();
    let stem_marks = describe_entries(
        entries,
        stems,
        &grants,
        &mut suffixes,
        &mut rules,
        &mut builder,
    )?;
    let affix_extras = prefix_extras.iter().chain(&suffix_extras);
    let all_marks = affix_extras.fold(stem_marks, |all, extra| all | extra.marks);
    if all_marks & marks::FORBIDDENWORD == 0 {
        rules.options |= Options::NOTHING_FORBIDDEN;
    }
    if all_marks & (marks::COMPOUNDFLAG | marks::COMPOUNDBEGIN) != 0 {
        rules.options |= Options::HAS_COMPOUND_FLAGS;
    }
    let prefixes = prefix_rows(&aff.prefixes, &prefix_extras, &mut builder);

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
    write_table(writer, ICONV, conversions(&aff.iconv))?;
    write_table(writer, OCONV, conversions(&aff.oconv))?;
    write_table(writer, REP, aff.hints.replacements())?;
    write_table(writer, HINTS, aff.hints.settings())?;
    let compound_reps: BTreeSet<_> = aff.compound_reps.iter().flatten().collect();
    write_table(
        writer,
        CHECKCOMPOUNDREP,
        compound_reps
            .iter()
            .map(|(fault, meant)| (&fault[..], meant.clone().into())),
    )
}

/// What the entries with one set of flags have in common.
struct Shared {
    /// Where the heap has the list of the flags.
    list: u32,
    /// The flags of the first suffixes that they may take.
    offered: Vec<Flag>,
    /// How many of a word's last letters decide which of those fit.
    reach: usize,
    takes_prefix: bool,
}

/// Describes each entry as stems of `class`, one for each length that its suffixes strip. Notes in
/// `rules` what holds of all entries, and returns the union of their marks.
fn describe_entries<'a>(
    entries: &'a Entries,
    class: Class,
    grants: &Grants,
    suffixes: &mut Suffixes<'a>,
    rules: &mut Rules,
    builder: &mut LexiconBuilder,
) -> Result<u32> {
    let mut sets = Vec::new();
    for FlagSet { flags, .. } in &entries.flag_sets {
        cancel::check()?;
        let offered = grants.offered(flags);
        if offered
            .iter()
            .any(|flag| flags.binary_search(flag).is_err())
        {
            rules.options |= Options::PREFIXES_GRANT;
        }
        sets.push(Shared {
            list: builder.heap.list(flags),
            reach: suffixes.reach(&offered),
            offered,
            takes_prefix: flags.iter().any(|flag| grants.by_prefix.contains_key(flag)),
        });
    }
    let mut known_cuts = HashMap::default();
    let mut homonyms = HashMap::<&str, u32>::default();
    let mut all_marks = 0;
    let mut rule_starts = BTreeSet::new();
    for entry in &entries.entries {
        cancel::tick()?;
        let word = &entry.word[..];
        let set = &sets[entry.flag_set];
        // Words with the same flags and the same end are cut alike, so conditions are tested once.
        let cuts = known_cuts.entry((entry.flag_set, last_letters(word, set.reach)));
        let cuts = cuts.or_insert_with(|| suffixes.cuts(word, &set.offered, builder));
        let mut marks = entries.flag_sets[entry.flag_set].marks;
        if entry.only_upcase {
            marks |= marks::ONLYUPCASE;
        }
        all_marks |= marks;
        if marks & marks::IN_COMPOUNDRULE != 0 {
            rule_starts.extend(word.chars().next());
        }
        if set.takes_prefix || set.reach > 0 {
            rules.affixed_marks |= marks;
        }
        let rank = *homonyms
            .entry(word)
            .and_modify(|rank| *rank += 1)
            .or_insert(0);
        for &(cut, follow) in cuts.iter() {
            let (text, stripped) = word.split_at(word.len() - cut);
            let stripped = builder.heap.string(stripped);
            let record = builder.heap.record(&[rank, stripped, set.list]);
            let morph = Morph {
                text,
                class,
                follow,
                lemma: entry.lemma.as_deref().unwrap_or(word),
                tags: &entry.tags,
            };
            builder.stem_with(&morph, Extra { marks, record });
        }
    }
    rules.compound_rule_starts = rule_starts.into_iter().collect();
    Ok(all_marks)
}

fn last_letters(word: &str, count: usize) -> &str {
    let first = word.char_indices().rev().take(count).last();
    first.map_or("", |(at, _)| &word[at..])
}

/// Puts the `PFX` rules in the heap, and gives the sorted rows of their table.
fn prefix_rows<'a>(
    prefixes: &'a [Affix],
    extras: &[Extra],
    builder: &mut LexiconBuilder,
) -> impl Iterator<Item = (&'a str, Vec<u8>)> + use<'a> {
    let mut by_text = BTreeMap::<&str, Vec<_>>::new();
    for (prefix, extra) in prefixes.iter().zip(extras) {
        let rule = PrefixRule {
            marks: extra.marks,
            extra: extra.record,
            tags: builder.heap.string(&prefix.tags),
            strip: builder.heap.string(&prefix.strip),
            condition: builder.heap.string(&prefix.condition),
        };
        let offset = builder.heap.record(&rule.encode());
        by_text
            .entry(&prefix.add)
            .or_default()
            .push((rule.strip, offset));
    }
    by_text.into_iter().map(|(text, mut rules)| {
        // Rules that strip the same letters share one search, so they stand together.
        rules.sort_unstable();
        let mut value = Vec::new();
        for (_, offset) in rules {
            put_varint(&mut value, offset.into());
        }
        (text, value)
    })
}

/// The marks and the record of each affix. Its rank is its place in Hunspell's search: shorter
/// affixes first and, of equal ones, the last in the file.
fn extras(aff: &Aff, affixes: &[Affix], builder: &mut LexiconBuilder) -> Vec<Extra> {
    let mut order: Vec<_> = (0..affixes.len()).rev().collect();
    order.sort_by_key(|&at| affixes[at].add.len());
    let mut extras = vec![Extra::default(); affixes.len()];
    for (rank, at) in order.into_iter().enumerate() {
        let Affix {
            flag,
            cross_product,
            ref flags,
            ..
        } = affixes[at];
        let list = builder.heap.list(flags);
        // `COMPOUNDRULE` looks only at the flags of stems.
        let mut marks = aff.marks_of(flags) & !marks::IN_COMPOUNDRULE;
        if cross_product {
            marks |= marks::CROSS_PRODUCT;
        }
        let record = builder.heap.record(&[rank as u32, flag, list]);
        extras[at] = Extra { marks, record };
    }
    extras
}

fn conversions(table: &Conversions) -> impl Iterator<Item = (&str, Vec<u8>)> {
    table
        .iter()
        .map(|((from, anchor), to)| (&from[..], anchor.value(to)))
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
    let mut table = writer.table(name, TableOptions::new())?;
    rows.try_for_each(|(key, value)| table.push(key, value))?;
    table.finish()
}
