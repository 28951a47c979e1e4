//! The table of one mode.

use super::writer::{half, halves};
use crate::automata::StateId;
use crate::shortcuts::{Bytes, First, PerfectHash, Pieces};

/// The slots of the hash tables of all modes.
#[derive(Default)]
pub(super) struct Slots {
    pub keys: Vec<u64>,
    pub actions: Vec<u16>,
}

pub(super) fn table(starts: [StateId; 2], pieces: &Pieces, slots: &mut Slots) -> Vec<u8> {
    let PerfectHash { multiplier, displacements, slots: entries } = &pieces.hash;
    let sets = pieces.sets.in_table_order();
    let mut table = halves(&starts.map(|start| start.0 as u16));
    table.extend([
        pieces.shape as u8,
        pieces.sets.drops_space.into(),
        if pieces.sets.escape.has_high() { 0xFF } else { 0 },
        0,
    ]);
    table.extend(multiplier.to_le_bytes());
    table.extend(
        [slots.keys.len(), entries.len(), 0, 0]
            .into_iter()
            .flat_map(|number| (number as u32).to_le_bytes()),
    );
    slots.keys.extend(entries.iter().map(|entry| entry.0));
    slots.actions.extend(entries.iter().map(|entry| half(entry.1)));

    table.extend(sets.iter().flat_map(|set| set.rows()));
    table.extend((0..=255).flat_map(|byte| sets.map(|set| u8::from(set.contains(byte)))));
    let (groups, bits) = hazard_groups(&pieces.firsts);
    table.extend(
        pieces.firsts.iter().zip(bits).flat_map(|(first, bit)| halves(&[half(first.action), bit])),
    );
    let groups_of = |byte: u8| {
        groups.iter().rev().fold(0_u16, |bits, group| bits << 1 | u16::from(group.contains(byte)))
    };
    table.extend((0..=255).flat_map(|byte| groups_of(byte).to_le_bytes()));
    table.extend((0..=255).map(|byte| 64 * u8::from(pieces.folded.contains(byte))));
    table.extend(halves(displacements));
    table.extend((0..=255).map(|byte| u8::from(pieces.sets.extends_space.contains(byte))));
    table
}

/// Up to 16 sets of bytes, and for each first byte the bit of a set that holds all its hazards.
fn hazard_groups(firsts: &[First]) -> (Vec<Bytes>, Vec<u16>) {
    let mut groups = vec![Bytes::ALL];
    let bit = |first: &First| {
        if first.hazards.is_empty() {
            return 0;
        }
        if !groups.contains(&first.hazards) && groups.len() < 16 {
            groups.push(first.hazards);
        }
        let needless =
            |&at: &usize| ((groups[at] | first.hazards) - (groups[at] & first.hazards)).len();
        let nearest = (0..groups.len()).min_by_key(needless).unwrap_or(0);
        groups[nearest] = groups[nearest] | first.hazards;
        1 << nearest
    };
    let bits = firsts.iter().map(bit).collect();
    (groups, bits)
}
