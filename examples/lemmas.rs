//! Prints each word of a text with its lemma.
//!
//! Run it with `cargo run --example lemmas -- 'Miré las ventanas'`.

use stemleaf::{Dictionary, Lemmatizer};

fn main() -> stemleaf::Result<()> {
    let given = std::env::args().nth(1);
    let text = given
        .as_deref()
        .unwrap_or("Ayer tuiteábamos desde las ventanas");

    // `Build::corpus` makes a dictionary that has learned from a treebank.
    let spanish = Dictionary::bundled("es")?;
    let mut lemmatizer = Lemmatizer::new(&spanish)?;
    for word in lemmatizer.lemmatize(text)? {
        println!("{}\t{}", &text[word.start..word.end], word.lemma);
    }
    Ok(())
}
