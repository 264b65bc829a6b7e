//! The stored patterns, pinned by files that every later release must read.

use stemleaf::Layout;

use crate::common::assert_pinned;
use crate::kit::{check_in, compile};

const TEX: &str = r"\patterns{x1a xam3 4m1p 1p2l2 .ü1b ampl4e. 1exampled} \hyphenation{ta-ble}";
const TEX_WORDS: &str = "ex=am=ple ta=ble un=ex=am=pled";

const LIBHYPHEN: &str =
    "UTF-8\nLEFTHYPHENMIN 1\nNOHYPHEN -\n1-1\nr1rüb\nNEXTLEVEL\nc1k/k=k\n1b\n.rü2bli\n";
const LIBHYPHEN_WORDS: &str = "Zuckerrübe>Zuk=ker=rübe Rübli a=bo-sie=ben";

pub struct Pinned {
    name: &'static str,
    pub bytes: &'static [u8],
    source: &'static str,
    layout: Layout,
    words: &'static str,
}

macro_rules! pinned {
    ($name:literal, $source:expr, $layout:ident, $words:expr) => {
        Pinned {
            name: $name,
            bytes: include_bytes!(concat!("../pinned/", $name, ".leaf")),
            source: $source,
            layout: Layout::$layout,
            words: $words,
        }
    };
}

pub const PINNED: [Pinned; 4] = [
    pinned!("tex-paged", TEX, Paged, TEX_WORDS),
    pinned!("tex-packed", TEX, Packed, TEX_WORDS),
    pinned!("libhyphen-paged", LIBHYPHEN, Paged, LIBHYPHEN_WORDS),
    pinned!("libhyphen-packed", LIBHYPHEN, Packed, LIBHYPHEN_WORDS),
];

#[test]
fn the_pinned_files_hyphenate() {
    for pinned in PINNED {
        for dict in crate::common::pinned(pinned.name) {
            dict.verify().unwrap();
            check_in(&dict, pinned.words);
        }
    }
}

#[test]
fn the_importer_makes_the_pinned_bytes() {
    assert_pinned(PINNED.map(|it| (it.name, compile(it.source, it.layout).unwrap().0)));
}
