//! The user's words at each position of a text.

use std::ops::Range;

use crate::segment::entry::{Entry, StoredEntry, user_reading_index};
use crate::segment::token::RawToken;
use crate::segment::user::UserDictionary;
use crate::text::{UnitKind, kind_of};
use crate::{Result, Table};

pub struct UserWords<'a> {
    pub dictionary: &'a UserDictionary,
    pub main: Table<'a>,
    /// The words that the text is cut into without the user's.
    pub plain_cut: &'a [RawToken],
}

impl UserWords<'_> {
    /// Replaces `found` with the end and the entry of each reading at byte `start`. Of a word's
    /// readings the first comes last, and so wins a tie.
    #[inline(never)]
    pub fn find(
        &self,
        text: &str,
        start: usize,
        found: &mut Vec<(usize, StoredEntry)>,
    ) -> Result<()> {
        found.clear();
        for word in self.dictionary.words.prefixes(&text[start..])? {
            let end = start + word.key_len();
            let first = found.len();
            let breaks_a_word = self.breaks_a_word(text, start..end)?;
            for value in word.values()? {
                let entries = value.as_chunks().0.iter();
                let fitting = entries.filter(|entry| !(breaks_a_word && self.yields(entry)));
                found.extend(fitting.map(|&entry| (end, entry)));
            }
            found[first..].reverse();
        }
        Ok(())
    }

    fn yields(&self, entry: &StoredEntry) -> bool {
        let index = user_reading_index(Entry::decode(entry).features);
        self.dictionary.readings[index].yields
    }

    /// Whether either end of `word` lies within a run of Latin letters, a number or a longer word.
    fn breaks_a_word(&self, text: &str, word: Range<usize>) -> Result<bool> {
        let chars = |bytes: Range<usize>| text[bytes].chars().count();
        for at in [word.start, word.end] {
            if is_within_run(text, at) {
                return Ok(true);
            }
            let around = self.plain_cut.partition_point(|it| it.range().end <= at);
            let around = self
                .plain_cut
                .get(around)
                .filter(|it| it.range().start < at);
            let Some(longer) = around.filter(|it| chars(it.range()) > chars(word.clone())) else {
                continue;
            };
            // An unknown run of katakana may be one word or several. It is several if what the
            // user's word leaves of it is words too: `ゾルグ|アプリケーション`, but `アプリコット`.
            let left_over = if at == word.start {
                &text[longer.range().start..at]
            } else {
                &text[at..longer.range().end]
            };
            let may_be_one_word =
                left_over.chars().all(char::is_alphabetic) && !changes_script(text, at);
            if longer.known || may_be_one_word && !self.is_words(left_over)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `text` is words of either dictionary. Single letters are words, and prove nothing.
    fn is_words(&self, text: &str) -> Result<bool> {
        let mut is_reached = vec![false; text.len() + 1];
        is_reached[0] = true;
        for (at, first) in text.char_indices() {
            if !is_reached[at] {
                continue;
            }
            for table in [self.main, self.dictionary.words.main_table()] {
                for word in table.prefixes(&text[at..])? {
                    is_reached[at + word.key_len()] |= word.key_len() > first.len_utf8();
                }
            }
        }
        Ok(is_reached[text.len()])
    }
}

fn is_within_run(text: &str, at: usize) -> bool {
    let is_latin = |c: &char| kind_of(*c) == UnitKind::Latin;
    let before = text[..at].chars().next_back().filter(is_latin);
    let after = text[at..].chars().next().filter(is_latin);
    (before.zip(after)).is_some_and(|(before, after)| before.is_numeric() == after.is_numeric())
}

/// Whether kana start or end at byte `at`. A dictionary may group any letters into one unknown
/// word, but a change of script is a sign of two.
fn changes_script(text: &str, at: usize) -> bool {
    let kana = |letter: char| {
        let is_hiragana = ('\u{3041}'..='\u{309F}').contains(&letter);
        let is_katakana = ('\u{30A0}'..='\u{30FF}').contains(&letter);
        (is_hiragana, is_katakana)
    };
    text[..at].chars().next_back().map(kana) != text[at..].chars().next().map(kana)
}
