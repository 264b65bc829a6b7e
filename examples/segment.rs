//! Cuts Japanese into words with IPADIC, and shows the next best cuts.
//!
//! Install the package `mecab-ipadic`, and run it with `cargo run --example segment`.

use stemleaf::Segmenter;

fn main() -> stemleaf::Result<()> {
    // The first run compiles the dictionary into the user's cache.
    let dict = stemleaf::open("ipadic")?;
    let mut segmenter = Segmenter::new(&dict)?;
    let text = "外国人参政権について話す";

    for token in segmenter.segment(text)? {
        let bytes = token.range();
        let word = token.surface();
        println!("{bytes:2?}\t{word}\t{}", token.features()?);
    }
    for cut in segmenter.lattice(text)?.nbest(3) {
        let words: Vec<_> = cut.tokens.iter().map(|token| token.surface()).collect();
        println!("{}\t{}", cut.cost, words.join(" "));
    }
    Ok(())
}
