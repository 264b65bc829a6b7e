//! An index page: the separators of its children, which are data pages or lower index pages.
//!
//! A child's separator is the shortest start of its first key that sorts after the key before.
//!
//! ```text
//! every 16th head: u64 each, filling 1/32 of the page
//! prefix length: u16 | count: u16 | children: u32 each, filling 1/4 of the page with those two
//! heads: u64 each, in whole blocks of 16 | ends of the rests: u16 each | the prefix | the rests
//! ```
//!
//! Every text that comes to this page starts with the prefix. A head is the next eight bytes of
//! a separator, as a number. Heads settle nearly every search; for ties there is the rest, which
//! is all of the separator after the prefix, or empty if the head tells the whole.
//!
//! Unused heads are all ones. That and the fixed offsets make the search of a 4 KiB page two
//! vector compares with nothing to mask. Pages under 1 KiB have no room for them: they lack the
//! first line above, and their heads are not padded.

use super::kernel::Kernel;
use crate::file::CHECKSUM_LEN;
use crate::file::bytes::{head, put_u16, u16_at, u32_at, u64_at};
use crate::trie::bits::unpadded_head_len;

const HEADS_IN_BLOCK: usize = 16;

/// The offsets that follow from the page size.
#[derive(Clone, Copy)]
struct IndexShape(usize);

impl IndexShape {
    #[inline(always)]
    fn blocks(self) -> usize {
        if self.0 >= 1024 { self.0 / 256 } else { 0 }
    }

    #[inline(always)]
    fn header_at(self) -> usize {
        8 * self.blocks()
    }

    #[inline(always)]
    fn heads_at(self) -> usize {
        self.header_at() + self.0 / 4
    }

    fn ends_at(self, count: usize) -> usize {
        let block = if self.blocks() > 0 { HEADS_IN_BLOCK } else { 1 };
        self.heads_at() + 8 * count.next_multiple_of(block)
    }

    fn prefix_at(self, count: usize) -> usize {
        self.ends_at(count) + 2 * count
    }
}

/// A whole index page.
#[derive(Clone, Copy)]
pub struct IndexPage<'a>(pub &'a [u8]);

impl<'a> IndexPage<'a> {
    #[inline(always)]
    fn shape(self) -> IndexShape {
        IndexShape(self.0.len())
    }

    #[inline(always)]
    fn prefix_len(self) -> Option<usize> {
        u16_at(self.0, self.shape().header_at())
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn count(self) -> Option<usize> {
        u16_at(self.0, self.shape().header_at() + 2)
    }

    /// The position of the last separator that is not after `text`.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn find<K: Kernel>(self, kernel: K, text: &[u8]) -> Option<usize> {
        let shape = self.shape();
        let wanted = head(text, self.prefix_len()?);
        // No text is before the first separator. Were one, the page would be nonsense, and any
        // child would do: the masks are there to spare the checks of bounds.
        let position = if shape.blocks() > 0 {
            let block = kernel.rank::<HEADS_IN_BLOCK>(self.0, shape.blocks(), wanted)?;
            let first = HEADS_IN_BLOCK * (block.wrapping_sub(1) & (shape.blocks() - 1));
            let heads = self.0.get(shape.heads_at() + 8 * first..)?;
            first
                + kernel
                    .rank::<HEADS_IN_BLOCK>(heads, HEADS_IN_BLOCK, wanted)?
                    .wrapping_sub(1)
                    % HEADS_IN_BLOCK
        } else {
            let heads = self.0.get(shape.heads_at()..)?;
            kernel
                .rank::<HEADS_IN_BLOCK>(heads, self.count()?, wanted)?
                .checked_sub(1)?
        };
        // A head of all ones also ties with the padding, so its rank may lie past the children.
        if wanted == u64::MAX || self.head(position)? == wanted {
            return self.break_tie(text, wanted, position);
        }
        Some(position)
    }

