//! What a person at a terminal sees.

use crate::installed::installed;
use crate::kit::Folder;
use crate::morphology::english;
use crate::screen::screen_of;

const LIST: &str = "寿司\tfood\n寿司屋\tshop\n寿司屋\t\x1b[2J\n寿\n";

fn on_terminal(line: &str, no_color: &str) -> String {
    shown_in(&Folder::with(LIST, ""), line, no_color)
}

fn shown_in(folder: &Folder, line: &str, no_color: &str) -> String {
    let mut command = folder.command(line);
    command.env("TERM", "xterm").env("NO_COLOR", no_color);
    let (status, shown) = screen_of(command);
    assert!(status.success(), "{shown}");
    shown
}

#[test]
fn columns_line_up_and_controls_show() {
    let want = [
        "お寿司屋",
        "  3  寿司屋  shop",
        "             \\x1b[2J",
        "     寿司    food",
        "     寿",
        "x",
        "  no match\n",
    ];
    let shown = on_terminal("prefixes -d d.leaf --scan お寿司屋 x", "1");
    assert_eq!(shown, want.join("\n"));
}

#[test]
fn colour_is_ours_alone_and_can_be_turned_off() {
    for command in [
        "export",
        "get 寿司屋",
        "complete 寿",
        "explain 寿司屋",
        "info",
        "analyze 寿司屋",
        "inflect 寿司屋",
    ] {
        let line = format!("{command} -d d.leaf");
        let coloured = on_terminal(&line, "");
        assert!(coloured.contains("\x1b[0m") && !coloured.contains("\x1b[2J"));
        assert!(!on_terminal(&line, "1").contains('\x1b'));
    }
}

#[test]
fn a_missing_key_keeps_its_place_in_the_columns() {
    let shown = on_terminal("get -d d.leaf 寿司 missing", "1");
    assert_eq!(shown, "  寿司     food\n  missing  (not found)\n");
}

#[test]
fn readings_line_up_under_their_word() {
    let want = [
        "  cats   cats   cats   TITLE",
        "         cat-s  cat    N;PL",
        "  x      ?",
        "  Kevin  Kevin  Kevin\n",
    ];
    let shown = shown_in(&english(), "analyze -d d.leaf cats,x Kevin", "1");
    assert_eq!(shown, want.join("\n"));
}

#[test]
fn inflect_says_why_it_has_no_form() {
    let want = [
        "dog",
        "  dog  N;SG",
        "dogs",
        "  not a lemma, but a form of dog",
        "cats",
        "  no form has these tags; cats has TITLE",
        "x",
        "  unknown\n",
    ];
    let shown = shown_in(
        &english(),
        "inflect -d d.leaf --tags SG dog dogs cats x",
        "1",
    );
    assert_eq!(shown, want.join("\n"));
}

#[test]
fn only_the_first_use_of_a_dictionary_tells_of_compiling() {
    let folder = installed(&["qaa"]);
    let [first, second] = [(); 2].map(|()| shown_in(&folder, "get -d qaa x", "1"));
    assert_eq!(second, "  x  (not found)\n");
    assert_eq!(
        first,
        format!("Compiling qaa into the cache; later runs start at once.\n{second}")
    );
}
