//! Scanners made from a scanner: clones, and morphs into another lexer. Both keep its memory.

use lexgen_engine::End;

use super::{Core, Dispatch, Memory, Parked, Peeked, Scanner, State};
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
        let Parked { extras, state, lines, dispatch } = self.park();
        let retry = dispatch.retry;
        let mut dispatch = Dispatch::new(U::__SHORTCUTS, state.end, dispatch.memory.for_morph());
        dispatch.inherit(retry);
        let state = State::new(state.start, state.end);
        Scanner::unpark(source, input, Parked { extras: convert(extras), state, lines, dispatch })
    }
}

impl<'s, T: Lexer<'s> + Clone> Clone for Scanner<'s, T>
where
    T::Extras: Clone,
{
    #[inline(always)]
    fn clone(&self) -> Self {
        if Self::HAS_MASKS {
            self.core.dispatch.note_clone();
        }
        if self.is_pending()
            || self.core.end == End::More
            || self.core.dispatch.memory.is_wanted_by_clones(self.bytes().len())
        {
            return self.clone_with_all();
        }
        self.clone_with(Memory::for_lone_clone())
    }
}

impl<'s, T: Lexer<'s> + Clone> Scanner<'s, T>
where
    T::Extras: Clone,
{
    #[inline(always)]
    fn clone_with(&self, memory: Memory) -> Self {
        let (state, dispatch) =
            (self.core.state.clone(), Dispatch::new(T::__SHORTCUTS, self.core.state.end, memory));
        Scanner {
            extras: self.extras.clone(),
            core: Core { state, peeked: None, dispatch, ..self.core },
        }
    }

    #[cold]
    #[inline(never)]
    fn clone_with_all(&self) -> Self {
        let mut clone = self.clone_with(self.core.dispatch.memory.for_clone(self.bytes().len()));
        clone.core.peeked = self.core.peeked.as_ref().map(Peeked::detached);
        clone.core.dispatch.inherit(self.core.dispatch.retry);
        if self.is_pending() {
            clone.core.dispatch.pause();
        }
        clone
    }
}
