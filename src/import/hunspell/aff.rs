//! The `.aff` file: its affix rules, and the text and tags of an entry.

use std::collections::BTreeMap;

use super::hints::HintsBuilder;
use super::notation::{Flag, FlagType, Notation, alias, number};
use super::source::{Decoder, File, fields, lines};
use crate::morph::hunspell::{Anchor, Options, Rules, marks, reversed_condition};
use crate::text::Encoding;

const UNKNOWN_FLAG_TYPE: &str = "this type of flag is not known, so each byte is a flag, as in Hunspell; write long, num or UTF-8";

/// One line of a `PFX` or `SFX` table.
pub struct Affix {
    pub flag: Flag,
    /// It combines with affixes on the other side of the stem.
    pub cross_product: bool,
    pub strip: String,
    pub add: String,
    /// The flags that it passes on, ascending.
    pub flags: Vec<Flag>,
    pub condition: String,
    pub tags: String,
}

/// What `ICONV` or `OCONV` replace, and where, with what.
pub type Conversions = BTreeMap<(String, Anchor), String>;

pub struct Aff {
    pub decoder: Decoder,
    pub notation: Notation,
    /// `AM`.
    tag_aliases: Vec<String>,
    /// With `COMPLEXPREFIXES` all text is stored backwards, and these two change places.
    pub prefixes: Vec<Affix>,
    pub suffixes: Vec<Affix>,
    /// The flags that directives give a meaning to.
    pub marks: Vec<(Flag, u32)>,
    pub rules: Rules,
    pub iconv: Conversions,
    pub oconv: Conversions,
    /// `REP` and `ph:`, if `CHECKCOMPOUNDREP` has compounds checked against them.
    pub compound_reps: Option<Vec<(String, String)>>,
    pub hints: HintsBuilder,
}

/// The table of rules being read: its line, its header, and how many rules are still due.
struct Header<'f> {
    line: u64,
    name: [&'f [u8]; 2],
    cross_product: bool,
    due: i64,
}

impl Aff {
    pub fn parse(file: &mut File, decoder: Decoder) -> Self {
        let bytes = std::mem::take(&mut file.bytes);
        let rows = lines(&bytes).map(|(number, line)| (number, Vec::from_iter(fields(line))));
        let rows: Vec<_> = rows
            .filter(|(_, row)| row.first().is_some_and(|name| name[0] != b'#'))
            .collect();
        let mut aff = Self::new(decoder);
        // These say how to read the other lines, wherever they stand.
        for (line, row) in &rows {
            if let Err(message) = aff.set_up(row) {
                file.warn(*line, message);
            }
        }
        let mut tables = Vec::new();
        // Any line may use an alias, so `AF` and `AM` are read first.
        for is_alias in [true, false] {
            let mut header = None;
            for (line, row) in rows
                .iter()
                .filter(|(_, row)| matches!(row[0], b"AF" | b"AM") == is_alias)
            {
                let read = match row[0] {
                    b"PFX" | b"SFX" => aff.affix_line(*line, row, &mut header, file),
                    _ => aff.directive(row, &mut tables),
                };
                if let Err(message) = read {
                    file.warn(*line, message);
                }
            }
            close_table(header, file);
        }
        // Hunspell's default, which even `BREAK 0` turns off.
        if !tables.contains(&&b"BREAK"[..]) {
            aff.rules.breaks = ["-", "^-", "-$"].map(String::from).into();
        }
        aff
    }

    fn new(decoder: Decoder) -> Self {
        let options = if decoder.is_utf8() && !decoder.is_resaved {
            0
        } else {
            Options::BYTE_LETTERS
        };
        Self {
            decoder,
            notation: Notation::new(if decoder.is_resaved {
                FlagType::Character
            } else {
                FlagType::Byte
            }),
            tag_aliases: Vec::new(),
            prefixes: Vec::new(),
            suffixes: Vec::new(),
            marks: Vec::new(),
            rules: Rules {
                options,
                compound_min: 3,
                ..Rules::default()
            },
            iconv: Conversions::new(),
            oconv: Conversions::new(),
            compound_reps: None,
            hints: HintsBuilder::default(),
        }
    }

