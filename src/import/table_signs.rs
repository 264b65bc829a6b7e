//! Noticing a spreadsheet's CSV that was given as a list, where whole rows would become keys.

/// How many rows are looked at, and how many it takes to say anything.
const SAMPLE_ROWS: usize = 100;
const MIN_ROWS: usize = 3;

const SIGNS: [&str; 3] = ["hold commas", "hold semicolons", "are in quotes"];

#[derive(Default)]
pub struct TableSigns {
    rows: usize,
    /// For each of [`SIGNS`], how many rows show it and the line of the first.
    seen: [(usize, u64); 3],
}

impl TableSigns {
    #[inline]
    pub fn note(&mut self, line: u64, key: &[u8], has_value: bool) {
        if self.rows == SAMPLE_ROWS {
            return;
        }
        self.rows += 1;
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

    /// A line and a message, if nine in ten rows show the same sign.
    pub fn warning(&self) -> Option<(u64, String)> {
        let is_common = |count: usize| count >= MIN_ROWS && 10 * count >= 9 * self.rows;
        let (&(_, line), sign) =
            (self.seen.iter().zip(SIGNS)).find(|(seen, _)| is_common(seen.0))?;
        let message = format!(
            "the first keys {sign}, and are stored so; if this is CSV, \
             save it with a tab between key and value and without quotes"
        );
        Some((line, message))
    }
}
