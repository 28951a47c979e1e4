//! Picks among the rules that match up to one place, where that depends on the text after it.

use super::lookahead::{Lookahead, Watcher};
use super::reader::{Forward, Question, Reader};
use crate::format::{DEAD, LeftState, UNMATCHED};

/// Tries a state's candidates in turn, by running the context automaton for each.
#[derive(Clone)]
pub(super) struct Choice {
    candidate: usize,
    /// The context state of that candidate after `ahead` bytes, once it has started.
    context: Option<usize>,
    ahead: usize,
    watcher: Watcher,
}

impl Choice {
    #[inline]
    pub fn new(state: LeftState) -> Self {
        Self::of_candidate(state.action().into())
    }

    #[inline]
    fn of_candidate(candidate: usize) -> Self {
        Choice { candidate, context: None, ahead: 0, watcher: Watcher::new() }
    }

    pub fn forget_offsets(&mut self) {
        self.watcher = Watcher::new();
    }

    /// The action of the first candidate whose condition holds at `end`, or `UNMATCHED`. It is
    /// `None` if more input is needed.
    pub fn resume(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        end: usize,
    ) -> Option<u16> {
        while let Some((action, first_state)) = reader.tables.candidate(self.candidate) {
            let holds = self.holds(reader, lookahead, first_state, end)?;
            lookahead.charge(
                reader,
                &self.watcher,
                Forward::Contexts,
                end..end + self.ahead,
                holds,
            );
            if holds {
                return Some(action);
            }
            *self = Self::of_candidate(self.candidate + 1);
        }
        Some(UNMATCHED)
    }

    fn holds(
        &mut self,
        reader: &mut Reader<'_>,
        lookahead: &mut Lookahead,
        first_state: usize,
        end: usize,
    ) -> Option<bool> {
        let (tables, input) = (reader.tables, reader.input);
        let state = self.context.get_or_insert(first_state);
        while *state != DEAD && *state != tables.contexts.marked {
            let at = end + self.ahead;
            if let Some(fact) = tables.context_fact(*state) {
                let question =
                    Question { automaton: Forward::Contexts, state: *state, fact, read: end..at };
                if let known @ Some(_) = lookahead.ask(reader, &mut self.watcher, &question) {
                    return known;
                }
            }
            *reader.steps += 1;
            let Some((class, width)) = tables.symbol(input.bytes, at) else {
                *state = tables.contexts.next(*state, tables.end_class(input.end)?);
                break;
            };
            *state = tables.contexts.next(*state, class);
            self.ahead += width;
        }
        Some(*state == tables.contexts.marked)
    }
}
