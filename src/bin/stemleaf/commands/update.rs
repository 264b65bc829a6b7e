//! `stemleaf update`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::builder::Resettable;
use stemleaf::{Catalog, Encoding, Source, Update, UpdateOptions};

use crate::dictionary::default_name;
use crate::lists::{self, ListArgs};
use crate::output::terminal::counted;
use crate::output::{self};
use crate::progress::{Meter, Progress};
use crate::size;

/// Add words to a dictionary, and remove them
///
/// Each line of a list is a key, optionally followed by a tab and a value. Removals come first: a
/// key alone goes with all its values, and a key with a value loses that one. For counts, --add
/// takes a frequency list, and counts add up.
///
/// In a morphology the key is a word, which goes with all its forms. The value says how an added
/// word inflects: it names a word to inflect like, or a model or a class of the grammar.
///
/// The file is replaced in one step. Programs that have it open keep the old version, and a second
/// update waits for the first.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("changes").required(true).multiple(true))]
pub struct Args {
    /// The .leaf file to change; with --output, also a name from `stemleaf list` or a source
    /// [default: $STEMLEAF_DICTIONARY]
    #[arg(short, long, value_name = "DICT")]
    #[arg(default_value = default_name(), hide_default_value = true)]
    #[arg(required = default_name() == Resettable::Reset)]
    dictionary: PathBuf,

    /// A list to add, or - for standard input; may be repeated
    #[arg(long, value_name = "LIST", group = "changes")]
    add: Vec<PathBuf>,

    /// A list to remove, or - for standard input; may be repeated
    #[arg(long, value_name = "LIST", group = "changes")]
    remove: Vec<PathBuf>,

    /// Write the result here, and leave the dictionary as it is
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The table to change, such as the counts beside a morphology [default: the first]
    #[arg(long, value_name = "NAME")]
    table: Option<String>,

    /// Memory for sorting, such as 32M or 2G; larger lists are sorted in temporary files
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size::memory)]
    memory: usize,

    /// The lists' encoding [default: detected; for a table built with --raw, bytes]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    #[command(flatten)]
    lines: ListArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf update -d words.leaf --add new.txt --remove wrong.txt
  echo 'vlog/dog' | stemleaf update -d en_US -o english.leaf --add -
  printf 'tuitear\\thablar\\n' | stemleaf update -d es -o spanish.leaf --add -
  stemleaf update -d english.leaf --table counts --add frequencies.csv";

impl Args {
    pub fn run(&self) -> Result<()> {
        let typed = lists::is_typed(self.lists())?;
        let progress = Progress::start_if(!typed, "waiting for the file");
        let meter = progress.meter();
        let mut update = self.open(meter)?;
        let input = |path| lists::input(path).encoding(self.encoding);
        for path in &self.remove {
            update.remove_list(input(path), self.lines.options(), meter.listener())?;
        }
        for path in &self.add {
            update.add_list(input(path), self.lines.options(), meter.listener())?;
        }
        meter.go_on_to("writing");
        let updated = update.commit()?;
        meter.warn(updated.warnings);
        drop(progress);
        if io::stderr().is_terminal() {
            let name = self.output.as_ref().unwrap_or(&self.dictionary).display();
            let added = counted(updated.added, "addition");
            let removed = counted(updated.removed, "removal");
            output::report_hint(&format!("{name}: {added} and {removed}"));
        }
        Ok(())
    }

    fn lists(&self) -> impl Iterator<Item = &Path> {
        self.remove.iter().chain(&self.add).map(PathBuf::as_path)
    }

    fn open(&self, meter: &Meter) -> Result<Update> {
        let mut options = UpdateOptions::new().memory(self.memory);
        if let Some(name) = &self.table {
            options = options.table(name);
        }
        let catalog = Catalog::from_env();
        let source = catalog.find(&self.dictionary)?;
        let output = match (&source, &self.output) {
            (Source::Compiled(path), None) => return Ok(Update::open(path, options)?),
            (Source::Compiled(path), Some(output)) if lists::is_same_file(path, output) => {
                return Ok(Update::open(output, options)?);
            }
            (_, Some(output)) => output,
            (_, None) => bail!(
                "{}: only a .leaf file can be changed in place; give -o FILE to write a changed \
                 copy, and use that with -d",
                self.dictionary.display()
            ),
        };
        let name = output.display();
        if output == Path::new("-") {
            bail!("{name}: a dictionary must be a regular file; name one, such as words.leaf");
        }
        lists::protect(source.files(), output)?;
        lists::protect(self.lists(), output)?;
        let original = catalog.open_source(&source, meter.listener())?;
        Ok(Update::copy(original, output, options)?)
    }
}
