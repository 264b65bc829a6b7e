use stemleaf::text::Markup::Html;

use crate::kit::{assert_hyphens, assert_words, sources};

#[test]
fn only_text_and_shown_attributes_are_prose() {
    assert_words(
        Html,
        &[
            (
                "<!DOCTYPE html><?xml no?><!-- no --><P CLASS=no>one</P>two",
                "one two",
            ),
            (
                "<img src=no.png alt='one two' title=three>four",
                "one two three four",
            ),
            (r#"<a href="no>no" title="">one</a>"#, "one"),
            (
                "<script>if (a<b) '</p>no'</script><style>p>no{}</style>one",
                "one",
            ),
            (
                "<script src=no.js />one<noscript><p>two</p></noscript>",
                "one two",
            ),
            ("<pre>no<pre>no</pre><b title=no>no</b></pre>one", "one"),
            (
                "one <code>no</code> <kbd>no</kbd> <math><mi>no</mi></math> two",
                "one two",
            ),
            ("<title>one <two</title>three", "one two three"),
            (
                "<var>n</var>th <code>x</code>'s <code>x</code>longer",
                "longer",
            ),
        ],
    );
}

#[test]
fn inline_tags_join_and_others_part() {
    assert_words(
        Html,
        &[
            ("in<b>si</b><!-- -->de<wbr>s", "insides"),
            (
                "one<br>two<td>three</td><li>four<sup>five</sup>",
                "one two three four five",
            ),
            ("in<b\n>side next\nline", "inside next line"),
        ],
    );
}

#[test]
fn references_are_decoded() {
    assert_words(
        Html,
        &[
            ("Gr&ouml;&szlig;e caf&#233; caf&#xE9;", "Größe café café"),
            (
                "one&nbsp;two&mdash;it&rsquo;s&#10;three",
                "one two it’s three",
            ),
            ("Gr&oumlsse AT&T &product; &amp;lt;", "Grösse AT T lt"),
        ],
    );
    assert_eq!(
        sources(
            Html,
            "<i>&Eacute;t</i>&eacute; <img alt=\"&agrave; la\"> Gr&oumlsse"
        ),
        ["&Eacute;t</i>&eacute;", "&agrave;", "la", "Gr&oumlsse"]
    );
}

#[test]
fn broken_markup_is_read_as_a_browser_reads_it() {
    assert_words(
        Html,
        &[
            ("one < two <3 four > five", "one two 3 four five"),
            ("one <a href=\"no no", "one"),
            ("one <unended", "one"),
            ("one <a<b<c", "one"),
            ("one <img alt=two", "one two"),
            ("one </unended", "one"),
            ("one <!-- no", "one"),
            ("<p><code>no</p><p>one</code></b>", "one"),
            ("one</p title=no>two", "one two"),
            (
                "one\r\n<p\r\nclass=no>two\r\n</p>\r\nthree",
                "one two three",
            ),
        ],
    );
}

#[test]
fn hyphens_go_into_text_alone() {
    assert_hyphens(
        Html,
        &[
            "<title>ventana</title><section title=ventana>ven·ta·na</section>",
            "ma·&ntilde;a·na <b>ven·</b>ta·<i>na</i> <code>ventana</code>",
            "ven&shy;tana <textarea>ventana</textarea> ca·sa",
        ],
    );
}
