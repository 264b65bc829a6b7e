//! The Debian packages whose dictionaries the manual's commands use.
//!
//! The output that is shown is that of these very packages. Where one is missing, its commands are
//! skipped with a note, or fail if `STEMLEAF_TEST_INSTALLED` is `1`.

use std::env;
use std::process::Command;

/// The package that a command needs if it has all of some words. The first row that fits counts.
const PACKAGES: [(&[&str], &str); 6] = [
    (&["hyphenate", "de_DE"], "hyphen-de"),
    (&["hyph_de_DE"], "hyphen-de"),
    (&["de_DE"], "hunspell-de-de"),
    (&["en_US"], "hunspell-en-us"),
    (&["ru_RU"], "hunspell-ru"),
    (&["ipadic"], "mecab-ipadic"),
];

/// What one page cannot run on this machine.
pub struct Missing {
    is_installed: fn(&str) -> bool,
    /// The files that skipped commands would have written, each with the package to blame.
    unwritten: Vec<(String, &'static str)>,
}

impl Missing {
    pub fn new() -> Self {
        Self {
            is_installed,
            unwritten: Vec::new(),
        }
    }

    /// The package for lack of which `command` cannot run. Ask in the order of the page.
    pub fn package_for(&mut self, command: &str) -> Option<&'static str> {
        let has_all = |words: &[&str]| words.iter().all(|word| command.contains(word));
        let named = PACKAGES.iter().find(|row| has_all(row.0)).map(|row| row.1);
        let unwritten = self.unwritten.iter().find(|it| command.contains(&it.0));
        let package = named
            .filter(|package| !(self.is_installed)(package))
            .or(unwritten.map(|it| it.1))?;
        let mut words = command.split(' ').skip_while(|word| *word != "-o");
        let output = words.nth(1).map(|file| (file.into(), package));
        self.unwritten.extend(output);
        Some(package)
    }
}

pub fn is_required() -> bool {
    env::var_os("STEMLEAF_TEST_INSTALLED").is_some_and(|value| value == "1")
}

fn is_installed(package: &str) -> bool {
    let mut query = Command::new("dpkg-query");
    query.args(["-W", "-f", "${db:Status-Status}", package]);
    query.output().is_ok_and(|said| said.stdout == b"installed")
}

#[test]
fn what_follows_from_a_skipped_command_is_skipped_too() {
    let mut missing = Missing::new();
    missing.is_installed = |package| package == "hunspell-de-de";
    for (command, package) in [
        ("stemleaf check -d de_DE", None),
        ("stemleaf hyphenate -d de_DE", Some("hyphen-de")),
        ("stemleaf get -d a.leaf", None),
        ("stemleaf update -d ru_RU -o a.leaf", Some("hunspell-ru")),
        ("stemleaf get -d a.leaf", Some("hunspell-ru")),
    ] {
        assert_eq!(missing.package_for(command), package, "{command}");
    }
}
