//! Finds all groups of a token in one run of a deterministic automaton with registers.
//!
//! The lexer has matched the text already, so nothing is checked. In `(?<key>\w+)=(?<value>.*)` the
//! key is passed by a search for `=`, and the value is not read at all.

use super::format::{Cell, Effect, Loop, Move, POSITION, row, rule};
use super::symbols::Symbols;
use super::{Groups, Words};

/// A longer text is not checked for ASCII, as the run may need to read only a little of it.
const SHORT_TEXT: usize = 1024;

/// Leaves the first `wanted` tracked slots in their registers. Returns the number of steps.
pub(super) fn run<const ROOM: usize>(
    groups: &Groups,
    text: &[u8],
    wanted: usize,
    registers: &mut [usize; ROOM],
) -> u64 {
    let symbols = Symbols::new(groups.part(rule::SYMBOLS));
    let is_ascii =
        groups.rule.word(rule::ASCII_MACHINE) != 0 && text.len() <= SHORT_TEXT && text.is_ascii();
    let rows = groups.part(if is_ascii { rule::ASCII_MACHINE } else { rule::MACHINE });
    let effects = groups.part(rule::EFFECTS);
    let (mut state, mut at, mut steps) = (0_u16, 0, 0);
    loop {
        let words = rows.from(state.into());
        let Some(head) = words.0.first_chunk::<{ row::CELLS }>() else { return steps };
        let head = Words(head);
        if head.number(row::SETTLED) >= wanted {
            return steps;
        }
        let cell = |at: usize| words.word(row::CELLS + symbols.column(text, at));
        let mut from = at;
        // The commonest skip is tested for on its own, as that is predicted better than a jump.
        if let Loop::ToByte(byte) = Loop::from_word(head.word(row::LOOP)) {
            at = search(text, at, [byte]);
        } else if head.word(row::LOOP) != Loop::Nothing.to_word() {
            match Loop::from_word(head.word(row::LOOP)) {
                Loop::ToAny(bytes) => at = search(text, at, bytes),
                Loop::ToEnd => (from, at) = (text.len(), text.len()),
                _ => {
                    let stays = Cell { row: state, effect: 0 }.to_word();
                    while at < text.len() && cell(at) == stays {
                        at += 1;
                    }
                }
            }
        }
        steps += (at - from) as u64 + 1;
        if at >= text.len() {
            apply(effects, head.number(row::LAST_EFFECT), text.len(), registers);
            return steps;
        }
        // Where the way on is known, the next state need not wait for the text.
        let exit = head.word(row::ONLY_EXIT);
        let cell = Cell::from_word(if exit == row::SEVERAL { cell(at) } else { exit });
        (state, at) = (cell.row, at + apply(effects, cell.effect.into(), at, registers));
    }
}

/// Makes the moves of an effect, and returns how many bytes it passes.
#[inline(always)]
fn apply<const ROOM: usize>(
    effects: Words,
    first: usize,
    at: usize,
    registers: &mut [usize; ROOM],
) -> usize {
    let Effect { bytes, move_count } = Effect::from_word(effects.word(first));
    for word in &effects.0[first + 1..][..move_count.into()] {
        let Move { to, from, offset } = Move::from_word(u32::from_le_bytes(*word));
        let copied = registers[usize::from(from) % ROOM];
        registers[usize::from(to) % ROOM] =
            if from == POSITION { at + usize::from(offset) } else { copied };
    }
    bytes.into()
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
