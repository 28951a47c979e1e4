//! Draws NFAs and DFAs. States keep their numbers, and the dead state is left out.

use lexgen_build::Limits;
use lexgen_build::automata::{Alphabet, Class, Dfa, Nfa, StateId};
use lexgen_build::classic::{Brzozowski, Error};

use super::dot::{Dot, Line, Shape, grouped};
use crate::labels;

/// What a state is, besides its number.
#[derive(Default)]
pub struct Caption {
    pub accepts: bool,
    pub lines: Vec<String>,
}

impl Caption {
    pub fn bare(accepts: bool) -> Self {
        Caption { accepts, lines: Vec::new() }
    }

    /// For a state that accepts if it has something to say.
    pub fn accepting(lines: impl IntoIterator<Item = String>) -> Self {
        let lines: Vec<String> = lines.into_iter().collect();
        Caption { accepts: !lines.is_empty(), lines }
    }

    pub fn draw(mut self, dot: &mut Dot, state: StateId) {
        self.lines.insert(0, state.0.to_string());
        dot.node(state.0, &self.lines.join("\n"), Shape::State { accepts: self.accepts });
    }
}

/// As in a regex. Some automata read two more classes than the alphabet has.
fn describe(alphabet: &Alphabet, classes: &[Class]) -> String {
    let count = alphabet.class_count();
    let (own, extra) = classes.split_at(classes.partition_point(|&class| class < count));
    let own = (!own.is_empty()).then(|| labels::classes(alphabet, own));
    let extra = extra.iter().map(|&class| ["end", "invalid"][class - count].to_owned());
    own.into_iter().chain(extra).collect::<Vec<_>>().join(", ")
}

/// The one start of an automaton that has no modes.
pub fn only_start<L>(dfa: &Dfa<L>) -> [(String, StateId); 1] {
    [("start".to_owned(), dfa.start())]
}

/// The live states that can be reached from `starts`, nearest first.
pub fn reachable<L>(dfa: &Dfa<L>, starts: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
    let mut seen = vec![false; dfa.state_count()];
    seen[StateId::DEAD.index()] = true;
    let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    let mut found: Vec<StateId> = starts.into_iter().filter(&mut is_new).collect();
    let mut done = 0;
    while let Some(&state) = found.get(done) {
        found.extend(dfa.row(state).iter().copied().filter(&mut is_new));
        done += 1;
    }
    found
}

pub fn dfa<L>(
    dot: &mut Dot,
    alphabet: &Alphabet,
    dfa: &Dfa<L>,
    starts: &[(String, StateId)],
    caption: impl Fn(StateId) -> Caption,
) {
    if starts.iter().any(|start| start.1 == StateId::DEAD) {
        dot.node(StateId::DEAD.0, "0\ndead", Shape::State { accepts: false });
    }
    for (number, (name, state)) in starts.iter().enumerate() {
        dot.start(number, name, [state.0]);
    }
    for from in reachable(dfa, starts.iter().map(|start| start.1)) {
        caption(from).draw(dot, from);
        let edges = dfa.row(from).iter().zip(0..).filter(|edge| *edge.0 != StateId::DEAD);
        for (to, classes) in grouped(edges) {
            dot.edge(from.0, to.0, &describe(alphabet, &classes), Line::Solid);
        }
    }
}

/// A DFA with one start that accepts or does not.
pub fn language(dot: &mut Dot, alphabet: &Alphabet, language: &Dfa) {
    let caption = |state| Caption::bare(*language.label(state));
    dfa(dot, alphabet, language, &only_start(language), caption);
}

/// `first_number` is the number to show for state 0.
pub fn nfa(
    dot: &mut Dot,
    alphabet: &Alphabet,
    nfa: &Nfa,
    starts: &[(String, Vec<StateId>)],
    first_number: u32,
    rule_name: impl Fn(usize) -> Option<String>,
) {
    let shown = |state: StateId| state.0 + first_number;
    for (number, (name, states)) in starts.iter().enumerate() {
        dot.start(number, name, states.iter().copied().map(shown));
    }
    for from in (0..nfa.state_count()).map(StateId::new) {
        let accepts = nfa.accepts(from);
        let lines = rule_name(nfa.rule(from)).into_iter().filter(|_| accepts).collect();
        Caption { accepts, lines }.draw(dot, StateId(shown(from)));
        for (to, classes) in grouped(nfa.edges(from).iter().map(|&(class, to)| (to, class))) {
            dot.edge(shown(from), shown(to), &labels::classes(alphabet, &classes), Line::Solid);
        }
        let guard = nfa.guard(from).map(labels::assertion);
        let label = guard.map_or("ε".to_owned(), |guard| format!("ε if {guard}"));
        for &to in nfa.epsilons(from) {
            dot.edge(shown(from), shown(to), &label, Line::Dashed);
        }
    }
}

/// One of the four steps, counted from 1, or else all of them.
pub fn brzozowski(
    dot: &mut Dot,
    alphabet: &Alphabet,
    dfa: &Dfa,
    only: Option<usize>,
    limits: &Limits,
) -> Result<(), Error> {
    let steps = Brzozowski::new(dfa, limits)?;
    let reversed = |dot: &mut Dot, reversed: &Nfa| {
        // From 1, so that each state has the number that it had in the DFA.
        let starts = [("start".to_owned(), reversed.starts().concat())];
        nfa(dot, alphabet, reversed, &starts, 1, |_| None);
    };
    // Graphviz stacks clusters from the bottom up.
    for step in (1..=4).rev().filter(|&step| only.is_none_or(|only| only == step)) {
        match step {
            1 => dot.cluster("1. reversed", |dot| reversed(dot, &steps.reversed)),
            2 => dot.cluster("2. determinised", |dot| language(dot, alphabet, &steps.backward)),
            3 => dot.cluster("3. reversed again", |dot| reversed(dot, &steps.reversed_again)),
            _ => dot.cluster("4. determinised again: minimal", |dot| {
                language(dot, alphabet, &steps.minimal);
            }),
        }
    }
    Ok(())
}
