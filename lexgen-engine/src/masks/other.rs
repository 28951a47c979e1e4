//! The kernels of a processor whose vectors the masks do not use: only `scalar`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level;

impl Level {
    pub fn best() -> Self {
        Level
    }

    pub fn all() -> impl Iterator<Item = Self> {
        core::iter::once(Level)
    }

    pub fn name(self) -> &'static str {
        "scalar"
    }
}

/// Evaluates `$work` with a level's lanes, or `$scalar` if it has none.
macro_rules! with_lanes {
    ($level:expr, |$lanes:ident| $work:expr, else $scalar:expr) => {
        $scalar
    };
}
pub(super) use with_lanes;

#[inline(always)]
pub(super) fn prefetch(_: *const u8) {}
