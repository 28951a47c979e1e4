//! A run: bytes that leave the automaton in its state, such as the letters of a name.

use core::marker::PhantomData;

/// A set of bytes. It is a type, so that each loop is compiled with its ranges as constants.
pub trait Run {
    /// At most twelve ranges, each with its first and its last byte.
    const RANGES: &'static [(u8, u8)];
    /// Whether the ASCII letters count as one more range. Both cases take one comparison.
    const LETTERS: bool = false;
    /// Whether the ranges hold the bytes that stop the run, and not those that go on with it.
    const STOPS: bool = false;
}

pub(super) struct Table<R>(PhantomData<R>);

impl<R: Run> Table<R> {
    /// For each byte, whether it goes on with the run.
    pub const PASSED: &'static [bool; 256] = &passed(R::RANGES, R::LETTERS, R::STOPS);
}

const fn passed(mut ranges: &[(u8, u8)], letters: bool, stops: bool) -> [bool; 256] {
    const fn fill(table: &mut [bool; 256], (first, last): (u8, u8), value: bool) {
        let mut byte = first as usize;
        while byte <= last as usize {
            table[byte] = value;
            byte += 1;
        }
    }
    let mut table = [stops; 256];
    while let [range, rest @ ..] = ranges {
        fill(&mut table, *range, !stops);
        ranges = rest;
    }
    if letters {
        fill(&mut table, (b'A', b'Z'), !stops);
        fill(&mut table, (b'a', b'z'), !stops);
    }
    table
}

#[inline]
pub(super) fn bytewise(passed: &[bool; 256], bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && passed[bytes[at] as usize] {
        at += 1;
    }
    at
}
