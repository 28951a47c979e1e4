//! Hash maps that are quick to compile, and quick to run unoptimised, as macros are.
//!
//! The standard map is compiled anew for each type of key and value. Here the table itself, [`Index`],
//! is not generic. The maps keep their keys in the order in which they came, and never remove one.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            bytes = rest;
        }
        for &byte in bytes {
            self.write_u64(byte as u64);
        }
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ self.0 >> 29 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

const NONE: usize = usize::MAX;

/// Finds the number of a key by its hash.
#[derive(Clone, Debug, Default)]
struct Index {
    /// For each bucket, its latest key. There are none, or a power of two.
    latest: Vec<usize>,
    /// For each key, its hash, and the key before it in its bucket.
    links: Vec<(usize, usize)>,
}

impl Index {
    fn find(&self, hash: usize, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mut number = self.latest[hash & self.latest.len().checked_sub(1)?];
        while number != NONE {
            let (its_hash, earlier) = self.links[number];
            if its_hash == hash && is_key(number) {
                return Some(number);
            }
            number = earlier;
        }
        None
    }

    /// Adds a key with the next number.
    fn push(&mut self, hash: usize) {
        let mut unlinked = self.links.len();
        self.links.push((hash, NONE));
        if self.links.len() > self.latest.len() {
            (self.latest, unlinked) = (vec![NONE; (4 * self.latest.len()).max(8)], 0);
        }
        for number in unlinked..self.links.len() {
            let bucket = self.links[number].0 & (self.latest.len() - 1);
            self.links[number].1 = std::mem::replace(&mut self.latest[bucket], number);
        }
    }
}

/// Numbers distinct values in the order in which they first appear.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    /// Only to be read, until the last value is interned.
    pub values: Vec<T>,
    index: Index,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { values: Vec::new(), index: Index::default() }
    }
}

impl<T> Interner<T> {
    /// The number of a value, or else its hash.
    fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Result<usize, usize>
    where
        T: Borrow<Q>,
    {
        let mut hasher = WordHasher(1);
        value.hash(&mut hasher);
        let hash = hasher.finish() as usize;
        self.index.find(hash, &|number| self.values[number].borrow() == value).ok_or(hash)
    }

    fn push(&mut self, hash: usize, value: T) -> usize {
        self.index.push(hash);
        self.values.push(value);
        self.values.len() - 1
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, value: &T) -> usize {
        match self.find(value) {
            Ok(number) => number,
            Err(hash) => self.push(hash, value.clone()),
        }
    }
}

/// Its methods do what those of the standard set do.
pub(crate) type Set<T> = Interner<T>;

impl<T: Eq + Hash> Set<T> {
    pub fn contains(&self, value: &T) -> bool {
        self.find(value).is_ok()
    }

    pub fn insert(&mut self, value: T) -> bool {
        let Err(hash) = self.find(&value) else { return false };
        self.push(hash, value);
        true
    }
}

impl<T: Eq + Hash> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Set::default();
        for value in values {
            set.insert(value);
        }
        set
    }
}

/// Its methods do what those of the standard map do.
#[derive(Clone, Debug)]
pub(crate) struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let Ok(number) = self.keys.find(key) else { return None };
        Some(&self.values[number])
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let Ok(number) = self.keys.find(key) else { return None };
        Some(&mut self.values[number])
    }

    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.find(key).is_ok()
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(number) => return Some(std::mem::replace(&mut self.values[number], value)),
            Err(hash) => self.keys.push(hash, key),
        };
        self.values.push(value);
        None
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { found: self.keys.find(&key), map: self, key }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.keys.values.iter().zip(&self.values)
    }

    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.values.iter()
    }

    pub fn into_values(self) -> std::vec::IntoIter<V> {
        self.values.into_iter()
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Map::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// A key that has been looked up.
pub(crate) struct Entry<'m, K, V> {
    map: &'m mut Map<K, V>,
    key: K,
    found: Result<usize, usize>,
}

impl<'m, K, V> Entry<'m, K, V> {
    pub fn or_insert_with_key(self, value: impl FnOnce(&K) -> V) -> &'m mut V {
        let number = match self.found {
            Ok(number) => number,
            Err(hash) => {
                self.map.values.push(value(&self.key));
                self.map.keys.push(hash, self.key)
            }
        };
        &mut self.map.values[number]
    }

    pub fn or_insert_with(self, value: impl FnOnce() -> V) -> &'m mut V {
        self.or_insert_with_key(|_| value())
    }

    pub fn or_insert(self, value: V) -> &'m mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'m mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use proptest::prelude::*;

    use super::Map;

    proptest! {
        #[test]
        fn it_agrees_with_the_standard_map(steps in prop::collection::vec((0..3, "[a-e]{0,3}", 0..99), 0..200)) {
            let (mut ours, mut standard) = (Map::default(), HashMap::new());
            for (step, key, value) in steps {
                match step {
                    0 => prop_assert_eq!(ours.insert(key.clone(), value), standard.insert(key, value)),
                    1 => prop_assert_eq!(ours.entry(key.clone()).or_insert(value), standard.entry(key).or_insert(value)),
                    _ => prop_assert_eq!(ours.get(key.as_str()), standard.get(key.as_str())),
                }
                prop_assert_eq!(ours.keys().len(), standard.len());
            }
        }
    }
}
