//! One dictionary from any mix of sources.

mod corpus;
mod tables;

use std::io::Cursor;
use std::path::{Path, PathBuf};

use stemleaf_store::Writer;

use super::forms::Columns;
use super::input::{Input, Teller};
use super::list::ListOptions;
use super::{grammar, hunspell, mecab, patterns};
use crate::text::Encoding;
use crate::wording::Term;
use crate::{Dictionary, Error, Notice, Result, TableOptions};

/// The sources and the options of a dictionary.
///
/// The tables come in this order, and the first is the main one: a morphology, a list, counts,
/// patterns, and what a treebank teaches. A list beside a morphology is the table `list`. A second
/// source of any kind but texts and treebanks is an error.
///
/// ```
/// use stemleaf::{Build, Input, Speller, TableOptions};
///
/// let dict = Build::new(TableOptions::new())
///     .list(Input::reader("words", "than\nthat\nthen\n".as_bytes()))
///     .counts(Input::reader("counts", "that 900\nthan 40\n".as_bytes()))
///     .in_memory()?;
/// assert_eq!(Speller::new(&dict)?.suggest("tha", 1)?, ["that"]);
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[must_use]
pub struct Build<'a> {
    /// One at most, or the build fails.
    morphologies: Vec<Morphology>,
    list: Option<Input<'a>>,
    counts: Option<Input<'a>>,
    texts: Vec<Input<'a>>,
    corpus: Vec<Input<'a>>,
    patterns: Option<PathBuf>,
    /// A second source of a kind was given, which fails the build.
    has_twice: bool,
    settings: Settings<'a>,
}

enum Morphology {
    Grammar(PathBuf),
    Hunspell(PathBuf),
    Mecab(PathBuf),
    Delaf(PathBuf),
    Forms(PathBuf, Option<Columns>),
}

struct Settings<'a> {
    table: TableOptions,
    list: ListOptions,
    encoding: Option<Encoding>,
    is_raw: bool,
    merges: bool,
    tell: Teller<'a>,
}

impl<'a> Build<'a> {
    /// No sources yet. `options` are for the tables of words.
    pub fn new(options: TableOptions) -> Self {
        Self {
            morphologies: Vec::new(),
            list: None,
            counts: None,
            texts: Vec::new(),
            corpus: Vec::new(),
            patterns: None,
            has_twice: false,
            settings: Settings {
                table: options,
                list: ListOptions::new(),
                encoding: None,
                is_raw: false,
                merges: false,
                tell: Teller::new(drop),
            },
        }
    }

    /// A key on each line, optionally with a tab and a value, in any order.
    pub fn list(mut self, list: impl Into<Input<'a>>) -> Self {
        self.has_twice |= self.list.replace(list.into()).is_some();
        self
    }

    /// Words with their frequencies: a dictionary alone, and a ranking beside another source.
    ///
    /// Tabs, spaces, commas or semicolons part the columns, which come in either order. The counts
    /// of a repeated word add up. [`Counts`](crate::Counts) reads them.
    pub fn counts(mut self, counts: impl Into<Input<'a>>) -> Self {
        self.has_twice |= self.counts.replace(counts.into()).is_some();
        self
    }

