//! Entries that are added to a compiled dictionary, written as in Hunspell's personal ones:
//! `word`, `word/model` for one with the flags of another, and `*word` for a forbidden one.

use super::conditions::{CONDITIONS, Conditions};
use super::dic::stand_in;
use crate::import::amend::line::{Amend, expect_columns, no_model, of_model};
use crate::morph::hunspell::marks::{
    FORBIDDENWORD, IN_COMPOUNDRULE, NEEDAFFIX, ONLYINCOMPOUND, ONLYUPCASE,
};
use crate::morph::hunspell::{Options, Rules};
use crate::morph::{LexiconEditor, Listing, Stem};
use crate::text::retyped;
use crate::{Dictionary, Error, Result};

pub struct HunspellAmender<'d> {
    conditions: Conditions<'d>,
    /// As they were. Nothing that is asked of them here changes.
    rules: Rules,
}

/// What a line asks for.
struct Line {
    word: String,
    is_forbidden: bool,
    /// An entry for each of these, with its marks, flags and tags.
    models: Vec<(Listing, String)>,
    names_model: bool,
}

impl Amend for HunspellAmender<'_> {
    fn add(&mut self, editor: &mut LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<bool> {
        let line = self.line(editor, word, cells)?;
        let stored = editor.stored(&line.word);
        if stored.is_empty() {
            return Err(Error::invalid(
                "the line has no word; write one, or remove it",
            ));
        }
        // A stand-in gives way to a real entry, and a word is either forbidden or listed.
        let mut any = remove_where(editor, &stored, |_, listing| {
            let is_opposite = (listing.marks & FORBIDDENWORD != 0) != line.is_forbidden;
            listing.word == stored && (is_opposite || listing.marks & ONLYUPCASE != 0)
        });
        let casing = self.rules.casing();
        for (model, tags) in &line.models {
            let mut same = entries(editor.stems_for(&stored), &stored);
            same.retain(|(listing, own)| {
                if line.names_model {
                    (listing.flags, own) == (model.flags, tags)
                } else {
                    line.is_forbidden || listing.marks & (NEEDAFFIX | ONLYINCOMPOUND) == 0
                }
            });
            if !same.is_empty() {
                continue;
            }
            self.push(editor, &stored, &stored, model, tags)?;
            any = true;
            let title = stand_in(&line.word, model.flags != 0, model.marks, casing);
            if let Some(title) = title.map(|title| editor.stored(&title))
                && entries(editor.stems_for(&title), &title).is_empty()
            {
                let marks = model.marks | ONLYUPCASE;
                let model = Listing {
                    marks,
                    ..model.clone()
                };
                self.push(editor, &title, &stored, &model, tags)?;
            }
        }
        Ok(any)
    }

    fn remove(
        &mut self,
        editor: &mut LexiconEditor<'_>,
        word: &str,
        cells: &[&str],
    ) -> Result<bool> {
        let line = self.line(editor, word, cells)?;
        Ok(self.spellings(editor, &line.word).iter().any(|stored| {
            remove_where(editor, stored, |stem, listing| {
                let is_like = |(model, _): &(Listing, _)| model.flags == listing.flags;
                let is_own = listing.word == *stored && listing.marks & ONLYUPCASE == 0;
                (is_own || stem.lemma == *stored)
                    && (listing.marks & FORBIDDENWORD != 0) == line.is_forbidden
                    && (!line.names_model || line.models.iter().any(is_like))
            })
        }))
    }
}

impl<'d> HunspellAmender<'d> {
    pub fn of(dict: &'d Dictionary, rules: &Rules) -> Result<Self> {
        let conditions = match dict.blob(CONDITIONS) {
            None => Conditions::default(),
            Some(blob) => Conditions::decode(blob.get(0, blob.len())?, rules)
                .ok_or_else(|| blob.malformed(0))?,
        };
        let rules = rules.clone();
        Ok(Self { conditions, rules })
    }

