//! The peers, on the same dictionaries.

use std::fs::File;
use std::io::BufReader;

use vibrato::{SystemDictionaryBuilder, Tokenizer};

use crate::Cutter;
use crate::harness::{Result, data};

/// With the two settings that make it cut as MeCab does, and one worker for all lines.
pub fn vibrato() -> Result<Cutter<'static>> {
    let words = data::ipadic_in_utf8(".csv")?;
    let [matrix, chars, unknown] = ["matrix.def", "char.def", "unk.def"].map(data::ipadic_in_utf8);
    let dict = SystemDictionaryBuilder::from_readers(
        words.as_bytes(),
        matrix?.as_bytes(),
        chars?.as_bytes(),
        unknown?.as_bytes(),
    )?;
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

/// Without its hidden Markov model.
pub fn jieba() -> Result<Cutter<'static>> {
    let jieba = jieba_rs::Jieba::with_dict(&mut BufReader::new(File::open(data::JIEBA)?))?;
    Ok(Box::new(move |line, ends| {
        ends.extend(jieba.cut(line, false).iter().map(|token| token.byte_end));
        Ok(())
    }))
}