    fn set_up(&mut self, row: &[&[u8]]) -> Result<(), &'static str> {
        match *row {
            [b"FLAG", b"long", ..] => self.notation.flag_type = FlagType::TwoBytes,
            [b"FLAG", b"num", ..] => self.notation.flag_type = FlagType::Number,
            [b"FLAG", b"UTF-8", ..] => self.notation.flag_type = FlagType::Character,
            [b"FLAG", b"char", ..] => {}
            [b"FLAG", ..] => return Err(UNKNOWN_FLAG_TYPE),
            // Hunspell has a table of capitals for each code page, and this one's is Turkish.
            [b"SET", name, ..] if is_turkish_code_page(name) => {
                self.rules.options |= Options::LANG_TURKIC
            }
            [b"COMPLEXPREFIXES", ..] => self.rules.options |= Options::COMPLEXPREFIXES,
            [b"CHECKCOMPOUNDREP", ..] => self.compound_reps = Some(Vec::new()),
            [b"IGNORE", letters, ..] => {
                self.rules.ignore_chars = self.decoder.lossy(letters).into()
            }
            _ => {}
        }
        Ok(())
    }

    fn affix_line<'f>(
        &mut self,
        line: u64,
        row: &[&'f [u8]],
        header: &mut Option<Header<'f>>,
        file: &mut File,
    ) -> Result<(), String> {
        let &[kind, flag, strip, add, ref rest @ ..] = row else {
            return Err(
                "an affix needs a flag, what it strips and what it adds; the line is left out"
                    .into(),
            );
        };
        // Counts are often wrong, so a header is known by its looks.
        let open = header.as_mut().filter(|header| header.name == [kind, flag]);
        let is_due = open.as_ref().is_some_and(|open| open.due > 0);
        if let Some(count) = number(add).filter(|&count| !is_due || count > 0 && rest.is_empty())
            && (matches!(strip, b"Y" | b"N") || open.is_none())
        {
            let next = Header {
                line,
                name: [kind, flag],
                cross_product: strip == b"Y",
                due: count.into(),
            };
            close_table(header.replace(next), file);
            return Ok(());
        }
        let Some(open) = open else {
            return Err("an affix stands outside its table; it is left out".into());
        };
        open.due -= 1;

        let (add, flags) = match add.iter().position(|&byte| byte == b'/') {
            Some(at) => (&add[..at], self.notation.flag_set(&add[at + 1..])?),
            None => (add, Vec::new()),
        };
        let text = |bytes: &[u8]| self.text(if bytes == b"0" { b"" } else { bytes });
        let condition = rest.first().copied().filter(|&first| first != b".");
        if self.decoder.text(condition.unwrap_or_default()).is_none() {
            file.warn(
                line,
                "some letters of the condition cannot be decoded, and match nothing",
            );
        }
        let mut affix = Affix {
            flag: self.notation.flag(flag),
            cross_product: open.cross_product,
            strip: text(strip)?,
            add: text(add)?,
            flags,
            condition: self.decoder.lossy(condition.unwrap_or_default()).into(),
            tags: self.tags(&rest.get(1..).unwrap_or_default().join(&b' ')),
        };
        affix.add = self.stored(&affix.add);
        let is_reversed = self.rules.has(Options::COMPLEXPREFIXES);
        if is_reversed {
            affix.strip = affix.strip.chars().rev().collect();
            affix.condition = reversed_condition(&affix.condition);
        }
        if (kind == b"PFX") != is_reversed {
            self.prefixes.push(affix)
        } else {
            self.suffixes.push(affix)
        }
        Ok(())
    }

    pub fn text(&self, bytes: &[u8]) -> Result<String, String> {
        let invalid = || format!("the line is not {}, and is left out", self.decoder.name());
        self.decoder
            .text(bytes)
            .map(String::from)
            .ok_or_else(invalid)
    }

    /// An entry or an affix as it is stored.
    pub fn stored(&self, text: &str) -> String {
        let letters = text
            .chars()
            .filter(|&letter| !self.rules.ignore_chars.contains(letter));
        if self.rules.has(Options::COMPLEXPREFIXES) {
            letters.rev().collect()
        } else {
            letters.collect()
        }
    }

    /// Morphological fields, spelled out or the number of an alias, with one space between them.
    pub fn tags(&self, bytes: &[u8]) -> String {
        if let Some(tags) =
            number(bytes.trim_ascii()).and_then(|number| alias(&self.tag_aliases, number))
        {
            return tags.clone();
        }
        let fields: Vec<_> = fields(bytes).take_while(|field| field[0] != b'#').collect();
        self.decoder.lossy(&fields.join(&b' ')).into()
    }

    pub fn add_tag_alias(&mut self, fields: &[&[u8]]) {
        self.tag_aliases
            .push(self.decoder.lossy(&fields.join(&b' ')).into());
    }

    /// What ascending `flags` say of their stem or affix.
    pub fn marks_of(&self, flags: &[Flag]) -> u32 {
        debug_assert!(flags.is_sorted());
        let has = |flag: &Flag| flags.binary_search(flag).is_ok();
        let mut all = 0;
        if self.rules.compound_rules.iter().any(|item| has(&item.flag)) {
            all |= marks::IN_COMPOUNDRULE;
        }
        for (flag, mark) in &self.marks {
            if has(flag) {
                all |= mark;
            }
        }
        all
    }
}

fn is_turkish_code_page(name: &[u8]) -> bool {
    let encoding = String::from_utf8_lossy(name).parse::<Encoding>();
    encoding.is_ok_and(|encoding| encoding.inner() == encoding_rs::WINDOWS_1254)
}

fn close_table(header: Option<Header<'_>>, file: &mut File) {
    if let Some(header) = header.filter(|header| header.due != 0) {
        file.warn(
            header.line,
            "the count of affixes is wrong; all that there are were read",
        );
    }
}
