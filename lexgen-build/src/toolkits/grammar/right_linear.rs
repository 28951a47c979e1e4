//! A DFA in, a right-linear grammar of the same language out: one nonterminal for each state.

use super::{Grammar, write_rule};
use crate::automata::{Alphabet, Class, Dfa, StateId, Unit};

/// The most members of a class that are written out as literals.
const MEMBERS_LISTED: u32 = 64;

/// The grammar of the words that `dfa` accepts from its first start state.
///
/// States are named `S0`, `S1` and so on, in the order in which they are reached. Each character
/// is a literal, but a class of more than 64 is one terminal with a name such as `<[^"]>`, and so
/// is a class with bytes beyond ASCII. No two terminals share a character.
pub fn right_linear(dfa: &Dfa<bool>, alphabet: &Alphabet) -> Grammar {
    let classes = 0..alphabet.class_count();
    let terminals: Vec<Vec<String>> = classes.map(|class| terminals(alphabet, class)).collect();
    let mut states = vec![dfa.start()];
    let mut numbers: Vec<Option<usize>> = vec![None; dfa.state_count()];
    numbers[dfa.start().index()] = Some(0);
    let mut text = String::new();
    let mut number = 0;
    while let Some(&state) = states.get(number) {
        let mut alternatives = Vec::new();
        let edges = dfa.row(state).iter().zip(&terminals);
        for (&target, terminals) in edges.filter(|edge| *edge.0 != StateId::DEAD) {
            let target = *numbers[target.index()].get_or_insert_with(|| {
                states.push(target);
                states.len() - 1
            });
            alternatives.extend(terminals.iter().map(|terminal| format!("{terminal} S{target}")));
        }
        if *dfa.label(state) {
            alternatives.push("ε".to_owned());
        } else if alternatives.is_empty() {
            // Without a rule the name would be a terminal. With this one it derives nothing.
            alternatives.push(format!("S{number}"));
        }
        write_rule(&mut text, &format!("S{number}"), &alternatives);
        number += 1;
    }
    Grammar::parse(&text).expect("every terminal is escaped")
}

fn terminals(alphabet: &Alphabet, class: Class) -> Vec<String> {
    let ranges = alphabet.members(class).ranges();
    let count: u32 = ranges.iter().map(|(start, end)| end - start + 1).sum();
    let is_text = alphabet.unit() == Unit::Char || ranges.iter().all(|range| range.1 < 0x80);
    if count > MEMBERS_LISTED || !is_text {
        let name = alphabet.describe(&[class]);
        return vec![format!("<{}>", name.replace('<', r"\x3c").replace('>', r"\x3e"))];
    }
    let members = ranges.iter().flat_map(|&(start, end)| start..=end);
    members.filter_map(char::from_u32).map(|member| format!("{:?}", member.to_string())).collect()
}
