//! Where a token can end, as far as the next symbol tells.

use crate::automata::{Class, StateId};
use crate::passes::bimachine::Bimachine;

/// What the step does with a match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Exit {
    /// The number of a keyword table. These come first, as they lead on to the others.
    Keywords(usize),
    Action(usize),
}

/// Whether a token can end before a symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Accept {
    No,
    Yes(Exit),
    /// That depends on more than this symbol. The tables know the conditions of this state.
    Ask(StateId),
}

#[derive(Clone, Copy)]
pub(super) struct Acceptor<'b>(pub &'b Bimachine);

impl Acceptor<'_> {
    /// Whether a token ends in `state` before `class`, which may be the one for the end of input.
    pub fn accept(self, state: StateId, class: Class) -> Accept {
        let contexts = &self.0.contexts;
        for restart in self.0.left.label(state) {
            match contexts.next(restart.context, class) {
                StateId::DEAD => {}
                next if next == contexts.start() => {
                    return Accept::Yes(Exit::Action(restart.action));
                }
                _ if class >= self.0.left.class_count() => {}
                _ => return Accept::Ask(state),
            }
        }
        Accept::No
    }

    /// The action of a token that ends in `state`, if there is just one. With `if\b` and `\w+`, the
    /// condition fails only where the token goes on anyway.
    pub fn settled_action(self, state: StateId) -> Option<usize> {
        let left = &self.0.left;
        if !self.0.is_conditional(state) {
            return self.0.certain_action(state);
        }
        let at_end @ Accept::Yes(Exit::Action(action)) = self.accept(state, left.class_count())
        else {
            return None;
        };
        let surely_matches = |next: StateId| {
            left.label(next).last().is_some_and(|last| last.context == self.0.contexts.start())
        };
        let agrees = |class: Class| {
            surely_matches(left.next(state, class)) || self.accept(state, class) == at_end
        };
        (0..left.class_count()).all(agrees).then_some(action)
    }
}
