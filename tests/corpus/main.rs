//! Learning lemmas and word boundaries from a treebank. The treebanks here are model-labelled, or
//! are generated from rules that then serve as the oracle.

mod boundaries;
mod conllu;
mod guessing;
mod kit;
mod ranking;
mod reading;
