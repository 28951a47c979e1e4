//! Libraries beside the compiler, each behind a feature, and the way from the compiler to one.

#[cfg(feature = "classic")]
pub mod classic;
pub(crate) mod composed;
#[cfg(feature = "grammar")]
pub mod grammar;
