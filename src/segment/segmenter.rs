//! The segmenter's public face, and the choice of a model.

use std::fmt;

use stemleaf_store::raw::Fingerprint;

use super::boundaries::Boundaries;
use super::grammar::Grammar;
use super::lattice::{Graph, Lattice};
use super::mecab::{MecabModel, Tables};
use super::token::{RawToken, Token, TokenSource};
use super::unigram::Unigram;
use super::user::UserDictionary;
use crate::{Analyzer, Dictionary, Error, Kind, Result};

/// Cuts text into words. It borrows the dictionary and owns only buffers, so make one for each
/// thread and reuse it.
///
/// | Dictionary | The cut |
/// |---|---|
/// | MeCab's | the cheapest by word and connection costs, as MeCab finds it. Nothing is composed to NFC |
/// | any with a [treebank](crate::Build::corpus) | where the boundaries that it has learned are likelier than not |
/// | counts | the most probable |
/// | a list or a grammar | leaves the fewest characters unknown, and then has the fewest words |
///
/// ```
/// use stemleaf::{Dictionary, Segmenter};
///
/// let dict = Dictionary::from_keys(["東", "東京", "京都", "都庁", "に"])?;
/// let mut segmenter = Segmenter::new(&dict)?;
/// let words: Vec<_> = segmenter.segment("東京都庁に")?.map(|t| t.surface()).collect();
/// assert_eq!(words, ["東京", "都庁", "に"]);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Segmenter<'d> {
    pub(super) model: Model<'d>,
    tokens: Vec<RawToken>,
    pub(super) main: Fingerprint,
}

pub enum Model<'d> {
    Mecab(Box<MecabModel<'d>>),
    Unigram(Box<Unigram<'d>>),
    Grammar(Box<Grammar<'d>>),
    Learned(Box<Boundaries<'d>>),
}

impl<'d> Segmenter<'d> {
    /// The longest text that [`segment`](Self::segment) takes.
    pub const MAX_TEXT_BYTES: usize = crate::text::MAX_LINE_BYTES;
    /// The longest text that [`lattice`](Self::lattice) takes.
    pub const MAX_LATTICE_BYTES: usize = 64 << 10;

    /// Cost: reads a few dozen pages of the dictionary. Of a list or counts that mix Latin words
    /// with others, it reads the words of the script that has fewer, up to 100,000.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let model = match dict.kind() {
            _ if Boundaries::are_in(dict) => Model::Learned(Box::new(Boundaries::new(dict)?)),
            Kind::Mecab => Model::Mecab(Box::new(MecabModel::new(Tables::new(dict)?))),
            Kind::Morphology => Model::Grammar(Box::new(Grammar::new(Analyzer::new(dict)?))),
            Kind::List | Kind::Counts | Kind::Patterns => {
                Model::Unigram(Box::new(Unigram::new(dict.with_words()?)?))
            }
        };
        let tokens = Vec::new();
        let main = dict.store().fingerprint();
        Ok(Self {
            model,
            tokens,
            main,
        })
    }

    /// A segmenter, if the dictionary's language has no spaces and an analyser cannot cut it.
    pub(crate) fn if_unspaced(dict: &'d Dictionary) -> Result<Option<Self>> {
        if dict.kind() != Kind::Mecab && !Boundaries::are_in(dict) {
            return Ok(None);
        }
        let segmenter = Self::new(dict)?;
        Ok(match &segmenter.model {
            Model::Learned(model) if !model.is_unspaced() => None,
            _ => Some(segmenter),
        })
    }

    /// Lays the words of `user`, which was [read](UserDictionary::read) for the same
    /// dictionary, over the dictionary's own, in place of any earlier ones.
    pub fn with_user(mut self, user: &'d UserDictionary) -> Result<Self> {
        match &mut self.model {
            _ if user.main != self.main => return Err(UserDictionary::misfit()),
            Model::Mecab(model) => model.user = Some(user),
            Model::Unigram(model) => model.user = Some(user),
            Model::Learned(model) => model.user = Some(user),
            Model::Grammar(_) => return Err(UserDictionary::misfit()),
        }
        Ok(self)
    }

    /// The words of `text`, in order. They cover all of it but its spaces.
    ///
    /// Cost: at most one page for each character, and time linear in the text. Once its buffers
    /// have grown it does not allocate, except with a grammar.
    pub fn segment<'s, 't>(
        &'s mut self,
        text: &'t str,
    ) -> Result<impl ExactSizeIterator<Item = Token<'s, 't>> + Clone + use<'s, 't, 'd>> {
        check_len(text, Self::MAX_TEXT_BYTES, "segmenting")?;
        self.tokens.clear();
        match &mut self.model {
            Model::Mecab(model) => model.segment(text, &mut self.tokens)?,
            Model::Unigram(model) => model.segment(text, &mut self.tokens)?,
            Model::Learned(model) => model.segment(text, &mut self.tokens)?,
            Model::Grammar(model) => model.segment(text, &mut self.tokens)?,
        }
        let model = self.model.token_source();
        Ok(self
            .tokens
            .iter()
            .map(move |&raw| Token { text, raw, model }))
    }

    /// All the candidate words of `text` with their costs, from which come the next best cuts.
    /// A grammar has no costs, and gives an error.
    pub fn lattice<'t>(&mut self, text: &'t str) -> Result<Lattice<'_, 't>> {
        check_len(text, Self::MAX_LATTICE_BYTES, "a lattice")?;
        let mut graph = Graph::default();
        match &mut self.model {
            Model::Mecab(model) => model.graph(text, &mut graph)?,
            Model::Unigram(model) => model.graph(text, &mut graph)?,
            Model::Learned(model) => model.graph(text, &mut graph)?,
            Model::Grammar(_) => {
                return Err(Error::invalid(
                    "a grammar has no costs, and so no lattice or next best cuts; \
                     use a MeCab dictionary, counts or a list",
                ));
            }
        }
        Ok(Lattice::new(text, self.model.token_source(), graph))
    }

    /// What a MeCab dictionary says of `word`, a key of its main table, whose values are in a
    /// private form: `left id,right id,cost,features` for each reading. `None` for any other
    /// dictionary.
    pub(crate) fn describe_word(&self, word: &str) -> Result<Option<Vec<String>>> {
        match &self.model {
            Model::Mecab(model) => model.rows(word).map(Some),
            _ => Ok(None),
        }
    }
}

fn check_len(text: &str, limit: usize, purpose: &str) -> Result<()> {
    match text.len() {
        len if len <= limit => Ok(()),
        len => Err(Error::invalid(format!(
            "the text has {len} bytes, and the limit for {purpose} is {limit}; \
             break it into sentences"
        ))),
    }
}

impl Model<'_> {
    #[inline]
    fn token_source(&self) -> &dyn TokenSource {
        match self {
            Self::Mecab(model) => &**model,
            Self::Unigram(model) => &**model,
            Self::Learned(model) => &**model,
            Self::Grammar(model) => &model.readings,
        }
    }
}

impl fmt::Debug for Segmenter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Segmenter").finish_non_exhaustive()
    }
}
