//! Personal word lists.

use super::list::ListOptions;
use crate::{Dictionary, Input, ListBuilder, Notice, Result, TableOptions};

impl Dictionary {
    /// Gathers in memory the words of all `lists`, for a [`Speller`](crate::Speller) to accept and
    /// suggest. `tell` hears of warnings.
    ///
    /// Each line is a word. Lines that start with `# `, and the heading of Aspell's lists, are
    /// skipped.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Input, Speller};
    ///
    /// let dict = Dictionary::from_keys(["stem", "leaf"])?;
    /// let list = Input::reader("my words", "# ours\nstemleaf".as_bytes());
    /// let personal = Dictionary::read_personal([list], drop)?;
    /// assert!(Speller::new(&dict)?.with_personal(&personal)?.check("stemleaf")?);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn read_personal<'a>(
        lists: impl IntoIterator<Item: Into<Input<'a>>>,
        mut tell: impl FnMut(Notice),
    ) -> Result<Self> {
        let mut words = ListBuilder::in_memory(TableOptions::new().normalized(true))?;
        let mut push = |word: &[u8], _: Option<&[u8]>| match word.starts_with(b"# ")
            || word.starts_with(b"personal_ws-")
        {
            true => Ok(()),
            false => words.push(word, None),
        };
        // A heading does no harm among words to accept.
        let options = ListOptions::new().skip_lines(Some(0));
        for list in lists {
            (list.into()).read_lines(&mut tell, |lines| options.read(lines, &mut push))?;
        }
        words.finish()
    }
}
