//! The ids and the cost of a user's word that comes without them.

use foldhash::HashMap;

use super::tables::Tables;
use crate::Result;
use crate::segment::entry::Entry;
use crate::segment::user::UserWord;

/// Listed words cost some thousands, so that one of no cost beats its parts. Each further
/// character takes this off, so that a user's long word also beats the user's short ones.
const BONUS: i16 = 1000;

#[derive(Default)]
pub struct EntryGuesser<'d> {
    /// The ids of the words whose features start with these fields.
    ids: HashMap<&'d str, (u16, u16)>,
}

impl<'d> EntryGuesser<'d> {
    pub fn new(tables: &Tables<'d>) -> Result<Self> {
        let mut ids = HashMap::default();
        for left in (0..=u16::MAX).take(tables.connections.lefts) {
            let (head, right) = tables.features.head(left)?;
            ids.entry(head).or_insert((left, right));
        }
        Ok(Self { ids })
    }

    /// The readings of `word`, each with its features.
    pub fn complete(&self, tables: &Tables, word: &UserWord) -> Result<Vec<(Entry, String)>> {
        let further = word.surface.chars().skip(1).count();
        let bonus = i16::try_from(further).map_or(i16::MAX, |count| count.saturating_mul(BONUS));
        let cost = word.cost.unwrap_or(-bonus);
        if word.ids.is_none() && word.features.is_empty() {
            let listed = listed_readings(tables, &word.surface, cost)?;
            if !listed.is_empty() {
                return Ok(listed);
            }
        }
        Ok(vec![self.new_reading(tables, word, cost)?])
    }

    /// A word connects as those do whose features start like its own, or else as an unknown word
    /// that starts with its first letter. Its features too are that word's, unless it has any.
    fn new_reading(&self, tables: &Tables, word: &UserWord, cost: i16) -> Result<(Entry, String)> {
        let letter = word.surface.chars().find(|c| c.is_alphabetic());
        let letter = letter.or(word.surface.chars().next()).unwrap_or_default();
        let unknown = Entry::decode(&tables.class_of(letter as usize).entries[0]);
        let (left, right) = match word.ids {
            Some(ids) => tables.connections.stored_ids(ids)?,
            None => (self.ids_of(&word.features)).unwrap_or((unknown.left, unknown.right)),
        };
        let mut features = word.features.to_string();
        if features.is_empty() {
            tables
                .features
                .push(unknown.left, unknown.features, "", &mut features)?;
        }
        let entry = Entry {
            left,
            right,
            cost,
            features: 0,
        };
        Ok((entry, features))
    }

    fn ids_of(&self, features: &str) -> Option<(u16, u16)> {
        let features = format!("{features},");
        let mut starts = features.rmatch_indices(',').map(|(at, _)| &features[..=at]);
        starts.find_map(|start| self.ids.get(start).copied())
    }
}

/// The dictionary's own readings of `word`, all made so much cheaper or dearer that the cheapest
/// has `cost`. The context then chooses among them as it did before.
fn listed_readings(tables: &Tables, word: &str, cost: i16) -> Result<Vec<(Entry, String)>> {
    let entries = tables.entries_of(word)?;
    let entries = entries.as_chunks().0.iter().map(Entry::decode);
    let least = entries
        .clone()
        .map(|entry| entry.cost)
        .min()
        .unwrap_or(cost);
    let reading = |entry: Entry| {
        let mut features = String::new();
        tables
            .features
            .push(entry.left, entry.features, word, &mut features)?;
        let cost = cost.saturating_add_unsigned(entry.cost.abs_diff(least));
        Ok((Entry { cost, ..entry }, features))
    };
    entries.map(reading).collect()
}
