//! Adds a verb to a copy of the Spanish lexicon, and with it all its forms.
//!
//! Run it with `cargo run --example update`.

use stemleaf::{Analyzer, Dictionary, Update, UpdateOptions};

fn main() -> stemleaf::Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("spanish.leaf");

    // `Update::open` would change a file in place.
    let mut update = Update::copy(Dictionary::bundled("es")?, &path, UpdateOptions::new())?;
    update.add("tuitear", Some(b"hablar"))?;
    update.commit()?;

    let dict = Dictionary::open(&path)?;
    for analysis in Analyzer::new(&dict)?.analyze("tuiteábamos")? {
        println!("{} {}", analysis.lemma, analysis.tags);
    }
    Ok(())
}
