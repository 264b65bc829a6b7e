//! Changes to a table of keys and values.

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexSet;
use stemleaf_store::raw::KeyValues;

use super::outcome::Updated;
use super::output::NewFile;
use super::queue::{Action, Change, ChangeQueue};
use crate::{Result, Table};

pub fn write<'d>(
    table: Table<'d>,
    queue: ChangeQueue,
    output: &mut NewFile<'d>,
) -> Result<Updated> {
    let mut updated = Updated::default();
    output.rewrite(table, |edits| {
        queue.drain(|key, changes| {
            let first_addition = changes.partition_point(|it| it.action == Action::Remove);
            let (removals, additions) = changes.split_at(first_addition);
            edits.edit(key, |held| {
                remove(key, removals, held, &mut updated);
                add(additions, held, &mut updated);
                Ok(())
            })
        })
    })?;
    Ok(updated.close())
}

// Both go through sets, since one key may have very many values and as many changes.

fn remove(key: &[u8], removals: &[Change], held: &mut KeyValues, updated: &mut Updated) {
    if removals.is_empty() {
        return;
    }
    let named: IndexSet<_, RandomState> = removals.iter().map(|it| it.value.as_deref()).collect();
    let present: HashSet<_> = held.iter().flatten().map(Vec::as_slice).collect();
    for &value in &named {
        let is_there = match value {
            Some(value) => present.contains(value),
            None => held.is_some(),
        };
        updated.count_removal(is_there, key, value);
    }
    let Some(values) = held else {
        return;
    };
    let had_values = !values.is_empty();
    values.retain(|value| !named.contains(&Some(&value[..])));
    let lost_last_value = had_values && values.is_empty();
    if named.contains(&None) || lost_last_value {
        *held = None;
    }
}

fn add(additions: &[Change], held: &mut KeyValues, updated: &mut Updated) {
    if additions.is_empty() {
        return;
    }
    let mut known: HashSet<_> = held.iter().flatten().map(Vec::as_slice).collect();
    let values = additions.iter().filter_map(|it| it.value.as_deref());
    let new: Vec<_> = values.filter(|v| known.insert(v)).map(Vec::from).collect();
    // A new key without a value is an addition too.
    let is_bare_new_key = held.is_none() && new.is_empty();
    updated.added += if is_bare_new_key { 1 } else { new.len() as u64 };
    held.get_or_insert_default().extend(new);
}
