//! The walks that make up a search, the likeliest to find something first.
//!
//! With one table, the pages that share most of the query's start come first.
//!
//! With a reversed table, the query is split in two. If a key needs more than `a` edits in the
//! first half and more than `b` in the second, it needs `a + b + 2`. So with `a + b + 1` as the
//! budget, every match is found either from the front with at most `a` edits in the first half,
//! or from the back with at most `b` in the second. For one edit, both halves are exact.

use std::borrow::Cow;

use super::FuzzyOptions;
use super::edits::StartBudget;
use crate::error::Result;
use crate::table::Table;

/// Pages are seldom told apart by more letters than this.
const MAX_SHARED: usize = 3;
/// How far from the middle of the query a split is looked for.
const SPLIT_REACH: usize = 2;

/// The direction in which a table spells its keys.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Front,
    Back,
}

impl Side {
    pub fn of<'a>(self, front: Table<'a>, back: Option<Table<'a>>) -> Table<'a> {
        back.filter(|_| self == Self::Back).unwrap_or(front)
    }

    pub fn spelled<'s, 'q>(self, query: &'s [&'q [u8]]) -> Cow<'s, [&'q [u8]]> {
        match self {
            Self::Front => query.into(),
            Self::Back => query.iter().rev().copied().collect(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Pass {
    /// The page where the query would sort.
    Home(Side),
    /// The pages with matches that start with this many of the query's letters.
    Sharing(usize),
    /// The matches that keep to a tighter budget at one end.
    Half(Side, StartBudget),
}

impl Pass {
    pub fn side(self) -> Side {
        match self {
            Self::Home(side) | Self::Half(side, _) => side,
            Self::Sharing(_) => Side::Front,
        }
    }
}

/// The passes after the front's home page, for a query of `len` letters.
pub fn one_sided(len: usize, options: &FuzzyOptions) -> Vec<Pass> {
    let fixed = options.fixed.min(len);
    let shared = fixed..=len.min(MAX_SHARED).max(fixed);
    shared.rev().map(Pass::Sharing).collect()
}

/// The same with a reversed table. `None` if that is of no use for this query.
pub fn two_sided(
    [front, back]: [&Table<'_>; 2],
    query: &[&[u8]],
    options: &FuzzyOptions,
) -> Result<Option<Vec<Pass>>> {
    // A swap must not count against both halves, so letters lie between them.
    let halves = query
        .len()
        .saturating_sub(1 + usize::from(options.swap_around));
    // Two fixed letters already keep one side to a few pages.
    if options.prefix || options.fixed > 1 || halves <= options.edits.into() {
        return Ok(None);
    }
    let less = (options.edits - 1) / 2;
    let more = options.edits / 2;
    let mut best: Option<(u32, [StartBudget; 2])> = None;
    let mut text = Vec::new();
    for head in (halves / 2).saturating_sub(SPLIT_REACH)..=halves.min(halves / 2 + SPLIT_REACH) {
        let tail = halves - head;
        text.clear();
        text.extend(query[..head].iter().copied().flatten());
        let from_front = pages_under(front, &mut text)?;
        text.clear();
        text.extend(query.iter().rev().take(tail).copied().flatten());
        let from_back = pages_under(back, &mut text)?;
        for edits in [[less, more], [more, less]] {
            let budgets = [(head, edits[0]), (tail, edits[1])];
            let budgets = budgets.map(|(letters, edits)| StartBudget { letters, edits });
            let ahead = cost(from_front, budgets[0], options.fixed);
            let cost = ahead.saturating_add(cost(from_back, budgets[1], 0));
            if best.is_none_or(|best| cost < best.0) {
                best = Some((cost, budgets));
            }
        }
    }
    Ok(best.map(|(_, [head, tail])| {
        let mut halves = [Pass::Half(Side::Front, head), Pass::Half(Side::Back, tail)];
        if head.edits > tail.edits {
            halves.reverse();
        }
        vec![Pass::Home(Side::Back), halves[0], halves[1]]
    }))
}

/// A guess at the work of a half, in pages, given those that start with it exactly.
fn cost(pages: u32, budget: StartBudget, fixed: usize) -> u32 {
    let reach = if fixed > 0 { 64 } else { 4096 };
    match budget.edits {
        0 => pages,
        // An edit opens the way to every letter not fixed. The longer the half, the sooner they
        // end: each letter is taken to leave a quarter.
        _ => pages.saturating_add(reach >> (2 * budget.letters).min(12)),
    }
}

/// How many pages have keys that start with `text`. Reads only the index; for a trie, it guesses.
fn pages_under(table: &Table<'_>, text: &mut Vec<u8>) -> Result<u32> {
    if table.trie().is_some() {
        return Ok(4096 >> text.len().min(12));
    }
    let first = table.home_page(text)?;
    // No UTF-8 has this byte, so the text now sorts after all such keys.
    text.push(0xFF);
    Ok(table
        .home_page(text)?
        .saturating_sub(first)
        .saturating_add(1))
}
