//! Reading text in pieces, and getting them answered in order on one thread or several.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use stemleaf::text::{Block, Markup, Prose, ReadOptions, Text};

use crate::documents::InputFile;
use crate::input::{self, BATCH_BYTES, BATCH_QUERIES, PIECE_BYTES, STDIN, StreamArgs};
use crate::lines::{Document, Line};
use crate::output::Output;
use crate::progress::Meter;
use crate::threads::{self, Dealer};

/// Has `files` or, without any, standard input answered by a `worker` for each thread.
pub fn answer<W: FnMut(Piece, &mut Output) -> Result<()> + Send>(
    stream: &StreamArgs,
    files: &[PathBuf],
    worker: impl Fn() -> Result<W>,
) -> Result<()> {
    let files = InputFile::all(files, |_| Markup::Text);
    answer_reading(ReadOptions::new(), stream, files, worker)
}

/// As [`answer`], for `files`, which are read with `options` and the encoding of `stream`.
pub fn answer_reading<W: FnMut(Piece, &mut Output) -> Result<()> + Send>(
    options: ReadOptions,
    stream: &StreamArgs,
    files: Vec<InputFile>,
    worker: impl Fn() -> Result<W>,
) -> Result<()> {
    let progress = input::announce(files.iter().any(|file| file.path == Path::new(STDIN)));
    let meter = progress.meter().clone();
    let options = options.encoding(stream.encoding);
    let read = move |each: &mut dyn FnMut(Piece) -> Result<()>| {
        (files.iter()).try_for_each(|file| read_pieces(file, options, &meter, each))
    };
    Output::to_stdout(stream.look(), |out| match stream.thread_count() {
        1 => {
            let mut worker = worker()?;
            read(&mut |piece| worker(piece, out).and_then(|()| out.flush()))
        }
        count => {
            let workers = (0..count).map(|_| worker()).collect::<Result<_>>()?;
            let deal = move |dealer: &mut Dealer<_>| read(&mut |piece| dealer.give(piece));
            threads::in_order(deal, workers, out)
        }
    })
}

fn read_pieces(
    file: &InputFile,
    options: ReadOptions,
    meter: &Meter,
    each: &mut dyn FnMut(Piece) -> Result<()>,
) -> Result<()> {
    let path = file.path.as_path().into();
    if file.markup == Markup::Text {
        return input::read(&file.path, options, meter, |block| {
            Piece::cut(&path, block).try_for_each(&mut *each)
        });
    }
    // What a line of markup means depends on those around it.
    let mut text = String::new();
    input::read(&file.path, options, meter, |block| {
        text += decoded(block.text);
        Prose::check_len(text.len()).with_context(|| input::name(&file.path))
    })?;
    each(Piece {
        file: path,
        first_line: 1,
        text,
        markup: file.markup,
    })
}

/// Whole lines of one file or, if that has markup, all of them.
pub struct Piece {
    pub file: Arc<Path>,
    pub first_line: u64,
    pub text: String,
    pub markup: Markup,
}

impl Piece {
    fn cut(file: &Arc<Path>, block: Block) -> impl Iterator<Item = Self> {
        let mut next_line = block.first_line;
        block.text.runs_of_lines(PIECE_BYTES).map(move |run| {
            let first_line = next_line;
            next_line += memchr::memchr_iter(b'\n', run.as_bytes()).count() as u64;
            Self {
                file: file.clone(),
                first_line,
                text: decoded(run).to_owned(),
                markup: Markup::Text,
            }
        })
    }

    /// Calls `each` with its lines, a few at a time.
    pub fn batches(&self, mut each: impl FnMut(&[Line]) -> Result<()>) -> Result<()> {
        if self.markup != Markup::Text {
            let document = Document::of_file(&self.file, &self.text, self.markup)?;
            let mut lines = document.lines().peekable();
            while lines.peek().is_some() {
                each(&Vec::from_iter(lines.by_ref().take(BATCH_QUERIES)))?;
            }
            return Ok(());
        }
        let mut next_line = self.first_line;
        for batch in Text::Str(&self.text).runs_of_lines(BATCH_BYTES) {
            let lines = Line::numbered(&self.file, next_line, batch.lines().map(decoded));
            next_line += lines.len() as u64;
            each(&lines)?;
        }
        Ok(())
    }
}

pub fn decoded(text: Text<'_>) -> &str {
    text.as_str().expect("only a raw reader gives bytes")
}
