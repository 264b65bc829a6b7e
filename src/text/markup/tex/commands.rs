//! What LaTeX's commands and environments, and those of common packages, do to prose.
//!
//! A *signature* has a letter for each argument that is no prose: `m` for a mandatory one, and `o`
//! for any optional ones at that place. Arguments beyond the signature are prose.

/// What a command with letters for its name does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    /// It changes the look of letters, and may do so within a word.
    Style(&'static str),
    /// It prints something that is no word, such as a number or code.
    Object(&'static str),
    /// It parts words.
    Gap(&'static str),
    /// Its argument is prose even in the preamble.
    Title,
    /// Its last argument has no commands or comments, and may stand between any two like signs.
    Verbatim(&'static str),
    /// An address, and then prose.
    Link,
    /// The rest of its group is code.
    Typewriter,
    /// It defines a command, in LaTeX's way or with `\def`.
    Definition,
    /// A file's name, with or without braces.
    Input,
    /// `\font\name=file`.
    Font,
    Letter(&'static str),
    /// It puts this combining mark on the next letter.
    Accent(char),
    Begin,
    End,
    DocumentClass,
    IfFalse,
    Unknown,
}

pub fn command(name: &str) -> Command {
    use Command::*;
    match name {
        "begin" => Begin,
        "end" => End,
        "documentclass" | "documentstyle" => DocumentClass,
        "iffalse" => IfFalse,
        "input" => Input,
        "font" => Font,
        "href" => Link,
        "title" | "subtitle" | "author" | "date" => Title,
        "tt" | "ttfamily" => Typewriter,
        "verb" | "Verb" => Verbatim(""),
        "url" | "nolinkurl" | "path" | "lstinline" => Verbatim("o"),
        "mintinline" | "mint" => Verbatim("om"),
        "def"
        | "gdef"
        | "edef"
        | "xdef"
        | "newcommand"
        | "renewcommand"
        | "providecommand"
        | "DeclareRobustCommand" => Definition,
        "emph" | "textbf" | "textit" | "textsc" | "textsl" | "textsf" | "textrm" | "textup"
        | "textmd" | "textnormal" | "underline" | "uline" | "mbox" | "em" | "bf" | "it" | "sc"
        | "sl" | "sf" | "rm" | "bfseries" | "itshape" | "scshape" | "relax" | "protect" => {
            Style("")
        }
        "textcolor" | "color" | "colorbox" => Style("om"),
        "texttt" | "ensuremath" | "email" | "doi" | "num" | "si" | "unit" | "ang" | "ce"
        | "gls" | "Gls" | "glspl" | "Glspl" | "acrshort" | "acrlong" | "acrfull" | "ac" | "acs"
        | "acl" | "acf" | "acp" | "arabic" | "roman" | "Roman" | "alph" | "Alph" | "value"
        | "cs" | "kbd" | "pkg" | "code" | "file" | "textsubscript" | "textsuperscript" => {
            Object("om")
        }
        "SI" | "qty" | "numrange" | "crefrange" | "Crefrange" => Object("omm"),
        "SIrange" | "qtyrange" => Object("ommm"),
        "hyperref" | "pagebreak" | "nopagebreak" | "linebreak" | "printbibliography"
        | "footnotemark" | "makebox" | "framebox" => Gap("o"),
        "usepackage" | "RequirePackage" | "LoadClass" => Gap("omo"),
        "label" | "include" | "includeonly" | "subfile" | "includegraphics" | "includepdf"
        | "includesvg" | "graphicspath" | "bibliography" | "bibliographystyle" | "bibitem"
        | "addbibresource" | "index" | "pagestyle" | "thispagestyle" | "pagenumbering"
        | "vspace" | "hspace" | "addvspace" | "enlargethispage" | "selectlanguage"
        | "foreignlanguage" | "hyphenation" | "lstinputlisting" | "verbatiminput" | "hyperlink"
        | "hypertarget" | "newlength" | "stepcounter" | "refstepcounter" | "usetikzlibrary"
        | "usetheme" | "usecolortheme" | "usefonttheme" | "theoremstyle" | "geometry"
        | "newgeometry" | "cline" | "rowcolor" | "cellcolor" | "pagecolor" | "parbox"
        | "scalebox" | "rotatebox" | "fontfamily" | "setmainfont" | "tikz" | "phantom"
        | "hphantom" | "vphantom" | "special" | "captionof" | "bibinfo" => Gap("om"),
        "newcounter" | "newtheorem" | "raisebox" => Gap("mo"),
        "setlength"
        | "addtolength"
        | "settowidth"
        | "setcounter"
        | "addtocounter"
        | "numberwithin"
        | "counterwithin"
        | "rule"
        | "multicolumn"
        | "multirow"
        | "resizebox"
        | "fontsize"
        | "fcolorbox"
        | "addcontentsline"
        | "inputminted"
        | "import"
        | "subimport"
        | "DeclareMathOperator"
        | "let"
        | "newacronym"
        | "setbeamercolor"
        | "setbeamerfont"
        | "PassOptionsToPackage" => Gap("omm"),
        "definecolor" | "NewDocumentCommand" | "RenewDocumentCommand" => Gap("ommm"),
        "newenvironment" | "renewenvironment" | "lstnewenvironment" => Gap("momm"),
        "NewDocumentEnvironment" => Gap("mmmm"),
        _ => letter(name).unwrap_or_else(|| by_family(name)),
    }
}

/// Packages name their commands alike: `\parencite`, `\autoref`, `\hypersetup`, `\lstset`.
fn by_family(name: &str) -> Command {
    let is_setter = name.ends_with("set") && !name.ends_with("offset");
    if name.contains("cite") || name.starts_with("Cite") || name.ends_with("ref") {
        Command::Object("om")
    } else if name.ends_with("setup") || is_setter {
        Command::Gap("om")
    } else {
        Command::Unknown
    }
}

fn letter(name: &str) -> Option<Command> {
    let letter = match name {
        "ss" => "ß",
        "ae" => "æ",
        "AE" => "Æ",
        "oe" => "œ",
        "OE" => "Œ",
        "aa" => "å",
        "AA" => "Å",
        "o" => "ø",
        "O" => "Ø",
        "l" => "ł",
        "L" => "Ł",
        "i" => "ı",
        "dh" => "ð",
        "DH" => "Ð",
        "dj" => "đ",
        "DJ" => "Đ",
        "th" => "þ",
        "TH" => "Þ",
        "textquoteright" | "textquotesingle" => "’",
        _ => return accent(name).map(Command::Accent),
    };
    Some(Command::Letter(letter))
}

/// The combining mark of the accent `\name`.
pub fn accent(name: &str) -> Option<char> {
    Some(match name {
        "`" => '\u{300}',
        "'" => '\u{301}',
        "^" => '\u{302}',
        "~" => '\u{303}',
        "=" => '\u{304}',
        "u" => '\u{306}',
        "." => '\u{307}',
        "\"" => '\u{308}',
        "r" => '\u{30A}',
        "H" => '\u{30B}',
        "v" => '\u{30C}',
        "d" => '\u{323}',
        "c" => '\u{327}',
        "k" => '\u{328}',
        "b" => '\u{331}',
        _ => return None,
    })
}

/// The signature of an environment, or `None` if its body is no prose either.
pub fn environment(name: &str) -> Option<&'static str> {
    Some(match name.strip_suffix('*').unwrap_or(name) {
        "verbatim" | "Verbatim" | "BVerbatim" | "alltt" | "lstlisting" | "minted" | "comment"
        | "filecontents" | "algorithmic" | "tikzpicture" | "tikzcd" | "picture" | "pspicture"
        | "circuitikz" | "math" | "displaymath" | "equation" | "eqnarray" | "align" | "alignat"
        | "flalign" | "gather" | "multline" | "dmath" | "IEEEeqnarray" => return None,
        "figure" | "table" | "listing" | "algorithm" | "itemize" | "enumerate" | "description"
        | "frame" | "columns" | "sidewaystable" | "sidewaysfigure" => "o",
        "tabular" | "longtable" if name.ends_with('*') => "mom",
        "tabular" | "longtable" | "array" | "tblr" | "minipage" | "subfigure" | "subtable"
        | "column" | "multicols" | "thebibliography" | "otherlanguage" | "spacing"
        | "adjustbox" => "om",
        "tabularx" | "tabulary" | "wrapfigure" | "wraptable" | "list" | "adjustwidth" => "omom",
        _ => "",
    })
}
