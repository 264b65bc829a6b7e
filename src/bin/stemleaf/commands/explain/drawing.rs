//! The picture that `explain` prints.

use std::fmt;

use anstyle::{AnsiColor, Style};
use stemleaf::{ExplainedLevel, ExplainedRecord, Explanation, TableInfo};
use unicode_width::UnicodeWidthStr;

use crate::output::Output;
use crate::output::terminal::{FAINT, HEADING, KEY, clipped, counted, padding, visible};

const WAY: Style = AnsiColor::Cyan.on_default().bold();
const BLOCK_PREFIX: Style = AnsiColor::Yellow.on_default();
const PLAIN: Style = Style::new();

/// The most terminal columns that a key takes.
const KEY_COLUMNS: usize = 28;

pub fn draw(text: &[u8], table: &TableInfo, way: &Explanation, all: bool, out: &mut Output) {
    out.paint(
        HEADING,
        format_args!("Which keys does “{}” start with?", name(text)),
    );
    let keys = counted(table.keys, "key");
    let pages = counted(table.pages, "page");
    let page_bytes = counted(table.page_size as u64, "byte");
    writeln!(out, "\nThe table has {keys} in {pages} of {page_bytes}.\n");
    if way.reads_page {
        let mut drawing = Drawing {
            text,
            all,
            cut_character: false,
            out,
        };
        for (depth, level) in way.levels.iter().enumerate() {
            drawing.index_page(depth, level);
        }
        if drawing.cut_character {
            let note = "An entry is as few bytes as will do, so it may end inside a character.";
            drawing.line(FAINT, format_args!("{note}\n"));
        }
        drawing.data_page(way);
    }
    conclude(way, out);
}

struct Drawing<'a, 'w> {
    text: &'a [u8],
    all: bool,
    /// Some index entry that was drawn ends inside a character.
    cut_character: bool,
    out: &'a mut Output<'w>,
}

impl Drawing<'_, '_> {
    fn index_page(&mut self, depth: usize, level: &ExplainedLevel) {
        let title = match depth {
            0 => "Index root".to_owned(),
            _ => format!("Index page {}", level.page),
        };
        self.out
            .paint(HEADING, format_args!("{}. {title}", depth + 1));
        writeln!(
            self.out,
            ": take the last entry that does not sort after the text.\n"
        );
        let shown = self.shown(level.children.len(), |at| at.abs_diff(level.taken) <= 2);
        let (separators, pages): (Vec<_>, Vec<_>) = level.children.iter().cloned().unzip();
        let label = |at: usize| match &separators[at][..] {
            [] => "(start)".to_owned(),
            separator => name(separator),
        };
        let width = shown.iter().map(|&at| label(at).width()).max().unwrap_or(0);
        self.cut_character |= shown.iter().any(|&at| {
            str::from_utf8(&separators[at]).is_err_and(|error| error.error_len().is_none())
        });
        let mut next = 0;
        for at in shown {
            self.gap(at - next, "");
            let (mark, style) = if at == level.taken {
                ('▶', WAY)
            } else {
                (' ', PLAIN)
            };
            let label = label(at);
            let page = pages[at];
            let fill = padding(&label, width);
            self.line(style, format_args!("{mark} {label}{fill}  → page {page}"));
            next = at + 1;
        }
        self.gap(level.children.len() - next, "");
        self.out.push("\n");
    }

    fn data_page(&mut self, way: &Explanation) {
        let records = &way.records;
        let step = way.levels.len() + 1;
        self.out
            .paint(HEADING, format_args!("{step}. Page {}", way.page));
        let keys = counted(records.len() as u64, "key");
        match way.groups {
            0 | 1 => writeln!(self.out, ": scan its {keys}.\n"),
            groups => writeln!(
                self.out,
                ": {keys} in {groups} groups. Scan one group; the page's directory\n   \
                 gives the matches that come before it.\n"
            ),
        }
        let copies = records.partition_point(|record| record.in_block_prefix);
        let text_index = records.partition_point(|record| record.key[..] <= *self.text);
        let scanned_from = records.partition_point(|record| record.group < way.group);
        let scanned_to = records.partition_point(|record| record.group <= way.group);
        let shown = self.shown(records.len(), |at| {
            // The first key of the page's own is shown too: the block prefix is made of its starts.
            let explains_block_prefix = at <= copies;
            let is_near_text = at + 2 >= text_index && at < text_index + 2;
            let ends = [
                scanned_from,
                scanned_to.saturating_sub(1),
                records.len() - 1,
            ];
            explains_block_prefix || records[at].is_match || is_near_text || ends.contains(&at)
        });
        let width = shown.iter().map(|&at| name(&records[at].key).width());
        let width = width.max().unwrap_or(0).max("key".len());
        let head = format!(
            "     {:width$}  front-coded (· is shared with the key before)",
            "key"
        );
        self.out.paint(FAINT, head);
        self.out.push("\n");
        let mut next = 0;
        for at in shown {
            self.gap(at - next, " keys");
            if way.groups > 1 && at == scanned_from {
                self.line(
                    WAY,
                    format_args!("── the scan starts: group {} ──", way.group + 1),
                );
            }
            if at == 0 && text_index == 0 {
                self.mark_text();
            }
            self.record(&records[at], width, bracket(at, copies));
            next = at + 1;
            if next == text_index {
                self.mark_text();
            }
            if way.groups > 1 && next == scanned_to {
                self.line(WAY, format_args!("── the group ends ──"));
            }
        }
        self.out.push("\n");
    }

