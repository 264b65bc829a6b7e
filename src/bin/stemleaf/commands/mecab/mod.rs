//! `stemleaf mecab`

mod other_flags;
mod sink;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use other_flags::OtherFlags;
use sink::Sink;
use stemleaf::text::{Block, ReadOptions};
use stemleaf::{Catalog, Encoding, Mecab, MecabOptions, MecabTagger, Segmenter};

use crate::input::{self, STDIN};
use crate::output::Output;
use crate::{dictionary, pieces};

/// Stand in for MeCab, with its flags, its files and its output
///
/// So does this program when it is started through a link named mecab. As in MeCab, the text and the
/// output are in the charset of the dictionary, and the exit status is 1 after an error and after -D.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_override_self = true)]
pub struct Args {
    /// What to cut, with a text on each line; without any, standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The file of settings [default: ~/.mecabrc, $MECABRC, or the system's mecabrc]
    #[arg(short, long, value_name = "FILE")]
    rcfile: Option<PathBuf>,

    /// A MeCab dictionary's folder, its name from `stemleaf list`, or its .leaf file [default:
    /// $STEMLEAF_DICTIONARY, or else dicdir in mecabrc]
    #[arg(short, long, value_name = "DICT")]
    #[arg(default_value = dictionary::default_name(), hide_default_value = true)]
    dicdir: Option<PathBuf>,

    /// User dictionaries, compiled or not, with commas between them
    #[arg(short, long, value_name = "FILES")]
    userdic: Option<String>,

    /// Describe the dictionaries, and read no text
    #[arg(short = 'D', long)]
    dictionary_info: bool,

    /// wakati, none, or a format that dicrc defines, such as chasen; it overrides the templates
    #[arg(short = 'O', long, value_name = "TYPE")]
    output_format_type: Option<String>,

    /// Print the N best cuts, up to 512
    #[arg(short = 'N', long, value_name = "N")]
    nbest: Option<usize>,

    /// The template for a word
    #[arg(short = 'F', long, value_name = "TEMPLATE", allow_hyphen_values = true)]
    node_format: Option<String>,

    /// The template for an unknown word
    #[arg(short = 'U', long, value_name = "TEMPLATE", allow_hyphen_values = true)]
    unk_format: Option<String>,

    /// The template for a text's start
    #[arg(short = 'B', long, value_name = "TEMPLATE", allow_hyphen_values = true)]
    bos_format: Option<String>,

    /// The template for a text's end
    #[arg(short = 'E', long, value_name = "TEMPLATE", allow_hyphen_values = true)]
    eos_format: Option<String>,

    /// The template that follows the last of a text's N best cuts
    #[arg(short = 'S', long, value_name = "TEMPLATE", allow_hyphen_values = true)]
    eon_format: Option<String>,

    /// The features of every unknown word
    #[arg(short = 'x', long, value_name = "FEATURES", allow_hyphen_values = true)]
    unk_feature: Option<String>,

    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The encoding of the text and of the output [default: the dictionary's charset]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Print the release of MeCab that is followed, and our own
    #[arg(short, long)]
    version: bool,

    #[command(flatten)]
    other: OtherFlags,
}

const EXAMPLES: &str = r"Examples:
  stemleaf mecab -Owakati text.txt
  stemleaf mecab -d ipadic -u names.dic -F '%m\t%f[6]\n' < text.txt
  ln -s $(command -v stemleaf) ~/.local/bin/mecab";

/// Scripts take the third word for MeCab's version.
const VERSION: &str = concat!(
    "mecab of 0.996 (but really stemleaf ",
    env!("CARGO_PKG_VERSION"),
    ")\n"
);

impl Args {
    pub fn run(&self) -> Result<ExitCode> {
        if self.version {
            Sink::stdout().print(VERSION)?;
            return Ok(ExitCode::SUCCESS);
        }
        self.other.check()?;
        let catalog = Catalog::from_env();
        let files = match &self.files[..] {
            [] => &[STDIN.into()],
            files => files,
        };
        if self.dictionary_info {
            let info = Mecab::dictionary_info(&self.options(), &catalog)?;
            Sink::open(self.output.as_deref(), &[])?.print(&info)?;
            // MeCab's status, odd as it is.
            return Ok(ExitCode::FAILURE);
        }
        let tell = |notice| dictionary::report(notice, "the dictionary");
        let mecab = Mecab::open(&self.options(), &catalog, tell)?;
        let mut tagger = mecab.tagger()?;
        let sink = Sink::open(self.output.as_deref(), files)?;
        let progress = input::announce(files.iter().any(|file| file == STDIN));
        // To MeCab a carriage return and a byte-order mark are words like any other.
        let reading = ReadOptions::new().verbatim(true);
        let reading = reading.encoding(Some(mecab.encoding()));
        sink.run(Some(&mecab), |out| {
            files.iter().try_for_each(|file| {
                let name = input::name(file);
                let each = |block: Block<'_>| answer(block, &name, &mut tagger, out);
                input::read(file, reading, progress.meter(), each)
            })
        })?;
        Ok(ExitCode::SUCCESS)
    }

    fn options(&self) -> MecabOptions {
        let mut options = MecabOptions::default();
        options.rcfile = self.rcfile.clone();
        options.dicdir = self.dicdir.clone();
        options.userdic = self.userdic.clone();
        options.output_format_type = self.output_format_type.clone();
        options.node_format = self.node_format.clone();
        options.unk_format = self.unk_format.clone();
        options.bos_format = self.bos_format.clone();
        options.eos_format = self.eos_format.clone();
        options.eon_format = self.eon_format.clone();
        options.unk_feature = self.unk_feature.clone();
        options.nbest = self.nbest;
        options.encoding = self.encoding;
        options
    }
}

/// `name` is that of the file which `block` is of.
fn answer(block: Block, name: &str, tagger: &mut MecabTagger, out: &mut Output) -> Result<()> {
    for (number, line) in block.lines() {
        let line = pieces::decoded(line);
        let printed = tagger.parse(line, |piece| {
            out.text(piece);
            out.spill()
        });
        if line.len() > Segmenter::MAX_LATTICE_BYTES {
            printed.with_context(|| format!("{name}, line {number}"))?;
        } else {
            printed?;
        }
    }
    out.flush()
}
