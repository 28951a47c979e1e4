//! Writes the record from which the masks lex a mode. `ModeTable` in lexgen-engine reads it.

use lexgen_engine::format::ModeTable;

use super::writer::{half, halves};
use crate::automata::StateId;
use crate::back::masks::{Bytes, Drafts, First, Shape, merge_cheapest};
use crate::lists::IntoVec;

/// Bit `n` of each byte's entry says whether it is in set `n`. Entry 127 covers all above it too.
fn plane(sets: &[Bytes]) -> [u8; 256] {
    let mut plane = [0; 256];
    for (bit, set) in sets.iter().enumerate() {
        for byte in set.iter() {
            plane[usize::from(byte)] |= 1 << bit;
        }
        plane[127] |= u8::from(set.has_high()) << bit;
    }
    plane
}

/// Adds the mode's hash table to `slots`, which all modes share.
pub(super) fn table(starts: [StateId; 2], drafts: &Drafts, slots: &mut Vec<u128>) -> Vec<u8> {
    let (sets, hash) = (drafts.sets.in_table_order(), &drafts.hash);
    let (groups, hazards) = hazard_groups(&drafts.firsts);
    let mut table = header(starts, drafts, slots.len());
    for set in [&sets[..], &drafts.summary_sets()].concat() {
        table.extend(set.rows());
    }
    table.extend(glue_by_nibble(drafts).as_flattened());
    table.extend(planes(drafts, &groups, &hazards));
    table.resize(table.len() + ModeTable::UNUSED_BYTES, 0);
    table.extend(first_records(drafts, hazards));
    table.extend(halves(&hash.displacements));
    slots.extend(
        hash.slots.iter().map(|&(key, action)| u128::from(half(action)) << 64 | u128::from(key)),
    );
    table
}

/// The 64 bytes of single values. `ModeTable` has a method for each that is not zero here.
fn header(starts: [StateId; 2], drafts: &Drafts, first_slot: usize) -> Vec<u8> {
    let Drafts { sets, firsts, hash, .. } = drafts;
    let all_ones = |flag: bool| if flag { 0xFF } else { 0 };
    let has_wide_actions = firsts
        .iter()
        .map(|first| first.action)
        .chain([drafts.fraction_action])
        .any(|action| action > Some(0xFF));
    let mut table = halves(&starts.map(|start| start.0 as u16));
    table.extend([
        drafts.shape as u8,
        all_ones(sets.drops_space),
        all_ones(sets.escape.has_high()),
        has_wide_actions.into(),
    ]);
    table.extend(hash.multiplier.to_le_bytes());
    table.extend((first_slot as u32).to_le_bytes());
    table.extend((hash.slots.len() as u32).to_le_bytes());
    table.extend(sets.line_comment);
    table.extend([0; 2]);
    table.extend([all_ones(sets.word.has_high()), (!sets.other_quote.is_empty()).into()]);
    table.extend(halves(&drafts.letter_classes.map(half)));
    let differs = |byte: u8| {
        firsts[usize::from(byte)]
            .action
            .is_some_and(|action| Some(action) != drafts.fraction_action)
    };
    table.push(
        (drafts.fraction_action.is_some() && (sets.digit | sets.sign).iter().any(differs)).into(),
    );
    table.push(sets.line_comment[0]);
    table.extend([0; 6]);
    table.extend([all_ones(sets.line_comment[1] == 0), all_ones(!sets.point.is_empty()), 0, 0]);
    table.extend(sets.in_table_order().map(|set| set.iter().next().unwrap_or(0)));
    table.extend([0; 8]);
    table
}

/// The plane of the sets. With operators, three of its bits are those of the line comment.
fn plane_of_sets(Drafts { sets, shape, .. }: &Drafts) -> [u8; 256] {
    let [first, second, stops @ ..] =
        sets.line_comment.map(|byte| Bytes::of((byte != 0).then_some(byte)));
    let second = if second.is_empty() { Bytes::ALL } else { second };
    let with_comment = [
        sets.space,
        first,
        sets.digit,
        sets.quote,
        sets.escape,
        second,
        stops[0] | stops[1],
        sets.other_quote,
    ];
    plane(&if *shape == Shape::Operators { with_comment } else { sets.in_table_order() })
}

