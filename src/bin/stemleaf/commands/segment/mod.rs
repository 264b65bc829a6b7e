//! `stemleaf segment`

mod dot;
mod print;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use print::{Format, Printer};
use stemleaf::text::Text;
use stemleaf::{Dictionary, Segmenter, UserDictionary};

use crate::dictionary::{DictionaryArgs, limit_kept_pages};
use crate::input::{self, StreamArgs};
use crate::output::{self, Look, Output};
use crate::pieces::{self, Piece};

/// Cut text that has no spaces into words
///
/// With a MeCab dictionary the cut is MeCab's. With counts it is the most probable one, with a list
/// the one of the fewest words, and with a grammar that of `analyze`.
///
/// In a pipe, each text gets one line of tab-separated words.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("threads", |threads| threads.default_value("0")))]
#[command(mut_arg("dictionary", |dictionary| dictionary.help(DICTIONARY_HELP)))]
pub struct Args {
    /// What to cut; without any, each line of standard input
    #[arg(value_name = "TEXT")]
    texts: Vec<String>,

    /// Print in another program's format
    #[arg(long, value_enum, conflicts_with = "json")]
    format: Option<Format>,

    /// Print the N best cuts
    #[arg(short = 'N', long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1000))]
    nbest: Option<u16>,

    /// Further words, one on a line: alone, or as jieba, MeCab or Lindera has them; or a user
    /// dictionary that is compiled for MeCab; may be repeated
    #[arg(short, long, value_name = "FILE")]
    user: Vec<PathBuf>,

    #[command(flatten)]
    stream: StreamArgs,

    #[command(flatten)]
    dictionary: DictionaryArgs,
}

const DEFAULT_DICTIONARY: &str = "ja";
const DICTIONARY_HELP: &str = "\
A name from `stemleaf list`, a .leaf or .toml file, or a MeCab dictionary's folder \
[default: $STEMLEAF_DICTIONARY, or else ja, a small sample of Japanese]";

const EXAMPLES: &str = "\
Examples:
  stemleaf segment -d ipadic すもももももももものうち
  stemleaf segment -d ipadic --format mecab --user names.csv < text.txt
  stemleaf segment -d ipadic --format dot 東京都に住む | dot -Tsvg > lattice.svg
  stemleaf build -o zh.leaf --counts dict.txt && stemleaf segment -d zh.leaf 研究生命起源";

impl Args {
    pub fn run(&self) -> Result<()> {
        if self.format == Some(Format::Dot) && self.nbest.is_some() {
            bail!("--format dot draws every cut; leave out --nbest");
        }
        let dictionary = self.dictionary.open_or(DEFAULT_DICTIONARY)?;
        let user = self.read_user(&dictionary)?;
        let worker = || self.worker(&dictionary, user.as_ref());
        let watch = &self.dictionary.watch(DEFAULT_DICTIONARY)?;
        if self.texts.is_empty() {
            return pieces::answer(&self.stream, &[], || {
                let user = user.as_ref();
                let mut own = self.dictionary.for_one_thread(DEFAULT_DICTIONARY)?;
                let mut shared = own.is_none().then(worker).transpose()?;
                Ok(move |piece: Piece, out: &mut Output| {
                    watch.see([&*piece.text])?;
                    if let Some(own) = &mut own {
                        // A segmenter borrows its pages, so it lasts only until they are freed.
                        limit_kept_pages(own);
                        return self.worker(own, user)?.piece(&piece, out);
                    }
                    let worker = shared.as_mut().expect("it is there if `own` is not");
                    worker.piece(&piece, out)
                })
            });
        }
        input::hint_at_files(&self.texts);
        watch.see(self.texts.iter().map(String::as_str))?;
        let mut worker = worker()?;
        Output::to_stdout(self.stream.look(), |out| {
            self.texts
                .iter()
                .try_for_each(|text| worker.answer(text, out))
        })
    }

    fn read_user(&self, dictionary: &Dictionary) -> Result<Option<UserDictionary>> {
        if self.user.is_empty() {
            return Ok(None);
        }
        let lists = self.user.iter().map(|path| self.stream.users_list(path));
        let user = UserDictionary::read(lists, dictionary, output::report_notice)?;
        Ok(Some(user))
    }

    fn worker<'d>(
        &self,
        dictionary: &'d Dictionary,
        user: Option<&'d UserDictionary>,
    ) -> Result<SegmentationWorker<'d>> {
        let segmenter = Segmenter::new(dictionary)?;
        Ok(SegmentationWorker {
            segmenter: match user {
                Some(user) => segmenter.with_user(user)?,
                None => segmenter,
            },
            printer: Printer::new(self.format, dictionary)?,
            nbest: self.nbest.map(usize::from),
        })
    }
}

struct SegmentationWorker<'d> {
    segmenter: Segmenter<'d>,
    printer: Printer<'d>,
    nbest: Option<usize>,
}

impl SegmentationWorker<'_> {
    fn piece(&mut self, piece: &Piece, out: &mut Output) -> Result<()> {
        let needs_lattice = self.nbest.is_some() || self.printer.format == Some(Format::Dot);
        let lines = Text::Str(&piece.text).lines().map(pieces::decoded);
        for (number, line) in (piece.first_line..).zip(lines) {
            let answered = self.answer(line, out);
            if needs_lattice && line.len() > Segmenter::MAX_LATTICE_BYTES {
                answered.with_context(|| format!("standard input, line {number}"))?
            } else {
                answered?
            }
        }
        Ok(())
    }

    fn answer(&mut self, text: &str, out: &mut Output) -> Result<()> {
        if self.printer.format == Some(Format::Dot) {
            dot::draw(&self.segmenter.lattice(text)?, out)?;
        } else if let Some(count) = self.nbest {
            let lattice = self.segmenter.lattice(text)?;
            self.printer.cuts(text, lattice.nbest(count), out)?;
        } else {
            let tokens = self.segmenter.segment(text)?;
            self.printer.best(text, tokens, out)?;
        }
        if self.printer.format.is_none() && matches!(out.look(), Look::Terminal { .. }) {
            out.push("\n");
        }
        out.spill()
    }
}
