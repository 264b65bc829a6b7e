//! The corners of the DELAF format, and its faults.

use crate::kit::{assert_fails, dela, utf16};

#[test]
fn each_inflection_code_is_an_analysis() {
    let text = "mange,manger.V+z1:P1s:P3s\r\nmanger,.V+z1:W\r\n\r\nhélas,.INTJ\r\n";
    for bytes in [text.as_bytes(), &utf16(text), &utf16(text)[2..]] {
        dela(bytes).unwrap().assert_holds(&[
            ["mange", "manger", "V+z1:P1s"],
            ["mange", "manger", "V+z1:P3s"],
            ["manger", "manger", "V+z1:W"],
            ["hélas", "hélas", "INTJ"],
        ]);
    }
}

#[test]
fn a_backslash_protects_any_character() {
    let text = r"3\,14,PI.NUM
        O.N.U.,O\.N\.U\..SIGLE
        lave\-vaisselle,.N+Lat=4.5:ms
        a\\,b\\.X\:y\/z
        E\=mc2,.FORMULE";
    dela(text).unwrap().assert_holds(&[
        ["3,14", "PI", "NUM"],
        ["O.N.U.", "O.N.U.", "SIGLE"],
        ["lave-vaisselle", "lave-vaisselle", "N+Lat=4.5:ms"],
        [r"a\", r"b\", "X:y/z"],
        ["E=mc2", "E=mc2", "FORMULE"],
    ]);
}

#[test]
fn an_equals_sign_is_both_a_space_and_a_hyphen() {
    dela("grands=mères,grand=mère.N:fp")
        .unwrap()
        .assert_holds(&[
            ["grands mères", "grand mère", "N:fp"],
            ["grands-mères", "grand-mère", "N:fp"],
        ]);
}

#[test]
fn comments_and_padding_are_dropped() {
    let text = "/ Units, etc.\nkm/h,.N:mp /speed: see p. 3\n/,.PONCT\nva , aller .V: P3s: \nx,.";
    dela(text).unwrap().assert_holds(&[
        ["km/h", "km/h", "N:mp"],
        ["/", "/", "PONCT"],
        ["va", "aller", "V:P3s"],
        ["x", "x", ""],
    ]);
}

#[test]
fn a_fault_names_its_line_cause_and_remedy() {
    let long = format!("a,.V{}", ":P".repeat(2048));
    let faults = [
        ("mange\tmanger\tV", ["has no comma", "form,lemma.CODES"]),
        ("cheval,N4", ["no full stop", "form,lemma.CODES"]),
        (",,.PONCT", ["two commas", r"\,"]),
        (" ,a.N", ["no form", r"\,"]),
        ("1,5,1,5.NUM", ["two commas", r"\,"]),
        ("etc.,etc..ADV", ["two full stops", r"\."]),
        (r"a,.N\", ["ends in a backslash", r"\\"]),
        (&long, ["bytes of codes", "several lines"]),
    ];
    for (line, parts) in faults {
        assert_fails(dela(format!("bon,.A\n\n{line}\n")), 3, &parts);
    }
}