/// The tables with a byte for each byte, then the last three again as differences between their rows.
fn planes(drafts: &Drafts, groups: &[Bytes], hazards: &[u8]) -> Vec<u8> {
    let firsts = &drafts.firsts;
    let glue = |side: usize| plane(&drafts.glue.by_byte.iter().map(|pair| pair[side]).into_vec());
    let [mut hazards_plane, mut lengths, mut low, mut high] = [[0; 256]; 4];
    for entry in 0..256 {
        // In these planes, DEL has the entry of the bytes above it.
        let byte = if entry == 127 { 128 } else { entry };
        // No draft starts with NUL, so it stands for a number with a point.
        let action = if byte == 0 { drafts.fraction_action } else { firsts[byte].action };
        (hazards_plane[entry], lengths[entry]) = (hazards[byte], firsts[byte].lengths);
        [low[entry], high[entry]] = half(action).to_le_bytes();
    }
    let mut table =
        [plane_of_sets(drafts), glue(0), glue(1), hazards_plane, plane(groups), lengths, low, high]
            .concat();
    for plane in [lengths, low, high] {
        for entry in 0..128 {
            table.push(plane[entry] ^ if entry < 16 { 0 } else { plane[entry - 16] });
        }
    }
    table
}

/// For each byte, the eight that the engine's `First` reads.
fn first_records(Drafts { sets, firsts, .. }: &Drafts, hazards: Vec<u8>) -> Vec<u8> {
    let mut table = Vec::new();
    for ((first, hazards), byte) in firsts.iter().zip(hazards).zip(0..=255) {
        let [fallback, fallback_high] = half(first.fallback).to_le_bytes();
        table.extend([
            0,
            0,
            hazards,
            0,
            fallback,
            fallback_high,
            16 * u8::from(first.is_folded),
            sets.extends_space.contains(byte).into(),
        ]);
    }
    table
}

/// By the low and the high nibble of the left byte, then of the right, a bit for each product.
fn glue_by_nibble(Drafts { glue, .. }: &Drafts) -> [[u8; 16]; 4] {
    let opener = glue.opener.map(|pair| (7, pair.map(|byte| Bytes::of([byte]))));
    let mut tables = [[0; 16]; 4];
    for (bit, product) in glue.by_nibble.iter().copied().enumerate().chain(opener) {
        for (side, bytes) in product.into_iter().enumerate() {
            for byte in bytes.iter().map(usize::from) {
                tables[2 * side][byte & 15] |= 1 << bit;
                tables[2 * side + 1][byte >> 4] |= 1 << bit;
            }
        }
    }
    tables
}

/// Up to 8 sets of bytes, and for each first byte the bit of a set that holds all its hazards.
fn hazard_groups(firsts: &[First]) -> (Vec<Bytes>, Vec<u8>) {
    let mut groups = vec![Bytes::ALL];
    for first in firsts {
        if !first.hazards.is_empty() && !groups.contains(&first.hazards) {
            groups.push(first.hazards);
        }
    }
    // Letters, digits and spaces often follow a token, so a needless one of those costs the most.
    let common = Bytes::of(
        (0..0x80).filter(|byte: &u8| byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace()),
    );
    let cost = |needless: Bytes| (needless & Bytes::ASCII).len() + 8 * (needless & common).len();
    merge_cheapest(&mut groups, 8, |a, b| cost((a | b) - (a & b)).into(), |a, b| a | b);
    let bit = |first: &First| {
        let fitting = (0..groups.len())
            .filter(|&at| !first.hazards.is_empty() && (first.hazards - groups[at]).is_empty());
        fitting.min_by_key(|&at| cost(groups[at])).map_or(0, |at| 1 << at)
    };
    let bits = firsts.iter().map(bit).into_vec();
    (groups, bits)
}
