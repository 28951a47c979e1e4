//! The passes from a `Spec` to a bimachine. `pipeline` runs them in order.

pub mod bimachine;
pub mod captures;
pub mod dfa;
pub mod pattern;
pub(crate) mod productions;
pub mod rules;
pub mod transducer;
