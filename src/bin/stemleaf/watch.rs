//! Saying once that a text does not suit the bundled lexicon that answers it.

use std::sync::Mutex;

use anyhow::Result;
use stemleaf::{Catalog, Coverage};

use crate::dictionary::{DictionaryArgs, VARIABLE};
use crate::output;

/// Any thread shows it text. It speaks as soon as it has seen enough, or else when it is dropped.
pub struct Watch(Mutex<Option<Coverage>>);

impl DictionaryArgs {
    /// What tells the user if a text does not suit the dictionary.
    pub fn watch(&self, default: &str) -> Result<Watch> {
        Ok(Watch(Mutex::new(self.coverage(default)?)))
    }
}

impl Watch {
    pub fn see<'t>(&self, texts: impl IntoIterator<Item = &'t str>) -> Result<()> {
        let mut slot = self.0.lock().expect("no thread has panicked");
        for text in texts {
            let Some(coverage) = &mut *slot else {
                break;
            };
            if coverage.watch(text)? {
                advise(slot.take());
            }
        }
        Ok(())
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        advise(self.0.get_mut().ok().and_then(Option::take));
    }
}

fn advise(coverage: Option<Coverage>) {
    let Some(advice) = coverage.and_then(|it| it.advice(&Catalog::from_env())) else {
        return;
    };
    let cause = advice.cause;
    let other = advice.dictionary;
    output::report_note(&format!(
        "{cause}; name another, as with -d {other} or {VARIABLE}={other} \
         (`stemleaf list` shows those that are installed)"
    ));
}
