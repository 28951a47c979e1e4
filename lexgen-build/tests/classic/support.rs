//! Small alphabets, random languages and relations, and naive oracles for them.

use std::collections::BTreeSet;

use lexgen_build::Limits;
use lexgen_build::automata::{Class, Dfa, StateId};
use lexgen_build::classic::{Algebra, Transducer};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub type Word = Vec<Class>;

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn algebra(symbol_count: usize) -> Algebra {
    Algebra::new(symbol_count, &Limits::default())
}

pub fn limited_to(states: usize) -> Limits {
    let mut limits = Limits::default();
    limits.set("composed_states", states).unwrap();
    limits
}

/// The symbols of a text, with `a` as 0.
pub fn word(text: &str) -> Word {
    text.bytes().map(|byte| usize::from(byte - b'a')).collect()
}

/// Every word over `0..symbol_count` of up to `longest` symbols.
pub fn all_words(symbol_count: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while words.get(next).is_some_and(|word| word.len() < longest) {
        for symbol in 0..symbol_count {
            words.push([&words[next][..], &[symbol]].concat());
        }
        next += 1;
    }
    words
}

pub fn accepts(dfa: &Dfa, word: &[Class]) -> bool {
    *dfa.label(dfa.run(word.iter().copied()))
}

/// DFAs of any shape: with unreachable states, dead ends, or nothing accepted.
pub fn any_dfa(symbol_count: usize, most_states: usize) -> impl Strategy<Value = Dfa> {
    let state = (any::<bool>(), prop::collection::vec(0..60usize, symbol_count));
    (prop::collection::vec(state, 1..=most_states), 0..60usize).prop_map(move |(states, start)| {
        let mut dfa = Dfa::new(symbol_count);
        for (accepting, targets) in &states {
            let from = dfa.add_state(*accepting);
            for (class, to) in targets.iter().enumerate() {
                dfa.set_edge(from, class, StateId::new(to % (states.len() + 1)));
            }
        }
        dfa.add_start(StateId::new(1 + start % states.len()));
        dfa
    })
}

/// Transducers over two symbols. Edges that read nothing lead forwards, so outputs are finite.
pub fn any_transducer() -> impl Strategy<Value = Transducer> {
    let symbol = || prop::option::weighted(0.75, 0..2usize);
    let edges = prop::collection::vec((0..4usize, symbol(), symbol(), 0..4usize), 0..9);
    (edges, any::<[bool; 4]>()).prop_map(|(edges, accepting)| {
        let mut transducer = Transducer::new();
        for _ in 1..accepting.len() {
            transducer.add_state();
        }
        for state in transducer.states().filter(|state| accepting[state.index()]) {
            transducer.set_accepting(state);
        }
        for (from, input, output, to) in edges {
            if input.is_some() || from < to {
                transducer.add_edge(StateId::new(from), input, output, StateId::new(to));
            }
        }
        transducer
    })
}

/// The outputs for `input`, by trying every path. They must be finitely many.
pub fn outputs(transducer: &Transducer, input: &[Class]) -> BTreeSet<Word> {
    let mut found = BTreeSet::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![(Transducer::START, 0, Word::new())];
    while let Some((state, read, written)) = pending.pop() {
        if !seen.insert((state, read, written.clone())) {
            continue;
        }
        if read == input.len() && transducer.accepts(state) {
            found.insert(written.clone());
        }
        for edge in transducer.edges(state) {
            if edge.input.is_none() || edge.input == input.get(read).copied() {
                let written = [&written[..], edge.output.as_slice()].concat();
                pending.push((edge.to, read + edge.input.iter().len(), written));
            }
        }
    }
    found
}

/// Whether the two are the same graph but for the numbers of their states.
pub fn isomorphic(first: &Dfa, second: &Dfa) -> bool {
    let mut partner = vec![None; first.state_count()];
    let mut pending = vec![(StateId::DEAD, StateId::DEAD), (first.start(), second.start())];
    while let Some((one, other)) = pending.pop() {
        match partner[one.index()].replace(other) {
            Some(known) if known == other => {}
            None if first.label(one) == second.label(other) => {
                let targets = first.row(one).iter().zip(second.row(other));
                pending.extend(targets.map(|(&one, &other)| (one, other)));
            }
            _ => return false,
        }
    }
    let partners: BTreeSet<StateId> = partner.into_iter().flatten().collect();
    partners.len() == first.state_count() && partners.len() == second.state_count()
}

/// Regexes over `a`, `b`, `é` and the space, built from `leaves` with every operator.
pub fn any_regex(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    const REPEATS: [&str; 9] = ["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "*?", "+?"];
    let leaf = prop::sample::select(leaves).prop_map(str::to_owned);
    leaf.prop_recursive(4, 12, 3, |inner| {
        let parts = || prop::collection::vec(inner.clone(), 2..4);
        prop_oneof![
            parts().prop_map(|parts| parts.concat()),
            parts().prop_map(|parts| format!("(?:{})", parts.join("|"))),
            (inner.clone(), prop::sample::select(&REPEATS[..]))
                .prop_map(|(body, repeat)| format!("(?:{body}){repeat}")),
        ]
    })
}

pub const PLAIN: &[&str] = &["a", "b", "é", " ", "[ab]", "[^a]", "ab"];
pub const WITH_ASSERTIONS: &[&str] = &[
    "a", "b", "é", " ", "[ab]", "[^a]", "ab", ".", "", "^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B",
];

pub fn any_texts() -> impl Strategy<Value = Vec<String>> {
    let symbol = prop::sample::select(&['a', 'a', 'b', 'b', 'é', ' ', '\n'][..]);
    let text = prop::collection::vec(symbol, 0..8).prop_map(String::from_iter);
    prop::collection::vec(text, 30)
}
