//! `Lexer` as a second view of the runtime's `Scanner`. All of this crate's `unsafe` is here.
//!
//! A wrapper would not do. `extras` must be a real field, or `lex.extras.push(lex.span())` would not
//! pass the borrow checker. So both types are `repr(C)`: the extras, and then the same `Core`.
#![allow(unsafe_code)]

use core::mem::{ManuallyDrop, offset_of};
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::ptr;

use lexgen_runtime::__private::Core;
use lexgen_runtime::Scanner;

use crate::Logos;

/// An iterator over the tokens of one input. Each item is a `Result<Token, Token::Error>`.
///
/// Its own methods are those of logos. It dereferences to a [`Scanner`] for the ones that lexgen
/// adds, such as `peek` and `start_position`, so a trait of yours with such a name comes first.
#[repr(C)]
pub struct Lexer<'source, Token: Logos<'source>> {
    /// State for callbacks, set with `#[logos(extras = Type)]`.
    pub extras: Token::Extras,
    core: Core<'source, Token::__Native>,
}

/// The scanner of a `Logos` token.
pub(crate) type ScannerOf<'s, T> = Scanner<'s, <T as Logos<'s>>::__Native>;

impl<'s, T: Logos<'s>> Lexer<'s, T> {
    /// Stops the build if the runtime's side has drifted.
    const SAME_LAYOUT: () = assert!(
        size_of::<Self>() == size_of::<ScannerOf<'s, T>>()
            && align_of::<Self>() == align_of::<ScannerOf<'s, T>>()
            && offset_of!(Self, extras) == offset_of!(ScannerOf<'s, T>, extras)
            && offset_of!(Self, core) == ScannerOf::<'s, T>::__CORE_OFFSET
    );
}

/// The scanner must hold no peeked item, unless it is a clone of a `Lexer`'s.
#[inline(always)]
pub(crate) fn from_scanner<'s, T: Logos<'s>>(scanner: ScannerOf<'s, T>) -> Lexer<'s, T> {
    let () = Lexer::<T>::SAME_LAYOUT;
    let scanner = ManuallyDrop::new(scanner);
    // SAFETY: the layouts are the same, and the original is not dropped.
    unsafe { ptr::from_ref(&*scanner).cast::<Lexer<'s, T>>().read() }
}

#[inline(always)]
pub(crate) fn into_scanner<'s, T: Logos<'s>>(lexer: Lexer<'s, T>) -> ScannerOf<'s, T> {
    let mut lexer = ManuallyDrop::new(lexer);
    // SAFETY: the original is not dropped.
    unsafe { ptr::read(as_scanner(&mut lexer)) }
}

/// The caller must not peek.
#[inline(always)]
pub(crate) fn as_scanner<'l, 's, T: Logos<'s>>(
    lexer: &'l mut Lexer<'s, T>,
) -> &'l mut ScannerOf<'s, T> {
    let () = Lexer::<T>::SAME_LAYOUT;
    // SAFETY: the layouts are the same.
    unsafe { &mut *ptr::from_mut(lexer).cast() }
}

/// The scanner as a callback gets it.
#[inline(always)]
pub fn as_lexer<'l, 's, T: Logos<'s>>(scanner: &'l mut ScannerOf<'s, T>) -> &'l mut Lexer<'s, T> {
    let () = Lexer::<T>::SAME_LAYOUT;
    // SAFETY: the layouts are the same, and a scanner holds no item while it runs a callback.
    unsafe { &mut *ptr::from_mut(scanner).cast() }
}

impl<'s, T: Logos<'s>> Deref for Lexer<'s, T> {
    type Target = ScannerOf<'s, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        let () = Self::SAME_LAYOUT;
        // SAFETY: the layouts are the same.
        unsafe { &*ptr::from_ref(self).cast() }
    }
}

/// The bounds are there because `peek` leaves an item in the lexer, which may go to another thread.
impl<'s, T: Logos<'s, Error: Send + Sync> + Send + Sync> DerefMut for Lexer<'s, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        as_scanner(self)
    }
}

// As in logos, the auto traits depend on the extras and not on the tokens.

// SAFETY: a source is `Sync`, and the rest of `Core` is `Send` and `Sync` but for a peeked item.
// That gets there only through `deref_mut`, which asks both of it.
unsafe impl<'s, T: Logos<'s, Extras: Send>> Send for Lexer<'s, T> {}

// SAFETY: as for `Send`.
unsafe impl<'s, T: Logos<'s, Extras: Sync>> Sync for Lexer<'s, T> {}

impl<'s, T: Logos<'s, Extras: Unpin>> Unpin for Lexer<'s, T> {}

impl<'s, T: Logos<'s, Extras: UnwindSafe>> UnwindSafe for Lexer<'s, T> {}

impl<'s, T: Logos<'s, Extras: RefUnwindSafe>> RefUnwindSafe for Lexer<'s, T> {}