    fn line(&self, editor: &mut LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<Line> {
        expect_columns(cells, &["word", "model word", "tags"])?;
        let forbidden = word.strip_prefix('*').filter(|word| !word.is_empty());
        let word = forbidden.unwrap_or(word);
        let (word, model) = match model_slash(word).filter(|_| cells.is_empty()) {
            Some(at) => (word[..at].trim_end(), Some(model_after(word, at))),
            None => (word, cells.first().copied()),
        };
        let model = model.filter(|model| !model.is_empty());
        let mut models = match model {
            Some(model) => self.models(editor, model)?,
            None => vec![Default::default()],
        };
        for (listing, tags) in &mut models {
            if forbidden.is_some() {
                listing.marks |= FORBIDDENWORD;
            }
            if let Some(&own) = cells.get(1) {
                own.clone_into(tags);
            }
        }
        Ok(Line {
            word: word.replace(r"\/", "/"),
            is_forbidden: forbidden.is_some(),
            models,
            names_model: model.is_some(),
        })
    }

    fn models(&self, editor: &mut LexiconEditor<'_>, word: &str) -> Result<Vec<(Listing, String)>> {
        let found = self.spellings(editor, word).into_iter().find_map(|stored| {
            of_model(editor, &stored, |stems| {
                let mut models = entries(stems, &stored);
                models.retain(|(listing, _)| listing.marks & (FORBIDDENWORD | ONLYUPCASE) == 0);
                models
            })
        });
        found.ok_or_else(|| no_model(word))
    }

    /// The ways in which the dictionary may list `word`.
    fn spellings(&self, editor: &mut LexiconEditor<'_>, word: &str) -> Vec<String> {
        let others = retyped(word, self.rules.has(Options::DECOMPOSED));
        let all = [word].into_iter().chain(others.iter().map(String::as_str));
        all.map(|word| editor.stored(word)).collect()
    }

    /// Adds the entry `word` after its homonyms, with the marks and the flags of `model`.
    fn push(
        &self,
        editor: &mut LexiconEditor<'_>,
        word: &str,
        lemma: &str,
        model: &Listing,
        tags: &str,
    ) -> Result<()> {
        let homonyms = entries(editor.stems_for(word), word);
        let ranks = homonyms
            .iter()
            .map(|(listing, _)| listing.rank.saturating_add(1));
        let listing = Listing {
            word: word.to_owned(),
            rank: ranks.max().unwrap_or(0),
            ..*model
        };
        // The importer gives all entries one class, the only one that starts a word.
        let class = editor.first_classes().first().copied().unwrap_or(0);
        let flags = editor.flags_of(model);
        for (cut, next) in self.conditions.cuts(word, &flags, &self.rules) {
            editor.add(Stem {
                text: word[..word.len() - cut].to_owned(),
                lemma: lemma.to_owned(),
                tags: tags.to_owned(),
                class,
                next,
                may_end: cut == 0,
                listing: Some(listing.clone()),
            })?;
        }
        if let Some(rules) = editor.rules_mut() {
            note_entry(rules, &listing);
        }
        Ok(())
    }
}

/// Where the slash is that parts a word from its model.
pub fn model_slash(line: &str) -> Option<usize> {
    let mut slashes = line.match_indices('/').map(|(at, _)| at);
    slashes.find(|&at| at > 0 && !line[..at].ends_with('\\'))
}

/// The model word behind the slash at byte `slash`. Old versions of Hunspell wrote two slashes.
pub fn model_after(line: &str, slash: usize) -> &str {
    let model = &line[slash + 1..];
    model.strip_prefix('/').unwrap_or(model).trim_start()
}

/// Keeps true what the rules say of all entries.
fn note_entry(rules: &mut Rules, entry: &Listing) {
    if entry.flags != 0 {
        rules.affixed_marks |= entry.marks;
    }
    if entry.marks & FORBIDDENWORD != 0 {
        rules.options &= !Options::NOTHING_FORBIDDEN;
    }
    if entry.word.contains(' ') {
        rules.options |= Options::WORD_PAIRS;
    }
    if entry.marks & IN_COMPOUNDRULE != 0
        && let Some(first) = entry.word.chars().next()
        && !rules.compound_rule_starts.contains(first)
    {
        rules.compound_rule_starts.push(first);
    }
}

/// The entries of `word` among `stems`, with their tags. Each has one stem that is all of it.
fn entries(stems: Vec<Stem>, word: &str) -> Vec<(Listing, String)> {
    let whole = stems.into_iter().filter(|s| s.text == word && s.may_end);
    let entries = whole.filter_map(|stem| Some((stem.listing?, stem.tags)));
    entries.collect()
}

fn remove_where(
    editor: &mut LexiconEditor<'_>,
    word: &str,
    goes: impl Fn(&Stem, &Listing) -> bool,
) -> bool {
    let mut any = false;
    for stem in editor.stems_for(word) {
        if let Some(listing) = &stem.listing
            && goes(&stem, listing)
        {
            any |= editor.remove(&stem);
        }
    }
    any
}
