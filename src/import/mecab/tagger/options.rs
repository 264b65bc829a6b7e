//! The options of the `mecab` command, and the files that stand behind them.

use std::env;
use std::path::{Path, PathBuf};

use crate::import::mecab::compiled::SYS_DIC;
use crate::import::mecab::folder::{DICRC, Folder};
use crate::import::mecab::output::{OUTPUT_FORMAT_TYPE, Templates};
use crate::import::mecab::settings::Settings;
use crate::text::{Encoding, csv};
use crate::wording::Term;
use crate::{Catalog, Dictionary, Error, Result, Source};

/// Where Debian and Fedora, `make install` and Homebrew put the system's `mecabrc`.
const SYSTEM_RCFILES: [&str; 3] = [
    "/etc/mecabrc",
    "/usr/local/etc/mecabrc",
    "/opt/homebrew/etc/mecabrc",
];

/// The options that MeCab also takes from a file, and that would change its output.
const UNSUPPORTED_SETTINGS: [&str; 4] = ["all-morphs", "marginal", "partial", "output"];

/// The options of the `mecab` command, under its names for them, for [`Mecab::open`](super::Mecab::open).
///
/// As there, `dicdir`, `userdic`, `output_format_type` and `unk_feature` are taken from `mecabrc`
/// or `dicrc` where they are `None`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MecabOptions {
    /// In place of `~/.mecabrc`, the file that `MECABRC` names, or the system's `mecabrc`.
    pub rcfile: Option<PathBuf>,
    /// A MeCab dictionary's folder, its installed name, or its `.leaf` file.
    pub dicdir: Option<PathBuf>,
    /// User dictionaries, compiled or not, with commas between them.
    pub userdic: Option<String>,
    /// `wakati`, `none`, or a format that `dicrc` or `mecabrc` defines. Unless it is empty, the
    /// five templates below are not used.
    pub output_format_type: Option<String>,
    /// The template for a word.
    pub node_format: Option<String>,
    /// The template for an unknown word.
    pub unk_format: Option<String>,
    /// The template for a text's start.
    pub bos_format: Option<String>,
    /// The template for a text's end.
    pub eos_format: Option<String>,
    /// The template that follows a text's cuts, if several are asked for.
    pub eon_format: Option<String>,
    /// The features of every unknown word.
    pub unk_feature: Option<String>,
    /// How many cuts of each text are printed, from 1 to 512.
    pub nbest: Option<usize>,
    /// That of the input and the output, in place of the dictionary's charset.
    pub encoding: Option<Encoding>,
}

/// The options, and the files that they lead to.
pub struct Setup<'o> {
    options: &'o MecabOptions,
    settings: Settings,
    pub source: Source,
    /// The `sys.dic`, if the dictionary is compiled for MeCab.
    pub sys_dic: Option<PathBuf>,
}

impl<'o> Setup<'o> {
    pub fn new(options: &'o MecabOptions, catalog: &Catalog) -> Result<Self> {
        let mut settings = Settings::default();
        let rcfile = options.rcfile.clone().or_else(find_rcfile);
        if let Some(rcfile) = &rcfile {
            settings.read(rcfile)?;
            settings.check_lines()?;
        }
        let mut source = find_dictionary(options, rcfile.as_deref(), &settings, catalog)?;
        if !matches!(source, Source::Mecab(_) | Source::Compiled(_)) {
            return Err(not_of_mecab(&source));
        }
        let mut sys_dic = None;
        if let Source::Mecab(path) = &source {
            let folder = Folder::new(path);
            let dicrc = folder.file(DICRC);
            if dicrc.exists() {
                settings.read(&dicrc)?;
            }
            sys_dic = Some(folder.path.join(SYS_DIC)).filter(|path| path.is_file());
            // MeCab reads the compiled files even where the sources are beside them. Any other
            // folder keeps its name, and so shares its place in the cache with the other commands.
            if let Some(sys_dic) = sys_dic.as_ref().filter(|_| !folder.is_compiled) {
                source = Source::Mecab(sys_dic.clone());
            }
        }
        for name in UNSUPPORTED_SETTINGS {
            if let Some(setting) = settings.get(name).filter(|it| it.value.trim() != "0") {
                let cause = format!("{name} is not supported; remove the line");
                return Err(setting.blame(Error::invalid(cause)));
            }
        }
        Ok(Self {
            options,
            settings,
            source,
            sys_dic,
        })
    }

