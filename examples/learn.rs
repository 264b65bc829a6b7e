//! Learns hyphenation patterns from a few words, and breaks a word that is not among them.
//!
//! Run it with `cargo run --example learn`.

use std::fs::File;

use stemleaf::learn::{Options, Words};
use stemleaf::{Build, Hyphenator, TableOptions};

const TAUGHT: &str = "ca-sa co-sa me-sa pa-so pas-ta cos-ta ma-le-ta pe-lo-ta sa-la ca-ma";

fn main() -> stemleaf::Result<()> {
    let mut words = Words::new();
    for word in TAUGHT.split(' ') {
        words.push(word)?;
    }
    let learned = words.learn(&Options::new().left(2).right(2))?;
    println!("{}", learned.patterns.join(" "));

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("patterns.tex");
    learned.write_tex(File::create(&path)?)?;
    let dict = Build::new(TableOptions::new()).patterns(path).in_memory()?;
    println!("{}", Hyphenator::new(&dict)?.hyphenate("paleta")?.join("-"));
    Ok(())
}
