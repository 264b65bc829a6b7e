//! An index page: the separators of its children, which are data pages or lower index pages.
//!
//! A child's separator is the shortest start of its first key that sorts after the key before.
//!
//! ```text
//! prefix length: u16 | count: u16 | 0: u32
//! every 16th head: u64 each
//! heads: u64 each | children: u32 each | ends of the rests: u16 each
//! the prefix | the rests
//! ```
//!
//! Every text that comes to this page starts with the prefix. A head is the next eight bytes of
//! a separator, as a number. Heads settle nearly every search; for ties there is the rest, which
//! is all of the separator after the prefix, or empty if the head tells the whole.

use super::kernel::Kernel;
use super::key::head;
use crate::file::bytes::{put_u16, u16_at, u32_at, u64_at};

const HEADER_LEN: usize = 8;
const BLOCK: usize = 16;
/// Blocks that one vector compare takes: more than a 4 KiB page has.
const BLOCKS: usize = 24;

#[derive(Clone, Copy)]
pub struct IndexPage<'a> {
    bytes: &'a [u8],
    prefix_len: usize,
    pub count: usize,
}

impl<'a> IndexPage<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        Some(Self {
            bytes,
            prefix_len: u16_at(bytes, 0)?,
            count: u16_at(bytes, 2)?,
        })
    }

    /// The place of the last separator that is not after `text`.
    #[inline(always)]
    pub fn find<K: Kernel>(&self, kernel: K, text: &[u8]) -> Option<usize> {
        let wanted = head(text, self.prefix_len);
        let mut first = 0;
        if self.count > BLOCK {
            let (heads, count) = (self.bytes.get(HEADER_LEN..)?, self.count.div_ceil(BLOCK));
            first = BLOCK
                * kernel
                    .rank::<BLOCKS>(heads, count, wanted)?
                    .checked_sub(1)?;
        }
        let heads = self.bytes.get(self.heads_at() + 8 * first..)?;
        let count = BLOCK.min(self.count - first);
        let place = first + kernel.rank::<BLOCK>(heads, count, wanted)?.checked_sub(1)?;
        if self.head(place)? == wanted {
            return self.break_tie(text, wanted, place);
        }
        Some(place)
    }

    /// Steps back from `last`, whose head is the text's, in strides that double, then bisects.
    #[inline(never)]
    fn break_tie(&self, text: &[u8], wanted: u64, last: usize) -> Option<usize> {
        let text = text.get(self.prefix_len..).unwrap_or_default();
        let fits = |place| Some(self.head(place)? < wanted || self.rest(place)? <= text);
        let (mut low, mut high, mut stride) = (last, last + 1, 1);
        while low > 0 && !fits(low)? {
            (low, high, stride) = (low.saturating_sub(stride), low, stride * 2);
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if fits(middle)? { &mut low } else { &mut high }) = middle;
        }
        Some(low)
    }

    #[inline(always)]
    pub fn child(&self, place: usize) -> Option<u32> {
        u32_at(self.bytes, self.heads_at() + 8 * self.count + 4 * place)
    }

    /// A whole separator, put together again.
    pub fn separator(&self, place: usize) -> Option<Vec<u8>> {
        let prefix = self.bytes.get(self.prefix_at()..)?.get(..self.prefix_len)?;
        let head = self.head(place)?;
        let spelled = &head.to_be_bytes()[..8 - head.trailing_zeros() as usize / 8];
        let rest = self.rest(place)?;
        Some([prefix, if rest.is_empty() { spelled } else { rest }].concat())
    }

    #[inline(always)]
    fn head(&self, place: usize) -> Option<u64> {
        u64_at(self.bytes, self.heads_at() + 8 * place)
    }

    fn rest(&self, place: usize) -> Option<&'a [u8]> {
        let end = |place| u16_at(self.bytes, self.heads_at() + 12 * self.count + 2 * place);
        let start = match place {
            0 => self.prefix_at() + self.prefix_len,
            _ => end(place - 1)?,
        };
        self.bytes.get(start..end(place)?)
    }

    #[inline(always)]
    fn heads_at(&self) -> usize {
        HEADER_LEN + 8 * self.count.div_ceil(BLOCK)
    }

    fn prefix_at(&self) -> usize {
        fixed_len(self.count)
    }
}

fn fixed_len(count: usize) -> usize {
    HEADER_LEN + 8 * count.div_ceil(BLOCK) + 14 * count
}

fn rest(separator: &[u8], prefix_len: usize) -> &[u8] {
    let rest = &separator[prefix_len..];
    let head_tells_all = rest.len() <= 8 && rest.last() != Some(&0);
    if head_tells_all { &[] } else { rest }
}

/// The bytes that [`encode`] would write.
pub fn encoded_len(children: &[(&[u8], u32)], prefix_len: usize) -> usize {
    let rests = children.iter().map(|child| rest(child.0, prefix_len).len());
    fixed_len(children.len()) + prefix_len + rests.sum::<usize>()
}

/// Encodes separators and their pages. The separators share `prefix_len` bytes.
pub fn encode(children: &[(&[u8], u32)], prefix_len: usize, out: &mut Vec<u8>) {
    put_u16(out, prefix_len);
    put_u16(out, children.len());
    out.resize(HEADER_LEN, 0);
    for (separator, _) in children.iter().step_by(BLOCK).chain(children) {
        out.extend(head(separator, prefix_len).to_le_bytes());
    }
    for (_, page) in children {
        out.extend(page.to_le_bytes());
    }
    let rests = children.iter().map(|child| rest(child.0, prefix_len));
    let mut end = fixed_len(children.len()) + prefix_len;
    for rest in rests.clone() {
        end += rest.len();
        put_u16(out, end);
    }
    out.extend(&children[0].0[..prefix_len]);
    out.extend(rests.flatten());
}
