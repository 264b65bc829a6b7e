//! Several words for one text: `whereis th elove` for `where is the love`.
//!
//! Without its spaces, the text is a row of letters that words have to cover. A word is letters as
//! they stand, or a correction of one typed *piece*. The cheapest few ways to cover each start are
//! kept, from left to right.

use std::ops::Range;

use super::model::Cost;
use super::prior::WordTraits;
use super::ranking::{Ranked, Ranking};
use super::work::Work;
use crate::text::Casing;
use crate::{Result, Table};

/// How many ways to cover a start are followed up.
const BEAM: usize = 6;
/// A word that is cut out of a longer run has at most so many bytes.
const MAX_CUT_BYTES: usize = 96;

/// A run of the text between spaces and hyphens that is no word, and what it may stand for.
pub struct WrongPiece {
    pub span: Range<usize>,
    pub corrections: Vec<Ranked>,
}

pub struct Phrases<'t> {
    text: &'t str,
    /// `NOSPLITSUGS` forbids it in a single word.
    may_cut: bool,
    wrong: Vec<WrongPiece>,
}

/// A way to cover the text up to some byte.
#[derive(Clone, Default)]
struct Cover {
    cost: Cost,
    text: String,
    words: Vec<WordTraits>,
}

impl<'t> Phrases<'t> {
    pub fn new(text: &'t str, may_cut: bool, wrong: Vec<WrongPiece>) -> Self {
        Self {
            text,
            may_cut,
            wrong,
        }
    }

    /// The spans of the runs between the spaces and hyphens of `text`, if there are several.
    pub fn pieces(text: &str) -> Vec<Range<usize>> {
        let mut start = 0;
        let mut spans = Vec::new();
        for piece in text.split(['-', ' ']) {
            if (1..text.len()).contains(&piece.len()) {
                spans.push(start..start + piece.len());
            }
            start += piece.len() + 1;
        }
        spans
    }

    /// Offers the best ways to cover the whole text, and says whether there are any. A table of
    /// `common` words saves trying every cut.
    pub fn offer(&self, ranking: &mut Ranking<'_, '_>, common: Option<Table<'_>>) -> Result<bool> {
        let text = self.text;
        if !self.may_cut && !text.contains(['-', ' ']) {
            return Ok(false);
        }
        let mut covers = vec![Vec::new(); text.len() + 1];
        covers[0].push(Cover {
            cost: ranking.prior.of_phrase(ranking.typed_traits) as Cost,
            ..Cover::default()
        });
        let work = ranking.work;
        work.with_at_most(work.left() / 3, || -> Result<()> {
            for start in 0..text.len() {
                let before = std::mem::take(&mut covers[start]);
                if !before.is_empty() {
                    self.go_on(ranking, common, start, &before, &mut covers)?;
                }
            }
            Ok(())
        })?;
        let whole = &covers[text.len()];
        // Words that are right as they stand are seldom meant to be cut any further.
        let [_, extra_space] = ranking.space_prices();
        let as_typed = whole.iter().find(|cover| cover.text == text);
        let bound = as_typed.map_or(Cost::MAX, |cover| cover.cost + extra_space);
        for cover in whole.iter().filter(|cover| cover.cost <= bound) {
            ranking.offer(&cover.text, &cover.words, None)?;
        }
        Ok(!whole.is_empty())
    }

    /// Adds each word that starts at the byte `start` to the covers that end there.
    fn go_on(
        &self,
        ranking: &mut Ranking<'_, '_>,
        common: Option<Table<'_>>,
        start: usize,
        before: &[Cover],
        covers: &mut [Vec<Cover>],
    ) -> Result<()> {
        let text = self.text;
        let rest = &text[start..];
        if let Some(joint @ (' ' | '-')) = rest.chars().next() {
            for cover in before {
                let mut cover = cover.clone();
                if joint == '-' || !cover.text.ends_with(' ') {
                    cover.text.push(joint);
                }
                keep(&mut covers[start + 1], cover);
            }
            return Ok(());
        }
        let [missing_space, extra_space] = ranking.space_prices();
        let is_cut = start > 0 && !text[..start].ends_with([' ', '-']);
        let of_cut = missing_space * Cost::from(is_cut);
        let cost_so_far = before[0].cost + of_cut;
        let mut add =
            |ranking: &Ranking<'_, '_>, end: usize, word: &str, traits: &[WordTraits], slips| {
                let prior: f32 = traits.iter().map(|it| ranking.prior.among_others(it)).sum();
                let added = prior as Cost + slips + of_cut;
                for cover in before
                    .iter()
                    .filter(|it| it.cost + added <= ranking.bound())
                {
                    ranking.work.spend(Work::CANDIDATE);
                    let longer = Cover {
                        cost: cover.cost + added,
                        text: [&cover.text[..], if is_cut { " " } else { "" }, word].concat(),
                        words: [&cover.words[..], traits].concat(),
                    };
                    keep(&mut covers[end], longer);
                }
            };
        for piece in self.wrong.iter().filter(|piece| piece.span.start == start) {
            for it in piece.corrections.iter().take(BEAM) {
                add(ranking, piece.span.end, &it.text, &it.words, it.slips);
            }
        }
        let is_listed = listed_starts(rest, common)?;
        let mut word = String::new();
        let mut spaces = 0;
        for (at, letter) in rest.char_indices().take_while(|&(_, letter)| letter != '-') {
            if letter == ' ' {
                spaces += 1;
                continue;
            }
            word.push(letter);
            let end = start + at + letter.len_utf8();
            let next = text[end..].chars().next();
            let ends_piece = matches!(next, None | Some(' ' | '-'));
            let is_piece = ends_piece && !is_cut && spaces == 0;
            let slips = extra_space * spaces;
            // A cut costs a space, and a word after it at least as much again.
            let least = cost_so_far + slips + 2 * missing_space * Cost::from(!ends_piece);
            let may_end = ends_piece
                || (letter.is_alphabetic()
                    && next.is_some_and(char::is_alphabetic)
                    && is_listed(&word));
            let is_allowed = is_piece || (word.len() <= MAX_CUT_BYTES && spaces <= 2);
            if may_end
                && is_allowed
                && word != text
                && least <= ranking.bound()
                && ranking.may_suggest(&word)?
            {
                let traits = ranking.traits(&word)?;
                add(ranking, end, &word, &[traits], slips);
            }
        }
        Ok(())
    }
}

/// A test of the starts of `text`, less its spaces: whether `common` has one, or there is no such
/// table.
fn listed_starts(text: &str, common: Option<Table<'_>>) -> Result<impl Fn(&str) -> bool> {
    let mut lengths = None;
    if let Some(table) = common {
        let mut key = String::new();
        Casing::ANY_LANGUAGE.push_lower(&text.replace(' ', ""), &mut key);
        lengths = Some(Vec::from_iter(table.prefixes(&key)?.map(|it| it.key_len())));
    }
    Ok(move |word: &str| {
        lengths
            .as_ref()
            .is_none_or(|it: &Vec<_>| it.contains(&word.len()))
    })
}

/// Adds `new` to the covers of one start, which are cheapest first, if it is among the best.
fn keep(covers: &mut Vec<Cover>, new: Cover) {
    if let Some(same) = covers.iter().position(|old| old.text == new.text) {
        if covers[same].cost <= new.cost {
            return;
        }
        covers.remove(same);
    }
    covers.insert(covers.partition_point(|old| old.cost <= new.cost), new);
    covers.truncate(BEAM);
}
