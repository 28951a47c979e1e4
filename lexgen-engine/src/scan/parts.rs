//! The parts of the scan that a lexer may not need.
//!
//! Tables are read at compile time, and then point only to the parts that they use. So the linker
//! leaves the others out of the program.

use core::ops::Range;

use super::longest::{Origin, Scan};
use super::lookahead::{Lookahead, Watcher};
use super::reader::{Forward, Question, Reader};
use super::right_pass::RightPass;
use super::{composed, until};

type Decided = Option<(u16, usize)>;
type Choose = fn(&mut Scan, &mut Reader<'_>, &mut Lookahead) -> Option<()>;
type GoOn = fn(&mut Scan, &mut Reader<'_>, &mut Lookahead, Origin) -> Decided;
type Finish = fn(&mut Scan, &mut Reader<'_>, &mut Lookahead, Origin) -> Option<bool>;
type FindGroup = fn(&mut Reader<'_>, u16, &[u8], u16) -> [usize; 2];
type Ask = fn(&mut Lookahead, &mut Reader<'_>, &mut Watcher, &Question) -> Option<bool>;
type Learn = fn(&mut Lookahead, &Reader<'_>, &Watcher, Forward, Range<usize>, bool);
type StartPass = fn(&Reader<'_>, u16, Range<usize>, usize) -> Option<RightPass>;
type AskPass = fn(&mut RightPass, &mut Reader<'_>, &Question) -> (Option<bool>, usize);

/// What a lexer's tables make use of.
pub(crate) struct Needs {
    pub composed: bool,
    pub conditions: bool,
    pub nested: bool,
    pub until: bool,
    /// Whether a closer repeats a part of its opener.
    pub opener_groups: bool,
    pub fallback: bool,
    /// Whether a scan can read far in vain.
    pub lookahead: bool,
    pub right_pass: bool,
}

pub(crate) struct Parts {
    pub(super) composed: Option<fn(&mut Reader<'_>, &mut Lookahead, usize) -> Decided>,
    pub(super) choose: Option<Choose>,
    pub(super) go_on: Option<GoOn>,
    pub(super) nested: Option<Finish>,
    pub(super) until: Option<Finish>,
    pub(super) find_group: Option<FindGroup>,
    pub(super) fallback: Option<Finish>,
    pub(super) ask: Option<Ask>,
    pub(super) learn: Option<Learn>,
    pub(super) start_pass: Option<StartPass>,
    pub(super) start_all_passes: Option<fn(&mut Lookahead, &Reader<'_>, usize)>,
    pub(super) ask_pass: Option<AskPass>,
}

impl Parts {
    pub const fn new(needs: Needs) -> Self {
        Parts {
            composed: if needs.composed { Some(composed::token) } else { None },
            choose: if needs.conditions { Some(Scan::choose) } else { None },
            go_on: if needs.nested || needs.until || needs.fallback {
                Some(Scan::go_on)
            } else {
                None
            },
            nested: if needs.nested { Some(Scan::finish_nested) } else { None },
            until: if needs.until { Some(Scan::finish_until) } else { None },
            find_group: if needs.opener_groups { Some(until::find_group) } else { None },
            fallback: if needs.fallback { Some(Scan::finish_fallback) } else { None },
            ask: if needs.lookahead { Some(Lookahead::answer) } else { None },
            learn: if needs.lookahead { Some(Lookahead::learn) } else { None },
            start_pass: if needs.right_pass { Some(RightPass::of_factor) } else { None },
            start_all_passes: if needs.right_pass {
                Some(Lookahead::start_all_passes)
            } else {
                None
            },
            ask_pass: if needs.right_pass { Some(RightPass::answer) } else { None },
        }
    }
}
