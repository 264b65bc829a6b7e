//! The words of running text that may be hyphenated.

use std::ops::Range;
use std::sync::LazyLock;

use stemleaf_store::raw::cancel;

use super::{Hyphenation, Hyphenator};
use crate::Result;
use crate::text::{DottedNames, Prose, SOFT_HYPHEN, TokenCursor, Tokenizer};

impl Hyphenator<'_> {
    /// The byte ranges of the words of `text`. Apostrophes, hyphens and invisible characters join.
    /// Web and e-mail addresses, paths and names such as `example.org` are passed over.
    pub fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
        static TOKENIZER: LazyLock<Tokenizer> = LazyLock::new(|| Tokenizer::with_signs("-"));
        let mut cursor = TokenCursor::new(text, DottedNames::Addresses);
        let tokens = std::iter::from_fn(move || TOKENIZER.next(text, &mut cursor));
        tokens.filter_map(|token| (!token.is_address).then_some(token.bytes))
    }

    /// Appends `text` to `out` with `hyphen` at each break of its [`words`](Self::words), and with
    /// no other change. So a break that would change the spelling is not marked.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Hyphenator};
    ///
    /// let spanish = Dictionary::bundled("es")?;
    /// let mut text = String::new();
    /// Hyphenator::new(&spanish)?.hyphenate_text("¡Escribe a nosotros@example.org!", "·", &mut text)?;
    /// assert_eq!(text, "¡Es·cri·be a nosotros@example.org!");
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn hyphenate_text(&mut self, text: &str, hyphen: &str, out: &mut String) -> Result<()> {
        let mut copied = 0;
        for word in Self::words(text) {
            cancel::tick()?;
            out.push_str(&text[copied..word.start]);
            copied = word.end;
            self.hyphenate(&text[word])?.mark(hyphen, out);
        }
        out.push_str(&text[copied..]);
        Ok(())
    }

    /// As [`hyphenate_text`](Self::hyphenate_text), for the prose of a document. Its source is
    /// appended, with no change but the hyphens.
    ///
    /// ```
    /// use stemleaf::text::{Markup, Prose};
    /// use stemleaf::{Dictionary, Hyphenator};
    ///
    /// let spanish = Dictionary::bundled("es")?;
    /// let prose = Prose::new("<section>ma&ntilde;ana</section>", Markup::Html)?;
    /// let mut page = String::new();
    /// Hyphenator::new(&spanish)?.hyphenate_prose(&prose, "&shy;", &mut page)?;
    /// assert_eq!(page, "<section>ma&shy;&ntilde;a&shy;na</section>");
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn hyphenate_prose(&mut self, prose: &Prose, hyphen: &str, out: &mut String) -> Result<()> {
        let source = prose.source();
        let text = prose.text();
        if prose.is_plain() {
            return self.hyphenate_text(text, hyphen, out);
        }
        let mut copied = 0;
        for word in Self::words(text) {
            cancel::tick()?;
            for found in self.hyphenate(&text[word.clone()])?.breaks() {
                let at = word.start + found.offset;
                // The source has its own sign for that break, such as `&shy;` or `\-`.
                if found.changes_spelling() || text[..at].ends_with(SOFT_HYPHEN) {
                    continue;
                }
                if let Some(point) = prose.insertion_point(at) {
                    out.push_str(&source[copied..point]);
                    out.push_str(hyphen);
                    copied = point;
                }
            }
        }
        out.push_str(&source[copied..]);
        Ok(())
    }
}

impl Hyphenation<'_, '_> {
    /// Appends the word to `out` with `hyphen` at each break that keeps its spelling. A soft hyphen
    /// is not put after another.
    pub fn mark(self, hyphen: &str, out: &mut String) {
        let mut copied = 0;
        let is_soft = hyphen.chars().eq([SOFT_HYPHEN]);
        for found in self.breaks().filter(|found| !found.changes_spelling()) {
            let part = &self.word[copied..found.offset];
            out.push_str(part);
            if !(is_soft && part.ends_with(SOFT_HYPHEN)) {
                out.push_str(hyphen);
            }
            copied = found.offset;
        }
        out.push_str(&self.word[copied..]);
    }
}
