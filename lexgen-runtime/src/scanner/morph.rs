//! Scanners made from a scanner: clones, and morphs into another lexer. Both keep its memory.

use super::{Core, Pace, Parked, Peeked, Scanner, State};
use crate::Lexer;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Goes on from here with another lexer, in its main mode.
    #[inline]
    pub fn morph<U: Lexer<'s, Source = T::Source>>(self) -> Scanner<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<U: Lexer<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Scanner<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U: Lexer<'s, Source = T::Source>>(self) -> Scanner<'s, U>
    where
        U::Extras: Default,
    {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// As [`morph`](Self::morph), with extras made from the old ones.
    #[inline]
    pub fn morph_map_extras<U: Lexer<'s, Source = T::Source>, F: FnOnce(T::Extras) -> U::Extras>(
        self,
        convert: F,
    ) -> Scanner<'s, U> {
        let (source, input) = (self.core.source, self.input());
        let Parked { extras, state, lines, pace } = self.park();
        let pace = Pace::new(U::__SHORTCUTS, state.end, pace.memory.for_morph());
        let state = State::new(state.start, state.end);
        Scanner::unpark(source, input, Parked { extras: convert(extras), state, lines, pace })
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for Scanner<'s, T>
where
    T::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        let Core { ref state, ref peeked, ref pace, .. } = self.core;
        let mut pace =
            Pace::new(T::__SHORTCUTS, state.end, pace.memory.for_clone(self.bytes().len()));
        if self.is_pending() {
            pace.pause();
        }
        let (state, peeked) = (state.clone(), peeked.as_ref().map(Peeked::detached));
        Scanner { extras: self.extras.clone(), core: Core { state, peeked, pace, ..self.core } }
    }
}
