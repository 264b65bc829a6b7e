//! Sets Spanish text in a narrow column, breaking words where the bundled patterns allow.
//!
//! Run it with `cargo run --example hyphenate`.

use stemleaf::{Dictionary, Hyphenator};

const TEXT: &str = "La construcción del diccionario aprovecha extraordinariamente cada página";
const WIDTH: usize = 18;

fn main() -> stemleaf::Result<()> {
    let spanish = Dictionary::bundled("es")?;
    let mut hyphenator = Hyphenator::new(&spanish)?;
    let mut line = String::new();
    for word in TEXT.split(' ') {
        for (index, part) in hyphenator.hyphenate(word)?.parts().enumerate() {
            // One column is kept for the hyphen.
            if line.chars().count() + part.chars().count() >= WIDTH {
                println!("{}{}", line.trim_end(), if index > 0 { "-" } else { "" });
                line.clear();
            }
            line.push_str(&part);
        }
        line.push(' ');
    }
    println!("{}", line.trim_end());
    Ok(())
}
