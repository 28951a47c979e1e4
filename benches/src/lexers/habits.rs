//! The lexers of `peers::habits`, ported by the build script.

use peers::habit;
use peers::loops::Contestant;

include!(concat!(env!("OUT_DIR"), "/habits.rs"));

pub const BUMP_EACH: Contestant = habit!(bump_each);
pub const BUMP_STRING: Contestant = habit!(bump_string);
pub const CLONE_PEEK: Contestant = habit!(clone_peek);
pub const INNER_LEXER: Contestant = habit!(inner_lexer);
pub const MORPH: Contestant = habit!(morph);
pub const SHORT_INPUTS: Contestant = habit!(short_inputs);
pub const VALUES: Contestant = habit!(values);
