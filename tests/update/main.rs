//! Updates through the library. An updated file is compared with a build of the changed source.

mod cancel;
#[path = "../common/mod.rs"]
mod common;
mod counts;
mod files;
mod forms;
mod grammar;
mod hunspell;
mod tables;

use std::collections::BTreeSet;
use std::path::PathBuf;

use stemleaf::{
    Analyzer, Build, Dictionary, Input, ListOptions, Result, Update, UpdateOptions, Updated,
};
use tempfile::TempDir;

/// A dictionary in a folder of its own.
struct Leaf {
    _folder: TempDir,
    path: PathBuf,
}

impl Leaf {
    /// `sources` are written beside it, and `build` is given the path of the first.
    fn build(sources: &[(&str, &str)], build: impl FnOnce(PathBuf) -> Build<'static>) -> Self {
        let leaf = Self::unwritten();
        let first = sources.first().map_or("", |it| it.0);
        for (name, text) in sources {
            std::fs::write(leaf.path.with_file_name(name), text).unwrap();
        }
        build(leaf.path.with_file_name(first))
            .write(&leaf.path)
            .unwrap();
        leaf
    }

    fn unwritten() -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("d.leaf");
        Self {
            _folder: folder,
            path,
        }
    }

    fn bytes(&self) -> Vec<u8> {
        std::fs::read(&self.path).unwrap()
    }

    fn open(&self) -> Dictionary {
        let dict = Dictionary::open(&self.path).unwrap();
        dict.verify().unwrap();
        dict
    }

    fn begin(&self) -> Update {
        Update::open(&self.path, UpdateOptions::new()).unwrap()
    }

    /// Removes and adds the lines of two lists.
    fn update(&self, removed: &str, added: &str) -> Result<Updated> {
        let lines = |text, name| Input::reader(name, str::as_bytes(text));
        let mut update = Update::open(&self.path, UpdateOptions::new())?;
        update.add_list(lines(added, "added"), ListOptions::new(), drop)?;
        update.remove_list(lines(removed, "removed"), ListOptions::new(), drop)?;
        update.commit()
    }

    /// Checks that adding `lines` fails with a message that holds `words`, and changes nothing.
    #[track_caller]
    fn refuses(&self, lines: &str, words: &str) {
        let before = self.bytes();
        let message = self.update("", lines).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
        assert!(self.bytes() == before);
    }

    /// The forms of `lemma`, sorted, each once.
    fn forms(&self, lemma: &str) -> String {
        let forms = Analyzer::new(&self.open()).unwrap().inflect(lemma).unwrap();
        let mut forms: Vec<_> = forms.into_iter().map(|form| form.form).collect();
        forms.sort();
        forms.dedup();
        forms.join(" ")
    }

    fn knows(&self, word: &str) -> bool {
        Analyzer::new(&self.open()).unwrap().check(word).unwrap()
    }
}

/// Checks that two morphologies give the same verdict, readings and forms for each word.
#[track_caller]
fn assert_same_words(got: &Leaf, want: &Leaf, words: impl IntoIterator<Item: AsRef<str>>) {
    let dicts = [got.open(), want.open()];
    let mut analyzers = dicts.each_ref().map(|dict| Analyzer::new(dict).unwrap());
    let mut known = 0;
    for word in words {
        let word = word.as_ref();
        let [got, want] = analyzers.each_mut().map(|analyzer| {
            let readings = analyzer.analyze(word).unwrap().into_iter();
            let forms = analyzer.inflect(word).unwrap().into_iter();
            let readings: BTreeSet<_> = readings
                .map(|it| ("reading", it.lemma, it.tags))
                .chain(forms.map(|it| ("form", it.form, it.tags)))
                .collect();
            (analyzer.check(word).unwrap(), readings)
        });
        assert_eq!(got, want, "{word}");
        known += usize::from(want.0);
    }
    assert!(known > 0);
}

fn lines(items: impl IntoIterator<Item: AsRef<str>>) -> String {
    let ended = items.into_iter().map(|item| format!("{}\n", item.as_ref()));
    ended.collect()
}

/// A word of these letters and of a length in this range.
fn word(random: &mut fastrand::Rng, letters: &str, len: std::ops::Range<usize>) -> String {
    let letters: Vec<_> = letters.chars().collect();
    (0..random.usize(len))
        .map(|_| letters[random.usize(..letters.len())])
        .collect()
}
