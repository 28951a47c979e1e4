//! Finds a perfect hash for the keywords of the step or the masks. The engine's format describes it.

use lexgen_engine::format::{BUCKETS, bucket_and_slot};

use crate::lists::{IntoVec, OrderBy};

/// A key, and what it stands for.
pub(crate) type Entry = (u64, Option<usize>);

const MAX_SLOTS: usize = 1 << 16;
const TRIES_PER_SIZE: u64 = 24;

pub(crate) struct PerfectHash {
    pub multiplier: u64,
    pub displacements: Vec<u16>,
    /// A power of two of them. An unused one leaves any draft that it matches to the automaton.
    pub slots: Vec<Entry>,
}

impl Default for PerfectHash {
    fn default() -> Self {
        PerfectHash { multiplier: 0, displacements: vec![0; BUCKETS], slots: vec![(0, None)] }
    }
}

impl PerfectHash {
    pub fn new(entries: &[Entry]) -> Option<Self> {
        let smallest = (entries.len() + entries.len() / 4).next_power_of_two();
        let sizes = std::iter::successors(Some(smallest), |size| Some(size * 2))
            .take_while(|&size| size <= MAX_SLOTS);
        let mut attempts =
            sizes.flat_map(|size| (0..TRIES_PER_SIZE).map(move |_| size)).zip(1_u64..);
        attempts.find_map(|(size, attempt)| {
            let seed = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            Self::with(entries, size, (seed ^ seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93) | 1)
        })
    }

    fn with(entries: &[Entry], size: usize, multiplier: u64) -> Option<Self> {
        let mut buckets: Vec<Vec<(usize, Entry)>> = vec![Vec::new(); BUCKETS];
        for &entry in entries {
            let (bucket, slot) = bucket_and_slot(entry.0, multiplier);
            let (bucket, slot) = (&mut buckets[bucket], slot % size);
            if bucket.iter().any(|other| other.0 == slot) {
                return None;
            }
            bucket.push((slot, entry));
        }
        let mut order: Vec<usize> = (0..BUCKETS).into_vec();
        order.order_by(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let mut slots: Vec<Option<Entry>> = vec![None; size];
        let mut displacements = vec![0; BUCKETS];
        for bucket in order {
            let displacement = (0..size).find(|displacement| {
                buckets[bucket].iter().all(|(slot, _)| slots[slot ^ displacement].is_none())
            })?;
            buckets[bucket]
                .iter()
                .for_each(|&(slot, entry)| slots[slot ^ displacement] = Some(entry));
            displacements[bucket] = displacement as u16;
        }
        Some(PerfectHash {
            multiplier,
            displacements,
            slots: slots.into_iter().map(Option::unwrap_or_default).into_vec(),
        })
    }
}