    /// Steps back from `last`, whose head is the text's, in strides that double, then bisects.
    #[inline(never)]
    fn break_tie(self, text: &[u8], wanted: u64, mut last: usize) -> Option<usize> {
        if wanted == u64::MAX {
            last = self.count()?.checked_sub(1)?;
        }
        let text = text.get(self.prefix_len()?..).unwrap_or_default();
        let fits = |position| Some(self.head(position)? < wanted || self.rest(position)? <= text);
        let mut low = last;
        let mut high = last + 1;
        let mut stride = 1;
        while low > 0 && !fits(low)? {
            high = low;
            low = low.saturating_sub(stride);
            stride *= 2;
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            if fits(middle)? {
                low = middle;
            } else {
                high = middle;
            }
        }
        Some(low)
    }

    #[inline(always)]
    pub fn child(self, position: usize) -> Option<u32> {
        u32_at(self.0, self.shape().header_at() + 4 + 4 * position)
    }

    /// A whole separator, put together again.
    pub fn separator(self, position: usize) -> Option<Vec<u8>> {
        let prefix = self.0.get(self.shape().prefix_at(self.count()?)..)?;
        let prefix = prefix.get(..self.prefix_len()?)?;
        let head = self.head(position)?;
        let spelled = &head.to_be_bytes()[..unpadded_head_len(head)];
        let rest = self.rest(position)?;
        Some([prefix, if rest.is_empty() { spelled } else { rest }].concat())
    }

    #[inline(always)]
    fn head(self, position: usize) -> Option<u64> {
        u64_at(self.0, self.shape().heads_at() + 8 * position)
    }

    #[inline]
    fn rest(self, position: usize) -> Option<&'a [u8]> {
        let shape = self.shape();
        let count = self.count()?;
        let end = |position| u16_at(self.0, shape.ends_at(count) + 2 * position);
        let start = match position {
            0 => shape.prefix_at(count) + self.prefix_len()?,
            _ => end(position - 1)?,
        };
        self.0.get(start..end(position)?)
    }
}

fn rest(separator: &[u8], prefix_len: usize) -> &[u8] {
    let rest = &separator[prefix_len..];
    // A head is padded with zeros, so it cannot tell a last zero from none.
    let head_tells_all = rest.len() <= 8 && rest.last() != Some(&0);
    if head_tells_all { &[] } else { rest }
}

/// The most children that a page can have.
pub fn capacity(page_size: usize) -> usize {
    page_size / 16 - 1
}

/// Whether [`encode`] can put these children, no more than [`capacity`], into a page.
pub fn fits(children: &[(&[u8], u32)], prefix_len: usize, page_size: usize) -> bool {
    let rests = children.iter().map(|child| rest(child.0, prefix_len).len());
    let len = IndexShape(page_size).prefix_at(children.len()) + prefix_len + rests.sum::<usize>();
    len + CHECKSUM_LEN <= page_size
}

/// Encodes separators and their pages into `out`, which is empty. They share `prefix_len` bytes.
pub fn encode(children: &[(&[u8], u32)], prefix_len: usize, page_size: usize, out: &mut Vec<u8>) {
    let shape = IndexShape(page_size);
    let count = children.len();
    debug_assert!(out.is_empty() && (1..=capacity(page_size)).contains(&count));
    let heads = children
        .iter()
        .map(|child| head(child.0, prefix_len).to_le_bytes());
    out.extend(
        heads
            .clone()
            .step_by(HEADS_IN_BLOCK)
            .take(shape.blocks())
            .flatten(),
    );
    out.resize(shape.header_at(), 0xFF);
    put_u16(out, prefix_len);
    put_u16(out, count);
    out.extend(children.iter().flat_map(|child| child.1.to_le_bytes()));
    out.resize(shape.heads_at(), 0);
    out.extend(heads.flatten());
    out.resize(shape.ends_at(count), 0xFF);
    let rests = children.iter().map(|child| rest(child.0, prefix_len));
    let mut end = shape.prefix_at(count) + prefix_len;
    for rest in rests.clone() {
        end += rest.len();
        put_u16(out, end);
    }
    out.extend(&children[0].0[..prefix_len]);
    out.extend(rests.flatten());
}
