use stemleaf::text::Markup::Markdown;

use crate::kit::{assert_hyphens, assert_words, sources};

#[test]
fn code_mathematics_and_targets_are_no_prose() {
    assert_words(
        Markdown,
        &[
            (
                "# One {#no}\n\n```no\nno\n```\n\n    no\n\ntwo `no`s",
                "One two",
            ),
            (
                "[one](no \"two\") ![three](no.png) [four][no]\n\n[no]: no",
                "one two three four",
            ),
            (
                "<ftp:no> <no@example.com> https://example.com/_no_/no one",
                "one",
            ),
            ("$no$ and $$\nno\n$$ cost $5 or $6", "and cost 5 or 6"),
            ("one[^no]two\n\n[^no]: three", "one two three"),
            ("> [!NOTE]\n> one\n\n- [x] two\n- three", "one two three"),
            (
                "|one|two|\n|-|-|\n|three|`no`|\n|four|",
                "one two three four",
            ),
        ],
    );
}

#[test]
fn front_matter_is_only_at_the_start() {
    assert_words(
        Markdown,
        &[
            ("---\nno: no\n---\none", "one"),
            ("\u{FEFF}+++\r\nno = 1\r\n+++\r\none", "one"),
            ("one\n\n---\ntwo\n---\nthree", "one two three"),
            ("---\n\none\n\n---\ntwo", "one two"),
            ("---\none", "one"),
        ],
    );
}

#[test]
fn html_in_it_is_read_as_html() {
    assert_words(
        Markdown,
        &[
            (
                "<div class=no\n title=one>two\n</div>\n\nthree <code>*no*</code>",
                "one two three",
            ),
            (
                "> <p\n> class=no>one</p>\n>\n> two <b\n> id=no>three</b>",
                "one two three",
            ),
            ("<!--\nno\n\nno\n-->\none", "one"),
            ("the <code> tag\n\none", "the one"),
        ],
    );
}

#[test]
fn words_go_on_across_emphasis() {
    let source = "**B**old caf&eacute; it\\'s ~~old~~new";
    assert_words(Markdown, &[(source, "Bold café it's old new")]);
    assert_eq!(
        sources(Markdown, source),
        ["B**old", "caf&eacute;", "it\\'s", "old", "new"]
    );
}

#[test]
fn hyphens_break_no_link_and_no_emphasis() {
    assert_hyphens(
        Markdown,
        &[
            "[ven·ta·na](ventana \"ventana\") ![ventana](a) `ventana`",
            "[ventana] [ventana][] [ca·sa][ventana]\n\n[ventana]: ventana",
            "**ven**ta·na _ven·ta·na_",
        ],
    );
}
