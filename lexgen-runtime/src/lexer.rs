//! The traits that generated code implements.

use core::fmt::Debug;

use crate::callback::Outcome;
use crate::{LexError, Scanner, Source};
use lexgen_engine::LinkedTables;
use lexgen_engine::captures::CaptureTables;
use lexgen_engine::strategy::Shortcuts;

/// An enum of tokens, with the rules that match them. Derive it, or generate it from a rules file.
///
/// A token's *kind* is the index of its variant.
pub trait Lexer<'s>: Sized {
    /// State for callbacks, set with `#[lexer(extras = Type)]`.
    type Extras;

    /// `str`, or `[u8]` with `utf8 = false`.
    type Source: Source + ?Sized + 's;

    /// [`LexError`], or the type set with `#[lexer(error = Type)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// `()` for a lexer of one mode. Otherwise a generated enum: `TokenMode` for `Token`.
    type Mode: Mode;

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner at the start of `source`, with the given state for callbacks.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// The same as `scanner.next()`.
    #[inline]
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>> {
        scanner.next()
    }

    /// The kind of a token.
    fn kind_of(token: &Self) -> u16;

    /// The token of this kind, if its variant has no field.
    fn from_kind(kind: u16) -> Option<Self>;

    /// The name of a kind's variant.
    fn kind_name(kind: u16) -> Option<&'static str> {
        let tables = Self::__tables();
        (kind < tables.kind_count).then(|| tables.action_name(kind))
    }

    /// A kind's name for messages: its text in backticks if that is fixed, else its variant's name.
    fn kind_label(kind: u16) -> Option<&'static str> {
        let tables = Self::__tables();
        (kind < tables.kind_count).then(|| tables.kind_label(kind))
    }

    #[doc(hidden)]
    const __SHORTCUTS: Shortcuts = Shortcuts::MASKS;

    /// The next item that is not in a batch. With `KEEP`, it also gives `None` after skipped text.
    #[doc(hidden)]
    #[inline(always)]
    fn __step<const KEEP: bool>(
        scanner: &mut Scanner<'s, Self>,
    ) -> Option<Result<Self, Self::Error>> {
        scanner.next_by_tables::<KEEP>()
    }

    #[doc(hidden)]
    fn __tables() -> &'static LinkedTables;

    /// Whether some rule has a named group.
    #[doc(hidden)]
    const __CAPTURES: bool = false;

    /// Whether `__error` runs the user's code, which may do anything to the scanner.
    #[doc(hidden)]
    const __ERROR_CALLBACK: bool = false;

    #[doc(hidden)]
    #[inline]
    fn __captures() -> CaptureTables {
        CaptureTables::NONE
    }

    /// The token of a kind whose field is its text.
    #[doc(hidden)]
    #[inline]
    fn __with_slice(_scanner: &Scanner<'s, Self>, _kind: u16) -> Option<Self> {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn __callback(_scanner: &mut Scanner<'s, Self>, _number: u16) -> Outcome<Self, Self::Error> {
        Outcome::Rejected
    }

    #[doc(hidden)]
    fn __error(scanner: &mut Scanner<'s, Self>, cause: LexError) -> Self::Error;
}

/// The modes of one lexer. Generated code implements it.
pub trait Mode: Copy + 'static {
    /// An array with a byte for each mode that can be pushed.
    #[doc(hidden)]
    type __Stack: Copy + Send + Sync + AsRef<[u8]> + AsMut<[u8]>;

    #[doc(hidden)]
    const __EMPTY: Self::__Stack;

    #[doc(hidden)]
    fn __index(self) -> u8;

    #[doc(hidden)]
    fn __from_index(index: u8) -> Self;
}

impl Mode for () {
    type __Stack = [u8; 0];

    const __EMPTY: [u8; 0] = [];

    fn __index(self) -> u8 {
        0
    }

    fn __from_index(_: u8) {}
}
