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

    /// A query at the start of each run of letters.
    pub fn words(text: &str) -> Self {
        Self::from_splits(text, |rest| {
            let end = rest
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(rest.len());
            rest[end..]
                .find(char::is_alphabetic)
                .map_or(rest.len(), |gap| end + gap)
        })
    }

    /// A query at the start of each word of a text without spaces: the longest key, or else one
    /// character.
    pub fn longest_keys(text: &str, keys: &[&str]) -> Self {
        Self::from_splits(text, |rest| {
            let ends = rest.char_indices().map(|(at, c)| at + c.len_utf8());
            let starts_a_key = |&end: &usize| {
                let next = keys.get(keys.partition_point(|key| *key < &rest[..end]));
                next.is_some_and(|key| key.starts_with(&rest[..end]))
            };
            let is_key = |&end: &usize| keys.binary_search(&&rest[..end]).is_ok();
            let longest = ends.take_while(starts_a_key).filter(is_key).last();
            longest.unwrap_or_else(|| rest.ceil_char_boundary(1))
        })
    }

    /// `piece_len` gives the length of the piece with which a text starts.
    fn from_splits(mut text: &str, piece_len: impl Fn(&str) -> usize) -> Self {
        Self::from_pieces(std::iter::from_fn(|| {
            let (piece, rest) = text.split_at((!text.is_empty()).then(|| piece_len(text))?);
            text = rest;
            Some(piece)
        }))
    }

    fn from_pieces<'a>(pieces: impl Iterator<Item = &'a str>) -> Self {
        let narrow = |offset| u32::try_from(offset).expect("the text is under 4 GiB");
        let mut text = String::new();
        let mut chars = Vec::new();
        let mut starts = Vec::new();
        let mut char_starts = Vec::new();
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
