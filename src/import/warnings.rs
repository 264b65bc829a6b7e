//! What an importer has to say of a source, without saying one thing a thousand times.

const MAX_KINDS: usize = 100;

pub struct Warnings {
    name: String,
    /// Each kind once: its first line, its message, and how many more there were.
    kinds: Vec<(u64, String, usize)>,
    /// Messages that name their own place.
    whole: Vec<String>,
}

impl Warnings {
    /// Messages call the source `name`.
    pub fn new(name: String) -> Self {
        Self {
            name,
            kinds: Vec::new(),
            whole: Vec::new(),
        }
    }

    pub fn add(&mut self, line: u64, message: impl Into<String>) {
        let message = message.into();
        let is_full = self.kinds.len() >= MAX_KINDS;
        match self.kinds.iter_mut().find(|kind| kind.1 == message) {
            Some(kind) => kind.2 += 1,
            None if is_full => {}
            None => self.kinds.push((line, message, 0)),
        }
    }

    /// Adds messages that name their own place.
    pub fn extend(&mut self, messages: impl IntoIterator<Item = String>) {
        self.whole.extend(messages);
    }

    pub fn into_messages(self) -> Vec<String> {
        let spell = |(line, message, more)| match more {
            0 => format!("{}, line {line}: {message}", self.name),
            _ => format!("{}, line {line} and {more} more: {message}", self.name),
        };
        (self.kinds.into_iter().map(spell))
            .chain(self.whole)
            .collect()
    }
}
