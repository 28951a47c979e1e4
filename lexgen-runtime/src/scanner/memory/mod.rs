//! What a scanner learns about hostile text and about lines, so that it never pays for that twice.
//!
//! With `alloc` it lies on the heap from the first need, and all clones and morphs share it. Without,
//! it lies in the scanner, a clone copies it, and a morph starts anew.

#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
mod inline;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod line_marks;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod shared;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod shared_cell;

#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr")))]
pub(super) use inline::Memory;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub(super) use shared::Memory;

/// What the scan made of one token.
pub(super) struct Scanned {
    /// Its action and its end, unless more input is needed.
    pub token: Option<(u16, usize)>,
    /// Whether a shortcut could read far in vain after it.
    pub is_guarded: bool,
}

impl Scanned {
    #[inline(never)]
    fn by(
        scan: &mut lexgen_engine::ScanState,
        request: &lexgen_engine::Request<'_>,
        steps: &mut u64,
    ) -> Self {
        let token = scan.token(request, steps);
        Scanned { token, is_guarded: scan.guards(token.map_or(request.start, |(_, end)| end)) }
    }
}
