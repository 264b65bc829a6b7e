//! The workloads, on one language. The method of each is described in `main.rs`.

use std::collections::BTreeSet;

use stemleaf::Analyzer;

use crate::harness::measure::{alternate, peak_heap, repeat, timed};
use crate::harness::{OURS, Report, Result, Unit};
use crate::language::Language;

pub const WORKLOADS: &[&str] = &["check", "analyze", "import", "open", "size"];
pub const PEER: &str = "spellbook";

/// Times of different answers say nothing. Some may differ, since neither side is Hunspell.
const MAX_DIFFERING_SHARE: f64 = 0.005;

const WARM_ROUNDS: usize = 9;
const LOADING_ROUNDS: usize = 3;

const WORD_TIME: (&str, Unit) = ("time a word", Unit::Nanos);
const WORD_PAGES: (&str, Unit) = ("pages a word", Unit::Count);
const TIME: (&str, Unit) = ("time", Unit::Nanos);

/// One workload on one language.
pub struct Contest<'a> {
    pub language: &'a Language,
    pub workload: &'static str,
    pub words: &'a [&'a str],
    pub report: &'a mut Report,
}

impl Contest<'_> {
    pub fn run(mut self) -> Result<()> {
        match self.workload {
            "check" => self.check(),
            "analyze" => self.analyze(),
            "import" => self.import(),
            "open" => self.open(),
            "size" => self.size(),
            other => unreachable!("{other} is not among the workloads"),
        }
    }

    fn check(&mut self) -> Result<()> {
        let dict = self.language.open()?;
        let peer = self.language.open_peer()?;
        let mut analyzer = Analyzer::new(&dict)?;
        // The comparison is also the warm-up: it touches every page that the rounds will.
        self.compare(&mut analyzer, &peer)?;
        let pages = analyzer.pages() as f64 / self.words.len() as f64;
        let [times] = alternate(WARM_ROUNDS, &mut [OURS, PEER], |&mut name, _| {
            let (_, nanos) = match name {
                OURS => self.each_word(|word| Ok(analyzer.check(word)?.into())),
                _ => self.each_word(|word| Ok(peer.check(word).into())),
            }?;
            Ok([nanos])
        })?;
        self.record(WORD_TIME, times);
        self.record(WORD_PAGES, [pages]);
        Ok(())
    }

    fn compare(&mut self, analyzer: &mut Analyzer, peer: &spellbook::Dictionary) -> Result<()> {
        let mut unknown = 0;
        let mut differing = Vec::new();
        for &word in self.words {
            let is_known = analyzer.check(word)?;
            unknown += usize::from(!is_known);
            differing.extend((is_known != peer.check(word)).then_some(word));
        }
        let name = self.language.name;
        let words = self.words.len();
        let count = differing.len();
        let mut note = format!("{name}: {words} words, {unknown} unknown; {count} verdicts differ");
        for word in BTreeSet::from_iter(differing).iter().take(5) {
            note += &format!(", {word:?}");
        }
        if count as f64 > MAX_DIFFERING_SHARE * words as f64 {
            return Err(format!("{note}: too many to compare the times").into());
        }
        self.report.note(note);
        Ok(())
    }

    fn analyze(&mut self) -> Result<()> {
        let dict = self.language.open()?;
        let mut analyzer = Analyzer::new(&dict)?;
        let [nanos, analyses, pages] = repeat(WARM_ROUNDS, |_| {
            let before = analyzer.pages();
            let (analyses, nanos) = self.each_word(|word| Ok(analyzer.analyze(word)?.len()))?;
            let pages = (analyzer.pages() - before) as f64 / self.words.len() as f64;
            Ok([nanos, analyses, pages])
        })?;
        self.record(WORD_TIME, [nanos]);
        self.record(("words a second", Unit::Count), [1e9 / nanos]);
        self.record(("analyses a second", Unit::Count), [1e9 * analyses / nanos]);
        self.record(WORD_PAGES, [pages]);
        Ok(())
    }

    fn import(&mut self) -> Result<()> {
        let [nanos, heap] = repeat(LOADING_ROUNDS, |_| {
            let ((_, nanos), heap) = peak_heap(|| timed(|| self.language.import()))?;
            Ok([nanos, heap])
        })?;
        self.record(TIME, [nanos]);
        self.record(("peak heap", Unit::Bytes), [heap]);
        Ok(())
    }

    fn open(&mut self) -> Result<()> {
        let language = self.language;
        let word = self.words[0];
        let ours = || {
            let dict = language.open()?;
            let is_known = Analyzer::new(&dict)?.check(word)?;
            Ok((is_known, dict))
        };
        let theirs = || language.open_peer().map(|peer| (peer.check(word), peer));
        let [times] = alternate(LOADING_ROUNDS, &mut [OURS, PEER], |&mut name, _| {
            Ok([match name {
                OURS => timed(ours)?.1,
                _ => timed(theirs)?.1,
            }])
        })?;
        self.record(TIME, times);
        Ok(())
    }

    fn size(&mut self) -> Result<()> {
        let ours = &self.language.compiled;
        let [aff, dic] = &self.language.converted;
        let [ours, aff, dic] = [ours, aff, dic].map(|path| path.metadata());
        let sizes = [ours?.len(), aff?.len() + dic?.len()];
        self.record(("file size", Unit::Bytes), sizes.map(|size| size as f64));
        Ok(())
    }

    /// The means, over the words, of what `answer` counts and of the nanoseconds that it takes.
    fn each_word(&self, mut answer: impl FnMut(&str) -> Result<usize>) -> Result<(f64, f64)> {
        let (count, nanos): (usize, _) = timed(|| self.words.iter().map(|w| answer(w)).sum())?;
        let words = self.words.len() as f64;
        Ok((count as f64 / words, nanos / words))
    }

    /// Takes our figure and, if it has one, the peer's.
    fn record(&mut self, figure: (&'static str, Unit), values: impl IntoIterator<Item = f64>) {
        let cells = [OURS, PEER].into_iter().zip(values);
        self.report
            .add((self.language.name, self.workload), figure, cells);
    }
}
