//! Sorting and collecting, in forms that are quick to compile.
//!
//! Every user's clean build compiles this crate, and most of that time goes into copies of the standard
//! library's generic code. Its sort makes about 25 functions for each caller, and its `collect` about 15.

use std::cmp::Ordering;

pub(crate) trait IntoVec: Iterator + Sized {
    /// As `collect::<Vec<_>>()`.
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> IntoVec for I {}

/// Sorting, with little code for each caller.
pub trait OrderBy<T> {
    /// As `sort_by_cached_key`: items with equal keys keep their order.
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> OrderBy<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let mut keys = Vec::new();
        while keys.len() < self.len() {
            keys.push(key(&self[keys.len()]));
        }
        sort(self.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| self.swap(a, b));
    }
}

/// `compare` takes the places that two items had at first, and `swap` those that they have now.
fn sort(
    count: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    let mut sources = (0..count).into_vec();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    // Each cycle of the permutation is followed once, and each place marked as done on the way.
    for first in 0..count {
        let mut place = first;
        while sources[place] != first {
            let source = sources[place];
            swap(place, source);
            (sources[place], place) = (place, source);
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::OrderBy;

    proptest! {
        #[test]
        fn the_order_is_that_of_a_stable_sort(mut items in prop::collection::vec((0..9, 0..999), 0..60)) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.order_by(|item| item.0);
            prop_assert_eq!(items, expected);
        }
    }
}
