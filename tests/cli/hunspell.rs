//! `stemleaf hunspell`. `tests/differential` compares it with the original.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command};

use crate::kit::Folder;

const BANNER: &str = "@(#) International Ispell Version 3.2.06 (but really Hunspell 1.7.1)\n";

/// A folder in which `xx_XX` and `de_XX` are installed.
fn installed() -> Folder {
    let folder = Folder::new();
    let aff = "SET UTF-8\nWORDCHARS ’\nSFX S Y 1\nSFX S 0 s . is:plural\n";
    folder.write("dics/xx_XX.aff", aff);
    folder.write(
        "dics/xx_XX.dic",
        "4\ndog/S po:noun\ncafé\nthe\nleaves st:leaf\n",
    );
    folder.write("dics/de_XX.aff", "SET UTF-8\n");
    folder.write("dics/de_XX.dic", "1\nHund\n");
    folder.write("home/.keep", "");
    folder
}

/// `stemleaf hunspell`, in a locale whose dictionary is `xx_XX`.
fn command(folder: &Folder, flags: &str) -> Command {
    let mut command = folder.command(&format!("hunspell {flags}"));
    command.env_remove("DICTIONARY").env_remove("WORDLIST");
    command.env("USERPROFILE", folder.path("home"));
    command.env("LC_ALL", "xx_XX.UTF-8");
    command
}

/// The exit status, the output and the messages.
fn attempt(command: &mut Command, input: impl AsRef<[u8]>) -> (i32, Vec<u8>, String) {
    let mut child = command.spawn().unwrap();
    // It may rightly stop without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let done = child.wait_with_output().unwrap();
    let said = String::from_utf8(done.stderr).unwrap();
    (done.status.code().unwrap(), done.stdout, said)
}

#[track_caller]
fn printed(command: &mut Command, input: &str) -> String {
    let (status, output, said) = attempt(command, input);
    assert_eq!((status, &*said), (0, ""));
    String::from_utf8(output).unwrap()
}

#[track_caller]
fn run(folder: &Folder, flags: &str, input: &str) -> String {
    let output = printed(&mut command(folder, flags), input);
    output.strip_prefix(BANNER).unwrap_or(&output).to_owned()
}

#[test]
fn the_pipe_answers_text_and_obeys_commands() {
    let folder = installed();
    for (sent, replies) in [
        (
            "^café dgo qqqqqqq\n\n",
            "*\n& dgo 1 6: dog\n# qqqqqqq 10\n\n\n",
        ),
        ("the\rdgo\r\n^*the", "*\n& dgo 1 4: dog\n\n*\n\n"),
        ("!\nthe\n%\n`\nthe\n~tex\n", "\n* the\n\n"),
        (
            "@qqqqqqq\n&WWWWWWW\nQqqqqqq wwwwwww qqqqqq\n",
            "*\n*\n& qqqqqq 1 16: qqqqqqq\n\n",
        ),
        (
            "@zorg\n@vlog/dog\n@*the\n!\nzorg vlogs the\n",
            "# the 11\n\n",
        ),
        (
            "!\n+\n\\qqqqqqq $a\nb$ dgo $\n\ndgo\n-\n$dgo",
            "\n& dgo 1 3: dog\n\n\n& dgo 1 0: dog\n\n& dgo 1 1: dog\n\n",
        ),
    ] {
        assert_eq!(run(&folder, "-a", sent), replies, "{sent}");
    }
    assert!(!folder.path("home/.hunspell_xx_XX").exists());
}

#[test]
fn in_markup_the_pipe_names_words_as_they_are_written() {
    let sent = "<script>\nqq</script><p\nclass=qq>caf&eacute;e d<b>go</b> d&shy;og";
    let replies = "\n\n& caf&eacute;e 1 9: café\n# d<b>go 22\n*\n\n";
    assert_eq!(run(&installed(), "-a -H", sent), replies);
}

