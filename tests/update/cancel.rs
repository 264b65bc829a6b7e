//! Long work ends when its caller asks, and leaves what was there.

use std::fs;
use std::time::Duration;

use stemleaf::{
    Analyzer, Build, Catalog, Dictionary, ErrorKind, Input, Layout, Result, Segmenter,
    TableOptions, Update, UpdateOptions, cancellable, learn,
};

/// The caller is not asked at once, so the work starts only after that while.
#[track_caller]
fn assert_cancelled<T>(work: impl FnOnce() -> Result<T>) {
    let mut was_finished = false;
    let outcome = cancellable(
        || true,
        || {
            std::thread::sleep(Duration::from_millis(30));
            work().map(|_| was_finished = true)
        },
    );
    assert!(matches!(outcome.unwrap_err().kind(), ErrorKind::Cancelled));
    assert!(!was_finished);
}

fn numbers() -> Input<'static> {
    Input::rows(
        "numbers",
        (0..5000).map(|key| Ok((key.to_string(), None::<&str>))),
    )
}

#[test]
fn a_build_or_an_update_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("d.leaf");
    let build = |layout| {
        Build::new(TableOptions::new().layout(layout))
            .list(numbers())
            .write(&path)
    };
    build(Layout::Paged).unwrap();
    let before = fs::read(&path).unwrap();
    for layout in [Layout::Paged, Layout::Packed, Layout::Compact] {
        assert_cancelled(|| build(layout));
    }
    let mut update = Update::open(&path, UpdateOptions::new()).unwrap();
    update.add("new", None).unwrap();
    assert_cancelled(|| Update::open(&path, UpdateOptions::new()));
    // However short the work is, the caller has the last word.
    assert!(cancellable(|| true, || update.commit()).is_err());
    assert!(fs::read(&path).unwrap() == before);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_cancelled(|| Dictionary::open(&path)?.verify());
}

#[test]
fn compiling_and_learning_end() {
    let cache = tempfile::tempdir().unwrap();
    let catalog = Catalog::new([], Some(cache.path().into()));
    assert_cancelled(|| catalog.open("es"));
    assert!(catalog.open("es").unwrap().path().is_some());
    let mut words = learn::Words::new();
    words.push("hy-phen-ation").unwrap();
    assert_cancelled(|| words.learn(&learn::Options::new()));
}

#[test]
fn a_worker_leaves_a_long_text_and_takes_the_next() {
    let list = Dictionary::from_keys(["東京", "に"]).unwrap();
    let grammar = Dictionary::bundled("ja").unwrap();
    let text = "東京に、".repeat(3000);
    for dict in [list, grammar] {
        let mut segmenter = Segmenter::new(&dict).unwrap();
        assert_cancelled(|| segmenter.segment(&text).map(drop));
        assert_eq!(segmenter.segment("東京に").unwrap().len(), 2);
        let mut analyzer = Analyzer::new(&dict).unwrap();
        assert_cancelled(|| analyzer.misspellings(&text).collect::<Result<Vec<_>>>());
        assert!(analyzer.check("に").unwrap());
    }
}
