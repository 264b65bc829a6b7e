//! Finding the dictionaries that Hunspell would find, and listing them as it does.

use std::fmt::Write;
use std::path::Path;

use crate::{Catalog, CatalogEntry, Error, Notice, Result, Source};

/// The sources of `names`. Only the first must exist, as in Hunspell; `tell` hears of the others.
pub fn find(catalog: &Catalog, names: &str, tell: &mut dyn FnMut(Notice)) -> Result<Vec<Source>> {
    let mut sources = Vec::new();
    for name in names.split(',') {
        match find_one(catalog, name) {
            Ok(source) => sources.push(source),
            Err(error) if sources.is_empty() => return Err(error),
            Err(error) => tell(Notice::warning(format!(
                "a dictionary is left out: {error}"
            ))),
        }
    }
    Ok(sources)
}

fn find_one(catalog: &Catalog, name: &str) -> Result<Source> {
    let source = match catalog.find(name) {
        // Whoever asks Hunspell for `de` does not mean our sample.
        Ok(Source::Bundled(_)) => installed_language(catalog, name),
        // A list of further entries, for the affixes of the dictionary before it.
        Err(_) if Path::new(&format!("{name}.dic")).is_file() => {
            let cause = "there is no .aff file beside it; add its words to a personal dictionary";
            return Err(Error::not_found(format!("{name}.dic: {cause}")));
        }
        found => Some(found?),
    };
    source.ok_or_else(|| {
        Error::not_found(format!(
            "{name}: no Hunspell dictionary has this name; install one, or add its folder to DICPATH"
        ))
    })
}

/// The installed dictionary `language`, or else the first that adds a region to it.
fn installed_language(catalog: &Catalog, language: &str) -> Option<Source> {
    let is_of_language = |entry: &CatalogEntry| {
        matches!(entry.source, Source::Hunspell(_))
            && entry.name.split(['_', '-']).next() == Some(language)
    };
    let entry = catalog.entries().into_iter().find(is_of_language)?;
    Some(entry.source)
}

/// What `hunspell -D` prints first: the folders that are searched, and the dictionaries in them.
pub fn search_report() -> String {
    let catalog = Catalog::from_env();
    let separator = if cfg!(windows) { ';' } else { ':' };
    let mut report = String::from("SEARCH PATH:\n.");
    for folder in catalog.folders() {
        let _ = write!(report, "{separator}{}", folder.display());
    }
    report += "\nAVAILABLE DICTIONARIES (path is not mandatory for -d option):\n";
    for entry in catalog.entries() {
        if let Source::Hunspell(dic) = entry.source {
            let _ = writeln!(report, "{}", dic.with_file_name(entry.name).display());
        }
    }
    report
}

/// What it prints then. Emacs reads the first `.aff` file that is named here.
pub fn loaded_report(sources: &[Source]) -> String {
    let mut report = String::new();
    for source in sources {
        report += "LOADED DICTIONARY:\n";
        for file in source.files().iter().rev() {
            let _ = writeln!(report, "{}", file.display());
        }
    }
    report
}