    /// Plain text whose words are counted, and then serve as [`counts`](Self::counts) do. Several
    /// texts, and a list of counts, add up.
    ///
    /// A word keeps its capitals only if no text has it without them. Cost: memory for each
    /// distinct word.
    ///
    /// ```
    /// use stemleaf::{Build, Counts, Input, TableOptions};
    ///
    /// let text = Input::reader("text", "The cat saw the Nile.".as_bytes());
    /// let dict = Build::new(TableOptions::new()).text(text).in_memory()?;
    /// let counts = Counts::of(&dict)?.unwrap();
    /// assert_eq!([counts.get("the")?, counts.get("Nile")?], [Some(2), Some(1)]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn text(mut self, text: impl Into<Input<'a>>) -> Self {
        self.texts.push(text.into());
        self
    }

    /// A treebank in the CoNLL-U format. Several are read as one.
    ///
    /// Alone it makes a dictionary of its words. Beside other words it changes no verdict of
    /// [`check`](crate::Analyzer::check): it adds and orders [readings](crate::Analyzer::analyze),
    /// and teaches [guessing](crate::Analyzer::set_guessing) and where
    /// [words end](crate::Segmenter). Unless there are [`counts`](Self::counts), its own rank
    /// suggestions. The whole dictionary is then built in memory.
    ///
    /// ```
    /// use stemleaf::{Build, Input, Lemmatizer, TableOptions};
    ///
    /// let treebank = "1\tcats\tcat\tNOUN\n2\tslept\tsleep\tVERB\n";
    /// let build = Build::new(TableOptions::new());
    /// let dict = build.corpus(Input::reader("treebank", treebank.as_bytes())).in_memory()?;
    /// let mut lemmatizer = Lemmatizer::new(&dict)?;
    /// assert_eq!(lemmatizer.lemma("slept")?, "sleep");
    /// assert_eq!(lemmatizer.lemma("bats")?, "bat");
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn corpus(mut self, treebank: impl Into<Input<'a>>) -> Self {
        self.corpus.push(treebank.into());
        self
    }

    /// The TOML file of a grammar, with its lists beside it.
    ///
    /// ```
    /// use stemleaf::{Analyzer, Build, TableOptions};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("grammar.toml");
    /// std::fs::write(&path, r#"
    ///     start = "noun"
    ///     stems.noun = { next = "number", rows = ["cat", "dog"] }
    ///     affixes.number = { next = "end", rows = [["", "SG"], ["s", "PL"]] }
    /// "#)?;
    /// let dict = Build::new(TableOptions::new()).grammar(path).in_memory()?;
    /// assert_eq!(Analyzer::new(&dict)?.analyze("dogs")?[0].morphs, ["dog", "s"]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn grammar(self, path: impl Into<PathBuf>) -> Self {
        self.morphology(Morphology::Grammar(path.into()))
    }

    /// The `.dic` file of a Hunspell dictionary, with its `.aff` file beside it.
    pub fn hunspell(self, path: impl Into<PathBuf>) -> Self {
        self.morphology(Morphology::Hunspell(path.into()))
    }

    /// The folder of a MeCab dictionary. Its sources are read if they are all there, and otherwise
    /// its compiled files. Naming its `sys.dic` chooses those.
    pub fn mecab(self, folder: impl Into<PathBuf>) -> Self {
        self.morphology(Morphology::Mecab(folder.into()))
    }

    /// A DELAF dictionary, of lines such as `mange,manger.V+z1:P1s:P3s`.
    pub fn delaf(self, path: impl Into<PathBuf>) -> Self {
        self.morphology(Morphology::Delaf(path.into()))
    }

    /// A table of full forms. Without `columns`, their order is that of the header row if there is
    /// one, and otherwise form, lemma, tags.
    pub fn forms(self, path: impl Into<PathBuf>, columns: Option<Columns>) -> Self {
        self.morphology(Morphology::Forms(path.into(), columns))
    }

    fn morphology(mut self, morphology: Morphology) -> Self {
        self.morphologies.push(morphology);
        self
    }

    /// Hyphenation patterns: libhyphen's if the first line names an encoding, and TeX's otherwise.
    /// In the [packed](crate::Layout::Packed) layout they become an automaton.
    pub fn patterns(mut self, path: impl Into<PathBuf>) -> Self {
        self.has_twice |= self.patterns.replace(path.into()).is_some();
        self
    }

    /// Applies every pattern of a libhyphen file that matches, as is always done for TeX's.
    /// libhyphen applies only the longest that ends at each letter, and some files rely on that.
    pub fn merge(mut self, merge: bool) -> Self {
        self.settings.merges = merge;
        self
    }

    /// Sets the sources' encoding in place of detection. An [`Input`]'s own comes first.
    pub fn encoding(mut self, encoding: Option<Encoding>) -> Self {
        self.settings.encoding = encoding;
        self
    }

    /// Takes the list's keys and values as bytes: nothing is decoded, trimmed or composed, whatever
    /// the encoding.
    pub fn raw(mut self, raw: bool) -> Self {
        self.settings.is_raw = raw;
        self
    }

    /// Says how the list's lines stand for keys and values. [Rows](Input::rows) have no lines.
    pub fn list_options(mut self, options: ListOptions) -> Self {
        self.settings.list = options;
        self
    }

    /// Has `tell` hear of warnings and of progress. Without it, warnings are dropped.
    pub fn notices(mut self, tell: impl FnMut(Notice) + 'a) -> Self {
        self.settings.tell = Teller::new(tell);
        self
    }

    /// Writes the dictionary and opens it. The file is replaced in one step, so after any error,
    /// and if the process is killed, it is as it was.
    pub fn write(self, path: impl AsRef<Path>) -> Result<Dictionary> {
        let path = path.as_ref();
        self.check()?;
        self.check_output(path).map_err(|e| e.in_file(Some(path)))?;
        match self.only_list() {
            Ok((list, settings)) => settings.list(list, Some(path), true),
            Err(build) => {
                let writer = build.tables(Writer::create(path)?, Some(path))?;
                writer.commit().and_then(|()| Dictionary::open(path))
            }
        }
    }

    /// Makes a dictionary that lives in memory.
    pub fn in_memory(self) -> Result<Dictionary> {
        self.check()?;
        match self.only_list() {
            Ok((list, settings)) => settings.list(list, None, true),
            Err(build) => {
                let writer = build.tables(Writer::new(Cursor::new(Vec::new())), None)?;
                Dictionary::from_bytes(writer.finish()?.into_inner())
            }
        }
    }

    /// A sorted list that is alone goes straight to the output.
    fn only_list(mut self) -> Result<(Input<'a>, Settings<'a>), Box<Self>> {
        let is_alone = self.morphologies.is_empty() && !self.has_counts() && self.corpus.is_empty();
        match self.list.take_if(|_| is_alone && self.patterns.is_none()) {
            Some(list) => Ok((list, self.settings)),
            None => Err(self.into()),
        }
    }

    fn has_counts(&self) -> bool {
        self.counts.is_some() || !self.texts.is_empty()
    }

    fn check(&self) -> Result<()> {
        self.settings.table.check()?;
        let has_words = self.list.is_some() || self.has_counts() || !self.corpus.is_empty();
        let is_mecab = matches!(self.morphologies[..], [Morphology::Mecab(_)]);
        let cause = match self.morphologies.len() {
            _ if self.has_twice => "a file holds one source of each kind; join them first",
            2.. => "a file holds one morphology; build a file for each",
            0 if !has_words && self.patterns.is_none() => "there is no source; name one",
            0 if !has_words && self.settings.table.fuzzy => {
                let fuzzy = Term::Option("fuzzy");
                &format!("{fuzzy} is for words, and there are only patterns; leave it out")
            }
            _ if is_mecab && !self.corpus.is_empty() => {
                "a MeCab dictionary has costs of its own; leave out the treebank"
            }
            _ if is_mecab && self.has_counts() => {
                "a MeCab dictionary has costs of its own; leave out the counts"
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(cause))
    }

    fn check_output(&self, output: &Path) -> Result<()> {
        // Opening a pipe to compare it would block, so only regular files are.
        if output == Path::new("-") || output.metadata().is_ok_and(|it| !it.is_file()) {
            let cause = "a dictionary must be a regular file; name one, such as words.leaf";
            return Err(Error::invalid(cause));
        }
        let is_output = |path: &PathBuf| {
            path.is_file() && same_file::is_same_file(path, output).unwrap_or(false)
        };
        if self.files().iter().any(is_output) {
            let cause = "the output is also a source, which would be lost; name another file";
            return Err(Error::invalid(cause));
        }
        Ok(())
    }

    pub(super) fn files(&self) -> Vec<PathBuf> {
        let inputs = self
            .list
            .iter()
            .chain(&self.counts)
            .chain(&self.texts)
            .chain(&self.corpus)
            .filter_map(Input::path);
        let patterns = self.patterns.iter().flat_map(|path| patterns::files(path));
        let of_morphology = |morphology: &Morphology| match morphology {
            Morphology::Grammar(path) => grammar::files(path),
            Morphology::Hunspell(path) => hunspell::files(path).into(),
            Morphology::Mecab(path) => mecab::files(path),
            Morphology::Delaf(path) | Morphology::Forms(path, _) => vec![path.clone()],
        };
        (inputs.map(Path::to_owned))
            .chain(patterns)
            .chain(self.morphologies.iter().flat_map(of_morphology))
            .collect()
    }
}

impl std::fmt::Debug for Build<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Build").finish_non_exhaustive()
    }
}
