//! The work of the `mecab` command: from its options and files to what it prints for a line.

mod info;
mod options;

use std::borrow::Cow;
use std::fmt;

pub use options::MecabOptions;
use options::{Setup, not_of_mecab};

use super::charset::{Charset, Encoder};
use super::compiled::{DicKind, Header};
use super::output::{MecabFormat, Step, Templates};
use crate::text::Encoding;
use crate::wording::Term;
use crate::{Catalog, Dictionary, Error, Input, Kind, Notice, Result, Segmenter, UserDictionary};

/// MeCab's own limit.
const MAX_CUTS: usize = 512;

/// The dictionaries and the format that the `mecab` command would use. Any number of threads can
/// share it, each with a [`tagger`](Self::tagger) of its own.
///
/// ```no_run
/// use stemleaf::{Catalog, Mecab, MecabOptions};
///
/// let mut options = MecabOptions::default();
/// options.dicdir = Some("ipadic".into());
/// options.output_format_type = Some("yomi".into());
/// let mecab = Mecab::open(&options, &Catalog::from_env(), drop)?;
///
/// let mut reading = String::new();
/// mecab.tagger()?.parse("東京に住む", |piece| {
///     reading.push_str(piece);
///     Ok::<_, stemleaf::Error>(())
/// })?;
/// assert_eq!(reading, "トウキョウニスム\n");
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Mecab {
    dictionary: Dictionary,
    user: Option<UserDictionary>,
    templates: Templates,
    unk_feature: Option<String>,
    nbest: usize,
    encoding: Encoding,
    encoder: Option<Encoder>,
}

impl Mecab {
    /// Reads `mecabrc` and `dicrc`, and opens the dictionaries through `catalog`. `tell` hears of
    /// compiling and of warnings.
    pub fn open(
        options: &MecabOptions,
        catalog: &Catalog,
        mut tell: impl FnMut(Notice),
    ) -> Result<Self> {
        let nbest = options.nbest.unwrap_or(1);
        if !(1..=MAX_CUTS).contains(&nbest) {
            let given = Term::Number("nbest", nbest as u64);
            return Err(Error::invalid(format!(
                "{given} is out of range; ask for 1 to {MAX_CUTS} cuts"
            )));
        }
        let setup = Setup::new(options, catalog)?;
        let dictionary = catalog.open_source(&setup.source, &mut tell)?;
        if dictionary.kind() != Kind::Mecab {
            return Err(not_of_mecab(&setup.source));
        }
        let encoding = match options.encoding {
            Some(given) => given,
            None => charset(&setup)?.encoding(),
        };
        let lists = setup.user_dictionaries();
        let user = (!lists.is_empty()).then(|| {
            let as_input = |path| Input::from(path).fallback_encoding(Some(encoding));
            UserDictionary::read(lists.iter().map(as_input), &dictionary, tell)
        });
        let user = user.transpose()?;
        let templates = setup.templates(&dictionary)?;
        templates.check_len()?;
        Ok(Self {
            user,
            templates,
            unk_feature: setup.unk_feature(),
            nbest,
            encoding,
            encoder: Encoder::new(encoding),
            dictionary,
        })
    }

    /// What `mecab -D` prints. Nothing is compiled for it.
    pub fn dictionary_info(options: &MecabOptions, catalog: &Catalog) -> Result<String> {
        info::describe(&Setup::new(options, catalog)?)
    }

    /// The encoding of the text that MeCab would read: its dictionary's charset.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// What a tagger has printed, in that [encoding](Self::encoding). For UTF-16 it is in UTF-8.
    pub fn encode<'t>(&self, printed: &'t str) -> Cow<'t, [u8]> {
        match &self.encoder {
            Some(encoder) => encoder.encode(printed).into(),
            None => printed.as_bytes().into(),
        }
    }

    /// A worker for one thread. A faulty template among the options is an error here.
    pub fn tagger(&self) -> Result<MecabTagger<'_>> {
        let mut segmenter = Segmenter::new(&self.dictionary)?;
        if let Some(user) = &self.user {
            segmenter = segmenter.with_user(user)?;
        }
        let mut format = MecabFormat::new(&self.dictionary, &self.templates)?;
        format.unk_feature = self.unk_feature.as_deref();
        format.encoder = self.encoder.as_ref();
        Ok(MecabTagger {
            segmenter,
            format,
            nbest: self.nbest,
        })
    }
}

fn charset(setup: &Setup) -> Result<Charset> {
    let Some(sys_dic) = &setup.sys_dic else {
        return Ok(Charset::UTF_8);
    };
    let charset = Header::read(sys_dic, DicKind::System)?.charset();
    // Only MeCab's library can use a dictionary in UTF-16, so there is no habit to keep.
    Ok(if charset.is_wide() {
        Charset::UTF_8
    } else {
        charset
    })
}

/// Prints texts as the `mecab` command does. It borrows a [`Mecab`] and owns only buffers.
#[derive(Debug)]
pub struct MecabTagger<'m> {
    segmenter: Segmenter<'m>,
    format: MecabFormat<'m>,
    nbest: usize,
}

impl MecabTagger<'_> {
    /// Gives `write`, piece by piece, what MeCab prints for one line of its input.
    pub fn parse<E: From<Error>>(
        &mut self,
        line: &str,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.nbest == 1 {
            let tokens = self.segmenter.segment(line)?;
            return self.format.print(line, tokens, write);
        }
        let lattice = self.segmenter.lattice(line)?;
        let best_cost = Some(lattice.best_cost() as i64);
        for path in lattice.paths_as_mecab(self.nbest) {
            let steps = path.into_iter().map(Step::from);
            (self.format).print_steps(line, steps, best_cost, &mut write)?;
        }
        self.format.print_end_of_cuts(line, write)
    }
}

impl fmt::Debug for Mecab {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mecab").finish_non_exhaustive()
    }
}
