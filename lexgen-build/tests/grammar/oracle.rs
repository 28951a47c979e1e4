//! Plain grammars with one-letter terminals, and facts about them by iteration to a fixed point.

use std::collections::{BTreeMap, BTreeSet};

pub type Words = BTreeSet<String>;
type Table<'a> = BTreeMap<&'a str, Words>;

pub struct Plain {
    pub start: String,
    pub rules: Vec<(String, Vec<String>)>,
}

impl Plain {
    /// Reads `A -> x y | z` lines, without brackets.
    pub fn read(text: &str) -> Self {
        let mut rules = Vec::new();
        for line in text.replace("\n    |", " |").lines() {
            let (left, alternatives) = line.split_once(" ->").unwrap();
            for right in alternatives.split('|') {
                let symbols = right.split_whitespace().filter(|&symbol| symbol != "ε");
                let symbols = symbols.map(|symbol| symbol.trim_matches('"').to_owned());
                rules.push((left.to_owned(), symbols.collect()));
            }
        }
        let start = text.split(' ').next().unwrap().to_owned();
        Plain { start, rules }
    }

    pub fn names(&self) -> Words {
        self.rules.iter().map(|rule| rule.0.clone()).collect()
    }

    /// Grows each name's set by `step`, given the name, an alternative and the sets so far.
    fn fixed_point(&self, step: impl Fn(&str, &[String], &Table) -> Words) -> Table<'_> {
        let mut table: Table = self.rules.iter().map(|rule| (&*rule.0, Words::new())).collect();
        loop {
            let mut grew = false;
            for (left, right) in self.rules.iter().rev() {
                for word in step(left, right, &table) {
                    grew |= table.get_mut(&**left).unwrap().insert(word);
                }
            }
            if !grew {
                return table;
            }
        }
    }

    /// Each name's words of at most `length` letters; if `cut`, also the longer ones, cut to that.
    pub fn languages(&self, length: usize, cut: bool) -> Table<'_> {
        self.fixed_point(|_, right, table| concatenation(right, table, length, cut))
    }

    pub fn words(&self, length: usize) -> Words {
        self.languages(length, false)[&*self.start].clone()
    }

    /// Every word's first `length` letters.
    pub fn beginnings(&self, length: usize) -> Words {
        self.languages(length, true)[&*self.start].clone()
    }

    pub fn productive(&self) -> Words {
        having_words(self.languages(0, true))
    }

    pub fn nullable(&self) -> Words {
        having_words(self.languages(0, false))
    }

    /// For each name, the symbols that one or more steps of `pick` lead to.
    fn closure(&self, pick: impl Fn(&[String]) -> usize) -> Table<'_> {
        self.fixed_point(|_, right, table| {
            let picked = &right[..pick(right)];
            let further = picked.iter().filter_map(|symbol| table.get(&**symbol));
            further.flatten().chain(picked).cloned().collect()
        })
    }

    pub fn reachable(&self) -> Words {
        let mut reached = self.closure(<[String]>::len).remove(&*self.start).unwrap_or_default();
        reached.insert(self.start.clone());
        &reached & &self.names()
    }

    pub fn left_recursive(&self) -> Words {
        let nullable = self.nullable();
        let corners = self.closure(|right| {
            let solid = right.iter().position(|symbol| !nullable.contains(symbol));
            solid.map_or(right.len(), |at| at + 1)
        });
        let recursive = corners.into_iter().filter(|(name, corners)| corners.contains(*name));
        recursive.map(|(name, _)| name.to_owned()).collect()
    }

    pub fn without_unproductive(&self) -> Plain {
        let unproductive = &self.names() - &self.productive();
        self.keeping(|_, right| right.iter().all(|symbol| !unproductive.contains(symbol)))
    }

    pub fn cleaned(&self) -> Plain {
        let productive = self.without_unproductive();
        let reachable = productive.reachable();
        productive.keeping(|left, _| reachable.contains(left))
    }

    fn keeping(&self, keep: impl Fn(&str, &[String]) -> bool) -> Plain {
        let rules = self.rules.iter().filter(|(left, right)| keep(left, right));
        Plain { start: self.start.clone(), rules: rules.cloned().collect() }
    }

    /// Of clean rules.
    pub fn follow(&self) -> Table<'_> {
        let first = self.languages(1, true);
        self.fixed_point(|name, _, table| {
            let mut follow: Words =
                (name == self.start).then(|| "$".to_owned()).into_iter().collect();
            for (left, right) in &self.rules {
                for at in (0..right.len()).filter(|&at| right[at] == name) {
                    follow.extend(selectors(&right[at + 1..], &first, &table[&**left]));
                }
            }
            follow
        })
    }

    /// Of clean rules.
    pub fn is_ll1(&self) -> bool {
        let (first, follow) = (self.languages(1, true), self.follow());
        let mut cells = BTreeSet::new();
        self.rules.iter().all(|(left, right)| {
            let mut selectors = selectors(right, &first, &follow[&**left]).into_iter();
            selectors.all(|terminal| cells.insert((left, terminal)))
        })
    }
}

fn having_words(table: Table) -> Words {
    let filled = table.into_iter().filter(|(_, words)| !words.is_empty());
    filled.map(|(name, _)| name.to_owned()).collect()
}

fn selectors(sequence: &[String], first: &Table, follow: &Words) -> Words {
    let mut terminals = concatenation(sequence, first, 1, true);
    if terminals.remove("") {
        terminals.extend(follow.iter().cloned());
    }
    terminals
}

fn concatenation(sequence: &[String], table: &Table, length: usize, cut: bool) -> Words {
    sequence.iter().fold(Words::from([String::new()]), |heads, symbol| {
        let terminal = Words::from([symbol.clone()]);
        let tails = table.get(&**symbol).unwrap_or(&terminal);
        let mut joined = Words::new();
        for head in &heads {
            for tail in tails.iter().filter(|tail| cut || head.len() + tail.len() <= length) {
                joined.insert(head.chars().chain(tail.chars()).take(length).collect());
            }
        }
        joined
    })
}

/// Every word over `letters` of at most `length` letters.
pub fn all_words(letters: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut at = 0;
    while words[at].len() < length {
        let stem = words[at].clone();
        words.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        at += 1;
    }
    words
}
