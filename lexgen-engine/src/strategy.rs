//! Says which strategy decides the next token.
//!
//! | Strategy | Decides | Keeps ahead |
//! |---|---|---|
//! | [`step`](crate::step) | One token, by generated code | Nothing |
//! | [`masks`](crate::masks) | Up to 1,024 tokens, 64 bytes at a time | Those tokens |
//! | [`scan`](crate::scan) | Any one token, by the tables | What the right pass has found out |
//!
//! Only the scan can decide every token, and only it counts the text that is read in vain. The other
//! two are shortcuts, which leave to it whatever is not simple.

/// The strategies that a lexer has besides the scan.
#[derive(Clone, Copy)]
pub struct Shortcuts {
    pub step: bool,
    pub masks: bool,
    /// Whether a rule may depend on the last token. Without a step, only the tables know.
    pub history: bool,
}

impl Shortcuts {
    /// The scan alone, without vector instructions.
    pub const NONE: Self = Shortcuts { step: false, masks: false, history: true };
    /// For tables that come without code.
    pub const MASKS: Self = Shortcuts { step: false, masks: true, history: true };
    pub const STEP: Self = Shortcuts { step: true, masks: false, history: false };
    pub const STEP_WITH_HISTORY: Self = Shortcuts { step: true, masks: false, history: true };
    pub const STEP_AND_MASKS: Self = Shortcuts { step: true, masks: true, history: false };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    Step,
    Masks,
    Scan,
}

/// What is known of the place where a token starts.
#[derive(Clone, Copy)]
pub struct Situation {
    /// A shortcut could read far in vain here. The step then gives up the tokens that might.
    pub is_guarded: bool,
    /// The lexer has masks, which are not resting, and no token is half scanned.
    pub masks_are_due: bool,
    /// The lexer has a step, which has not just given this token up, and no token is half scanned.
    pub step_is_due: bool,
}

impl Situation {
    #[inline(always)]
    pub fn strategy(self) -> Strategy {
        match self {
            Situation { masks_are_due: true, is_guarded: false, .. } => Strategy::Masks,
            Situation { step_is_due: true, .. } => Strategy::Step,
            _ => Strategy::Scan,
        }
    }
}
