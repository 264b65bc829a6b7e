//! Changes to a table of keys and values.

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::outcome::Updated;
use super::output::Output;
use super::queue::{Action, Change, Queue};
use crate::table::Held;
use crate::{Result, Table};

pub fn write<'d>(table: Table<'d>, queue: Queue, output: &mut Output<'d>) -> Result<Updated> {
    let mut updated = Updated::default();
    output.rewrite(table, |edits| {
        queue.drain(|key, changes| {
            let (removals, additions) =
                changes.split_at(changes.partition_point(|change| change.0 == Action::Remove));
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

fn remove(key: &[u8], removals: &[Change], held: &mut Held, updated: &mut Updated) {
    if removals.is_empty() {
        return;
    }
    let named: IndexSet<_, RandomState> = removals.iter().map(|(_, v)| v.as_deref()).collect();
    let present: HashSet<_> = held.iter().flatten().map(Vec::as_slice).collect();
    for &value in &named {
        let is_there = value.map_or(held.is_some(), |value| present.contains(value));
        updated.count_removal(is_there, key, value);
    }
    held.take_if(|values| {
        let had_values = !values.is_empty();
        values.retain(|value| !named.contains(&Some(&value[..])));
        named.contains(&None) || had_values && values.is_empty()
    });
}

fn add(additions: &[Change], held: &mut Held, updated: &mut Updated) {
    if additions.is_empty() {
        return;
    }
    let mut known: HashSet<_> = held.iter().flatten().map(Vec::as_slice).collect();
    let values = additions.iter().filter_map(|(_, value)| value.as_deref());
    let new: Vec<_> = values.filter(|v| known.insert(v)).map(Vec::from).collect();
    updated.added += new.len().max(held.is_none().into()) as u64;
    held.get_or_insert_default().extend(new);
}
