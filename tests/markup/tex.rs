use stemleaf::text::Markup::Tex;

use crate::kit::{assert_hyphens, assert_words, sources};

#[test]
fn arguments_are_prose_unless_the_command_says_otherwise() {
    assert_words(
        Tex,
        &[
            (
                r"\section*[one]{two}\label{no}three\footnote{four}five",
                "one two three four five",
            ),
            (
                r"\citep[no][no]{no} \autoref{no} \includegraphics*[no]{no} one",
                "one",
            ),
            (
                r"\mine{one}{two} \mine[no=no]{three} \item[four]",
                "one two three four",
            ),
            (
                r"\href{no%no}{one} \url{no%no} \textcolor{no}{two}",
                "one two",
            ),
            (
                r"\verb|no}| \lstinline[no]{no{}no} \texttt{no}s {\tt no} one",
                "one",
            ),
            (
                r"\vskip 1em plus 2fil one \hoffset=0pt \\[2ex] two \input no \font\f=no three",
                "one two three",
            ),
            (
                r"\begin{tabular}[t]{ll}one&two\end{tabular}\begin{figure}[ht]",
                "one two",
            ),
            (
                r"\newcommand{\f}[1]{\texttt{#1} no}\def\g#1{no}\f{no} \g{one}",
                "one",
            ),
            ("\\cite %no\n {no} one\\%two % no", "one two"),
        ],
    );
}

#[test]
fn mathematics_and_listings_are_no_prose() {
    assert_words(
        Tex,
        &[
            (r"$no$ $$no$$ \(no\) \[no\] $n$th one \$two", "one two"),
            (r"$no \text{no $no$} \$ no$ one", "one"),
            ("\\begin{align*}no\n\nno\\end{align*}one", "one"),
            (r"\begin{verbatim}% $ {\end{verbatim}one", "one"),
            (r"\iffalse no \ifx no \fi no \fi one", "one"),
        ],
    );
}

#[test]
fn only_the_title_and_the_body_of_a_document_are_read() {
    let whole =
        r"\documentclass{no}\mine{no}\title{one {two}}no\begin{document}three\end{document}no";
    assert_words(
        Tex,
        &[(whole, "one two three"), (r"\documentclass{no}one", "one")],
    );
}

#[test]
fn accents_and_letters_are_decoded() {
    assert_words(
        Tex,
        &[
            (
                r#"G\"odel Erd\H{o}s {\'E}cole gar\c con na\"\i ve \'{\i}"#,
                "Gödel Erdős École garçon naïve í",
            ),
            (
                r"Stra\ss e Gru\ss{} \L{}\'od\'z \textbf{B}old shelf{}ful",
                "Straße Gruß Łódź Bold shelfful",
            ),
            ("one~two in%\n  side", "one two inside"),
            (r#"Gr"o"se "Ubel "`so"'"#, "Größe Übel so"),
            (r#"an "apple" and "so""#, "an apple and so"),
        ],
    );
    assert_eq!(sources(Tex, r"\emph{\'et\'{e}} x"), [r"\'et\'{e}", "x"]);
}

#[test]
fn what_is_never_closed_ends_with_its_paragraph() {
    assert_words(
        Tex,
        &[
            ("one $no\n\ntwo \\ref{no\n \nthree", "one two three"),
            ("{one $no} two }} \\verb|no\nthree \\", "one two three"),
        ],
    );
}

#[test]
fn hyphens_go_into_text_alone() {
    assert_hyphens(
        Tex,
        &[
            r"\section{ven·ta·na}\label{ventana} ma·\~na·na $ventana$ % ventana",
            r"ven\-tana \emph{ca·}sa",
        ],
    );
}
