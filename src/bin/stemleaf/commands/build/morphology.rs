//! The sources of a morphology that `build` takes.

use std::path::{Path, PathBuf};

use stemleaf::{Build, Columns};

#[derive(clap::Args)]
#[command(next_help_heading = "Morphology (one to a file)")]
pub struct Morphology {
    /// A grammar in stemleaf's own format: a TOML file, with its lists beside it
    #[arg(long, value_name = "FILE", group = "morphology")]
    grammar: Option<PathBuf>,

    /// A Hunspell dictionary: the .dic file, with the .aff beside it
    #[arg(long, value_name = "FILE", group = "morphology")]
    hunspell: Option<PathBuf>,

    /// A MeCab dictionary: its sources (*.csv, matrix.def…) or its compiled files (sys.dic…)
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
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let all = [
            &self.grammar,
            &self.hunspell,
            &self.mecab,
            &self.delaf,
            &self.forms,
        ];
        all.into_iter().filter_map(Option::as_deref)
    }

    pub fn add_to<'a>(&self, build: Build<'a>) -> Build<'a> {
        if let Some(path) = &self.grammar {
            build.grammar(path)
        } else if let Some(path) = &self.hunspell {
            build.hunspell(path)
        } else if let Some(folder) = &self.mecab {
            build.mecab(folder)
        } else if let Some(path) = &self.delaf {
            build.delaf(path)
        } else if let Some(path) = &self.forms {
            build.forms(path, self.columns.clone())
        } else {
            build
        }
    }
}
