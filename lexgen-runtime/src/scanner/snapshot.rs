//! A scanner's state as a value, and a scanner made from one on any text.

use core::fmt;
use core::hash::{Hash, Hasher};

use lexgen_engine::{End, Input};

use super::state::{ModeFault, Modes};
use super::{Dispatch, Parked, Scanner, State};
use crate::source::sealed::Text;
use crate::{Lexer, Mode, Source};

/// All that a scanner's next token depends on, besides the text ahead and the extras.
///
/// It borrows nothing, and holds no offset. Two scanners whose snapshots are equal give the same
/// tokens for the same text, so an editor can stop lexing once they agree. `M` is the lexer's `Mode`.
#[derive(Clone)]
pub struct Snapshot<M: Mode = ()> {
    modes: Modes<M>,
    mode_fault: Option<ModeFault>,
    end_token_sent: bool,
    /// `None` where no rule could tell.
    before: Option<Before>,
}

/// What the text before the next token ends with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Before {
    /// A `\n`, or the start of input.
    LineBreak,
    /// A `\r`, which ends a line unless a `\n` follows.
    Return,
    Other,
}

impl<M: Mode> Snapshot<M> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> M {
        M::__from_index(self.modes.current())
    }

    /// Without what is left in the stack's storage from earlier pushes.
    fn essence(&self) -> impl Eq + Hash + fmt::Debug {
        let Snapshot { modes, mode_fault, end_token_sent, before } = self;
        (modes.below(), modes.current(), modes.history(), mode_fault, end_token_sent, before)
    }
}

impl<M: Mode> PartialEq for Snapshot<M> {
    fn eq(&self, other: &Self) -> bool {
        self.essence() == other.essence()
    }
}

impl<M: Mode> Eq for Snapshot<M> {}

impl<M: Mode> Hash for Snapshot<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.essence().hash(state);
    }
}

impl<M: Mode> fmt::Debug for Snapshot<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Snapshot").field(&self.essence()).finish()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The state after the last item, for [`resume`](Self::resume). A peek does not count.
    pub fn snapshot(&self) -> Snapshot<T::Mode> {
        let State { modes, mode_fault, end_token_sent, end, .. } = self.core.state;
        let tables = T::__tables();
        let before = tables.heeds_line_start(modes.start_set()).then(|| {
            match self.bytes().get(end.wrapping_sub(1)) {
                Some(b'\r') => Before::Return,
                _ if tables.is_line_start(&self.input(), end) => Before::LineBreak,
                _ => Before::Other,
            }
        });
        Snapshot { modes, mode_fault, end_token_sent, before }
    }

    /// A scanner at `offset` in `source`, in the state of `snapshot`, which may be from another text.
    ///
    /// Spans and positions count from the start of `source`. The snapshot, and not the text before
    /// `offset`, says whether a line starts there. Where the two disagree, [`source`](Self::source)
    /// gives only the text from `offset` on.
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("/*", push = "comment")]
    ///     #[token("*/", mode = "comment", pop)]
    ///     #[regex(r"[^*]+|\*", mode = "comment")]
    ///     Comment,
    ///     #[regex("[a-z]+")]
    ///     Name,
    /// }
    ///
    /// let mut first_line = Token::lexer("a/* b\n");
    /// first_line.by_ref().count();
    /// let second_line = Scanner::<Token>::resume("c*/d", 0, &first_line.snapshot(), ());
    /// let tokens: Vec<Token> = second_line.flatten().collect();
    /// assert_eq!(tokens, [Token::Comment, Token::Comment, Token::Name]);
    /// ```
    ///
    /// # Panics
    /// If `offset` is past the end or inside a character.
    #[track_caller]
    pub fn resume(
        source: &'s T::Source,
        offset: usize,
        snapshot: &Snapshot<T::Mode>,
        extras: T::Extras,
    ) -> Self {
        assert!(
            source.is_boundary(offset),
            "cannot resume at byte {offset}: that is past the end of input or inside a character"
        );
        let Snapshot { modes, mode_fault, end_token_sent, before } = *snapshot;
        let (mut source, mut position) = (source, offset);
        let mut input =
            Input { bytes: source.raw_bytes(), origin: 0, starts_input: true, end: End::Final };
        let Parked { extras, mut lines, dispatch, .. } = Parked::<_, T::Mode>::new::<T>(extras);

        let starts_line = before.map(|before| match before {
            Before::Return => input.bytes.get(offset) != Some(&b'\n'),
            _ => before == Before::LineBreak,
        });
        let in_text = T::__tables().is_line_start(&input, offset);
        // The engine asks the text, so a text that disagrees is cut off, as in a stream.
        if let Some(starts_input) = starts_line.filter(|&starts_line| starts_line != in_text) {
            lines.rebase(&input, T::Source::UTF8, offset, 0);
            (source, position) = (source.suffix(offset), 0);
            input = Input { bytes: source.raw_bytes(), origin: offset, starts_input, ..input };
        }

        let state = State { modes, mode_fault, end_token_sent, ..State::new(position, position) };
        let mut dispatch = Dispatch::new(T::__SHORTCUTS, position, dispatch.memory);
        if mode_fault.is_some() {
            dispatch.pause();
        }
        Scanner::unpark(source, input, Parked { extras, state, lines, dispatch })
    }
}
