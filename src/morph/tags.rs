//! Choosing forms by their tags, in whatever notation the dictionary has.

use std::ops::ControlFlow::{Break, Continue};

use super::analysis::Form;
use super::analyzer::Analyzer;
use crate::Result;

/// Some languages give a lemma more forms than memory holds.
const MAX_FORMS_TRIED: usize = 1_000_000;

/// What [`Analyzer::inflect_with`] finds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forms {
    /// In the dictionary's order.
    pub forms: Vec<Form>,
    /// Whether those are all.
    pub complete: bool,
    /// Whether a higher limit would go further. If not, forms that are not complete come from a
    /// grammar with too many dead ends.
    pub at_limit: bool,
}

impl Analyzer<'_> {
    /// Up to `limit` of those forms of `lemma` that have all of `tags`, in any order and with their
    /// case. It looks at a million forms at most, or at `limit` if that is more.
    ///
    /// Spaces and `, ; + | :` part tags on both sides, so `V:P1s` finds `V+z1:P1s` and `PRS,V`
    /// finds `V;IND;PRS`. What a colon joins in `tags` may not have a space between it in the
    /// form, so `is:past` finds `po:verb is:past` and not `is:plural ds:past`.
    pub fn inflect_with(&mut self, lemma: &str, tags: &str, limit: usize) -> Result<Forms> {
        let mut found = Forms::default();
        let mut tried = 0;
        self.inflect_each(lemma, |form| {
            let wanted = form.has_tags(tags);
            if tried == limit.max(MAX_FORMS_TRIED) || (wanted && found.forms.len() == limit) {
                found.at_limit = true;
                return Break(());
            }
            tried += 1;
            if wanted {
                found.forms.push(form);
            }
            Continue(())
        })?;
        self.lexicon.cut_short.update(|cut| cut || found.at_limit);
        found.complete = self.was_complete();
        Ok(found)
    }
}

impl Form {
    fn has_tags(&self, wanted: &str) -> bool {
        let groups = wanted.split(|c| c != ':' && is_tag_separator(c));
        groups
            .filter(|group| tags(group).next().is_some())
            .all(|group| {
                let mut fields = self.tags.split_whitespace();
                fields.any(|field| tags(group).all(|wanted| tags(field).any(|tag| tag == wanted)))
            })
    }
}

fn is_tag_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '+' | '|' | ':')
}

fn tags(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_tag_separator).filter(|tag| !tag.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_tags_match_in_any_order_and_notation() {
        for (tags, found, missed) in [
            (
                "V+z1:P1s",
                ["V:P1s", "P1s z1", ":P1s"],
                ["P1", "v", "V:P3s"],
            ),
            (
                "V;IND;PRS",
                ["PRS,V", "V;IND;PRS", ""],
                ["IN", "V;PST", "V-IND"],
            ),
            (
                "po:verb is:past",
                ["is:past", "past verb", "is:past,po:verb"],
                ["po:past", "is:pas", "st"],
            ),
            ("", ["", " ", ":"], ["V", "a:b", ";x"]),
        ] {
            let form = String::new();
            let tags = tags.to_owned();
            let form = Form { form, tags };
            assert_eq!(
                found.map(|wanted| form.has_tags(wanted)),
                [true; 3],
                "{form:?}"
            );
            assert_eq!(
                missed.map(|wanted| form.has_tags(wanted)),
                [false; 3],
                "{form:?}"
            );
        }
    }
}
