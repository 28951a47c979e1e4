//! Processors that have only the portable kernel.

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
        "portable"
    }
}

/// Evaluates `$work` with the only lanes.
macro_rules! with_lanes {
    ($level:expr, |$lanes:ident| $work:expr) => {{
        let (native::Level, $lanes) = ($level, portable::Portable);
        $work
    }};
}
pub(super) use with_lanes;

#[inline(always)]
pub(super) fn prefetch(_: *const u8) {}
