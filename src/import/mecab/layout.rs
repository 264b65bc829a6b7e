//! The names of the fields of features, in the dictionaries that most people use.

use std::borrow::Cow;

use crate::segment::mecab::Tables;
use crate::text::csv;
use crate::{Dictionary, Kind, Result};

/// So many words are looked at to tell a dictionary's layout.
const SAMPLE_WORDS: usize = 64;

/// What the fields of a MeCab dictionary's [features](crate::Token::features) stand for.
///
/// ```
/// let layout = stemleaf::FeatureLayout::named("ipadic").unwrap();
/// let values = stemleaf::FeatureLayout::split("動詞,自立,*,*,五段・マ行,連用タ接続,住む,スン,スン");
/// let mut named = layout.fields.iter().zip(values);
/// assert!(named.any(|(&name, value)| name == "lemma" && value == "住む"));
/// ```
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FeatureLayout {
    /// `ipadic`, `juman`, `unidic17`, `unidic26`, `unidic29` or `ko-dic`.
    pub name: &'static str,
    /// The name of each field. An unknown word may lack the last ones.
    pub fields: &'static [&'static str],
    /// How many of the first fields make up the part of speech.
    pub pos_fields: usize,
    language: Language,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Language {
    Japanese,
    Korean,
}

/// UniDic's names are its own, and ko-dic's are those of fugashi. IPADIC and JUMAN have none in
/// Latin letters, so their fields are called as their likes in UniDic are.
#[rustfmt::skip]
const LAYOUTS: &[FeatureLayout] = &[
    FeatureLayout::japanese("ipadic", 4, &[
        "pos1", "pos2", "pos3", "pos4", "cType", "cForm", "lemma", "kana", "pron",
    ]),
    FeatureLayout::japanese("juman", 2, &[
        "pos1", "pos2", "cType", "cForm", "lemma", "kana", "semantics",
    ]),
    FeatureLayout::japanese("unidic17", 4, UNIDIC_26.split_at(17).0),
    FeatureLayout::japanese("unidic26", 4, UNIDIC_26),
    FeatureLayout::japanese("unidic29", 4, &[
        "pos1", "pos2", "pos3", "pos4", "cType", "cForm", "lForm", "lemma", "orth", "pron",
        "orthBase", "pronBase", "goshu", "iType", "iForm", "fType", "fForm",
        "iConType", "fConType", "type", "kana", "kanaBase", "form", "formBase",
        "aType", "aConType", "aModType", "lid", "lemma_id",
    ]),
    FeatureLayout {
        name: "ko-dic",
        fields: &[
            "pos", "semantic_class", "jongseong", "reading", "type", "start_pos", "end_pos",
            "expression",
        ],
        pos_fields: 1,
        language: Language::Korean,
    },
];

#[rustfmt::skip]
const UNIDIC_26: &[&str] = &[
    "pos1", "pos2", "pos3", "pos4", "cType", "cForm", "lForm", "lemma", "orth", "pron",
    "orthBase", "pronBase", "goshu", "iType", "iForm", "fType", "fForm",
    "kana", "kanaBase", "form", "formBase", "iConType", "fConType",
    "aType", "aConType", "aModeType",
];

impl FeatureLayout {
    const fn japanese(name: &'static str, pos_fields: usize, fields: &'static [&str]) -> Self {
        Self {
            name,
            fields,
            pos_fields,
            language: Language::Japanese,
        }
    }

    /// The layout of this [`name`](Self::name).
    pub fn named(name: &str) -> Option<&'static Self> {
        LAYOUTS.iter().find(|layout| layout.name == name)
    }

    /// The layout of a MeCab dictionary, if it is a known one. No file declares it, so it is told
    /// by the number of fields, and by the language in which parts of speech are named.
    ///
    /// Cost: reads the rows of the first 64 words.
    pub fn of(dict: &Dictionary) -> Result<Option<&'static Self>> {
        if dict.kind() != Kind::Mecab {
            return Ok(None);
        }
        let tables = Tables::new(dict)?;
        let mut words = tables.words.cursor();
        let mut shapes = Vec::new();
        while shapes.len() < SAMPLE_WORDS
            && let Some(word) = words.step()?
        {
            let word = String::from_utf8_lossy(word.key());
            shapes.push(shape(&tables.first_features(&word)?));
        }
        Ok(LAYOUTS.iter().find(|layout| {
            let due = (layout.fields.len(), Some(layout.language));
            2 * shapes.iter().filter(|&&shape| shape == due).count() > shapes.len()
        }))
    }

    /// The fields of any features, without their quotes.
    pub fn split(features: &str) -> impl Iterator<Item = Cow<'_, str>> {
        csv::fields(features).filter(|_| !features.is_empty())
    }
}

/// How many fields `features` have, and the language that they suggest.
fn shape(features: &str) -> (usize, Option<Language>) {
    let fields: Vec<_> = FeatureLayout::split(features).collect();
    let is_kanji = |c| matches!(c, '\u{4E00}'..='\u{9FFF}');
    let is_tag = |pos: &str| pos.starts_with(|c: char| c.is_ascii_uppercase());
    let language = match &fields[..] {
        [pos, ..] if pos.contains(is_kanji) => Some(Language::Japanese),
        // The third field says whether the word ends in a consonant.
        [pos, _, closed, ..] if is_tag(pos) && ["T", "F", "*"].contains(&&**closed) => {
            Some(Language::Korean)
        }
        _ => None,
    };
    (fields.len(), language)
}
