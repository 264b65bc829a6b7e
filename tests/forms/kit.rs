//! Importing from memory, and comparing a dictionary with the rows that it should hold.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use stemleaf::{Analyzer, Build, Dictionary, Result, TableOptions};

/// A form, its lemma and its tags.
pub type Row<S> = [S; 3];

#[derive(Debug)]
pub struct Imported {
    pub bytes: Vec<u8>,
    pub warnings: Vec<String>,
}

fn import(text: &[u8], build: impl FnOnce(PathBuf) -> Build<'static>) -> Result<Imported> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("source");
    std::fs::write(&path, text)?;
    let (bytes, warnings) = crate::common::compile(build(path))?;
    Ok(Imported { bytes, warnings })
}

pub fn table_with(text: &[u8], columns: Option<&str>, options: TableOptions) -> Result<Imported> {
    let columns = columns.map(str::parse).transpose()?;
    import(text, |path| Build::new(options).forms(path, columns))
}

pub fn table(text: impl AsRef<[u8]>) -> Result<Imported> {
    table_with(text.as_ref(), None, TableOptions::new())
}

pub fn dela(text: impl AsRef<[u8]>) -> Result<Imported> {
    import(text.as_ref(), |path| {
        Build::new(TableOptions::new()).delaf(path)
    })
}

pub fn tsv<S: AsRef<str>>(rows: &[Row<S>]) -> String {
    let line = |row: &Row<S>| row.each_ref().map(S::as_ref).join("\t") + "\n";
    rows.iter().map(line).collect()
}

pub fn utf16(text: &str) -> Vec<u8> {
    let units = "\u{feff}".encode_utf16().chain(text.encode_utf16());
    units.flat_map(u16::to_le_bytes).collect()
}

#[track_caller]
pub fn assert_fails(result: Result<Imported>, line: u64, parts: &[&str]) {
    let message = result.expect_err("the source is faulty").to_string();
    assert!(
        message.contains(&format!("source, line {line}: ")),
        "{message}"
    );
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

impl Imported {
    pub fn open(&self) -> Dictionary {
        Dictionary::from_bytes(self.bytes.clone()).unwrap()
    }

    /// The morphs of the word's first reading, with dots between them.
    pub fn cut(&self, word: &str) -> String {
        let analyses = Analyzer::new(&self.open()).unwrap().analyze(word).unwrap();
        analyses[0].morphs.join("·")
    }

    /// Asks for every form and lemma of `rows`, and for the `others`, both ways. A word with a
    /// capital may have further readings, from the rows of its other cases.
    #[track_caller]
    pub fn assert_answers<S: AsRef<str>>(&self, rows: &[Row<S>], others: &[String]) {
        let rows: BTreeSet<_> = rows
            .iter()
            .map(|row| row.each_ref().map(S::as_ref))
            .collect();
        let mut words = BTreeMap::<&str, [Vec<_>; 2]>::new();
        words.extend(others.iter().map(|word| (&**word, Default::default())));
        for &[form, lemma, tags] in &rows {
            words.entry(form).or_default()[0].push((lemma, tags));
            words.entry(lemma).or_default()[1].push((form, tags));
        }
        let dict = self.open();
        dict.verify().unwrap();
        let mut analyzer = Analyzer::new(&dict).unwrap();
        for (word, [readings, paradigm]) in words {
            let mut own = Vec::new();
            let mut forms = Vec::new();
            let analyses = analyzer.analyze(word).unwrap();
            assert_eq!(
                analyzer.check(word).unwrap(),
                !analyses.is_empty(),
                "{word}"
            );
            for analysis in &analyses {
                let form = analysis.morphs.concat();
                assert!(rows.contains(&[&form, &analysis.lemma, &analysis.tags].map(|s| &**s)));
                if form == word {
                    own.push((&*analysis.lemma, &*analysis.tags));
                } else {
                    assert_ne!(word, word.to_lowercase());
                    assert_eq!(form.to_lowercase(), word.to_lowercase());
                }
            }
            own.sort_unstable();
            assert_eq!(own, readings, "the readings of {word}");
            let inflected = analyzer.inflect(word).unwrap();
            forms.extend(inflected.iter().map(|form| (&*form.form, &*form.tags)));
            forms.sort_unstable();
            assert_eq!(forms, paradigm, "the forms of {word}");
        }
    }

    /// The order of rows leaves no trace, so equal bytes show that there are no further rows.
    #[track_caller]
    pub fn assert_holds(&self, rows: &[Row<&str>]) {
        self.assert_answers(rows, &[]);
        assert!(
            self.bytes == table(tsv(rows)).unwrap().bytes,
            "there are further rows"
        );
    }
}
