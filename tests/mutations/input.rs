//! The input of a parser: words to ask about and then its files, parted by lines of `%%`.

use std::path::{Path, PathBuf};

use stemleaf::{Build, Dictionary, Layout, Result, TableOptions};

pub struct Input<'a> {
    pub words: String,
    pub files: Vec<&'a [u8]>,
    pub options: TableOptions,
    /// For the choices that are not in a file.
    pub variant: usize,
}

impl<'a> Input<'a> {
    pub fn new(mut bytes: &'a [u8]) -> Self {
        let variant = bytes.len();
        let mut parts = Vec::new();
        while let Some(at) = bytes.windows(4).position(|four| four == b"\n%%\n") {
            parts.push(&bytes[..at]);
            bytes = &bytes[at + 4..];
        }
        parts.push(bytes);
        let layout = [
            Layout::Paged,
            Layout::Paged,
            Layout::Paged,
            Layout::Packed,
            Layout::Compact,
        ];
        Self {
            words: String::from_utf8_lossy(parts.remove(0)).into(),
            files: parts,
            options: TableOptions::new()
                .page_size(512)
                .layout(layout[variant % 5]),
            variant,
        }
    }

    pub fn first_file(&self) -> &'a [u8] {
        self.files.first().copied().unwrap_or_default()
    }

    pub fn list(&self) -> stemleaf::Input<'a> {
        stemleaf::Input::reader("input", self.first_file())
    }

    /// The dictionary that the parser `name` makes of it.
    pub fn compile(&self, name: &str) -> Result<Dictionary> {
        let folder = tempfile::tempdir().unwrap();
        let build = Build::new(self.options);
        let save = |names: &[&str]| self.save(names, folder.path());
        let build = match name {
            "counts" => build.counts(self.list()),
            "corpus" => match self.files.get(1) {
                Some(&counts) => build
                    .corpus(self.list())
                    .counts(stemleaf::Input::reader("counts", counts)),
                None => build.corpus(self.list()),
            },
            "forms" => build.forms(save(&["x"]), None),
            "delaf" => build.delaf(save(&["x"])),
            "hunspell" => build.hunspell(save(&["x.aff", "x.dic"])),
            "grammar" => build.grammar(save(&["x.toml", "words.tsv"])),
            "mecab" => {
                save(&["x.csv", "matrix.def", "char.def", "unk.def", "dicrc"]);
                build.mecab(folder.path())
            }
            "patterns" => (build.patterns(save(&["x"]))).merge(self.variant.is_multiple_of(3)),
            _ => panic!("no parser is named {name}"),
        };
        build.in_memory()
    }

    /// Saves the files under `names`, and gives the path of the first.
    fn save(&self, names: &[&str], folder: &Path) -> PathBuf {
        for (name, bytes) in names.iter().zip(&self.files) {
            std::fs::write(folder.join(name), bytes).unwrap();
        }
        folder.join(names[0])
    }
}

/// The inputs that mutations of a parser's start from.
pub fn seeds(name: &str) -> Vec<Vec<u8>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let mut folders = root.map(|root| root.join("tests/mutations/seeds").join(name));
    let folder = folders.find(|folder| folder.is_dir()).unwrap();
    let mut paths = Vec::from_iter(
        folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path()),
    );
    paths.sort();
    paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect()
}
