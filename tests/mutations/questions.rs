//! Every kind of question, put to any dictionary.

use std::ops::ControlFlow;

use stemleaf::{
    Analyzer, Counts, Dictionary, Error, FuzzyOptions, Hyphenator, Lemmatizer, Result, Segmenter,
    Speller, View,
};

/// Enough to reach the code, and few enough that an input takes about a millisecond.
const MAX_WORDS: usize = 7;
const MAX_KEYS: usize = 60;
const MAX_NEAR_BYTES: usize = 12;

/// The errors, of which there is at most one for each job.
pub fn ask(dict: &Dictionary, text: &str) -> Vec<Error> {
    let text = &text[..text.floor_char_boundary(120)];
    let words = Vec::from_iter(text.split(' ').take(MAX_WORDS));
    let last = words[words.len() - 1];
    let typo = &last[..last.floor_char_boundary(MAX_NEAR_BYTES)];
    let views = dict
        .tables()
        .map(|table| View::new(dict, Some(table.name())));
    let mut results = Vec::from_iter(views.map(|view| store(view?, text, &words)));
    let search = dict.fuzzy(typo, FuzzyOptions::new(2));
    results.extend([
        search.and_then(|search| search.take(MAX_KEYS).try_for_each(|found| found.map(drop))),
        Counts::of(dict)
            .and_then(|counts| counts.map(|counts| counts.get(last)).transpose().map(drop)),
        Analyzer::new(dict).and_then(|analyzer| morphology(analyzer, text, &words, typo)),
        Speller::new(dict).and_then(|mut speller| speller.suggest(typo, 3).map(drop)),
        Segmenter::new(dict).and_then(|mut segmenter| segment(&mut segmenter, text)),
        Lemmatizer::new(dict).and_then(|lemmatizer| lemmatize(lemmatizer, text)),
        hyphenate(dict, text, last),
    ]);
    assert!(dict.info().len() >= dict.tables().len());
    results.into_iter().filter_map(Result::err).collect()
}

fn store(mut view: View<'_>, text: &str, words: &[&str]) -> Result<()> {
    let table = view.table();
    for position in table.scan(text) {
        position?.1.try_for_each(|found| found.values().map(drop))?;
    }
    for start in ["", words[0]] {
        let mut cursor = table.complete(start)?;
        for _ in 0..MAX_KEYS {
            let Some(entry) = cursor.step()? else { break };
            let stored = entry.values()?;
            view.values(entry.key(), || Ok(stored))?.for_each(drop);
            table.get(entry.key())?;
        }
    }
    match table.info() {
        info if info.numbered => table.key_at(info.keys / 2).map(drop),
        info if info.layout == stemleaf::Layout::Paged => table.explain(text).map(drop),
        _ => Ok(()),
    }
}

fn morphology(mut analyzer: Analyzer<'_>, text: &str, words: &[&str], typo: &str) -> Result<()> {
    for word in analyzer.words(text) {
        let word = word?;
        assert!(text.get(word.start..word.end).is_some());
    }
    for word in words {
        analyzer.check(word)?;
        let mut left = MAX_KEYS;
        analyzer.inflect_each(word, |_| {
            left -= 1;
            if left == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
    }
    analyzer.near(typo, FuzzyOptions::new(1)).map(drop)
}

fn lemmatize(mut lemmatizer: Lemmatizer<'_>, text: &str) -> Result<()> {
    for word in lemmatizer.lemmatize(text)? {
        assert!(text.get(word.start..word.end).is_some());
    }
    lemmatizer.push_conllu(text, "1", &mut String::new())
}

fn hyphenate(dict: &Dictionary, text: &str, word: &str) -> Result<()> {
    let mut hyphenator = Hyphenator::new(dict)?;
    hyphenator.hyphenate_text(text, "-", &mut String::new())?;
    hyphenator.hyphenate(text)?.parts().for_each(drop);
    hyphenator.explain(word)?;
    dict.export_patterns(|_| Ok(()))
}

pub fn segment(segmenter: &mut Segmenter<'_>, text: &str) -> Result<()> {
    let text = &text[..text.floor_char_boundary(200)];
    let mut end = 0;
    for token in segmenter.segment(text)? {
        assert!(end <= token.range().start && text.get(token.range()) == Some(token.surface()));
        end = token.range().end;
        token.features()?;
    }
    for cut in segmenter.lattice(text)?.nbest(3) {
        cut.tokens
            .iter()
            .try_for_each(|token| token.features().map(drop))?;
    }
    Ok(())
}
