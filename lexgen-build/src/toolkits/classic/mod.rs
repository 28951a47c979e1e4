//! The textbook constructions, on the same automata as the compiler, and rewriting.
//!
//! | To | Use |
//! |---|---|
//! | replace matches in a text, here or from static tables | [`Rewriter`] |
//! | turn a regex into a DFA, by Thompson or by followpos | [`Regex`], [`SyntaxTree`] |
//! | minimise a DFA | [`Dfa::minimise`](crate::automata::Dfa::minimise), [`Brzozowski`] |
//! | combine languages and relations | [`Algebra`], [`Transducer`] |
//! | apply a relation throughout a text, leftmost and longest first | [`Lml`] |
//! | run a functional transducer in linear time | [`Bimachine`] |

mod algebra;
mod bimachine;
mod brzozowski;
mod budget;
mod compose;
mod error;
mod followpos;
mod functional;
mod lexing;
mod lml;
mod real_time;
mod regex;
mod syntax_tree;
mod transducer;

#[doc(hidden)]
pub use crate::rewriter::RewritingLexer;
pub use crate::rewriter::{Rewriter, RewriterBuilder};
pub use algebra::Algebra;
pub use bimachine::Bimachine;
pub use brzozowski::Brzozowski;
pub use error::Error;
#[doc(hidden)]
pub use lexing::{lexing_transducer, rule_written};
pub use lml::{Lml, Markers};
pub use regex::Regex;
pub use syntax_tree::{Operator, SyntaxTree, TreeNode};
pub use transducer::{Edge, Transducer};
