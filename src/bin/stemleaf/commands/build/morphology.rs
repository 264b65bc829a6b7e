//! The sources of a morphology that `build` takes.

use std::path::PathBuf;

use stemleaf::import::{self, forms::Columns, installed::Source};
use stemleaf::{AtomicFile, Writer};

use super::Args;

#[derive(clap::Args)]
#[command(next_help_heading = "Morphology (one to a file)")]
pub struct Morphology {
    /// A grammar in stemleaf's own format: a TOML file, with its lists beside it
    #[arg(long, value_name = "FILE", group = "morphology")]
    grammar: Option<PathBuf>,

    /// A Hunspell dictionary: the .dic file, with the .aff beside it
    #[arg(long, value_name = "FILE", group = "morphology")]
    hunspell: Option<PathBuf>,

    /// The sources of a MeCab dictionary: *.csv, matrix.def, char.def, unk.def and dicrc
    #[arg(long, value_name = "FOLDER", group = "morphology")]
    mecab: Option<PathBuf>,

    /// A DELAF dictionary, of lines such as mange,manger.V+z1:P1s:P3s
    #[arg(long, value_name = "FILE", group = "morphology")]
    delaf: Option<PathBuf>,

    /// A table of full forms: on each line a form, its lemma and its tags
    #[arg(long, value_name = "FILE", group = "morphology")]
    forms: Option<PathBuf>,

    /// The columns of --forms, such as UniMorph's lemma,form,tags; _ skips one
    /// [default: as a header row says, or form,lemma,tags]
    #[arg(long, value_name = "NAMES", requires = "forms")]
    #[arg(conflicts_with_all = ["grammar", "hunspell", "mecab", "delaf"])]
    columns: Option<Columns>,
}

impl Morphology {
    /// The files that it is read from; none if no morphology was asked for.
    pub fn files(&self) -> Vec<PathBuf> {
        let grammar = self.grammar.clone().map(Source::Grammar);
        let hunspell = self.hunspell.clone().map(Source::Hunspell);
        grammar
            .iter()
            .chain(&hunspell)
            .chain(&self.mecab.clone().map(Source::Mecab))
            .flat_map(Source::files)
            .chain(self.delaf.iter().chain(&self.forms).cloned())
            .collect()
    }

    /// Writes its tables and returns the importer's warnings.
    pub fn import(
        &self,
        args: &Args,
        writer: &mut Writer<AtomicFile>,
    ) -> stemleaf::Result<Vec<String>> {
        let (reading, options) = (args.read_options(), args.table_options());
        if let Some(path) = &self.grammar {
            import::grammar(path, reading, options, writer)
        } else if let Some(path) = &self.hunspell {
            import::hunspell::import(path, args.encoding, options, writer)
        } else if let Some(path) = &self.mecab {
            import::mecab::import(path, args.encoding, options, writer)
        } else if let Some(path) = &self.delaf {
            import::delaf::import(path, args.encoding, options, writer)
        } else if let Some(path) = &self.forms {
            import::forms::import(path, self.columns.clone(), args.encoding, options, writer)
        } else {
            Ok(Vec::new())
        }
    }
}
