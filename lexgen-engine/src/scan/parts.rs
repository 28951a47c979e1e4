//! The parts of the scan that a lexer may not need.
//!
//! Tables are read at compile time, and then point only to the parts that they use. So the linker
//! leaves the others out of the program.

use core::ops::Range;

use super::composed;
use super::longest::Scan;
use super::lookahead::{Lookahead, Watcher};
use super::reader::{Forward, Question, Reader};
use super::right_pass::RightPass;

type Decided = Option<(u16, usize)>;
type Choose = fn(&mut Scan, &mut Reader<'_>, &mut Lookahead) -> Option<()>;
type Ask = fn(&mut Lookahead, &mut Reader<'_>, &mut Watcher, &Question) -> Option<bool>;
type Learn = fn(&mut Lookahead, &Reader<'_>, &Watcher, Forward, Range<usize>, bool);
type StartPass = fn(&Reader<'_>, u16, Range<usize>, usize) -> Option<RightPass>;
type AskPass = fn(&mut RightPass, &mut Reader<'_>, &Question) -> (Option<bool>, usize);

/// What a lexer's tables make use of.
pub(crate) struct Needs {
    pub composed: bool,
    pub conditions: bool,
    pub nested: bool,
    /// Whether a scan can read far in vain.
    pub lookahead: bool,
    pub right_pass: bool,
}

pub(crate) struct Parts {
    pub(super) composed: Option<fn(&mut Reader<'_>, &mut Lookahead, usize) -> Decided>,
    pub(super) choose: Option<Choose>,
    pub(super) close: Option<fn(&mut Scan, &mut Reader<'_>) -> Decided>,
    pub(super) ask: Option<Ask>,
    pub(super) learn: Option<Learn>,
    pub(super) start_pass: Option<StartPass>,
    pub(super) ask_pass: Option<AskPass>,
}

impl Parts {
    pub const fn new(needs: Needs) -> Self {
        Parts {
            composed: if needs.composed { Some(composed::token) } else { None },
            choose: if needs.conditions { Some(Scan::choose) } else { None },
            close: if needs.nested { Some(Scan::close) } else { None },
            ask: if needs.lookahead { Some(Lookahead::answer) } else { None },
            learn: if needs.lookahead { Some(Lookahead::learn) } else { None },
            start_pass: if needs.right_pass { Some(RightPass::of_factor) } else { None },
            ask_pass: if needs.right_pass { Some(RightPass::answer) } else { None },
        }
    }
}
