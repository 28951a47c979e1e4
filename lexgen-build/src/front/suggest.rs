//! Finds the name that a misspelt one stands for.

use std::cell::Cell;

use crate::lists::IntoVec;

/// Looks for slips among many names. With thousands of names and of mistakes that would take
/// minutes, so it stops suggesting when its work is used up.
#[derive(Clone, Debug, Default)]
pub struct Suggester {
    work: Cell<usize>,
}

impl Suggester {
    /// In comparisons of two characters: about half a second of an unoptimised build.
    const MAX_WORK: usize = 5_000_000;
    /// What it costs to compare two names, however short.
    const OVERHEAD: usize = 50;

    /// As [`closest`], while there is work left.
    pub fn closest<'a>(
        &self,
        word: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        self.closest_of(word, &mut known.into_iter())
    }

    fn closest_of<'a>(&self, word: &str, known: Names<'_, 'a>) -> Option<&'a str> {
        let is_affordable = |name: &&str| {
            let cost = Self::OVERHEAD + word.len().min(LONGEST_NAME) * name.len().min(LONGEST_NAME);
            self.work.set(self.work.get().saturating_add(cost));
            self.work.get() <= Self::MAX_WORK
        };
        closest_of(word, &mut known.take_while(is_affordable))
    }

    /// As [`suggest`], while there is work left.
    pub fn suggest<'a>(
        &self,
        word: &str,
        known: impl IntoIterator<Item = &'a str> + Clone,
    ) -> String {
        match self.closest(word, known.clone()) {
            Some(name) => format!("did you mean `{name}`?"),
            None => expected(&mut known.into_iter()),
        }
    }
}

/// Any iterator of names. With one type for all, the search is compiled once.
type Names<'i, 'a> = &'i mut dyn Iterator<Item = &'a str>;

/// Longer names get no suggestion.
const LONGEST_NAME: usize = 100;

/// The help for an unknown `word`: the name that it is a slip for, or else the first few names.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().into_vec();
    Suggester::default().suggest(word, known.iter().copied())
}

fn expected(mut known: Names<'_, '_>) -> String {
    const LISTED: usize = 24;
    let mut help = String::from("expected one of ");
    for (at, name) in (&mut known).take(LISTED).enumerate() {
        help.extend([if at == 0 { "`" } else { ", `" }, name, "`"]);
    }
    help + known.next().map_or("", |_| ", ...")
}

/// The known name that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    closest_of(word, &mut known.into_iter())
}

fn closest_of<'a>(word: &str, known: Names<'_, 'a>) -> Option<&'a str> {
    let allowed = (word.chars().count() / 3).clamp(1, 3);
    known
        .filter(|name| name.len().abs_diff(word.len()) <= 4 * allowed && name.len() <= LONGEST_NAME)
        .map(|name| (edit_distance(&word.to_lowercase(), &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(left: &str, right: &str) -> usize {
    let (left, right): (Vec<char>, Vec<char>) = (left.chars().into_vec(), right.chars().into_vec());
    let mut rows: Vec<Vec<usize>> = vec![(0..=right.len()).into_vec()];
    for (i, &a) in left.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &b) in right.iter().enumerate() {
            let mut best =
                (rows[i][j] + usize::from(a != b)).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a == right[j - 1] && b == left[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}
