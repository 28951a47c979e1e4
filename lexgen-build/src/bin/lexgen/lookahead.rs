//! Finds the rules whose match can be decided only by reading beyond the next character.

use std::fmt;

use lexgen_build::__private::bimachine::cycles::{depths, restricted, reversed};
use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::__private::spec::{Matcher, Spec};
use lexgen_build::automata::{Class, Dfa, ShortestWords, StateId};

/// Characters past the end of a match that may have to be read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Bounded(usize),
    Unbounded,
}

/// The furthest that one rule looks.
#[derive(Clone)]
pub struct Need {
    rule: String,
    reach: Reach,
    reason: String,
}

impl fmt::Display for Need {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.reach {
            Reach::Bounded(count) => {
                write!(f, "{}: bounded, at most {count}; {}", self.rule, self.reason)
            }
            Reach::Unbounded => write!(f, "{}: unbounded; {}", self.rule, self.reason),
        }
    }
}

/// For each open state, how far a run from it reads until it leaves the open states.
fn reaches<L>(dfa: &Dfa<L>, is_open: impl Fn(StateId) -> bool) -> Vec<Reach> {
    let open = restricted(&dfa.successor_lists(), |state| is_open(StateId::new(state)));
    depths(&reversed(&open))
        .into_iter()
        .map(|edges| edges.map_or(Reach::Unbounded, |edges| Reach::Bounded(edges + 1)))
        .collect()
}

pub fn needs(spec: &Spec, compiled: &Compiled) -> Vec<Need> {
    let (dfa, contexts, alphabet) =
        (&compiled.dfa.minimal, &compiled.dfa.contexts, &compiled.rules.alphabet);
    let is_open = |state: StateId| {
        state != StateId::DEAD
            && dfa.label(state).last().is_none_or(|last| last.context != contexts.holds)
    };
    let (open_reach, context_reach) =
        (reaches(dfa, is_open), reaches(&contexts.dfa, |state| state != contexts.holds));
    let words = ShortestWords::new(dfa);
    // The furthest-reaching edge from `state` into the open states.
    let worst_edge = |state: StateId| {
        let edges = dfa.row(state).iter().enumerate().filter(|(_, target)| is_open(**target));
        edges
            .map(|(class, &target)| (open_reach[target.index()], std::cmp::Reverse(class), target))
            .max()
    };
    let nearest_rule = |from: StateId| {
        dfa.shortest_word(&[from], |state| !dfa.label(state).is_empty())
            .map_or(0, |(_, state)| dfa.label(state)[0].rule)
    };
    let spell = |state: StateId, more: Option<Class>| {
        alphabet.spell(&words.to(state).into_iter().chain(more).collect::<Vec<_>>())
    };

    let mut worst: Vec<Option<Need>> = vec![None; spec.rules.len()];
    let mut note = |rule: usize, reach: Reach, reason: &dyn Fn() -> String| {
        if worst[rule].as_ref().is_none_or(|known| known.reach < reach) {
            worst[rule] =
                Some(Need { rule: spec.rules[rule].name.clone(), reach, reason: reason() });
        }
    };
    for state in dfa.live_states() {
        for candidate in dfa.label(state) {
            if candidate.context != contexts.holds {
                note(candidate.rule, context_reach[candidate.context.index()], &|| {
                    format!("the text after \"{}\" decides whether it matches", spell(state, None))
                });
            }
            let rule = &spec.rules[candidate.rule];
            if rule.keys.until.is_some() || matches!(rule.matcher.value, Matcher::Nested { .. }) {
                note(candidate.rule, Reach::Unbounded, &|| {
                    format!("\"{}\" is an error unless it is closed", spell(state, None))
                });
            }
            if let Some((reach, class, target)) = worst_edge(state) {
                let reach = if let Reach::Bounded(count) = reach {
                    Reach::Bounded(count + 1)
                } else {
                    reach
                };
                let rival = || &spec.rules[nearest_rule(target)].name;
                note(candidate.rule, reach, &|| {
                    format!(
                        "it matches \"{}\", but \"{}\" may go on to {}",
                        spell(state, None),
                        spell(state, Some(class.0)),
                        rival()
                    )
                });
            }
        }
    }
    for &start in dfa.starts() {
        let endless = dfa.row(start).iter().enumerate().filter(|(_, target)| {
            is_open(**target) && open_reach[target.index()] == Reach::Unbounded
        });
        for (class, &target) in endless {
            note(nearest_rule(target), Reach::Unbounded, &|| {
                format!("\"{}\" is an error unless the rest follows", alphabet.spell(&[class]))
            });
        }
    }
    worst.into_iter().flatten().collect()
}
