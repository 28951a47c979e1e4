//! Finds the closer of a rule with `until`, in linear time and without a heap.
//!
//! A closer is made of fixed text and of groups of the opener, so it can be as long as the input.
//! A short one is simply tried at each place that has its first byte. A long one is found by the
//! two-way search of Crochemore and Perrin (1991), which needs only a few numbers to go on from.

use super::reader::{FREE_LOOKAHEAD, Reader};
use crate::End;
use crate::format::{CloserPart, MAX_CLOSER_GROUPS};

/// The type of [`find_group`].
pub(super) type FindGroup = fn(&mut Reader<'_>, u16, &[u8], u16) -> [usize; 2];

/// The search for one token's closer.
#[derive(Clone)]
pub(super) struct Search {
    /// The start and the end of each group in the closer, counted from the token's start.
    groups: [[usize; 2]; MAX_CLOSER_GROUPS],
    /// For a long closer, once it is known.
    plan: Option<Plan>,
    /// The bytes of the closer that are known to match at the place that is tried next.
    matched: usize,
}

/// How the two-way search treats one closer: it compares the part from `cut` on, then the rest.
#[derive(Clone, Copy)]
struct Plan {
    cut: usize,
    /// How far it moves when only the part before `cut` differs.
    shift: usize,
    /// The bytes that still match after that move, as they do if the closer repeats itself.
    kept: usize,
}

/// A closer's text, in parts. There is fixed text at most before, between and after the groups.
struct Closer<'t> {
    parts: [&'t [u8]; 2 * MAX_CLOSER_GROUPS + 1],
    length: usize,
}

impl Search {
    /// `opener` is the text that the rule of `action` has matched.
    pub fn new(
        reader: &mut Reader<'_>,
        action: u16,
        opener: &[u8],
        find_group: Option<FindGroup>,
    ) -> Self {
        let mut groups = [[0; 2]; MAX_CLOSER_GROUPS];
        if let Some(find_group) = find_group {
            let numbers = reader.tables.closer(action).filter_map(|part| match part {
                CloserPart::Group(number) => Some(number),
                CloserPart::Text(_) => None,
            });
            for (group, number) in groups.iter_mut().zip(numbers) {
                *group = find_group(reader, action, opener, number);
            }
        }
        Search { groups, plan: None, matched: 0 }
    }

    /// Moves `at` past the closer of the token at `start`, and says whether there is one. It is
    /// `None` if more input is needed.
    pub fn resume(
        &mut self,
        reader: &mut Reader<'_>,
        action: u16,
        start: usize,
        at: &mut usize,
    ) -> Option<bool> {
        let bytes = reader.input.bytes;
        let closer = self.closer(reader, action, start);
        if closer.length > FREE_LOOKAHEAD && self.plan.is_none() {
            self.plan = Some(Plan::new(&closer));
            *reader.steps += 4 * closer.length as u64;
        }
        // A closer can start only before `limit`.
        let (first, limit) = (closer.byte(0), (bytes.len() + 1).saturating_sub(closer.length));
        while *at < limit {
            if self.matched == 0 && closer.length > 0 {
                *at += distance_to(first, &bytes[*at..limit]);
            }
            let Some(text) = bytes.get(*at..*at + closer.length) else { break };
            match self.compare(&closer, text, reader.steps) {
                Ok(()) => {
                    *at += closer.length;
                    return Some(true);
                }
                Err(shift) => *at += shift,
            }
        }
        if reader.input.end == End::More {
            return None;
        }
        *at = bytes.len();
        Some(false)
    }

    fn closer<'t>(&self, reader: &Reader<'t>, action: u16, start: usize) -> Closer<'t> {
        let (mut closer, mut groups) =
            (Closer { parts: Default::default(), length: 0 }, self.groups.iter());
        for (slot, part) in closer.parts.iter_mut().zip(reader.tables.closer(action)) {
            *slot = match part {
                CloserPart::Text(string) => reader.tables.string(string.into()),
                CloserPart::Group(_) => {
                    let &[from, to] = groups.next().unwrap_or(&[0; 2]);
                    reader.input.bytes.get(start + from..start + to).unwrap_or_default()
                }
            };
            closer.length += slot.len();
        }
        closer
    }

    /// Whether `text` is the closer, or else how far on the next place is at which it can be.
    fn compare(&mut self, closer: &Closer<'_>, text: &[u8], steps: &mut u64) -> Result<(), usize> {
        let mut differs = |&offset: &usize| {
            *steps += 1;
            closer.byte(offset) != text[offset]
        };
        let Some(Plan { cut, shift, kept }) = self.plan else {
            return (0..text.len()).find(differs).map_or(Ok(()), |_| Err(1));
        };
        let known = core::mem::take(&mut self.matched);
        if let Some(offset) = (cut.max(known)..text.len()).find(&mut differs) {
            return Err(offset - cut + 1);
        }
        if (known..cut).rfind(differs).is_some() {
            self.matched = kept;
            return Err(shift);
        }
        Ok(())
    }
}

/// The start and the end of a group in `opener`. One that took no part in the match is empty.
pub(super) fn find_group(
    reader: &mut Reader<'_>,
    action: u16,
    opener: &[u8],
    number: u16,
) -> [usize; 2] {
    let mut found = [0; 2];
    if let Some(groups) = reader.tables.opener_groups.groups(action) {
        *reader.steps += groups.each_span(opener, [number.into()].into_iter(), |_, span| {
            found = span.map_or([0; 2], |span| [span.start, span.end]);
        });
    }
    found
}

impl Closer<'_> {
    #[inline]
    fn byte(&self, mut offset: usize) -> u8 {
        for part in self.parts {
            match part.get(offset) {
                Some(&byte) => return byte,
                None => offset -= part.len(),
            }
        }
        0
    }

    /// The start and the period of the suffix that sorts last, with the bytes in `order`.
    fn last_suffix(&self, order: impl Fn(u8) -> u8) -> (usize, usize) {
        // The suffix at `rival` has agreed with that at `best` for `offset` bytes.
        let (mut best, mut rival, mut offset, mut period) = (0, 1, 0, 1);
        while rival + offset < self.length {
            let [old, new] = [best, rival].map(|start| order(self.byte(start + offset)));
            if new > old {
                (best, rival, offset, period) = (rival, rival + 1, 0, 1);
            } else if new < old {
                (rival, offset) = (rival + offset + 1, 0);
                period = rival - best;
            } else if offset + 1 == period {
                (rival, offset) = (rival + period, 0);
            } else {
                offset += 1;
            }
        }
        (best, period)
    }
}

impl Plan {
    fn new(closer: &Closer<'_>) -> Self {
        // At the later of these two places, no repetition shorter than the closer's own spans the cut.
        let (cut, period) = closer.last_suffix(|byte| byte).max(closer.last_suffix(|byte| !byte));
        if (0..cut).all(|offset| closer.byte(offset) == closer.byte(offset + period)) {
            return Plan { cut, shift: period, kept: closer.length - period };
        }
        Plan { cut, shift: cut.max(closer.length - cut) + 1, kept: 0 }
    }
}

/// The number of bytes before the first `wanted`, or of all.
#[inline]
fn distance_to(wanted: u8, bytes: &[u8]) -> usize {
    const BLOCK: usize = 32;
    // Without an early exit, the compiler tests a block as a vector.
    let lacks =
        |block: &&[u8; BLOCK]| !block.iter().fold(false, |found, &byte| found | (byte == wanted));
    let passed = BLOCK * bytes.as_chunks().0.iter().take_while(lacks).count();
    passed + bytes[passed..].iter().take_while(|&&byte| byte != wanted).count()
}
