//! Reading text in pieces, and getting them answered in order on one thread or several.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use stemleaf::text::{Block, ReadOptions, Text};

use crate::input::{self, PIECE_BYTES, STDIN, StreamArgs};
use crate::output::Output;
use crate::threads::{self, Dealer};

/// Has `files` or, without any, standard input answered by a `worker` for each thread.
pub fn answer<W: FnMut(Piece, &mut Output) -> Result<()> + Send>(
    stream: &StreamArgs,
    files: &[PathBuf],
    worker: impl Fn() -> Result<W>,
) -> Result<()> {
    answer_reading(ReadOptions::new(), stream, files, worker)
}

/// As [`answer`], reading with `options` and the encoding of `stream`.
pub fn answer_reading<W: FnMut(Piece, &mut Output) -> Result<()> + Send>(
    options: ReadOptions,
    stream: &StreamArgs,
    files: &[PathBuf],
    worker: impl Fn() -> Result<W>,
) -> Result<()> {
    let files: Vec<Arc<Path>> = match files {
        [] => vec![Path::new(STDIN).into()],
        _ => files.iter().map(|file| file.as_path().into()).collect(),
    };
    let progress = input::announce(files.iter().any(|file| **file == *Path::new(STDIN)));
    let meter = progress.meter().clone();
    let options = options.encoding(stream.encoding);
    let read = move |each: &mut dyn FnMut(Piece) -> Result<()>| {
        files.iter().try_for_each(|file| {
            input::read(file, options, &meter, |block| {
                Piece::cut(file, block).try_for_each(&mut *each)
            })
        })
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

/// Whole lines of one file.
pub struct Piece {
    pub file: Arc<Path>,
    pub first_line: u64,
    pub text: String,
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
            }
        })
    }
}

pub fn decoded(text: Text<'_>) -> &str {
    text.as_str().expect("only a raw reader gives bytes")
}
