//! Words that are added to an open speller.
//!
//! A table cannot grow, so verdicts come from hash sets. What needs a table has one built when it
//! is first asked for.

use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashSet;

use crate::text::{Casing, Shape, is_word_char};
use crate::{Dictionary, Result};

#[derive(Default)]
pub struct AddedWords {
    /// As they were written, in their order.
    written: Vec<String>,
    /// As the main dictionary converts its input.
    converted: HashSet<String>,
    /// Those with inner capitals, all in capitals: no rule leads from `IPOD` to `iPod`.
    capitals: HashSet<String>,
    /// Those that running text may cut into several tokens.
    phrases: Vec<String>,
    phrase_list: Option<Dictionary>,
}

impl AddedWords {
    /// Adds `word`, and says whether it is new.
    pub fn insert(&mut self, word: String, converted: String, casing: Casing) -> bool {
        if self.converted.contains(&converted) {
            return false;
        }
        if casing.shape(&converted) == Shape::Mixed {
            let mut capitals = String::new();
            casing.push_upper(&converted, &mut capitals);
            self.capitals.insert(capitals);
        }
        self.converted.insert(converted);
        if !word.chars().all(is_word_char) {
            self.phrases.push(word.clone());
            self.phrase_list = None;
        }
        self.written.push(word);
        true
    }

    pub fn written(&self) -> &[String] {
        &self.written
    }

    /// Whether `converted` is one of them, or stands for one by its letter case.
    pub fn has(&self, converted: &str, casing: Casing) -> bool {
        if self.converted.is_empty() {
            return false;
        }
        let stop_if_added = |spelling: &str| {
            if self.converted.contains(spelling) {
                Break(())
            } else {
                Continue(())
            }
        };
        let shape = casing.shape(converted);
        casing.each_case(converted, shape, stop_if_added).is_break()
            || self.capitals.contains(converted)
    }

    /// The words with spaces or signs in them, if there are any.
    pub fn phrase_list(&mut self) -> Result<Option<&Dictionary>> {
        if self.phrase_list.is_none() && !self.phrases.is_empty() {
            self.phrase_list = Some(Dictionary::from_keys(&self.phrases)?);
        }
        Ok(self.phrase_list.as_ref())
    }
}