#[test]
fn each_mode_prints_its_report() {
    let folder = installed();
    for (flags, expected) in [
        ("-l", "qqqqqqq\n"),
        ("-G", "dogs\nleaves\n"),
        ("-L", "dogs qqqqqqq\n"),
        ("-L -G", "leaves\n"),
        ("-w -G", "dogs qqqqqqq\nleaves\n"),
        ("-l -s", "dogs dog\n\nqqqqqqq\n\nleaves leaf\n\n"),
        (
            "-m",
            "dogs  st:dog po:noun is:plural\n\nqqqqqqq\n\nleaves  st:leaf\n\n",
        ),
        ("-a -m -B -C", "*\n# qqqqqqq 5\n\n*\n\n"),
        ("", "Hunspell 1.7.1\n+ dog\n# qqqqqqq 5\n\n*\n\n"),
    ] {
        assert_eq!(
            run(&folder, flags, "dogs qqqqqqq\nleaves\n"),
            expected,
            "{flags}"
        );
    }
    folder.write("a.html", "<p\nclass=qq>zz</p>");
    folder.write("a.tex", "\\qq{yy}");
    assert_eq!(
        run(&folder, "-l a.html a.tex", ""),
        "a.html: zz\na.tex: yy\n"
    );
    assert_eq!(run(&folder, "-L a.html", ""), "class=qq>zz</p>\n");
}

#[test]
fn the_dictionary_comes_from_the_flag_the_variable_or_the_locale() {
    let folder = installed();
    assert_eq!(run(&folder, "-l", "dog Hund"), "Hund\n");
    let with_variable = |flags| {
        printed(
            command(&folder, flags).env("DICTIONARY", "de_XX"),
            "dog Hund",
        )
    };
    assert_eq!(with_variable("-l"), "dog\n");
    assert_eq!(with_variable("-l -d dics/xx_XX"), "Hund\n");
    assert_eq!(run(&folder, "-l -d xx_XX,de_XX", "dog Hund zz"), "zz\n");
    // The bundled lexicon of this name has no such file.
    let (_, _, listed) = attempt(&mut command(&folder, "-D -d de"), "");
    assert!(listed.contains(".aff\n"), "{listed}");
    let (status, output, said) = attempt(&mut command(&folder, "-l -d xx_XX,nope"), "zz");
    assert!(
        (status, &*output) == (0, b"zz\n") && said.contains("left out: nope"),
        "{said}"
    );
}

#[test]
fn input_and_output_are_in_the_named_encoding() {
    let folder = installed();
    let replies = [BANNER.as_bytes(), b"*\n& caf\xE9\xE9 1 5: caf\xE9\n\n"].concat();
    let mut by_locale = command(&folder, "-a");
    by_locale.env("LC_ALL", "xx_XX.ISO-8859-15@euro");
    for mut command in [command(&folder, "-a -i ISO8859-1"), by_locale] {
        assert_eq!(
            attempt(&mut command, b"caf\xE9 caf\xE9\xE9"),
            (0, replies.clone(), "".into())
        );
    }
    let (status, output, said) = attempt(&mut command(&folder, "-l"), b"the\ncaf\xE9\n\xE9zz");
    assert_eq!(
        (status, &*output, said.lines().count()),
        (0, &b"caf\nzz\n"[..], 1)
    );
    assert!(said.contains("line 2: not UTF-8"), "{said}");
}

#[test]
fn a_client_that_reads_both_streams_as_one_gets_no_warning() {
    let folder = installed();
    let both = std::fs::File::create(folder.path("both")).unwrap();
    let mut command = command(&folder, "-a -d xx_XX,nope");
    attempt(
        command.stdout(both.try_clone().unwrap()).stderr(both),
        b"the\xFF",
    );
    assert_eq!(folder.read("both"), format!("{BANNER}*\n\n").as_bytes());
}

#[test]
fn saved_words_go_to_the_personal_dictionary() {
    let folder = installed();
    run(&folder, "-a", "*one\n@not\n&TWO\n#\n*one\n#\n*unsaved\n");
    assert_eq!(folder.read("home/.hunspell_xx_XX"), b"one\ntwo\n");
    folder.write("own", b"\xEF\xBB\xBF*dog\r\ndog\r\n*dog");
    run(&folder, "-a -p own", "*dog\n#\n");
    assert_eq!(
        folder.read("own"),
        b"\xEF\xBB\xBF*dog\r\ndog\r\n*dog\r\ndog\r\n"
    );
    printed(command(&folder, "-a").env("WORDLIST", "new"), "*three\n#\n");
    assert_eq!(folder.read("home/new"), b"three\n");
    assert_eq!(
        run(&folder, "-l -p new", "one not two three unsaved"),
        "not\nunsaved\n"
    );
    let (status, _, said) = attempt(&mut command(&folder, "-a -p none/own"), "*one\n#\n");
    assert!(status == 1 && said.contains("own"), "{said}");
}

