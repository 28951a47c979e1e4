//! Fills in the record from which the masks lex a mode, the engine's `ModeTable`.

use lexgen_engine::format::{DraftSlot, FirstFields, ModeTableFields};

use super::writer::half;
use crate::automata::StateId;
use crate::back::bytes::Bytes;
use crate::back::masks::{DraftRules, First, Shape, merge_cheapest};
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

/// The record, and the slots of its hash table.
pub(super) fn encode(starts: [StateId; 2], drafts: &DraftRules) -> (Vec<u8>, Vec<u8>) {
    let DraftRules { sets, firsts, hash, fraction_action, .. } = drafts;
    let (groups, hazards) = hazard_groups(firsts);
    let is_wide = |action: Option<usize>| action > Some(0xFF);
    let is_not_fraction = |byte: u8| {
        firsts[usize::from(byte)].action.is_some_and(|action| Some(action) != *fraction_action)
    };
    let first_fields = |byte: usize| FirstFields {
        hazards: hazards[byte],
        usual_action: half(firsts[byte].usual_action),
        is_folded: firsts[byte].is_folded,
        extends_space: sets.extends_space.contains(byte as u8),
    };
    let all_sets = [&sets.in_table_order()[..], &drafts.summary_sets()].concat();
    let fields = ModeTableFields {
        starts: starts.map(|start| start.0 as u16),
        shape: drafts.shape,
        drops_space: sets.drops_space,
        high_escapes: sets.escape.has_high(),
        high_letters: sets.word.has_high(),
        has_wide_actions: is_wide(*fraction_action)
            || firsts.iter().any(|first| is_wide(first.action)),
        has_other_quote: !sets.other_quote.is_empty(),
        has_point: !sets.point.is_empty(),
        has_distinct_fractions: fraction_action.is_some()
            && (sets.digit | sets.sign).iter().any(is_not_fraction),
        step_passes_letters: drafts.letters.step_passes_them,
        multiplier: hash.multiplier,
        slot_count: hash.slots.len() as u32,
        line_comment: sets.line_comment,
        letter_classes: drafts.letters.classes.map(half),
        only_bytes: sets.in_table_order().map(|set| set.iter().next().unwrap_or(0)),
        rows: &all_sets.into_iter().map(Bytes::rows).into_vec(),
        glue_by_nibble: glue_by_nibble(drafts),
        planes: planes(drafts, &groups, &hazards),
        firsts: &(0..256).map(first_fields).into_vec(),
        displacements: &hash.displacements,
    };
    let mut slots = Vec::new();
    for &(key, action) in &hash.slots {
        slots.extend_from_slice(&DraftSlot::encode(key, half(action)));
    }
    (fields.encode().to_vec(), slots)
}

/// The plane of the sets. With operators, three of its bits are those of the line comment.
fn plane_of_sets(DraftRules { sets, shape, .. }: &DraftRules) -> [u8; 256] {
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

/// The tables with a byte for each byte, in the order of the engine's `Plane`.
fn planes(drafts: &DraftRules, groups: &[Bytes], hazards: &[u8]) -> [[u8; 256]; 8] {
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
    [plane_of_sets(drafts), glue(0), glue(1), hazards_plane, plane(groups), lengths, low, high]
}

/// By the low and the high nibble of the left byte, then of the right, a bit for each product.
fn glue_by_nibble(DraftRules { glue, .. }: &DraftRules) -> [[u8; 16]; 4] {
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
