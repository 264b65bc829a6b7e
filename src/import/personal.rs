//! Personal word lists: further words for a [`Speller`](crate::Speller) to accept and suggest.
//!
//! Each line is a word. Lines that start with `# `, and the heading of Aspell's lists, are skipped.
//!
//! ```
//! use stemleaf::text::{LineReader, ReadOptions};
//! use stemleaf::{Dictionary, Speller, import};
//!
//! let dict = Dictionary::from_keys(["stem", "leaf"])?;
//! let list = LineReader::new("# ours\nstemleaf".as_bytes(), "my words", ReadOptions::new());
//! let personal = import::personal::read(&mut [list])?;
//! assert!(Speller::new(&dict)?.with_personal(&personal)?.check("stemleaf")?);
//! # Ok::<(), stemleaf::Error>(())
//! ```

use super::list::ListFormat;
use crate::text::LineReader;
use crate::{Dictionary, ListBuilder, Result, TableOptions};

/// Gathers the words of all `lists` in memory.
pub fn read(lists: &mut [LineReader]) -> Result<Dictionary> {
    let mut words = ListBuilder::in_memory(TableOptions::new().normalized(true))?;
    for lines in lists {
        // A heading does no harm among words to accept.
        let format = ListFormat::new().skip_lines(Some(0));
        format.read(lines, |word, _| {
            match word.starts_with(b"# ") || word.starts_with(b"personal_ws-") {
                true => Ok(()),
                false => words.push(word, None),
            }
        })?;
    }
    words.finish()
}
