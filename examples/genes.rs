//! Cuts a DNA string into genes, with the grammar in `genes.toml`.
//!
//! Run it with `cargo run --example genes`, or give it a string: `… -- CCATGGCTTAA`.

use stemleaf::{Analyzer, Build, TableOptions};

const GRAMMAR: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/genes.toml");
const SAMPLE: &str = "GGCATGGCTAAAGGTTGGTAACCTTATGTCTACTGAACGTTGAGCATGCC";

fn main() -> stemleaf::Result<()> {
    let dict = Build::new(TableOptions::new())
        .grammar(GRAMMAR)
        .in_memory()?;

    let dna = std::env::args().nth(1).unwrap_or(SAMPLE.to_owned());
    for word in Analyzer::new(&dict)?.words(&dna) {
        let word = word?;
        // What lies between genes has no analysis.
        for gene in &word.analyses {
            let codons = gene.morphs.join("-");
            let protein = &gene.tags;
            println!("{:3}..{:<3} {codons}  {protein}", word.start, word.end);
        }
    }
    Ok(())
}
