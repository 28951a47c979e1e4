//! Strings that have a mode of their own: a quote enters it, one token takes the text, and the quote
//! leaves it again. The kernel cuts such a string as one piece, and then splits it in three.

use super::{ByteView, Bytes};
use crate::automata::StateId;
use crate::front::spec::ModeChange;

pub(crate) struct StringParts {
    /// The actions of the opening quote, the text and the closing quote.
    pub actions: [usize; 3],
    /// Any nonempty run of these bytes before the quote is one token.
    pub body: Bytes,
}

impl StringParts {
    pub(super) fn find(view: &ByteView<'_>, mode: usize, quote: u8) -> Option<Self> {
        let lone_quote = |mode: usize| {
            let [state, at_line_start] = view.starts(mode).map(|start| view.next(start, quote));
            let action = view.bimachine.certain_action(state)?;
            let is_alone = state == at_line_start
                && view.live(state).is_empty()
                && !view.actions[action].goes_on();
            is_alone.then_some((action, view.actions[action].change?))
        };
        let (opener, (inner, way_back)) = match lone_quote(mode)? {
            (action, ModeChange::Push(inner)) => (action, (inner, ModeChange::Pop)),
            (action, ModeChange::Switch(inner)) => (action, (inner, ModeChange::Switch(mode))),
            (_, ModeChange::Pop) => return None,
        };
        let (closer, _) = lone_quote(inner).filter(|&(_, change)| change == way_back)?;

        let [start, at_line_start] = view.starts(inner);
        let inside = view.settle(start, b'z')?;
        let text = view.plain_action(inside).filter(|_| !view.skips(inside))?;
        let body = view.loop_of(inside) - Bytes::of([quote]);
        let entered = [start, at_line_start].map(|start| view.successors(start, body)).concat();
        let ends_text = |state: StateId| {
            view.plain_action(state) == Some(text) && !view.live(state).contains(quote)
        };
        let is_text = view.closure(&entered, body).into_iter().all(ends_text);
        is_text.then_some(StringParts { actions: [opener, text, closer], body })
    }
}
