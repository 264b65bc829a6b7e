//! The conditions of `PFX` and `SFX` on the letters next to an affix, such as `[^aeiou]y`.

/// What one letter must be: one of `letters`, or none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom<'c> {
    letters: &'c str,
    negated: bool,
}

impl Atom<'_> {
    pub fn is_dot(&self) -> bool {
        self.negated && self.letters.is_empty()
    }

    /// Appends what [`atoms`] reads as this one.
    pub fn spell(&self, out: &mut String) {
        let is_bare = self.letters.chars().count() == 1 && !matches!(self.letters, "." | "[");
        if self.negated {
            out.extend(["[^", self.letters, "]"]);
        } else if is_bare {
            out.push_str(self.letters);
        } else {
            out.extend(["[", self.letters, "]"]);
        }
    }

    #[inline]
    pub fn accepts(&self, letter: char) -> bool {
        self.letters.chars().any(|listed| listed == letter) != self.negated
    }
}

/// The atoms of a condition: letters, `.`, `[…]` and `[^…]`. An open bracket runs to the end.
pub fn atoms(mut condition: &str) -> impl Iterator<Item = Atom<'_>> {
    std::iter::from_fn(move || {
        let (first, rest) = condition.split_at(condition.chars().next()?.len_utf8());
        condition = rest;
        let (letters, negated) = match first {
            "." => ("", true),
            "[" => {
                let set;
                (set, condition) = rest.split_once(']').unwrap_or((rest, ""));
                set.strip_prefix('^')
                    .map_or((set, false), |set| (set, true))
            }
            letter => (letter, false),
        };
        Some(Atom { letters, negated })
    })
}

/// The bytes at the start of `text` that meet the condition, if they do.
pub fn met_at_start(condition: &str, text: &str) -> Option<usize> {
    let mut letters = text.chars();
    let met = atoms(condition).all(|atom| letters.next().is_some_and(|next| atom.accepts(next)));
    met.then(|| text.len() - letters.as_str().len())
}

/// The condition that a text meets backwards just if it meets `condition` forwards.
pub fn reversed_condition(condition: &str) -> String {
    let atoms: Vec<_> = atoms(condition).collect();
    let mut reversed = String::new();
    for atom in atoms.iter().rev() {
        atom.spell(&mut reversed);
    }
    reversed
}
