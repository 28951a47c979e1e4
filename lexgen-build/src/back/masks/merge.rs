//! Shortens a list by merging its items, where a vector has only so many bits to tell them apart.

/// Merges the cheapest pair of `items`, again and again, until at most `most` are left.
pub(crate) fn merge_cheapest<T: Copy>(
    items: &mut Vec<T>,
    most: usize,
    cost: impl Fn(T, T) -> i64,
    merged: impl Fn(T, T) -> T,
) {
    while items.len() > most.max(1) {
        let (mut least, mut kept, mut removed) = (i64::MAX, 0, 1);
        for later in 1..items.len() {
            for earlier in 0..later {
                let cost = cost(items[earlier], items[later]);
                if cost < least {
                    (least, kept, removed) = (cost, earlier, later);
                }
            }
        }
        items[kept] = merged(items[kept], items.swap_remove(removed));
    }
}
