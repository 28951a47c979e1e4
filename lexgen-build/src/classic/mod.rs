//! The textbook constructions, on the same automata as the compiler.

mod algebra;
mod bimachine;
mod brzozowski;
mod budget;
mod compose;
mod error;
mod functional;
mod lml;
mod real_time;
mod transducer;

pub use algebra::Algebra;
pub use bimachine::Bimachine;
pub use brzozowski::Brzozowski;
pub use error::Error;
pub use lml::{Lml, Markers};
pub use transducer::{Edge, Transducer};
