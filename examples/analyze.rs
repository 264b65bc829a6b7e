//! Analyses Spanish text, and inflects a verb.
//!
//! Run it with `cargo run --example analyze`.

use stemleaf::{Analyzer, Dictionary};

fn main() -> stemleaf::Result<()> {
    // `stemleaf::open("ru_RU")` would take an installed Hunspell dictionary.
    let spanish = Dictionary::bundled("es")?;
    let mut analyzer = Analyzer::new(&spanish)?;

    let text = "Hablábamos a través de la ventana";
    for word in analyzer.words(text) {
        let word = word?;
        for analysis in &word.analyses {
            let typed = &text[word.start..word.end];
            let morphs = analysis.morphs.join("-");
            println!(
                "{typed:12} {morphs:13} {:12} {}",
                analysis.lemma, analysis.tags
            );
        }
    }
    for form in analyzer.inflect_with("construir", "IND PRS", 10)?.forms {
        println!("{:13} {}", form.form, form.tags);
    }
    Ok(())
}
