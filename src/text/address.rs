//! Web and mail addresses and the paths of files, which stand in prose and are none of its words.
//!
//! Each has a sign, `/`, `\`, `@` or `.`, in or right after its first *name*: a run of letters,
//! digits and the signs that hosts and files are named with. So the search goes from sign to sign,
//! and looks at the name around it and at what follows that.
//!
//! ```text
//! see https://example.org/a_(b), me@example.org or ~/notes.txt.
//!     ^^^^^^^^^^^^^^^^^^^^^^^^^  ^^^^^^^^^^^^^^    ^^^^^^^^^^^
//! ```
//!
//! Link finders know no paths, and take into an address the letters or the quotes that touch it.

use std::ops::Range;

use super::is_combining_mark;
use super::typing::is_invisible;

/// A name that ends so is a host. Other domains, such as `it` and `no`, are also words, which a
/// missing space may have joined to a full stop.
const DOMAINS: [&str; 5] = ["com", "org", "net", "edu", "gov"];

/// The longest extension of a file, such as `xhtml`.
const MAX_EXTENSION: usize = 5;

/// What to make of a name with a dot and nothing else to mark it, such as `notes.txt`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DottedNames {
    /// It may be two words without their space, and a checker must miss neither.
    #[default]
    Words,
    /// A hyphen would spoil it, and a break that is missed does no harm.
    Addresses,
}

/// The first address or path from byte `start` on.
///
/// Cost: linear in the text up to its end.
#[inline]
pub fn first_address(text: &str, start: usize, dotted: DottedNames) -> Option<Range<usize>> {
    let bytes = text.as_bytes();
    // A name starts at `from` or later, and its sign at `searched` or later.
    let mut from = start;
    let mut searched = start;
    loop {
        let sign = searched + first_sign(&bytes[searched..])?;
        searched = sign + 1;
        // Nearly every sign in prose is the full stop of a sentence.
        if bytes.get(searched).is_none_or(u8::is_ascii_whitespace) {
            continue;
        }
        match address_at(text, name_around(text, from, sign), dotted) {
            // Every search thus ends further on than it began.
            Sighting::Address(address) if address.end > start => {
                return Some(address.start.max(start)..address.end);
            }
            Sighting::Address(_) => from = searched,
            Sighting::NoneBefore(end) => from = end.max(searched),
        }
        searched = from;
    }
}

/// The byte offset of the first `/`, `\`, `@` or `.`.
#[inline]
fn first_sign(bytes: &[u8]) -> Option<usize> {
    const STRIDE: usize = 16;
    let is_sign = |&byte: &u8| (byte == b'/') | (byte == b'\\') | (byte == b'@') | (byte == b'.');
    // A loop without a branch takes a vector at a time.
    let is_plain = |stride: &&[u8; STRIDE]| !stride.iter().fold(false, |any, it| any | is_sign(it));
    let passed = STRIDE * bytes.as_chunks().0.iter().take_while(is_plain).count();
    Some(passed + bytes[passed..].iter().position(is_sign)?)
}

/// What a look at one name shows.
enum Sighting {
    Address(Range<usize>),
    /// No address starts before this byte.
    NoneBefore(usize),
}

/// The name that has the sign at byte `sign`, or ends there. It starts at byte `from` or later.
fn name_around(text: &str, from: usize, sign: usize) -> Range<usize> {
    let before = &text[from..sign];
    let name = &before[before.trim_end_matches(is_name_char).len()..];
    // A dash or an ellipsis ends a name, here as in `run_end`.
    let name = name.rsplit("--").next().unwrap_or(name);
    let name = name.rsplit("..").next().unwrap_or(name);
    let start = sign - name.len();
    start..run_end(text, sign, is_name_char)
}

