//! Compiles rewrite rules that start with `^` or `\b`, and so depend on the character before them.
//!
//! The lexer gets a mode for each kind of character that the rules tell apart, and every token
//! switches to the mode of its last character. Mode 0 is the start of input. The tables are ordinary.

use crate::automata::hash::Interner;
use crate::automata::{Dfa, Nfa, StateId, TooLarge};
use crate::back::tables::Tables;
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::{ModeChange, Spec};
use crate::passes::bimachine::Bimachine;
use crate::passes::dfa::MinimalDfa;
use crate::passes::pattern::{Pattern, Thompson};
use crate::passes::rules::{Rules, nfa_too_large};
use crate::passes::transducer::{Action, Restart, Transducer};
use crate::pipeline::Compiled;

/// The lexer in which `patterns` are what the rules match, and its mode after an invalid byte.
pub(super) fn compile(
    spec: &Spec,
    patterns: &[Pattern],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Compiled, u8)> {
    let rules = Rules::new(spec, diagnostics)?;
    let nfa = nfa_with_context(spec, &rules, patterns).map_err(|e| diagnostics.push(e)).ok()?;
    let dfa = MinimalDfa::new(spec, &rules, &nfa, diagnostics)?;
    let finish = || {
        let (transducer, mode_after) = with_modes(spec, Transducer::new(spec, &rules, &dfa))?;
        let bimachine = Bimachine::new(spec, &dfa, &transducer, None);
        let tables = Tables::new(spec, &rules.alphabet, &transducer, &bimachine, &[], &[])?;
        let invalid = rules.alphabet.class_of(char::REPLACEMENT_CHARACTER.into());
        let mode_after_invalid = mode_after[invalid] as u8;
        let captures = Default::default();
        Ok((
            Compiled { rules, nfa, dfa, transducer, bimachine, tables, captures },
            mode_after_invalid,
        ))
    };
    finish().map_err(|error| diagnostics.push(error)).ok()
}

/// Its first start is the start of input. From the second, it first reads the character before.
fn nfa_with_context(spec: &Spec, rules: &Rules, patterns: &[Pattern]) -> Result<Nfa, Diagnostic> {
    let mut thompson = Thompson::new(&rules.alphabet, spec.limits.get(Limit::NfaStates));
    let entries: Vec<StateId> = (patterns.iter().enumerate())
        .map(|(rule, pattern)| thompson.add_rule(rule, pattern))
        .collect::<Result<_, _>>()
        .map_err(|TooLarge { rule }| nfa_too_large(spec, rule))?;
    let mut nfa = thompson.finish(vec![entries.clone()]);
    let (before, after) = (nfa.add_state(), nfa.add_state());
    (0..nfa.class_count()).for_each(|class| nfa.add_edge(before, class, after));
    entries.into_iter().for_each(|entry| nfa.add_epsilon(after, entry));
    nfa.add_start(vec![before]);
    Ok(nfa)
}

/// The transducer whose states also know the mode of the last character, and each class's mode.
fn with_modes(spec: &Spec, plain: Transducer) -> Result<(Transducer, Vec<usize>), Diagnostic> {
    let mut starts: Interner<StateId> = Interner::default();
    starts.intern(&plain.graph.start());
    let after_each_class = plain.graph.row(plain.graph.starts()[1]);
    let mode_after: Vec<usize> = after_each_class.iter().map(|to| starts.intern(to)).collect();

    let mut actions: Interner<Action> = Interner::default();
    plain.actions.iter().for_each(|action| _ = actions.intern(action));
    let mut graph = Dfa::new(mode_after.len());
    let mut pairs: Interner<(StateId, usize)> = Interner::default();
    pairs.intern(&(StateId::DEAD, 0));
    let mut state_for = |state, mode, pairs: &mut Interner<_>, graph: &mut Dfa<Vec<Restart>>| {
        let number = pairs.intern(&(state, if state == StateId::DEAD { 0 } else { mode }));
        if number == graph.state_count() {
            let switching = |restart: &Restart| {
                let change = Some(ModeChange::Switch(mode));
                let action = Action { change, ..plain.actions[restart.action].clone() };
                Restart { action: actions.intern(&action), ..*restart }
            };
            graph.add_state(plain.graph.label(state).iter().map(switching).collect());
        }
        StateId::new(number)
    };
    for (mode, &start) in starts.values.iter().enumerate() {
        let start = state_for(start, mode, &mut pairs, &mut graph);
        // Within a line, and at the start of one.
        graph.add_start(start);
        graph.add_start(start);
    }
    let mut from = 1;
    while let Some(&(state, _)) = pairs.values.get(from) {
        for (class, &mode) in mode_after.iter().enumerate() {
            let to = state_for(plain.graph.next(state, class), mode, &mut pairs, &mut graph);
            graph.set_edge(StateId::new(from), class, to);
        }
        if graph.state_count() > spec.limits.get(Limit::DfaStates) {
            let subject = "the rules make the DFA too large";
            return Err(spec.limits.exceeded(Limit::DfaStates, &spec.name.place, subject, ""));
        }
        from += 1;
    }
    Ok((Transducer { graph, actions: actions.values, action_of: plain.action_of }, mode_after))
}