#[test]
fn editors_that_save_at_once_lose_no_word() {
    let folder = installed();
    let start = |_| {
        let mut editor = command(&folder, "-a").spawn().unwrap();
        // It answers while its input is still open, and has read the personal dictionary by then.
        writeln!(editor.stdin.as_mut().unwrap(), "the").unwrap();
        let replies = BufReader::new(editor.stdout.as_mut().unwrap()).lines();
        assert_eq!(replies.take(3).nth(1).unwrap().unwrap(), "*");
        editor
    };
    let mut editors: Vec<Child> = (0..6).map(start).collect();
    let mut expected = Vec::new();
    for round in 0..10 {
        for (number, editor) in editors.iter_mut().enumerate() {
            let word = format!("w{number}x{round}");
            writeln!(editor.stdin.as_mut().unwrap(), "*{word}\n#").unwrap();
            expected.push(word);
        }
    }
    for mut editor in editors {
        assert!(editor.wait().unwrap().success());
    }
    let saved = String::from_utf8(folder.read("home/.hunspell_xx_XX")).unwrap();
    let mut saved = Vec::from_iter(saved.lines());
    saved.sort();
    expected.sort();
    assert_eq!(saved, expected);
}

#[test]
fn what_cannot_be_done_is_said_with_status_1() {
    let folder = installed();
    folder.write("a.odt", "PK");
    for (flags, cause) in [
        ("-l -n", "-n is not supported"),
        ("-u3", "-u or -U is not supported"),
        ("-l -P secret", "-P is not supported"),
        ("-l -d nope", "nope: no such file or dictionary"),
        ("-l -d ja", "no Hunspell dictionary"),
        ("-l -i klingon", "klingon"),
        ("-l -i UTF-16", "convert the input"),
        ("-a missing.txt", "missing.txt"),
        ("-l a.odt", "OpenDocument"),
        ("a.odt", "no interactive mode"),
    ] {
        let (status, output, said) = attempt(&mut command(&folder, flags), "");
        assert!(
            status == 1 && output.is_empty() && said.contains(cause),
            "{flags}: {said}"
        );
    }
}

#[test]
fn it_names_its_version_and_its_dictionaries() {
    let folder = installed();
    assert_eq!(printed(&mut command(&folder, "-vv"), ""), BANNER);
    assert!(run(&folder, "-v", "").contains("stemleaf"));
    let (status, _, said) = attempt(&mut command(&folder, "-D"), "");
    let base = folder.path("dics").join("xx_XX").display().to_string();
    let loaded = format!("LOADED DICTIONARY:\n{base}.aff\n{base}.dic\n");
    assert!(
        status == 0 && said.contains(&format!("\n{base}\n")) && said.ends_with(&loaded),
        "{said}"
    );
}

/// It would take minutes if each entry amended the dictionary again.
#[test]
fn a_run_of_entries_is_taken_in_at_once() {
    let entries = String::from_iter((0..10_000).map(|number| format!("@w{number}/dog\n")));
    let sent = entries + "@vlog/dog\n@*the\nvlogs the\n@*dog\n";
    assert_eq!(run(&installed(), "-a", &sent), "*\n# the 6\n\n");
}

/// What a line leaves open is read again with each later one, so it has to be short.
#[test]
fn only_one_star_ends_the_name_of_an_environment() {
    let sent = "+\n\\begin{verbatim*}\nqqqqqqq\n\\end{verbatim*}\\begin{verbatim**}\nqqqqqqq\n";
    assert_eq!(run(&installed(), "-a", sent), "\n\n\n# qqqqqqq 0\n\n");
}
