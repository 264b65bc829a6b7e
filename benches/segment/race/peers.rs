//! The peers, on the same dictionaries.

use std::fs::File;
use std::io::BufReader;

use vibrato::{SystemDictionaryBuilder, Tokenizer};

use crate::Cutter;
use crate::harness::{Result, data};

/// With the two settings that make it cut as MeCab does, and one worker for all lines.
///
/// With a `sample`, its context ids are ordered by how often that text uses them, as its manual
/// recommends for speed.
pub fn vibrato(sample: Option<&[&str]>) -> Result<Cutter<'static>> {
    let mut dict = ipadic()?;
    if let Some(lines) = sample {
        let tokenizer = Tokenizer::new(ipadic()?);
        let mut worker = tokenizer.new_worker();
        worker.init_connid_counter();
        for line in lines {
            worker.reset_sentence(line);
            worker.tokenize();
            worker.update_connid_counts();
        }
        let (left, right) = worker.compute_connid_probs();
        let ids = |shares: Vec<(usize, f64)>| shares.into_iter().map(|(id, _)| id as u16);
        dict = dict.map_connection_ids_from_iter(ids(left), ids(right))?;
    }
    let tokenizer = Tokenizer::new(dict)
        .ignore_space(true)?
        .max_grouping_len(24);
    let mut worker = Box::leak(Box::new(tokenizer)).new_worker();
    Ok(Box::new(move |line, ends| {
        worker.reset_sentence(line);
        worker.tokenize();
        ends.extend(worker.token_iter().map(|token| token.range_byte().end));
        Ok(())
    }))
}

fn ipadic() -> Result<vibrato::Dictionary> {
    let words = data::ipadic_in_utf8(".csv")?;
    let [matrix, chars, unknown] = ["matrix.def", "char.def", "unk.def"].map(data::ipadic_in_utf8);
    let dict = SystemDictionaryBuilder::from_readers(
        words.as_bytes(),
        matrix?.as_bytes(),
        chars?.as_bytes(),
        unknown?.as_bytes(),
    )?;
    Ok(dict)
}

/// `with_hmm` has it find unknown words by its hidden Markov model.
pub fn jieba(with_hmm: bool) -> Result<Cutter<'static>> {
    let jieba = jieba_rs::Jieba::with_dict(&mut BufReader::new(File::open(data::JIEBA)?))?;
    Ok(Box::new(move |line, ends| {
        ends.extend(jieba.cut(line, with_hmm).iter().map(|token| token.byte_end));
        Ok(())
    }))
}
