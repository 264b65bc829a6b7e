//! What an importer has to say of a source, without saying one thing a thousand times.

const MAX_KINDS: usize = 100;

pub struct Warnings {
    name: String,
    kinds: Vec<WarningKind>,
    /// Messages that name their own place.
    whole: Vec<String>,
}

/// A message, and the lines that it was given for.
struct WarningKind {
    message: String,
    first_line: u64,
    more_lines: usize,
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
        match self.kinds.iter_mut().find(|kind| kind.message == message) {
            Some(kind) => kind.more_lines += 1,
            None if is_full => {}
            None => self.kinds.push(WarningKind {
                message,
                first_line: line,
                more_lines: 0,
            }),
        }
    }

    /// Adds messages that name their own place.
    pub fn extend(&mut self, messages: impl IntoIterator<Item = String>) {
        self.whole.extend(messages);
    }

    pub fn into_messages(self) -> Vec<String> {
        let name = self.name;
        let spell = |WarningKind {
                         message,
                         first_line,
                         more_lines,
                     }| match more_lines {
            0 => format!("{name}, line {first_line}: {message}"),
            _ => format!("{name}, line {first_line} and {more_lines} more: {message}"),
        };
        let kinds = self.kinds.into_iter().map(spell);
        kinds.chain(self.whole).collect()
    }
}
