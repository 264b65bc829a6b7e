//! `completions` and `man`.

use crate::kit::Folder;

fn commands(folder: &Folder) -> Vec<String> {
    let help = folder.text("--help", "");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let rows = listed.take_while(|line| !line.is_empty());
    let names = rows.filter_map(|row| row[2..].split(' ').next());
    let names = names.filter(|name| !["", "help"].contains(name));
    names.map(String::from).collect()
}

#[test]
fn each_shell_gets_every_command() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder.text(&format!("completions {shell}"), "");
        assert!(commands(&folder).iter().all(|name| script.contains(name)));
        assert!(script.contains("max-pages"), "{shell}");
    }
    folder.refuses("completions csh", "", &["bash"]);
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_commands_options_and_values() {
    let script = Folder::new().text("completions bash", "");
    for (typed, want) in [
        ("hyph", "hyphenate"),
        ("fuzzy --max", "--max-pages"),
        ("build --layout pa", "paged packed"),
    ] {
        let ask = format!(
            r#"COMP_WORDS=(stemleaf {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _stemleaf stemleaf "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[*]}}""#
        );
        let mut bash = std::process::Command::new("bash");
        let done = bash.args(["-c", &format!("{script}\n{ask}")]).output();
        assert_eq!(done.unwrap().stdout, format!("{want}\n").as_bytes());
    }
}

#[test]
fn every_command_has_a_page_with_its_examples() {
    let folder = Folder::new();
    folder.bytes("man -o share/man1", "");
    assert_eq!(
        folder.read("share/man1/stemleaf.1"),
        folder.bytes("man", "")
    );
    let main = folder.text("man", "");
    let commands = commands(&folder);
    assert!(commands.len() > 20);
    for name in commands {
        let page = folder.text(&format!("man {name}"), "");
        assert_eq!(
            folder.read(&format!("share/man1/stemleaf-{name}.1")),
            page.as_bytes()
        );
        assert!(main.contains(&format!(r"stemleaf\-{name}(1)")), "{name}");
        let (_, examples) = page.split_once(".SH EXAMPLES\n.nf\n").expect(&name);
        assert!(examples.contains(&format!("stemleaf {name}")), "{name}");
    }
    folder.refuses("man nothing", "", &["nothing", "--help"]);
}
