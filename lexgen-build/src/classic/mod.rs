//! The textbook constructions, on the same automata as the compiler.

mod algebra;
mod bimachine;
mod brzozowski;
mod budget;
mod compose;
mod error;
mod followpos;
mod functional;
mod lml;
mod real_time;
mod regex;
mod syntax_tree;
mod transducer;

pub use algebra::Algebra;
pub use bimachine::Bimachine;
pub use brzozowski::Brzozowski;
pub use error::Error;
pub use lml::{Lml, Markers};
pub use regex::Regex;
pub use syntax_tree::{Operator, SyntaxTree, TreeNode};
pub use transducer::{Edge, Transducer};