    fn record(&mut self, record: &ExplainedRecord, width: usize, bracket: Option<&str>) {
        let (mark, style) = if record.is_match {
            ('✓', KEY)
        } else {
            (' ', PLAIN)
        };
        let key = name(&record.key);
        let coded = front_coded(record);
        self.out.paint(style, format_args!("   {mark} {key}"));
        write!(self.out, "{}  ", padding(&key, width));
        self.out.paint(FAINT, &coded);
        if let Some(bracket) = bracket {
            write!(self.out, "{}  ", padding(&coded, width));
            self.out.paint(BLOCK_PREFIX, bracket);
        }
        self.out.push("\n");
    }

    fn mark_text(&mut self) {
        let text = name(self.text);
        self.line(WAY, format_args!("▶ “{text}” sorts here"));
    }

    fn gap(&mut self, count: usize, noun: &str) {
        if count > 0 {
            self.line(FAINT, format_args!("  ⋮ {count} more{noun}"));
        }
    }

    fn line(&mut self, style: Style, text: fmt::Arguments) {
        self.out.paint(style, format_args!("   {text}"));
        self.out.push("\n");
    }

    /// The rows to draw: those that matter, and any that an ellipsis would be no shorter than.
    fn shown(&self, count: usize, matters: impl Fn(usize) -> bool) -> Vec<usize> {
        // Beyond either end counts as kept; before the first row, the index wraps to there.
        let kept = |at: usize| at >= count || matters(at);
        let alone = |at: usize| kept(at.wrapping_sub(1)) && kept(at + 1);
        (0..count)
            .filter(|&at| self.all || kept(at) || alone(at))
            .collect()
    }
}

/// The piece of the bracket around the block prefix that stands beside record `at`.
fn bracket(at: usize, copies: usize) -> Option<&'static str> {
    (at < copies).then_some(match (at == 0, at + 1 == copies) {
        (true, true) => "] block prefix",
        (true, false) => "┐ block prefix",
        (false, false) => "│",
        (false, true) => "┘",
    })
}

/// The key with dots for the whole characters that it shares with the key before.
fn front_coded(record: &ExplainedRecord) -> String {
    let shared = match str::from_utf8(&record.key) {
        Ok(key) => key.floor_char_boundary(record.shared),
        Err(_) => record.shared,
    };
    let (start, rest) = record.key.split_at(shared);
    let dots = if start.is_empty() {
        0
    } else {
        name(start).width()
    };
    clipped("·".repeat(dots) + &name(rest), KEY_COLUMNS)
}

fn conclude(way: &Explanation, out: &mut Output) {
    let matches: Vec<_> = way.records.iter().rev().filter(|r| r.is_match).collect();
    out.paint(HEADING, "Answer: ");
    for (index, record) in matches.iter().enumerate() {
        out.push(if index > 0 { ", " } else { "" });
        out.paint(KEY, name(&record.key));
    }
    out.push(match (way.reads_page, matches.is_empty()) {
        (false, _) => "none. No key starts as the text does, so no page is read.\n",
        (true, true) => "none, and one data page was enough to tell.\n",
        (true, false) => ", from one data page.\n",
    });
    let copies = way.records.iter().filter(|record| record.in_block_prefix);
    if way.reads_page && copies.count() > 0 {
        out.push(
            "The block prefix copies, from earlier pages, the keys that this page's own\n\
             first key starts with. No other key of an earlier page could match.\n",
        );
    }
    out.push("\n");
}

fn name(key: &[u8]) -> String {
    // A character takes at most four bytes, so this is more than can be shown.
    clipped(
        visible(&key[..key.len().min(16 * KEY_COLUMNS)]),
        KEY_COLUMNS,
    )
}
