//! The endings of a morphology's own forms, for guessing where there is no treebank.
//!
//! They are counted at the first guess and kept in memory. In the file they would slow every build
//! for the few who guess, and the files of earlier releases would lack them.

use std::io::Cursor;
use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashSet;
use stemleaf_store::raw::cancel;
use stemleaf_store::{Store, Writer};

use super::endings::{EndingsBuilder, ONE_FORM, Strings};
use super::model::{ENDINGS, Model, STRINGS, Spelling};
use crate::text::has_letter;
use crate::{Analyzer, Dictionary, Result};

/// About so many stems are sampled, evenly through the alphabet.
const SAMPLED_STEMS: u64 = 4000;
/// Some languages give a lemma thousands of forms.
const MAX_FORMS_OF_LEMMA: usize = 400;
/// With the stems, this bounds the work in a language where most lemmas have many forms.
const MAX_FORMS: usize = 100_000;

pub fn model(dict: &Dictionary) -> Result<Model<'_>> {
    let tables = match dict.own_endings().get() {
        Some(tables) => tables,
        None => {
            let tables = count_endings(dict)?;
            dict.own_endings().get_or_init(|| Box::new(tables))
        }
    };
    Ok(Model::open(tables, dict)?.expect("its tables were just written"))
}

fn count_endings(dict: &Dictionary) -> Result<Store> {
    let mut analyzer = Analyzer::new(dict)?;
    let casing = analyzer.casing();
    let mut lemmas = sample_lemmas(&mut analyzer)?;
    // So that the limit on forms does not cut off the end of the alphabet.
    fastrand::Rng::with_seed(1).shuffle(&mut lemmas);

    let mut strings = Strings::new();
    let mut endings = EndingsBuilder::default();
    let mut form_count = 0;
    for lemma in lemmas {
        cancel::check()?;
        let mut forms = Vec::new();
        analyzer.inflect_each(&lemma, |form| {
            forms.push(form);
            if forms.len() < MAX_FORMS_OF_LEMMA {
                Continue(())
            } else {
                Break(())
            }
        })?;
        // A verb has dozens of forms and a noun two, yet it is no likelier to be met.
        let weight = (2 * ONE_FORM / forms.len().max(2) as u32).max(1);
        let lemma = Spelling::of(&lemma, casing);
        for form in &forms {
            let tags = strings.tags(&form.tags);
            endings.push(
                &mut strings,
                Spelling::of(&form.form, casing).cased(),
                lemma.cased(),
                tags,
                weight,
            );
        }
        form_count += forms.len();
        if form_count > MAX_FORMS {
            break;
        }
    }
    let mut writer = Writer::new(Cursor::new(Vec::new()));
    endings.write(ENDINGS, &mut writer)?;
    writer.blob(STRINGS, &strings.bytes)?;
    Store::from_bytes(writer.finish()?.into_inner())
}

fn sample_lemmas(analyzer: &mut Analyzer<'_>) -> Result<Vec<String>> {
    let stems = analyzer.stems();
    let stride = stems.info().keys.div_ceil(SAMPLED_STEMS).max(1);
    let mut lemmas = Vec::new();
    let mut cursor = stems.cursor();
    let mut index = 0_u64;
    while let Some(entry) = cursor.step()? {
        cancel::tick()?;
        if index.is_multiple_of(stride)
            && let Ok(stem) = str::from_utf8(entry.key())
        {
            if analyzer.is_list() {
                lemmas.push(stem.to_owned());
            } else {
                lemmas.extend(analyzer.describe_stem(stem)?.into_iter().map(|it| it.lemma));
            }
        }
        index += 1;
    }
    let mut met = HashSet::default();
    lemmas.retain(|lemma| has_letter(lemma) && !lemma.contains(' ') && met.insert(lemma.clone()));
    Ok(lemmas)
}
