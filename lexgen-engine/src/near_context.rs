//! Decides the conditions on a match where the next few symbols tell. Both shortcuts ask here.

use crate::Tables;
use crate::format::{DEAD, LeftState, UNMATCHED};

/// The symbols that are read for one condition. With a bound, nothing read in vain needs counting.
const CONTEXT_SYMBOLS: usize = 8;

impl Tables {
    /// The action of the first candidate whose context holds at `at`, if that is soon clear.
    #[inline(never)]
    pub(crate) fn action_by_context(
        &self,
        state: LeftState,
        bytes: &[u8],
        at: usize,
    ) -> Option<u16> {
        let mut index = state.action().into();
        while let Some((action, mut context)) = self.candidate(index) {
            let mut ahead = at;
            for _ in 0..CONTEXT_SYMBOLS {
                if context == DEAD || context == self.contexts.marked {
                    break;
                }
                let (class, width) = self.symbol(bytes, ahead)?;
                (context, ahead) = (self.contexts.next(context, class), ahead + width);
            }
            if context != DEAD {
                return (context == self.contexts.marked).then_some(action);
            }
            index += 1;
        }
        Some(UNMATCHED)
    }
}