fn address_at(text: &str, name: Range<usize>, dotted: DottedNames) -> Sighting {
    let before = &text[..name.start];
    let after = &text[name.end..];
    let word = &text[name.clone()];
    // A colon is in no name, so the name at the first slash of `https://` or `C:\` is empty.
    let is_absolute = word.is_empty() && before.ends_with(':') && after.starts_with(['/', '\\']);
    if is_absolute && let Some(address) = with_scheme_or_drive(text, name.start) {
        return Sighting::Address(address);
    }
    if word.ends_with(is_letter) && after.strip_prefix('@').is_some_and(starts_with_letter) {
        return Sighting::Address(mail(text, name));
    }
    let host = word.trim_start_matches(|c| !is_letter(c));
    if is_host(host, after) {
        return Sighting::Address(name.end - host.len()..web_end(text, name.end));
    }
    if after.starts_with(['/', '\\']) {
        return path(text, name);
    }
    let has_extension = |dot: &str| dot.starts_with(|c: char| c.is_ascii_lowercase());
    if dotted == DottedNames::Addresses && host.split('.').skip(1).any(has_extension) {
        return Sighting::Address(name.end - host.len()..end_before_punctuation(text, name.end));
    }
    Sighting::NoneBefore(name.end)
}

/// `https://…` or `C:\…`, whose first slash is at byte `slash`.
fn with_scheme_or_drive(text: &str, slash: usize) -> Option<Range<usize>> {
    let before = &text[..slash - 1];
    let outside = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '+');
    let scheme = before[outside.len()..].trim_start_matches(|c: char| !c.is_ascii_alphabetic());
    let start = before.len() - scheme.len();
    if !scheme.is_empty() && text[slash..].starts_with("//") {
        let is_in_authority = |c| is_name_char(c) || matches!(c, ':' | '@' | '*');
        let authority_end = run_end(text, slash + 2, is_in_authority);
        return Some(start..web_end(text, authority_end));
    }
    let is_drive = scheme.len() == 1 && !outside.ends_with(is_letter);
    is_drive.then(|| start..path_end(text, slash))
}

/// `me@example.org`, also behind `mailto:`, and with a path as in `git@example.org:notes.git`.
fn mail(text: &str, user: Range<usize>) -> Range<usize> {
    let name = text[user.clone()].trim_start_matches('.');
    let before = &text[..user.end - name.len()];
    let start = before.strip_suffix("mailto:").unwrap_or(before).len();
    let host_end = run_end(text, user.end + 1, is_name_char);
    if !text[host_end..].starts_with(':') {
        return start..web_end(text, host_end);
    }
    let end = path_end(text, host_end + 1);
    let is_path = text[host_end..end.max(host_end)].contains(['/', '.']);
    start..if is_path { end } else { host_end }
}

/// Whether `name`, which `after` follows, is a host although no scheme says so.
fn is_host(name: &str, after: &str) -> bool {
    let name = name.trim_end_matches(|c| !is_letter(c));
    let Some((_, domain)) = name.rsplit_once('.') else {
        return false;
    };
    if name
        .get(..4)
        .is_some_and(|it| it.eq_ignore_ascii_case("www."))
    {
        return true;
    }
    if DOMAINS.contains(&domain) {
        return true;
    }
    // Any other domain needs a path after it.
    let may_be_domain = domain.len() > 1 && domain.bytes().all(|byte| byte.is_ascii_lowercase());
    may_be_domain && after.starts_with('/')
}

/// A path whose first slash follows `first`. Words with slashes between them, as in `and/or`, are
/// no path unless they start as only a path does, or end in a file's extension.
fn path(text: &str, first: Range<usize>) -> Sighting {
    let before = text[..first.start].trim_end_matches(is_invisible);
    let name = &text[first.clone()];
    let end = path_end(text, first.end);
    // `end` is before any closing punctuation, and the name itself may be such, as `.` is.
    let whole = &text[first.start..end.max(first.start)];
    // After a word or a closing sign, a slash means "or" or "per". One backslash starts a command
    // of TeX, and two a server's name.
    let is_free = before.chars().next_back().is_none_or(|c| {
        c.is_whitespace() || "([{}<>=:,;|*!`«„“‘".contains(c) || is_opening_quote(before)
    });
    let is_root = match name {
        "" => is_free && (whole.starts_with('/') || whole.starts_with(r"\\")),
        "." => !before.ends_with(is_letter),
        // A home, a variable or a hidden folder, but not a price or the end of an ellipsis.
        _ => {
            let rest = name.strip_prefix(['~', '$', '%', '.']);
            !before.ends_with('.') && rest.is_some_and(|it| !it.starts_with(char::is_numeric))
        }
    };
    let last = whole.rsplit(['/', '\\']).next().unwrap_or(whole);
    let file = last.split('#').next().unwrap_or(last);
    let has_extension = file.rsplit_once('.').is_some_and(|(_, extension)| {
        let is_plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
        (1..=MAX_EXTENSION).contains(&extension.len()) && extension.bytes().all(is_plain)
    });
    // The last part may be the start of another address: `or/https://example.org`.
    let starts_another = text[end..].starts_with("://") || text[end..].starts_with('@');
    let goes_past_slash = end > first.end + 1;
    if goes_past_slash && (is_root || has_extension && !starts_another) {
        return Sighting::Address(first.start..end);
    }
    Sighting::NoneBefore(end - last.len())
}

