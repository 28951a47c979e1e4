//! Small lexers, each with one habit of published ones. Ours are these files, with names changed.

mod bump_each;
mod bump_string;
mod clone_peek;
mod inner_lexer;
mod morph;
mod short_inputs;
mod values;

use crate::habit;
use crate::loops::Contestant;

pub const BUMP_EACH: Contestant = habit!(bump_each);
pub const BUMP_STRING: Contestant = habit!(bump_string);
pub const CLONE_PEEK: Contestant = habit!(clone_peek);
pub const INNER_LEXER: Contestant = habit!(inner_lexer);
pub const MORPH: Contestant = habit!(morph);
pub const SHORT_INPUTS: Contestant = habit!(short_inputs);
pub const VALUES: Contestant = habit!(values);
