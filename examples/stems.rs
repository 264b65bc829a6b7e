//! Builds a dictionary file, maps it, and finds its stems in a text without spaces.
//!
//! Run it with `cargo run --example stems`.

use stemleaf::{Dictionary, ListBuilder, TableOptions};

fn main() -> stemleaf::Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("stems.leaf");

    let mut builder = ListBuilder::create(&path, TableOptions::new())?;
    for (stem, kind) in [
        ("con", "preposition"),
        ("const", "verb"),
        ("co", "prefix"),
        ("const", "abbreviation"),
        ("clar", "adjective"),
    ] {
        builder.push(stem, kind)?;
    }
    builder.finish()?;

    let dict = Dictionary::open(&path)?;
    let text = "constoclaramente";
    for position in dict.scan(text) {
        let (start, stems) = position?;
        for stem in stems {
            let spelled = &text[start..start + stem.key_len()];
            for kind in stem.values()? {
                println!("{start:2} {spelled:6} {}", String::from_utf8_lossy(&kind));
            }
        }
    }
    Ok(())
}
