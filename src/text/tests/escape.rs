use proptest::collection::vec;
use proptest::prelude::*;

use crate::text::{escape, escape_to_ascii, unescape};

fn escaped(bytes: &[u8]) -> String {
    let mut field = Vec::new();
    escape(bytes, &mut field);
    String::from_utf8(field).unwrap()
}

#[test]
fn letters_stay_and_controls_show() {
    assert_eq!(escaped("l'été \"寿司\"".as_bytes()), "l'été \"寿司\"");
    assert_eq!(escaped(b"\t\n\r\\\0\x7f"), r"\t\n\r\\\x00\x7f");
    assert_eq!(
        escaped("\u{9b}\u{202e}".as_bytes()),
        r"\xc2\x9b\xe2\x80\xae"
    );
    assert_eq!(escaped(b""), r"\&");
}

#[test]
fn a_bad_escape_is_located() {
    for field in [r"\tx\", r"\tx\q", r"\tx\x4", r"\tx\x+4"] {
        assert_eq!(unescape(field.as_bytes(), &mut Vec::new()), Err(3));
    }
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn any_bytes_read_back(bytes in vec(any::<u8>(), 0..24)) {
        let field = escaped(&bytes);
        let mut ascii = Vec::new();
        let mut back = Vec::new();
        prop_assert!(!field.contains(char::is_control));
        escape_to_ascii(&bytes, &mut ascii);
        prop_assert!(ascii.iter().all(u8::is_ascii_graphic));
        for form in [field.as_bytes(), &ascii] {
            unescape(form, &mut back).unwrap();
            prop_assert_eq!(&back, &bytes);
        }
    }
}

#[test]
fn the_quick_path_lets_no_control_through() {
    let is_escaped = |c: &char| escaped(c.to_string().as_bytes()) != c.to_string();
    let got: Vec<_> = ('\0'..='\u{ffff}').filter(is_escaped).collect();
    let want = [
        '\0'..='\x1f',
        '\\'..='\\',
        '\x7f'..='\u{9f}',
        '\u{2028}'..='\u{202e}',
        '\u{2066}'..='\u{2069}',
    ];
    assert_eq!(got, want.into_iter().flatten().collect::<Vec<_>>());
}
