//! Minimisation by reversing and determinising twice.
//!
//! Determinising the reverse of a DFA with no unreachable states gives a minimal DFA: two subsets
//! differ in some state, and a word that reaches that state tells them apart.

use super::Error;
use super::budget::Budget;
use crate::automata::{Dfa, Nfa, StateId};
use crate::front::limits::Limits;

/// The four steps of Brzozowski's minimisation.
///
/// ```
/// use lexgen_build::{Limits, automata::Dfa, classic::Brzozowski};
///
/// // `a*`, with two states where one will do.
/// let mut dfa = Dfa::new(1);
/// let (even, odd) = (dfa.add_state(true), dfa.add_state(true));
/// dfa.add_start(even);
/// dfa.set_edge(even, 0, odd);
/// dfa.set_edge(odd, 0, even);
///
/// let steps = Brzozowski::new(&dfa, &Limits::default())?;
/// assert_eq!(steps.minimal.live_states().count(), 1);
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Brzozowski {
    /// The input with every edge turned round. Its state `n` is the input's `n + 1`.
    pub reversed: Nfa,
    /// `reversed`, determinised. It can be exponentially larger than the input and the result.
    pub backward: Dfa,
    /// `backward` with every edge turned round. Its state `n` is `backward`'s `n + 1`.
    pub reversed_again: Nfa,
    /// `reversed_again`, determinised: the minimal DFA.
    pub minimal: Dfa,
}

impl Brzozowski {
    /// Minimises the language of `dfa`'s first start state.
    ///
    /// # Errors
    /// [`Error::TooLarge`], if a step passes the limit.
    pub fn new(dfa: &Dfa, limits: &Limits) -> Result<Self, Error> {
        let (budget, width) = (Budget::new(limits), dfa.class_count());
        let first = reversed(dfa, width);
        let backward = budget.determinise(&first)?;
        let reversed_again = reversed(&backward, width);
        Ok(Brzozowski {
            reversed: first,
            minimal: budget.determinise(&reversed_again)?,
            backward,
            reversed_again,
        })
    }
}

/// The accepting states become initial as they are. One new initial state with ε-edges to them
/// would set the first subset apart from an equal later one, and the result would not be minimal.
pub(super) fn reversed(dfa: &Dfa, class_count: usize) -> Nfa {
    let mut nfa = Nfa::new(class_count);
    let renumbered = |state: StateId| StateId(state.0 - 1);
    for _ in dfa.live_states() {
        nfa.add_state();
    }
    for from in dfa.live_states() {
        for (class, &to) in dfa.row(from).iter().enumerate() {
            if to != StateId::DEAD {
                nfa.add_edge(renumbered(to), class, renumbered(from));
            }
        }
    }
    if dfa.start() != StateId::DEAD {
        nfa.set_accepting(renumbered(dfa.start()));
    }
    let accepting = dfa.live_states().filter(|&state| *dfa.label(state));
    nfa.add_start(accepting.map(renumbered).collect());
    nfa
}
