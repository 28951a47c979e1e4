//! The coarsest partition of all symbols in which each given set is a union of classes.

use super::hash::Map;
use super::{Neighbour, SymbolSet, Unit};
use crate::lists::IntoVec;

/// The number of a class in an [`Alphabet`].
pub type Class = usize;

/// Classes of symbols that behave alike, numbered in the order of their first symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    unit: Unit,
    /// The first symbol of each stretch, and its class. A stretch ends where the next starts.
    stretches: Vec<(u32, Class)>,
    members: Vec<SymbolSet>,
}

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// The first symbol of each stretch that no set starts or ends in.
fn cuts(unit: Unit, sets: &[&SymbolSet]) -> Vec<u32> {
    let all = unit.all();
    let mut cuts: Vec<u32> = Vec::new();
    // Many sets have the same ends, which are dropped early so that fewer are sorted.
    let mut seen = vec![0_u64; char::MAX as usize / 64 + 1];
    for set in sets.iter().copied().chain([&all]) {
        for &(start, end) in set.ranges() {
            for cut in [start, end.saturating_add(1)] {
                if let Some(word) =
                    seen.get_mut(cut as usize / 64).filter(|word| **word >> (cut % 64) & 1 == 0)
                {
                    *word |= 1 << (cut % 64);
                    cuts.push(cut);
                }
            }
        }
    }
    cuts.sort_unstable();
    cuts.retain(|&cut| all.contains(cut));
    cuts
}

impl Alphabet {
    /// Splits the symbols of `unit` just enough to express each of `sets`.
    pub fn new<'a>(unit: Unit, sets: impl IntoIterator<Item = &'a SymbolSet>) -> Self {
        let sets: Vec<&SymbolSet> = sets.into_iter().into_vec();
        Self::from_cuts(unit, &sets, cuts(unit, &sets))
    }

    /// As [`Alphabet::new`], unless the sets span more than `max_work` stretches in all.
    pub(crate) fn within(unit: Unit, sets: &[&SymbolSet], max_work: usize) -> Option<Self> {
        let cuts = cuts(unit, sets);
        let spanned = |&(start, end): &(u32, u32)| {
            cuts.partition_point(|&cut| cut <= end) - cuts.partition_point(|&cut| cut < start)
        };
        let is_cheap = sets.len().saturating_mul(cuts.len()) <= max_work
            || sets
                .iter()
                .flat_map(|set| set.ranges())
                .map(spanned)
                .try_fold(max_work, usize::checked_sub)
                .is_some();
        is_cheap.then(|| Self::from_cuts(unit, sets, cuts))
    }

    fn from_cuts(unit: Unit, sets: &[&SymbolSet], cuts: Vec<u32>) -> Self {
        let mut classes: Vec<usize> = vec![0; cuts.len()];
        // For each class so far, the last set that split it and the class of the part inside.
        let mut split: Vec<(usize, usize)> = vec![(usize::MAX, 0)];
        for (number, set) in sets.iter().enumerate() {
            for &(start, end) in set.ranges() {
                let mut at = cuts.partition_point(|&cut| cut < start);
                while at < cuts.len() && cuts[at] <= end {
                    let old = classes[at];
                    if split[old].0 != number {
                        split[old] = (number, split.len());
                        split.push((usize::MAX, 0));
                    }
                    classes[at] = split[old].1;
                    at += 1;
                }
            }
        }
        Self::from_stretches(unit, cuts.into_iter().zip(classes).into_vec())
    }

    fn from_stretches(unit: Unit, mut stretches: Vec<(u32, Class)>) -> Self {
        let last = if unit == Unit::Char { u32::from(char::MAX) } else { 0xFF };
        let mut numbers: Map<usize, Class> = Map::default();
        let mut members: Vec<Vec<(u32, u32)>> = Vec::new();
        for at in 0..stretches.len() {
            let (start, old) = stretches[at];
            let end = stretches.get(at + 1).map_or(last, |next| next.0 - 1);
            let class = *numbers.entry(old).or_insert(members.len());
            members.resize(members.len().max(class + 1), Vec::new());
            members[class].push((start, if end == SURROGATES.1 { SURROGATES.0 - 1 } else { end }));
            stretches[at].1 = class;
        }
        Alphabet { unit, stretches, members: members.into_iter().map(SymbolSet::new).into_vec() }
    }

    /// What each class is to an assertion. Right for the distinctions that the alphabet was given.
    pub(crate) fn neighbours(&self) -> Vec<Neighbour> {
        self.members.iter().map(|set| Neighbour::of(self.unit, set.ranges()[0].0)).into_vec()
    }

    pub(crate) fn stretches(&self) -> &[(u32, Class)] {
        &self.stretches
    }

    /// Whether the symbols are characters or bytes.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    /// The class that holds `symbol`.
    pub fn class_of(&self, symbol: u32) -> Class {
        self.stretches[self.stretches.partition_point(|stretch| stretch.0 <= symbol) - 1].1
    }

    /// The symbols in a class.
    pub fn members(&self, class: Class) -> &SymbolSet {
        &self.members[class]
    }

    /// The classes that make up `set`, which must be a union of classes, in rising order.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<Class> {
        let index = |symbol: u32| self.stretches.partition_point(|stretch| stretch.0 <= symbol) - 1;
        let is_first = |&(symbol, class): &(u32, Class)| {
            (self.members[class].ranges()[0].0 == symbol).then_some(class)
        };
        // The cheaper way is taken: by the classes, or by the stretches that the set spans.
        if self.class_count() <= 8 * set.ranges().len() {
            let is_inside = |&class: &Class| set.contains(self.members[class].ranges()[0].0);
            return (0..self.class_count()).filter(is_inside).into_vec();
        }
        let spanned = set.ranges().iter().flat_map(|&(start, end)| {
            self.stretches[index(start)..=index(end)]
                .iter()
                .filter(move |stretch| stretch.0 >= start)
        });
        spanned.filter_map(is_first).into_vec()
    }

    /// A member of the class to show in a message: a visible one where possible.
    pub fn example(&self, class: Class) -> u32 {
        let members = &self.members[class];
        let mut preferred =
            (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain([b' ']).map(u32::from);
        preferred.find(|&symbol| members.contains(symbol)).unwrap_or(members.ranges()[0].0)
    }

    /// A text that spells `classes`, with escapes for what is not visible.
    pub fn spell(&self, classes: &[Class]) -> String {
        let symbols = classes.iter().map(|&class| self.unit.escape(self.example(class)));
        symbols.collect::<String>().replace('"', "\\\"")
    }

    /// Writes the union of `classes` as in a regex.
    pub fn describe(&self, classes: &[Class]) -> String {
        let ranges = classes.iter().flat_map(|&class| self.members[class].ranges()).copied();
        SymbolSet::new(ranges).describe(self.unit)
    }
}
