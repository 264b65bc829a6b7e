//! Changes to word frequencies, and to what follows from them: the reversed counts, the
//! filter and the total.

use stemleaf_store::raw::KeyValues;

use super::outcome::Updated;
use super::output::NewFile;
use super::queue::{Action, Change, ChangeQueue};
use super::survey::CountsSurvey;
use crate::import::counts::{encode, in_digits, reversed_key, too_great};
use crate::kind::{COUNTS_REVERSED, COUNTS_TOTAL, OUTLINES};
use crate::segment::finder::Filter;
use crate::{Count, Counts, Dictionary, Result};

/// The stored form of a count in digits, which a tab and features may follow.
pub fn parse(action: Action, word: &[u8], value: Option<&[u8]>) -> Result<Option<Vec<u8>>> {
    if action == Action::Remove && value.is_none() {
        return Ok(None);
    }
    let (count, features) = in_digits(word, value)?;
    Ok(Some(encode(count, features)))
}

pub fn write<'d>(
    old: &'d Dictionary,
    queue: ChangeQueue,
    output: &mut NewFile<'d>,
) -> Result<Updated> {
    let counts = Counts::of(old)?.expect("the kind was told by both tables");
    let mut updated = Updated::default();
    let mut reversed = output.sort_space.queue();
    let mut key = Vec::new();
    let mut survey = CountsSurvey::new(old, counts, queue.additions, &output.sort_space)?;
    let mut total = counts.total();
    // Outlines would go stale, and nothing reads them, so they are left behind.
    output.claim(&[OUTLINES, COUNTS_REVERSED, Filter::BLOB, COUNTS_TOTAL]);
    output.rewrite(counts.table(), |edits| {
        queue.drain(|word, changes| {
            edits.edit(word, |held| {
                let before = count_of(held);
                for change in changes {
                    apply(word, change, held, &mut updated)?;
                }
                let after = count_of(held);
                let rest = total.saturating_sub(before.unwrap_or(0));
                total = rest.checked_add(after.unwrap_or(0)).ok_or_else(too_great)?;
                survey.change(word, after)?;
                if !reversed_key(word, &mut key) {
                    return Ok(());
                }
                // A word comes once, so its one change says all: the new count, or none.
                let value = after.map(|count| encode(count, b""));
                reversed.push(Action::Add, &key, value.as_deref())
            })
        })
    })?;
    let (least, filter) = survey.finish()?;
    if let Some(table) = old.table(COUNTS_REVERSED) {
        output.rewrite(table, |edits| {
            reversed.drain(|key, changes| {
                edits.edit(key, |held| {
                    let value = changes.last().and_then(|change| change.value.clone());
                    *held = value.map(|value| vec![value]);
                    Ok(())
                })
            })
        })?;
    }
    output.blob(Filter::BLOB, &filter)?;
    let fields = [total, least].map(u64::to_le_bytes);
    output.blob(COUNTS_TOTAL, fields.as_flattened())?;
    Ok(updated.close())
}

fn count_of(held: &KeyValues) -> Option<u64> {
    Some(Count::decode(held.as_ref()?.first()?).count)
}

/// As in a build, counts add up and the first features stand. A removal takes its count away.
fn apply(word: &[u8], change: &Change, held: &mut KeyValues, updated: &mut Updated) -> Result<()> {
    let stored = held.take().and_then(|values| values.into_iter().next());
    let old = Count::decode(stored.as_deref().unwrap_or_default());
    let given = change.value.as_deref().map(Count::decode);
    let value = match (change.action, given) {
        (Action::Add, Some(given)) => {
            updated.added += 1;
            let sum = old.count.checked_add(given.count).ok_or_else(too_great)?;
            let features = if old.features.is_empty() {
                given.features
            } else {
                old.features
            };
            Some(encode(sum, features))
        }
        _ => {
            updated.count_removal(stored.is_some(), word, None);
            let left = given.and_then(|given| old.count.checked_sub(given.count));
            match left {
                // Without a count, or with all that it has or more, the word goes.
                None | Some(0) => None,
                Some(left) => Some(encode(left, old.features)),
            }
        }
    };
    *held = value.map(|value| vec![value]);
    Ok(())
}
