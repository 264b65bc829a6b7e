//! The patterns that match a word, drawn under it as in Liang's figures.
//!
//! ```text
//!  . e x a m p l e .
//!      x1a
//!      x a m3
//!         4m1p
//!           1p2l2
//!  . e x1a4m3p2l2e .
//! ex-am-ple
//! ```

use anstyle::Style;
use anyhow::Result;
use stemleaf::ExplainedPart;
use unicode_width::UnicodeWidthStr;

use crate::output::Output;
use crate::output::terminal::{FAINT, HEADING, KEY, padding, visible};

pub fn draw(explanation: &[ExplainedPart], out: &mut Output) {
    for part in explanation {
        let letters = part.letters.chars();
        let letters: Vec<_> = letters.map(|c| visible(c.to_string().as_bytes())).collect();
        let word = row(&letters, &[]);
        let print = |style, row: &str, note: &str, out: &mut Output| {
            out.paint(style, row);
            if !note.is_empty() {
                out.push(&padding(row, word.width() + 3));
                out.paint(FAINT, note);
            }
            out.push("\n");
        };
        if part.exception {
            print(KEY, &row(&letters, &part.levels), "exception", out);
            continue;
        }
        let note = if part.compound { "compound level" } else { "" };
        print(HEADING, &word, note, out);
        for pattern in &part.patterns {
            let (before, rest) = letters.split_at(pattern.position);
            let indent = " ".repeat(before.iter().map(|letter| 1 + letter.width()).sum());
            let drawn = indent + &row(&rest[..pattern.levels.len() - 1], &pattern.levels);
            let change = pattern.pattern.split_once('/').map(|(_, change)| change);
            if pattern.hidden {
                print(FAINT, &drawn, "hidden by a longer match", out);
            } else if let Some(change) = change {
                print(Style::new(), &drawn, &visible(change.as_bytes()), out);
            } else {
                print(Style::new(), &drawn, "", out);
            }
        }
        print(KEY, &row(&letters, &part.levels), "", out);
    }
}

/// Each letter after its level, which is blank for 0.
fn row(letters: &[String], levels: &[u8]) -> String {
    let mut row = String::new();
    for at in 0..=letters.len() {
        let level = levels.get(at).filter(|&&level| level > 0);
        let digit = level.and_then(|&level| char::from_digit(level.into(), 10));
        row.push(digit.unwrap_or(' '));
        if let Some(letter) = letters.get(at) {
            row.push_str(letter);
        }
    }
    row.truncate(row.trim_end().len());
    row
}

/// Appends the member `explanation` to an open object.
pub fn json(explanation: &[ExplainedPart], out: &mut Output) -> Result<()> {
    out.json_name("explanation");
    out.json_array(explanation, |out, part| {
        out.push(r#"{"letters":"#);
        out.json_text(&part.letters);
        out.json_flag("compound", part.compound);
        out.json_flag("exception", part.exception);
        out.json_name("patterns");
        out.json_array(&part.patterns, |out, pattern| {
            out.push(r#"{"pattern":"#);
            out.json_text(&pattern.pattern);
            out.json_number("position", pattern.position);
            out.json_flag("hidden", pattern.hidden);
            out.push("}");
            Ok(())
        })?;
        out.json_name("levels");
        out.json_array(&part.levels, |out, &level| {
            out.number(level);
            Ok(())
        })?;
        out.push("}");
        Ok(())
    })
}