    pub fn user_dictionaries(&self) -> Vec<PathBuf> {
        let list = (self.options.userdic.as_deref()).or_else(|| self.settings.value("userdic"));
        let paths = list.into_iter().flat_map(csv::fields);
        let paths = paths.filter(|path| !path.is_empty());
        paths.map(|path| path.trim_ascii_end().into()).collect()
    }

    pub fn unk_feature(&self) -> Option<String> {
        let given = self.options.unk_feature.as_deref();
        let features = given.or_else(|| self.settings.value("unk-feature"));
        features.filter(|it| !it.is_empty()).map(str::to_owned)
    }

    pub fn templates(&self, dictionary: &Dictionary) -> Result<Templates> {
        let Self {
            options, settings, ..
        } = self;
        let given = [
            &options.node_format,
            &options.unk_format,
            &options.bos_format,
            &options.eos_format,
            &options.eon_format,
        ];
        let unnamed = Templates::new(given.map(Option::as_deref), settings);
        let chosen = settings.get(OUTPUT_FORMAT_TYPE);
        match (options.output_format_type.as_deref(), chosen) {
            (Some(""), _) => Ok(unnamed),
            (Some(name), _) => Templates::named(name, settings)?.ok_or_else(|| {
                Error::invalid(format!(
                    "{}; name another, or with {} a file that defines it",
                    Templates::undefined(name),
                    Term::Option("rcfile")
                ))
            }),
            (None, Some(name)) => Templates::chosen_by(name, settings),
            // A `.leaf` file has no `dicrc`, but keeps the format that its own chose.
            (None, None)
                if matches!(self.source, Source::Compiled(_))
                    && given.iter().all(|it| it.is_none()) =>
            {
                Ok(Templates::stored_in(dictionary)?.unwrap_or(unnamed))
            }
            (None, None) => Ok(unnamed),
        }
    }
}

pub fn not_of_mecab(source: &Source) -> Error {
    let name = match source {
        Source::Bundled(name) => Some(name.as_ref()),
        _ => source.path(),
    };
    let segment = Term::Operation("segment");
    let cause = format!("this is not a MeCab dictionary; name one, or use {segment}");
    Error::invalid(cause).in_file(name)
}

/// The `mecabrc` that MeCab would read. Where MeCab is not installed, there may be none.
fn find_rcfile() -> Option<PathBuf> {
    let own = env::home_dir().map(|home| home.join(".mecabrc"));
    let named = env::var_os("MECABRC").filter(|name| !name.is_empty());
    let mut of_system = SYSTEM_RCFILES.iter().map(PathBuf::from);
    (own.filter(|path| path.exists()))
        .or(named.map(PathBuf::from))
        .or_else(|| of_system.find(|path| path.exists()))
}

fn find_dictionary(
    options: &MecabOptions,
    rcfile: Option<&Path>,
    settings: &Settings,
    catalog: &Catalog,
) -> Result<Source> {
    let rcpath = rcfile
        .and_then(Path::parent)
        .filter(|it| *it != Path::new(""));
    let rcpath = rcpath.unwrap_or(Path::new(".")).to_string_lossy();
    let find = |dicdir: &Path| match dicdir.to_str() {
        Some(dicdir) => catalog.find(dicdir.replacen("$(rcpath)", &rcpath, 1)),
        None => catalog.find(dicdir),
    };
    match (&options.dicdir, settings.get("dicdir")) {
        (Some(dicdir), _) => find(dicdir),
        (None, Some(dicdir)) => {
            find(dicdir.value.trim_ascii_end().as_ref()).map_err(|error| dicdir.blame(error))
        }
        // MeCab falls back on the current folder.
        (None, None) => catalog.find(".").map_err(|_| {
            Error::not_found(format!(
                "no dictionary is named; name its folder with {}, or as dicdir in ~/.mecabrc",
                Term::Option("dicdir")
            ))
        }),
    }
}
