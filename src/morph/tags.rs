//! Choosing forms by their tags, in whatever notation the dictionary has.

use super::analysis::Form;

impl Form {
    /// Whether the form has all the tags of `wanted`, in any order and with their case.
    ///
    /// Spaces and `, ; + | :` part tags on both sides, so `V:P1s` finds `V+z1:P1s` and `PRS,V`
    /// finds `V;IND;PRS`. What a colon joins in `wanted` may not have a space between it in the
    /// form, so `is:past` finds `po:verb is:past` and not `is:plural ds:past`.
    pub fn has_tags(&self, wanted: &str) -> bool {
        let groups = wanted.split(|c| c != ':' && parts_tags(c));
        groups
            .filter(|group| tags(group).next().is_some())
            .all(|group| {
                let mut fields = self.tags.split_whitespace();
                fields.any(|field| tags(group).all(|wanted| tags(field).any(|tag| tag == wanted)))
            })
    }
}

fn parts_tags(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '+' | '|' | ':')
}

fn tags(text: &str) -> impl Iterator<Item = &str> {
    text.split(parts_tags).filter(|tag| !tag.is_empty())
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
            let (form, tags) = (String::new(), tags.to_owned());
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
