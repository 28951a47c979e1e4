//! The scan: decides one token from the tables, whatever its rule, and can pause at any byte.
//!
//! To find the longest match, a lexer reads on past a match in the hope of a longer one. If that
//! fails, the text was read *in vain*, and the next token may read it again. The scan keeps the
//! total linear by learning from each such failure.
//!
//! | Module | Job |
//! |---|---|
//! | `state` | Takes a request for a token, and keeps what one token leaves to the next |
//! | `short` | Decides most short tokens by itself |
//! | `longest` | Runs the left automaton to the longest match |
//! | `condition` | Decides `followed_by` and the like, with the context automaton |
//! | `nested` | Finds the closer of a `nested` rule |
//! | `until` | Finds the closer of a rule with `until` |
//! | `fallback` | Extends the match of a `fallback` rule |
//! | `unmatched` | Says what an error covers |
//! | `lookahead` | Counts what was read in vain, and picks one of the next two remedies |
//! | `trails` | Remembers failed runs, so that a run which joins one can stop |
//! | `right_pass` | Runs one factor of the right automaton, which says where runs will fail |
//! | `recent` | Keeps the latest answers of those two at hand for `short` |
//! | `composed` | Runs the composed bimachine, in place of all the above |
//! | `linked` | Lets a program leave out those of the above that its lexer does not need |

mod composed;
mod condition;
mod fallback;
mod linked;
mod longest;
mod lookahead;
mod nested;
mod reader;
mod recent;
mod right_pass;
mod short;
mod state;
mod trails;
mod unmatched;
mod until;

pub use linked::LinkedTables;
pub use reader::{FREE_LOOKAHEAD, RunEnd};
pub use state::{Request, ScanState};
