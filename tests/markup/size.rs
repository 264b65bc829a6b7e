//! Documents that would take hours in quadratic time, or overflow a recursive reader's stack.

use stemleaf::text::{Markup, Prose};

const REPEATS: usize = 30_000;

/// Each of `openers` is repeated, and left open.
#[track_caller]
fn assert_read(markup: Markup, openers: &[&str]) {
    for opener in openers {
        let source = format!("first {0}\n\n{0}", opener.repeat(REPEATS));
        let prose = Prose::new(&source, markup).unwrap();
        assert!(prose.text().starts_with("first"), "{opener}");
    }
}

#[test]
fn html_may_be_broken_and_nest_to_any_depth() {
    let openers = [
        "<b>", "<code>", "<a ", "<a alt='", "<!--", "&", "&a", "</", "<b\n>a",
    ];
    assert_read(Markup::Html, &openers);
}

#[test]
fn markdown_may_be_broken_and_nest_to_any_depth() {
    let openers = [
        ">", "[", "![a", "[a](", "*a ", "*a_ ", "`a``", "$a ", "<a ", "<b>", "[^",
    ];
    assert_read(Markup::Markdown, &openers);
}

#[test]
fn markdown_that_nests_too_deep_is_still_read() {
    for mark in [">", "- ", "1. "] {
        let source = mark.repeat(10 * REPEATS) + "`no` " + &"word\n".repeat(10 * REPEATS);
        let prose = Prose::new(&source, Markup::Markdown).unwrap();
        assert_eq!(prose.text().matches("word").count(), 10 * REPEATS);
        assert!(!prose.text().contains("no"));
    }
}

#[test]
fn tex_may_be_broken_and_nest_to_any_depth() {
    let openers = [
        "{",
        "${",
        r"\a[",
        r"\ref[",
        r"\ref{",
        r"\'{",
        r"\def",
        r"\url{",
        r"\begin{math}",
        r"\iffalse",
        "\\ref%\n",
        r"\title{",
    ];
    assert_read(Markup::Tex, &openers);
}

#[test]
fn a_document_past_the_limit_is_refused() {
    let source = " ".repeat(Prose::MAX_SOURCE_BYTES + 1);
    let error = Prose::new(&source, Markup::Html).unwrap_err().to_string();
    assert!(
        error.contains("64 MiB") && error.contains("markup"),
        "{error}"
    );
    assert!(Prose::new(&source, Markup::Text).is_ok());
}
