//! Queries as positions in one text: each asks for the keys that start the rest of it.

/// The text as bytes and, for a peer that works on characters, decoded ahead of the clock.
pub struct Queries {
    pub text: String,
    pub starts: Vec<u32>,
    pub chars: Vec<char>,
    pub char_starts: Vec<u32>,
}

impl Queries {
    /// Keys drawn at random and run together, with a query at the start of each.
    pub fn random(keys: &[&str], count: usize, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        Self::from_pieces((0..count).map(|_| keys[random.usize(..keys.len())]))
    }

    /// A query at every character.
    pub fn everywhere(text: &str) -> Self {
        Self::from_pieces(text.split_inclusive(|_| true))
    }

    fn from_pieces<'a>(pieces: impl Iterator<Item = &'a str>) -> Self {
        let narrow = |offset| u32::try_from(offset).expect("the text is under 4 GiB");
        let (mut text, mut chars) = (String::new(), Vec::new());
        let (mut starts, mut char_starts) = (Vec::new(), Vec::new());
        for piece in pieces {
            starts.push(narrow(text.len()));
            char_starts.push(narrow(chars.len()));
            text.push_str(piece);
            chars.extend(piece.chars());
        }
        Self {
            text,
            starts,
            chars,
            char_starts,
        }
    }

    pub fn count(&self) -> f64 {
        self.starts.len() as f64
    }

    /// Each query's byte offset, and the text from there on.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let text = self.text.as_bytes();
        self.starts
            .iter()
            .map(move |&start| (start as usize, &text[start as usize..]))
    }
}
