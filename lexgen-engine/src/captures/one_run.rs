//! Finds all groups of a token in one run of a deterministic automaton with registers.
//!
//! The lexer has matched the text already, so nothing is checked. In `(?<key>\w+)=(?<value>.*)` the
//! key is passed by a search for `=`, and the value is not read at all.

use super::format::{Cell, Move, POSITION, Skip, row, rule};
use super::symbols::Symbols;
use super::{Groups, Words};

/// Leaves the first `wanted` tracked slots in their registers. Returns the number of steps.
pub(super) fn run<const ROOM: usize>(
    groups: Groups,
    text: &[u8],
    wanted: usize,
    registers: &mut [usize; ROOM],
) -> u64 {
    let symbols = Symbols::new(groups.part(rule::SYMBOLS));
    let (rows, moves) = (groups.part(rule::MACHINE), groups.part(rule::MOVES));
    let (mut state, mut at, mut steps) = (0_u16, 0, 0);
    loop {
        let first = usize::from(state);
        if rows.number(first + row::SETTLED) >= wanted {
            return steps;
        }
        let cell = |at: usize| rows.word(first + row::CELLS + symbols.column(text, at));
        let from = at;
        match Skip::from_word(rows.word(first + row::SKIP)) {
            Skip::Nothing => {}
            Skip::ToByte(byte) => at = search(text, at, [byte]),
            Skip::ToAny(bytes) => at = search(text, at, bytes),
            Skip::ByCells => {
                let stays = Cell { row: state, moves: 0 }.to_word();
                while at < text.len() && cell(at) == stays {
                    at += 1;
                }
            }
            Skip::ToEnd => break,
        }
        steps += (at - from) as u64 + 1;
        if at >= text.len() {
            break;
        }
        let cell = Cell::from_word(cell(at));
        make_moves(moves, cell.moves.into(), at, registers);
        (state, at) = (cell.row, at + 1);
    }
    make_moves(moves, rows.number(usize::from(state) + row::LAST_MOVES), text.len(), registers);
    steps
}

#[inline(always)]
fn make_moves<const ROOM: usize>(
    moves: Words,
    first: usize,
    at: usize,
    registers: &mut [usize; ROOM],
) {
    if first == 0 {
        return;
    }
    registers[usize::from(POSITION)] = at;
    for offset in first.. {
        let Move { to, from, is_last } = Move::from_word(moves.word(offset));
        registers[usize::from(to) % ROOM] = registers[usize::from(from) % ROOM];
        if is_last {
            return;
        }
    }
}

/// The first position from `at` on that has one of `wanted`, or the end. It reads a word at a time.
#[inline(always)]
fn search<const COUNT: usize>(text: &[u8], mut at: usize, wanted: [u8; COUNT]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk) {
        // Taking 1 from a zero byte sets its top bit. The borrow can only mislead about later bytes.
        let mut found = 0;
        for byte in wanted {
            let differences = u64::from_le_bytes(*chunk) ^ (ONES * u64::from(byte));
            found |= differences.wrapping_sub(ONES) & !differences & ONES << 7;
        }
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < text.len() && !wanted.contains(&text[at]) {
        at += 1;
    }
    at
}
