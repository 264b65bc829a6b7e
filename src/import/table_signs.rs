//! Noticing a spreadsheet's CSV that was given as a list, where whole rows would become keys.

/// How many rows are looked at, and how many it takes to say anything.
const SAMPLE_ROWS: usize = 100;
pub const MIN_ROWS: usize = 3;

#[derive(Clone, Copy)]
pub struct Sign {
    /// What the keys do.
    pub description: &'static str,
    /// The value of `--list-format` that would read them as a table.
    pub format: &'static str,
}

const SIGNS: [Sign; 3] = [
    Sign {
        description: "hold commas",
        format: "commas",
    },
    Sign {
        description: "hold semicolons",
        format: "semicolons",
    },
    Sign {
        description: "are in quotes",
        format: "tabs",
    },
];

#[derive(Default)]
pub struct TableSigns {
    rows: usize,
    /// For each of [`SIGNS`], how many rows show it and the line of the first.
    seen: [(usize, u64); 3],
}

impl TableSigns {
    #[inline]
    pub fn note(&mut self, line: u64, key: &str, has_value: bool) {
        if self.rows == SAMPLE_ROWS {
            return;
        }
        self.rows += 1;
        let key = key.as_bytes();
        let separates = |byte| !has_value && key.get(1..).is_some_and(|rest| rest.contains(&byte));
        let shown = [
            separates(b','),
            separates(b';'),
            matches!(key, [b'"', .., b'"']),
        ];
        for (seen, _) in self.seen.iter_mut().zip(shown).filter(|pair| pair.1) {
            *seen = (seen.0 + 1, if seen.0 == 0 { line } else { seen.1 });
        }
    }

    /// The sign that four in five rows show, and the line of the first.
    pub fn commonest(&self) -> Option<(u64, Sign)> {
        let is_common = |count: usize| count >= MIN_ROWS && 5 * count >= 4 * self.rows;
        let mut signs = self.seen.iter().zip(SIGNS);
        signs.find_map(|(&(count, line), sign)| is_common(count).then_some((line, sign)))
    }

    /// A line and a message, for a format that has only tabs between its columns.
    pub fn warning(&self) -> Option<(u64, String)> {
        let (line, Sign { description, .. }) = self.commonest()?;
        let message = format!(
            "the first keys {description}, and are stored so; if this is CSV, \
             save it with a tab between key and value and without quotes"
        );
        Some((line, message))
    }
}
