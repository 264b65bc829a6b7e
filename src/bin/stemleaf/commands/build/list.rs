//! The list of keys that `build` takes.

use std::io::IsTerminal;
use std::path::Path;

use anyhow::{Result, anyhow};
use same_file::Handle;
use stemleaf::import::list::ListFormat;
use stemleaf::text::{LineReader, ReadOptions};
use stemleaf::{Dictionary, ErrorKind, ListBuilder, TableOptions};

use super::Args;
use crate::input::{self, STDIN};
use crate::output;
use crate::progress::Meter;

pub struct List<'a> {
    args: &'a Args,
    path: &'a Path,
    name: String,
    pub input: Handle,
}

impl<'a> List<'a> {
    pub fn open(path: &'a Path, args: &'a Args) -> Result<Self> {
        let (name, input) = input::open(path)?;
        Ok(Self {
            args,
            path,
            name,
            input,
        })
    }

    pub fn is_typed(&self) -> bool {
        self.input.as_file().is_terminal()
    }

    /// Makes the output of this list alone.
    pub fn build(&self, meter: &Meter) -> Result<Dictionary> {
        let Args { output, memory, .. } = self.args;
        let builder = ListBuilder::create(output, self.table_options(), *memory)?;
        match self.args.fuzzy {
            true => self.fill(builder.with_reversed(), meter),
            false => self.fill(builder, meter),
        }
    }

    /// Makes a dictionary of this list that lasts only while it is open.
    pub fn build_aside(&self, meter: &Meter) -> Result<Dictionary> {
        let Args { output, memory, .. } = self.args;
        let builder = ListBuilder::temporary(output, self.table_options(), *memory)?;
        self.fill(builder, meter)
    }

    fn table_options(&self) -> TableOptions {
        self.args.table_options().normalized(!self.args.raw)
    }

    fn fill(&self, mut builder: ListBuilder, meter: &Meter) -> Result<Dictionary> {
        let tracked = meter.track(self.input.as_file(), output::file_len(&self.input));
        let mut lines = LineReader::new(tracked, &self.name, self.read_options());
        let read = (self.format()).read(&mut lines, |key, value| builder.push(key, value));
        meter.go_on_to("writing");
        let built = read.and_then(|()| builder.finish());
        meter.warn(lines.take_warnings());
        let built = built.map_err(|error| self.place(error))?;
        if built.main_table().info().keys == 0 {
            meter.warn(vec![format!(
                "{}: there are no keys, so the table is empty",
                self.name
            )]);
        }
        Ok(built)
    }

    fn format(&self) -> ListFormat {
        self.args.lines.format()
    }

    fn read_options(&self) -> ReadOptions {
        self.args.read_options().raw(self.args.raw)
    }

    /// A chain overflows a page only once the keys are sorted, so its line is looked up afterwards.
    /// A pipe cannot be read again, and there the key has to do.
    fn place(&self, error: stemleaf::Error) -> anyhow::Error {
        let ErrorKind::ChainTooLong { key, .. } = error.kind() else {
            return error.into();
        };
        let is_file = self.path != Path::new(STDIN) && self.path.is_file();
        let lines = is_file.then(|| LineReader::open(self.path, self.read_options()).ok());
        let line =
            (lines.flatten()).and_then(|mut lines| self.format().line_of(&mut lines, key).ok()?);
        let line = line.map_or(String::new(), |line| format!(", line {line}"));
        anyhow!("{}{line}: {}", self.name, error.kind())
    }
}
