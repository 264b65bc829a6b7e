//! How the learned patterns do, level by level and on the held-out words.

use anstyle::Style;
use anyhow::Result;
use indicatif::HumanCount;
use stemleaf::learn::{Learned, Score};

use crate::output::terminal::{FAINT, HEADING, counted};
use crate::output::{Cell, Grid, Look, Output};

pub fn print(words: usize, learned: &Learned, out: &mut Output) -> Result<()> {
    match out.look() {
        Look::Json => print_json(words, learned, out),
        Look::Pipe => {
            out.push("level\tpatterns\tfound\twrong\tmissed\n");
            for (name, patterns, score) in rows(learned) {
                let patterns = patterns.map_or(String::new(), |count| count.to_string());
                let [found, wrong, missed] = counts(score);
                writeln!(out, "{name}\t{patterns}\t{found}\t{wrong}\t{missed}");
            }
            Ok(())
        }
        Look::Terminal { .. } => print_aligned(words, learned, out),
    }
}

fn rows(learned: &Learned) -> impl Iterator<Item = (String, Option<usize>, Score)> {
    let levels = (1..).zip(&learned.levels);
    let levels =
        levels.map(|(digit, level)| (digit.to_string(), Some(level.patterns), level.score));
    let all = ("all".into(), Some(learned.patterns.len()), learned.score);
    let held_out = learned
        .held_out
        .map(|score| ("held out".into(), None, score));
    levels.chain([all]).chain(held_out)
}

fn counts(score: Score) -> [u64; 3] {
    [score.found, score.wrong, score.missed]
}

fn print_aligned(words: usize, learned: &Learned, out: &mut Output) -> Result<()> {
    let mut grid = Grid::default();
    let cell = |style, text: &str| Cell::unless_empty(style, text).flush_right();
    let number = |count: u64| cell(Style::new(), &HumanCount(count).to_string());
    let headings = ["level", "patterns", "found", "", "wrong", "", "missed"];
    grid.add(headings.map(|heading| cell(HEADING, heading)), out)?;
    for (name, patterns, score) in rows(learned) {
        let patterns = patterns.map(|count| number(count as u64));
        let mut row = vec![cell(Style::new(), &name), patterns.unwrap_or_default()];
        for count in counts(score) {
            // Each share, even that of the wrong ones, is of the hyphens that the words have.
            let share = match score.found + score.missed {
                0 => String::new(),
                hyphens => format!("{:.2}%", 100.0 * count as f64 / hyphens as f64),
            };
            row.extend([number(count), cell(FAINT, &share)]);
        }
        grid.add(row, out)?;
    }
    let mut note = format!(
        "{}, {} held out at first; {}",
        counted(words as u64, "word"),
        HumanCount(learned.held_out_words as u64),
        counted(learned.exceptions.len() as u64, "exception"),
    );
    if let Some(threshold) = learned.threshold {
        note += &format!("; threshold {threshold}");
    }
    grid.note(&note, out)
}

fn print_json(words: usize, learned: &Learned, out: &mut Output) -> Result<()> {
    let score = |score: Score, out: &mut Output| {
        for (name, count) in ["found", "wrong", "missed"].into_iter().zip(counts(score)) {
            out.json_number(name, count);
        }
    };
    write!(out, r#"{{"words":{words}"#);
    out.json_number("patterns", learned.patterns.len());
    out.json_number("exceptions", learned.exceptions.len());
    score(learned.score, out);
    out.json_name("threshold");
    match learned.threshold {
        Some(threshold) => out.number(threshold),
        None => out.push("null"),
    }
    out.json_name("levels");
    out.json_array((1..).zip(&learned.levels), |out, (digit, level)| {
        write!(out, r#"{{"level":{digit},"patterns":{}"#, level.patterns);
        score(level.score, out);
        out.push("}");
        Ok(())
    })?;
    out.json_name("held_out");
    match learned.held_out {
        Some(held_out) => {
            write!(out, r#"{{"words":{}"#, learned.held_out_words);
            score(held_out, out);
            out.push("}");
        }
        None => out.push("null"),
    }
    out.push("}\n");
    Ok(())
}
