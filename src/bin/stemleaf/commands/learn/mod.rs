//! `stemleaf learn`

mod report;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::value_parser;
use stemleaf::learn::{Learned, Options, Schedule, Words};
use stemleaf::{AtomicFile, Encoding};

use crate::output::{Look, Output};
use crate::progress::Progress;
use crate::{input, lists};

/// Learn hyphenation patterns from hyphenated words
///
/// Each line of the list is a word such as hy-phen-ation, in any alphabet. A tenth of the words
/// is held out at first, to estimate how the patterns will do on words that are not in the list.
/// The patterns that are written are learned from all the words.
///
/// The report gives the hyphens found, wrong and missed after each level, and in the held-out
/// words.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The hyphenated words, or - for standard input
    words: PathBuf,

    /// The patterns to write, one on a line; a .tex file gets \patterns and \hyphenation
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Write the words that the patterns get wrong, with their right hyphens
    #[arg(long, value_name = "FILE")]
    exceptions: Option<PathBuf>,

    /// The fewest letters before a hyphen
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u8).range(1..))]
    left: u8,

    /// The fewest letters after a hyphen
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u8).range(1..))]
    right: u8,

    /// How many of the words to hold out at first
    #[arg(long, value_name = "PERCENT", default_value_t = 10)]
    #[arg(value_parser = value_parser!(u8).range(..=50))]
    hold_out: u8,

    /// How many missed hyphens are as bad as a wrong one
    #[arg(long, value_name = "N", default_value_t = 4)]
    #[arg(value_parser = value_parser!(u8).range(1..=30))]
    wrong_weight: u8,

    /// How many hyphens a pattern must mend [default: 3, 2 or 1, as the held-out words show best;
    /// 1 if there are fewer than 50 of them]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    threshold: Option<u32>,

    /// Raise the threshold until there are at most N patterns
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    max_patterns: Option<u32>,

    /// Choose as patgen does: SHORTEST-LONGEST:GOOD,BAD,THRESHOLD for each level, between slashes
    #[arg(long, value_name = "LEVELS")]
    #[arg(conflicts_with_all = ["wrong_weight", "threshold", "max_patterns"])]
    schedule: Option<Schedule>,

    /// The list's encoding, such as utf-8 or koi8-r [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Print the report as one JSON object
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf learn words.txt -o hyph-xx.tex
  stemleaf learn words.txt -o xx.pat.txt --exceptions xx.hyp.txt --left 2 --right 2
  stemleaf learn words.txt -o small.pat --max-patterns 2000
  stemleaf learn words.txt -o classic.pat --schedule 2-5:1,2,20/2-5:2,1,8/2-6:1,4,7";

impl Args {
    pub fn run(&self) -> Result<()> {
        self.check_outputs()?;
        // A path that cannot be written is reported before the long work.
        let mut patterns = AtomicFile::create(&self.output)?;
        let exceptions = self.exceptions.as_deref().map(AtomicFile::create);
        let mut exceptions = exceptions.transpose()?;

        let typed = lists::is_typed([&*self.words])?;
        let progress = Progress::start_if(!typed, "reading");
        let list = lists::input(&self.words);
        let mut words = Words::new();
        words.push_list(list.encoding(self.encoding), progress.meter().listener())?;
        let step = |step| progress.meter().go_on_to(step);
        let learned = words
            .learn_with_progress(&self.options(), step)
            .context(input::name(&self.words))?;
        drop(progress);

        // Neither file is replaced until both are written.
        let in_file = |path: &Path| path.display().to_string();
        self.write_patterns(&learned, &mut patterns)
            .context(in_file(&self.output))?;
        if let Some((file, path)) = exceptions.as_mut().zip(self.exceptions.as_deref()) {
            let written = learned.write_exceptions(file);
            written
                .map_err(stemleaf::Error::from)
                .context(in_file(path))?;
        }
        patterns.commit()?;
        if let Some(exceptions) = exceptions {
            exceptions.commit()?;
        }

        Output::to_stdout(Look::of_stdout(self.json), |out| {
            report::print(words.len(), &learned, out)
        })
    }

    fn options(&self) -> Options {
        Options::new()
            .left(self.left.into())
            .right(self.right.into())
            .hold_out(self.hold_out)
            .wrong_weight(self.wrong_weight)
            .threshold(self.threshold)
            .max_patterns(self.max_patterns.map(|count| count as usize))
            .schedule(self.schedule.clone())
    }

    fn write_patterns(&self, learned: &Learned, file: &mut AtomicFile) -> stemleaf::Result<()> {
        match self.output.extension() {
            Some(ending) if ending.eq_ignore_ascii_case("tex") => Ok(learned.write_tex(file)?),
            _ => Ok(learned.write_patterns(file)?),
        }
    }

    fn check_outputs(&self) -> Result<()> {
        for path in [&self.output].into_iter().chain(&self.exceptions) {
            if path == Path::new("-") {
                bail!("standard output takes the report; name a file to write, and not -");
            }
            lists::protect([&self.words], path)?;
        }
        if let Some(path) = &self.exceptions
            && resolved(path) == resolved(&self.output)
        {
            let name = self.output.display();
            bail!(
                "{name}: it is named for both patterns and exceptions; name two files, or one .tex file with -o alone"
            );
        }
        Ok(())
    }
}

/// Where a file is or would be, whatever links and dots lead there.
fn resolved(path: &Path) -> PathBuf {
    let in_its_folder = || {
        let folder = std::path::absolute(path).ok()?.parent()?.canonicalize();
        Some(folder.ok()?.join(path.file_name()?))
    };
    let found = path.canonicalize().ok().or_else(in_its_folder);
    found.unwrap_or_else(|| path.to_owned())
}
