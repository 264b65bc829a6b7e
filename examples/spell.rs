//! Finds the misspelt words of a Spanish text and suggests corrections.
//!
//! Run it with `cargo run --example spell`.

use stemleaf::{Dictionary, Input, PersonalDictionary, Speller};

fn main() -> stemleaf::Result<()> {
    // `stemleaf::open("en_US")` would take an installed Hunspell dictionary.
    let spanish = Dictionary::bundled("es")?;
    let own = Input::reader("our words", "stemleaf\n".as_bytes());
    let personal = PersonalDictionary::read([own], &spanish, drop)?;
    let mut speller = Speller::new(&spanish)?.with_personal(&personal)?;

    let text = "Ablábamos de stemleaf por la bentana";
    let wrong: Vec<_> = speller.misspellings(text).collect::<Result<_, _>>()?;
    for bytes in wrong {
        let word = &text[bytes];
        println!("{word}: {}", speller.suggest(word, 3)?.join(", "));
    }
    Ok(())
}
