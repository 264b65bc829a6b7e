//! Our command, through a link named `hunspell`, beside the original and under Emacs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use tempfile::TempDir;

use crate::installed;
use crate::program::{filter, filter_lines};

/// The user's home, with the link in it.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        let home = Self(TempDir::new().unwrap());
        std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_stemleaf"), home.path("hunspell")).unwrap();
        home
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, program: &Path, flags: &str) -> Command {
        let mut command = Command::new(program);
        command.args(flags.split(' ')).current_dir(&self.0);
        command
            .env_clear()
            .env("LC_ALL", "C.UTF-8")
            .env("HOME", self.0.path());
        command
    }

    /// Checks that both programs print the same for `lines`, but for their suggestions.
    #[track_caller]
    fn compare(&self, original: &Path, flags: &str, lines: &[String]) {
        let [ours, theirs] = [&self.path("hunspell"), original]
            .map(|program| filter_lines(&mut self.command(program, flags), lines));
        assert!(theirs.lines().count() > 3, "{flags}");
        let pairs = ours.split('\n').zip(theirs.split('\n'));
        for (number, (ours, theirs)) in pairs.enumerate() {
            assert_eq!(
                verdict(ours),
                verdict(theirs),
                "{flags}: line {number} of the output"
            );
        }
        assert_eq!(ours.lines().count(), theirs.lines().count(), "{flags}");
    }
}

/// `& word count offset: suggestions` as `# word offset`.
fn verdict(reply: &str) -> String {
    match Vec::from_iter(reply.splitn(5, ' '))[..] {
        ["&", word, _, offset, _] if offset.ends_with(':') => {
            format!("# {word} {}", offset.trim_end_matches(':'))
        }
        _ => reply.into(),
    }
}

const PIECES: &[&str] = &[
    "dog", "dogs", "Dog", "été", "кот", "etc.", "it's", "zz", "Zé", "1", "漢", " ", " ", " ", " ",
    " ", "\t", "-", ".", ",", ":", "'", "’", "/", "@", "://", r":\", "_", "%", "(", "?", "²", "😳",
];

#[test]
fn tokens_and_offsets_are_hunspells() {
    let Some(original) = installed::program("hunspell", &[], "hunspell") else {
        return;
    };
    let random = &mut Rng::with_seed(1);
    let home = Home::new();
    for (number, word_chars) in ["", "0123456789’", "-.", "'", ":-%/@"].iter().enumerate() {
        let directive = if word_chars.is_empty() {
            ""
        } else {
            "WORDCHARS "
        };
        let aff = format!("SET UTF-8\n{directive}{word_chars}\nSFX S Y 1\nSFX S 0 s .\n");
        fs::write(home.path(&format!("d{number}.aff")), aff).unwrap();
        fs::write(
            home.path(&format!("d{number}.dic")),
            "5\ndog/S\nété\nкот\netc.\nit's\n",
        )
        .unwrap();
        let mut piece = |_| PIECES[random.usize(..PIECES.len())];
        let lines = Vec::from_iter(
            (0..300).map(|_| format!("^{}", String::from_iter((0..8).map(&mut piece)))),
        );
        fs::write(home.path("a.txt"), lines.join("\n")).unwrap();
        for flags in [
            "-a",
            "-l",
            "-G",
            "-L",
            "-L -G",
            "-w",
            "-l --check-url",
            "-l a.txt a.txt",
            "-G a.txt a.txt",
        ] {
            home.compare(&original, &format!("-d d{number} {flags}"), &lines);
        }
    }
}

#[test]
fn commands_stems_and_markup_are_hunspells_with_debians_english() {
    let Some(original) = installed::program("hunspell", &[], "hunspell") else {
        return;
    };
    if installed::file("/usr/share/hunspell/en_US.dic", "hunspell-en-us").is_none() {
        return;
    }
    let home = Home::new();
    fs::write(home.path(".hunspell_en_US"), "zorg\nvlog/dog\n*cow\n").unwrap();
    let session = "zorg Zorgs vlogs cow|!|^it's teh|%|@teh|*blorf|Teh blorf|`|good|+|\\emph{wrod} $qq$|-|$qq$";
    let page =
        "<p class=qq>A wrod<script>|qq|</script> <img alt=\"teh\"|src=qq> <code>qq</code>|adn yuo";
    for (flags, input) in [
        ("-a", session),
        ("-i UTF-8", "walked teh|dog tables"),
        ("-s", "walked teh|tables 12"),
        ("-a -H", page),
        ("-l -H", page),
        (
            "-l -t",
            "\\section{Teh}\\label{qq} $qq|qq$ wrod \\cite{qq} adn % qq|yuo",
        ),
    ] {
        home.compare(
            &original,
            flags,
            &Vec::from_iter(input.split('|').map(String::from)),
        );
    }
}

#[test]
fn emacs_checks_corrects_and_saves_words() {
    let Some(emacs) = installed::program("emacs", &[], "emacs-nox") else {
        return;
    };
    if installed::file("/usr/share/hunspell/en_US.dic", "hunspell-en-us").is_none() {
        return;
    }
    let home = Home::new();
    // It earns a warning, which Emacs would take for a failure to start.
    fs::write(home.path(".hunspell_en_US"), "\"quoted\"\n").unwrap();
    fs::write(home.path("session.el"), include_str!("session.el")).unwrap();
    let printed = filter(&mut home.command(&emacs, "-Q --batch -l session.el"), "");
    let expected = "(blorf recieve)\n(blorf recieve)\nNaïve: we receive it.\n(recieve)\n(wrod)\n";
    assert_eq!(String::from_utf8_lossy(&printed), expected);
    let saved = fs::read_to_string(home.path(".hunspell_en_US")).unwrap();
    assert_eq!(saved, "\"quoted\"\nblorf\n");
}
