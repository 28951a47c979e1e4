//! Splits the strings that have a mode of their own into the quotes and the text between them.

use super::batch::Writer;

/// Replaces each token from the one numbered `from` that has the action `opener`. Returns the start
/// of the first token that no longer fits.
#[inline(never)]
pub(super) fn strings(
    writer: &mut Writer<'_>,
    from: usize,
    [opener, text, closer]: [u16; 3],
) -> Result<(), usize> {
    writer.rewrite::<3>(
        from,
        #[inline(always)]
        |out, action, start, end| {
            if action != opener {
                return out.push(action, start, end);
            }
            out.push(opener, start, start + 1);
            if start + 2 < end {
                out.push(text, start + 1, end - 1);
            }
            out.push(closer, end.wrapping_sub(1), end);
        },
    )
}
