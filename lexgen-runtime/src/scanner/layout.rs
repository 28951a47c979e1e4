//! Fixes the layout of `Scanner` as its extras, and then a `Core` with all other fields.
//!
//! lexgen-logos declares its `Lexer` as those two, and casts between the types. It also relies on
//! these, since that type is `Send` and `Sync` whatever its tokens are:
//!
//! - `Core` is `Send` and `Sync`, but for tokens and errors.
//! - It holds one of those only after a peek, and never while a callback runs.

/// Declares `Scanner` and `Core` from one list of fields. A constructor adds `core_start: []`.
macro_rules! scanner_and_core {
    (
        $(#[$doc:meta])*
        pub struct Scanner<$s:lifetime, $T:ident: $bound:path> {
            $(#[$extras_doc:meta])* pub extras: $extras:ty,
            $($(#[$field_doc:meta])* $visibility:vis $field:ident: $type:ty,)*
        }
    ) => {
        $(#[$doc])*
        #[repr(C)]
        pub struct Scanner<$s, $T: $bound> {
            $(#[$extras_doc])*
            pub extras: $extras,
            /// Takes no room, and puts the next field where a `Core` would start.
            core_start: [Core<$s, $T>; 0],
            $($(#[$field_doc])* $visibility $field: $type,)*
        }

        /// The fields of a `Scanner` after its extras.
        #[repr(C)]
        pub struct Core<$s, $T: $bound> {
            $($field: $type,)*
        }

        impl<$s, $T: $bound> Scanner<$s, $T> {
            #[doc(hidden)]
            pub const __CORE_OFFSET: usize = core::mem::offset_of!(Self, core_start);
        }
    };
}

pub(super) use scanner_and_core;
