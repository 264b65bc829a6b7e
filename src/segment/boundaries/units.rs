//! A text as the units that no cut may part, each with a class.

use stemleaf_store::raw::cancel;

use crate::Result;
use crate::text::{UnitKind, Units};

/// By a unit's first character. Files hold weights in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    /// Also what lies beyond either end of the text.
    Space,
    Digit,
    Latin,
    Han,
    Hiragana,
    Katakana,
    OtherLetter,
    Sign,
}

pub const CLASS_BITS: usize = 3;
/// A gap's context is the classes of so many units, half of them on either side.
pub const CONTEXT_UNITS: usize = 4;
pub const CLASS_CONTEXTS: usize = 1 << (CLASS_BITS * CONTEXT_UNITS);
const MARGIN: usize = CONTEXT_UNITS / 2;

/// In `unit_at_byte`, a byte within a unit.
const INSIDE: u32 = u32::MAX;

pub struct UnitText {
    whole_runs: bool,
    /// The byte at which each unit starts, and then the text's length.
    starts: Vec<u32>,
    /// With a [`MARGIN`] of spaces at either end.
    classes: Vec<Class>,
    unit_at_byte: Vec<u32>,
}

impl UnitText {
    pub fn new(whole_runs: bool) -> Self {
        Self {
            whole_runs,
            starts: Vec::new(),
            classes: Vec::new(),
            unit_at_byte: Vec::new(),
        }
    }

    /// Returns whether the text may not be composed.
    pub fn cut(&mut self, text: &str) -> Result<bool> {
        self.starts.clear();
        self.classes.clear();
        self.classes.extend([Class::Space; MARGIN]);
        self.unit_at_byte.clear();
        self.unit_at_byte.resize(text.len() + 1, INSIDE);
        let mut units = Units::new(self.whole_runs);
        let mut at = 0;
        loop {
            self.unit_at_byte[at] = self.starts.len() as u32;
            self.starts.push(at as u32);
            let Some(first) = text[at..].chars().next() else {
                break;
            };
            let (kind, end) = units.at(text, at);
            self.classes.push(class_of(kind, first));
            at = end;
            if self.starts.len().is_multiple_of(1 << 16) {
                cancel::check()?;
            }
        }
        self.classes.extend([Class::Space; MARGIN]);
        Ok(units.met_unusual)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The byte at which `unit` starts. The unit after the last starts at the text's end.
    #[inline]
    pub fn start(&self, unit: usize) -> usize {
        self.starts[unit] as usize
    }

    #[inline]
    pub fn unit_at(&self, byte: usize) -> Option<usize> {
        let unit = *self.unit_at_byte.get(byte)?;
        (unit != INSIDE).then_some(unit as usize)
    }

    /// Gives the units other offsets. [`unit_at`](Self::unit_at) keeps the old ones.
    pub fn move_starts(&mut self, moved: impl Fn(usize) -> usize) {
        for start in &mut self.starts {
            *start = moved(*start as usize) as u32;
        }
    }

    #[inline]
    pub fn is_space(&self, unit: usize) -> bool {
        self.classes[MARGIN + unit] == Class::Space
    }

    /// For each gap from the text's start to its end, the classes around it, the first in the
    /// highest bits.
    #[inline]
    pub fn class_contexts(&self) -> impl Iterator<Item = usize> {
        let push = |context: usize, &class: &Class| {
            (context << CLASS_BITS | class as usize) % CLASS_CONTEXTS
        };
        let (before_first, rest) = self.classes.split_at(CONTEXT_UNITS - 1);
        let mut context = before_first.iter().fold(0, push);
        rest.iter().map(move |class| {
            context = push(context, class);
            context
        })
    }
}

/// The classes of the two units beside the gap that has this context.
#[inline]
pub fn classes_beside(context: usize) -> [usize; 2] {
    [MARGIN, MARGIN - 1]
        .map(|units_after| (context >> (CLASS_BITS * units_after)) % (1 << CLASS_BITS))
}

/// Whether such a gap is a boundary in any case: beside a space, or at an end of the text.
#[inline]
pub fn is_settled(context: usize) -> bool {
    let [before, after] = classes_beside(context);
    (before == Class::Space as usize) | (after == Class::Space as usize)
}

#[inline]
fn class_of(kind: UnitKind, first: char) -> Class {
    match (kind, first) {
        (UnitKind::Space, _) => Class::Space,
        (
            _,
            '\u{3400}'..='\u{9FFF}' | '々' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}',
        ) => Class::Han,
        (_, '\u{3041}'..='\u{309F}') => Class::Hiragana,
        (_, '\u{30A1}'..='\u{30FA}' | '\u{30FC}'..='\u{30FF}') => Class::Katakana,
        _ if first.is_numeric() => Class::Digit,
        (UnitKind::Latin, _) => Class::Latin,
        _ if first.is_alphabetic() => Class::OtherLetter,
        _ => Class::Sign,
    }
}