/// Whether `before` ends in a quote of ASCII that opens.
fn is_opening_quote(before: &str) -> bool {
    let outside = before.strip_suffix(['"', '\'']);
    outside.is_some_and(|outside| !outside.ends_with(is_letter))
}

/// The end of a path that goes on at byte `from`.
fn path_end(text: &str, from: usize) -> usize {
    let is_inside = |c| is_name_char(c) || matches!(c, '/' | '\\' | '#' | '*');
    let mut end = run_end(text, from, is_inside);
    loop {
        let path = &text[from..end];
        let rest = &text[end..];
        let next = if path.ends_with(['/', '\\']) && rest.starts_with("..") {
            end + 2
        } else if path.starts_with('\\') && has_spaced_folder(rest) {
            end + 1
        } else {
            return end_before_punctuation(text, end);
        };
        end = run_end(text, next, is_inside);
    }
}

/// Whether `rest` goes on with a folder whose name has a space, as `Program Files\` does.
fn has_spaced_folder(rest: &str) -> bool {
    let word = rest.strip_prefix(' ').filter(|it| starts_with_letter(it));
    word.is_some_and(|word| word.trim_start_matches(is_name_char).starts_with('\\'))
}

/// The end of a web address whose host ends at byte `host_end`.
fn web_end(text: &str, host_end: usize) -> usize {
    let rest = &text[host_end..];
    let goes_on = |after: &str| starts_with_letter(after) && !text[..host_end].ends_with('.');
    if !rest.starts_with('/') && !rest.strip_prefix(['?', '#']).is_some_and(goes_on) {
        return end_before_punctuation(text, host_end);
    }
    // A bracket that was not opened inside the address closes the text around it.
    let mut open = 0_usize;
    let len = rest.find(|c: char| match c {
        '(' | '[' | '{' => {
            open += 1;
            false
        }
        ')' | ']' | '}' if open > 0 => {
            open -= 1;
            false
        }
        ')' | ']' | '}' | '<' | '>' | '"' | '|' | '`' => true,
        _ => !c.is_ascii_graphic() && !is_letter(c),
    });
    end_before_punctuation(text, host_end + len.unwrap_or(rest.len()))
}

/// Byte `end`, less the punctuation before it, which is the sentence's.
fn end_before_punctuation(text: &str, end: usize) -> usize {
    const PUNCTUATION: [char; 8] = ['.', ',', ':', ';', '!', '?', '\'', '*'];
    text[..end].trim_end_matches(PUNCTUATION).len()
}

/// The end of the characters from byte `from` on that are `inside`, or the ellipsis or the dash of
/// two hyphens among them.
fn run_end(text: &str, from: usize, is_inside: impl Fn(char) -> bool) -> usize {
    let rest = &text[from..];
    let is_end = |&(at, c): &(usize, char)| {
        !is_inside(c) || rest[at..].starts_with("..") || rest[at..].starts_with("--")
    };
    let end = rest.char_indices().find(is_end);
    from + end.map_or(rest.len(), |(at, _)| at)
}

fn is_name_char(c: char) -> bool {
    is_letter(c) || matches!(c, '.' | '-' | '_' | '+' | '%' | '~' | '$')
}

/// From Thai on come the scripts that put no space around an address.
fn is_letter(c: char) -> bool {
    let is_spaced = c < '\u{E00}' || ('\u{1E00}'..'\u{2000}').contains(&c);
    is_spaced && (c.is_alphanumeric() || is_combining_mark(c))
}

fn starts_with_letter(text: &str) -> bool {
    text.starts_with(is_letter)
}
