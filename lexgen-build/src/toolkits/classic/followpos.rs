//! From a syntax tree straight to a DFA, whose states are sets of positions.
//!
//! An assertion is a position that reads nothing. It waits in its set, with a note of the symbol
//! before it, until the next symbol says whether the positions that follow it join the set.

use super::budget::{Budget, sort_each};
use super::{Error, Operator, SyntaxTree};
use crate::automata::{Alphabet, Class, Dfa, Neighbour};

/// A state's list holds its positions, then this plus the neighbour before it if that can matter.
const NEIGHBOUR_BASE: u32 = u32::MAX - Neighbour::ALL.len() as u32;

pub(super) fn determinise(
    tree: &SyntaxTree,
    alphabet: &Alphabet,
    mut budget: Budget,
) -> Result<Dfa, Error> {
    let positions = 0..tree.followpos().len() as u32;
    budget.spend(positions.len().saturating_mul(alphabet.class_count()))?;
    let reads = |position| match &tree.position(position).operator {
        Operator::Symbols(set) => alphabet.classes_in(set),
        _ => Vec::new(),
    };
    let reads: Vec<Vec<Class>> = positions.map(reads).collect();
    let neighbours = alphabet.neighbours();
    let note_neighbour = |set: &mut Vec<u32>, before: Neighbour| {
        let asserts = |&at: &u32| matches!(tree.position(at).operator, Operator::Assertion(_));
        if set.iter().any(asserts) {
            set.push(NEIGHBOUR_BASE + before as u32);
        }
    };

    let mut start = tree.root().firstpos.clone();
    note_neighbour(&mut start, Neighbour::Edge);
    let explored = budget.explore(alphabet.class_count(), start, |key, targets, budget| {
        let mut steps = 0;
        for after in Neighbour::ALL {
            if !neighbours.contains(&after) {
                continue;
            }
            for position in passing(tree, key, after, &mut steps) {
                let follow = &tree.followpos()[position as usize];
                for &class in &reads[position as usize] {
                    if neighbours[class] == after {
                        budget.spend(1 + follow.len())?;
                        targets[class].extend_from_slice(follow);
                    }
                }
            }
        }
        sort_each(targets);
        for (target, &before) in targets.iter_mut().zip(&neighbours) {
            note_neighbour(target, before);
        }
        budget.spend(steps)
    })?;
    let end = tree.root().lastpos[0];
    Ok(explored.labelled(|key| passing(tree, key, Neighbour::Edge, &mut 0).contains(&end)))
}

/// The positions of a state, with those behind the assertions that hold before `after`.
fn passing(tree: &SyntaxTree, key: &[u32], after: Neighbour, steps: &mut usize) -> Vec<u32> {
    *steps += key.len();
    let [waiting @ .., note @ NEIGHBOUR_BASE..=u32::MAX] = key else {
        return key.to_vec();
    };
    let before = Neighbour::ALL[(note - NEIGHBOUR_BASE) as usize];
    let mut seen = vec![false; tree.followpos().len()];
    *steps += seen.len() / 64;
    let (mut found, mut pending) = (Vec::new(), waiting.to_vec());
    while let Some(position) = pending.pop() {
        *steps += 1;
        if std::mem::replace(&mut seen[position as usize], true) {
            continue;
        }
        match tree.position(position).operator {
            Operator::Assertion(assertion) if assertion.holds(before, after) => {
                pending.extend(&tree.followpos()[position as usize]);
            }
            _ => found.push(position),
        }
    }
    found
}
