//! The library's workers, kept between questions.

use stemleaf::text::{Normalized, Normalizer, Text};
use stemleaf::{Analyzer, Dictionary, Hyphenator, Result, Segmenter, Speller, View};

/// The options of `open` that say how keys are read.
#[derive(Clone)]
pub struct KeyOptions {
    pub table: Option<String>,
    pub raw: bool,
}

/// The fewest letters before and after a break, if not the patterns' own.
pub type Minima = (Option<usize>, Option<usize>);

/// Each tool is made when it is first used.
pub struct Worker<'d> {
    dictionary: &'d Dictionary,
    options: KeyOptions,
    normalizer: Normalizer,
    view: Option<View<'d>>,
    analyzer: Option<Analyzer<'d>>,
    speller: Option<Speller<'d>>,
    segmenter: Option<Segmenter<'d>>,
    hyphenator: Option<Hyphenator<'d>>,
    minima: Minima,
}

/// A table, and a query as its keys are written.
pub struct Keyed<'a, 'd> {
    pub view: &'a mut View<'d>,
    pub query: Normalized<'a>,
    /// Whether keys and values are strings.
    pub is_text: bool,
}

impl<'d> Worker<'d> {
    pub fn new(dictionary: &'d Dictionary, options: KeyOptions) -> Self {
        Self {
            dictionary,
            options,
            normalizer: Normalizer::new(),
            view: None,
            analyzer: None,
            speller: None,
            segmenter: None,
            hyphenator: None,
            minima: (None, None),
        }
    }

    pub fn keyed<'a>(&'a mut self, query: Text<'a>) -> Result<Keyed<'a, 'd>> {
        let KeyOptions { table, raw } = &self.options;
        let view = made(&mut self.view, || {
            View::new(self.dictionary, table.as_deref())
        })?;
        let query = if !raw && view.is_composed() {
            self.normalizer.normalize(query)
        } else {
            Normalized::unchanged(query)
        };
        Ok(Keyed {
            is_text: !raw && view.is_text(),
            view,
            query,
        })
    }

    pub fn analyzer(&mut self) -> Result<&mut Analyzer<'d>> {
        made(&mut self.analyzer, || Analyzer::new(self.dictionary))
    }

    pub fn speller(&mut self) -> Result<&mut Speller<'d>> {
        made(&mut self.speller, || Speller::new(self.dictionary))
    }

    pub fn segmenter(&mut self) -> Result<&mut Segmenter<'d>> {
        made(&mut self.segmenter, || Segmenter::new(self.dictionary))
    }

    pub fn hyphenator(&mut self, minima: Minima) -> Result<&mut Hyphenator<'d>> {
        if std::mem::replace(&mut self.minima, minima) != minima {
            self.hyphenator = None;
        }
        let (left, right) = minima;
        made(&mut self.hyphenator, || {
            let it = Hyphenator::new(self.dictionary)?;
            let it = left.into_iter().fold(it, Hyphenator::with_left);
            Ok(right.into_iter().fold(it, Hyphenator::with_right))
        })
    }
}

fn made<T>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&mut T> {
    match slot {
        Some(tool) => Ok(tool),
        None => Ok(slot.insert(make()?)),
    }
}
