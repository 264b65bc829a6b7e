//! Finds the keys within two edits of a word, and counts the pages that took.
//!
//! Run it with `cargo run --example fuzzy`.

use stemleaf::{Build, FuzzyOptions, Input, TableOptions};

const CITIES: &str = "Lagos\nLima\nLisbon\nLondon\nLyon\nLuton\nToulon\n";

fn main() -> stemleaf::Result<()> {
    // With `fuzzy`, a search of a large list reads far fewer pages.
    let build = Build::new(TableOptions::new().fuzzy(true));
    let dict = (build.list(Input::reader("cities", CITIES.as_bytes()))).in_memory()?;

    let mut search = dict.fuzzy("Lodnon", FuzzyOptions::new(2))?;
    for found in search.nearest_first()? {
        println!("{} {}", found.distance, String::from_utf8_lossy(&found.key));
    }
    println!("pages read: {}", search.pages());
    Ok(())
}
