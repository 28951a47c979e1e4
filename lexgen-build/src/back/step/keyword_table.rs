//! Writes the hash table of one word state's keywords. The engine's `step::keyword` reads it.

use lexgen_engine::format::{FOLD, mix, slot_bytes};

use super::keywords::Keyword;
use crate::automata::hash::Map;
use crate::back::perfect_hash::PerfectHash;
use crate::lists::{IntoVec, OrderBy};

/// The action in a slot whose word the tables must decide.
pub(super) const UNDECIDED: u16 = u16::MAX;

pub(super) struct KeywordTable {
    /// The bytes of a word that are looked at: 8 or 16.
    pub width: usize,
    pub is_folded: bool,
    pub multiplier: u64,
    pub bytes: Vec<u8>,
    /// The action of a word that is no keyword.
    pub other: usize,
    /// The distinct actions of the keywords. `None` is [`UNDECIDED`].
    pub actions: Vec<Option<usize>>,
}

struct Slot {
    key: u128,
    mask: u128,
    action: Option<usize>,
}

const FOLD_ALL: u128 = (FOLD as u128) << 64 | FOLD as u128;

impl KeywordTable {
    /// `None` if no perfect hash is found.
    pub fn new(keywords: &[Keyword], other: usize) -> Option<Self> {
        let width = if keywords.iter().all(|keyword| keyword.letters.len() < 8) { 8 } else { 16 };
        let is_folded = keywords.iter().flat_map(|keyword| &keyword.letters).any(|letter| letter.1);
        let fold = if is_folded { FOLD_ALL } else { 0 };
        let mut numbers: Map<u128, usize> = Map::default();
        let mut groups: Vec<Vec<&Keyword>> = Vec::new();
        for keyword in keywords {
            let number = *numbers.entry(Slot::of(keyword).key | fold).or_insert(groups.len());
            groups.resize(groups.len().max(number + 1), Vec::new());
            groups[number].push(keyword);
        }
        let slots: Vec<Slot> = groups.iter().map(|group| Slot::shared(group, fold)).into_vec();
        let entry = |(number, slot): (usize, &Slot)| {
            let key = slot.key | fold;
            (mix(key as u64, if width > 8 { (key >> 64) as u64 } else { 0 }), Some(number))
        };
        let hash = PerfectHash::new(&slots.iter().enumerate().map(entry).into_vec())?;

        let mut bytes: Vec<u8> =
            hash.displacements.iter().flat_map(|by| by.to_le_bytes()).into_vec();
        let unused = Slot { key: 0, mask: 0, action: Some(other) };
        for (_, number) in &hash.slots {
            let (slot, end) = (number.map_or(&unused, |number| &slots[number]), bytes.len());
            bytes
                .extend(slot.action.map_or(UNDECIDED.into(), |action| action as u64).to_le_bytes());
            bytes.extend(&slot.key.to_le_bytes()[..width]);
            bytes.extend(&slot.mask.to_le_bytes()[..width]);
            bytes.truncate(end + slot_bytes(width, is_folded));
        }
        let mut actions: Vec<Option<usize>> = slots.iter().map(|slot| slot.action).into_vec();
        actions.order_by(|&action| action);
        actions.dedup();
        Some(KeywordTable { width, is_folded, multiplier: hash.multiplier, bytes, other, actions })
    }
}

impl Slot {
    fn of(keyword: &Keyword) -> Self {
        let (mut key, mut mask) = ([0xFF; 16], [0; 16]);
        for (at, &(byte, is_folded)) in keyword.letters.iter().take(16).enumerate() {
            (key[at], mask[at]) = (byte, if is_folded { 0x20 } else { 0 });
        }
        // A key without padding is also that of longer words.
        let is_whole =
            keyword.letters.len() < 16 && keyword.letters.iter().all(|letter| letter.0 != 0xFF);
        let action = keyword.action.filter(|_| is_whole);
        Slot { key: u128::from_le_bytes(key), mask: u128::from_le_bytes(mask), action }
    }

    /// The slot of keywords that have one hash, as `Self` and `self` do where case is folded.
    fn shared(group: &[&Keyword], fold: u128) -> Self {
        let slots: Vec<Slot> = group.iter().map(|keyword| Slot::of(keyword)).into_vec();
        let first = &slots[0];
        let varying = slots.iter().fold(0, |bits, slot| bits | slot.mask | slot.key ^ first.key);
        // Keywords with an action are distinct, so counting tells whether they are every spelling.
        let spellings: u32 = slots.iter().map(|slot| 1 << slot.mask.count_ones()).sum();
        if slots.iter().all(|slot| slot.action == first.action)
            && spellings == 1 << varying.count_ones()
        {
            return Slot { key: first.key | varying, mask: varying, action: first.action };
        }
        Slot { key: first.key | fold, mask: fold, action: None }
    }
}
