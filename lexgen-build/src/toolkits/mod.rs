//! Libraries beside the compiler, each behind a feature.

#[cfg(feature = "classic")]
pub mod classic;
#[cfg(feature = "grammar")]
pub mod grammar;
