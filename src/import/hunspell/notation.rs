//! `FLAG` and `AF`: flags are written as bytes, pairs, numbers or characters, or by an alias.

pub type Flag = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FlagType {
    Byte,
    TwoBytes,
    Number,
    Character,
}

pub struct Notation {
    pub flag_type: FlagType,
    aliases: Vec<Vec<Flag>>,
}

impl Notation {
    pub fn new(flag_type: FlagType) -> Self {
        let aliases = Vec::new();
        Self { flag_type, aliases }
    }

    /// The flags that `bytes` spell, in their order.
    pub fn flags(&self, bytes: &[u8]) -> Vec<Flag> {
        match self.flag_type {
            FlagType::Byte => bytes.iter().map(|&byte| byte.into()).collect(),
            FlagType::TwoBytes => {
                let pairs = bytes.as_chunks().0.iter();
                pairs.map(|&pair| u16::from_be_bytes(pair).into()).collect()
            }
            FlagType::Number => bytes
                .split(|&byte| byte == b',')
                .filter_map(leading_number)
                .collect(),
            FlagType::Character => String::from_utf8_lossy(bytes)
                .chars()
                .map(Flag::from)
                .collect(),
        }
    }

    /// The flag that `bytes` start with, or 0.
    pub fn flag(&self, bytes: &[u8]) -> Flag {
        if let Some(&flag) = self.flags(bytes).first() {
            return flag;
        }
        match (self.flag_type, bytes.first()) {
            // Half a long flag is read as if a zero byte followed.
            (FlagType::TwoBytes, Some(&byte)) => u16::from_be_bytes([byte, 0]).into(),
            _ => 0,
        }
    }

    /// The flags after a slash, ascending: spelled out, or the number of an alias.
    pub fn flag_set(&self, bytes: &[u8]) -> Result<Vec<Flag>, String> {
        if self.aliases.is_empty() || bytes.is_empty() {
            return Ok(self.spelled_set(bytes));
        }
        let alias = leading_number(bytes).and_then(|number| alias(&self.aliases, number));
        alias
            .cloned()
            .ok_or_else(|| "no AF line has this number; the flags are left out".into())
    }

    fn spelled_set(&self, bytes: &[u8]) -> Vec<Flag> {
        let mut flags = self.flags(bytes);
        flags.sort_unstable();
        flags.dedup();
        flags
    }

    pub fn add_alias(&mut self, bytes: &[u8]) {
        self.aliases.push(self.spelled_set(bytes));
    }

    /// Whether the flags of a `COMPOUNDRULE` can be written without parentheses.
    pub fn has_short_flags(&self) -> bool {
        matches!(self.flag_type, FlagType::Byte | FlagType::Character)
    }
}

/// Aliases count from 1.
pub fn alias<T>(aliases: &[T], number: u32) -> Option<&T> {
    aliases.get(number.checked_sub(1)? as usize)
}

pub fn number(bytes: &[u8]) -> Option<u32> {
    str::from_utf8(bytes).ok()?.parse().ok()
}

pub fn leading_number(bytes: &[u8]) -> Option<u32> {
    let bytes = bytes.trim_ascii_start();
    let digits = bytes
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    number(&bytes[..digits])
}
