//! Noticing a spreadsheet's CSV or a frequency list that was given as a list, where whole rows
//! would become keys.

use super::counts::whole;
use crate::wording::Term;

/// How many rows are looked at, and how many it takes to say anything.
const SAMPLE_ROWS: usize = 100;
pub const MIN_ROWS: usize = 3;

#[derive(Clone, Copy)]
pub struct TableSign {
    /// What the keys do.
    pub description: &'static str,
    /// How to have them read as they were likely meant: a sentence that `option` ends.
    pub remedy: &'static str,
    pub option: Term<'static>,
}

const SIGNS: [TableSign; 4] = [
    TableSign {
        description: "hold commas",
        remedy: "if this is a table, name it .csv or give",
        option: Term::Text("list_format", "commas"),
    },
    TableSign {
        description: "hold semicolons",
        remedy: "if this is a table, name it .csv or give",
        option: Term::Text("list_format", "semicolons"),
    },
    TableSign {
        description: "are in quotes",
        remedy: "if this is a table, name it .csv or give",
        option: Term::Text("list_format", "tabs"),
    },
    TableSign {
        description: "hold a space and a number",
        remedy: "if these are frequencies, give the file to",
        option: Term::Option("counts"),
    },
];

#[derive(Default)]
pub struct TableSigns {
    rows: usize,
    /// For each of [`SIGNS`].
    tallies: [SignTally; 4],
}

#[derive(Default)]
struct SignTally {
    rows: usize,
    first_line: Option<u64>,
}

impl TableSigns {
    #[inline]
    pub fn note(&mut self, line: u64, key: &str, has_value: bool) {
        if self.rows == SAMPLE_ROWS {
            return;
        }
        self.rows += 1;
        let mut fields = key.split_whitespace();
        let has_count =
            fields.clone().nth(1).is_some() && fields.any(|field| whole(field).is_some());
        let key = key.as_bytes();
        let separates = |byte| !has_value && key.get(1..).is_some_and(|rest| rest.contains(&byte));
        let shown = [
            separates(b','),
            separates(b';'),
            matches!(key, [b'"', .., b'"']),
            has_count && !has_value,
        ];
        for (tally, is_shown) in self.tallies.iter_mut().zip(shown) {
            if is_shown {
                tally.rows += 1;
                tally.first_line.get_or_insert(line);
            }
        }
    }

    /// The sign that four in five rows show, and the line of the first.
    pub fn commonest(&self) -> Option<(u64, TableSign)> {
        let is_common = |count: usize| count >= MIN_ROWS && 5 * count >= 4 * self.rows;
        let mut signs = self.tallies.iter().zip(SIGNS);
        let (tally, sign) = signs.find(|(tally, _)| is_common(tally.rows))?;
        Some((tally.first_line?, sign))
    }

    /// A line and a message, for a format that has only tabs between its columns.
    pub fn warning(&self) -> Option<(u64, String)> {
        let (line, TableSign { description, .. }) = self.commonest()?;
        let message = format!(
            "the first keys {description}, and are stored so; if they are rows of a table, \
             save it with a tab between key and value and without quotes"
        );
        Some((line, message))
    }
}
