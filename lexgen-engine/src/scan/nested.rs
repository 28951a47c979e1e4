//! Counts the delimiters of a `nested` rule.

use super::reader::Reader;
use crate::End;

/// Moves `at` past the closer that brings `depth` to zero, and says whether there is one. It is
/// `None` if more input is needed.
pub(super) fn balance(
    reader: &Reader<'_>,
    action: u16,
    at: &mut usize,
    depth: &mut usize,
) -> Option<bool> {
    let (tables, input) = (reader.tables, reader.input);
    let action = tables.action(action)?;
    let (opener, closer) = (tables.string(action.opener()?), tables.string(action.opener()? + 1));
    while *depth > 0 {
        if let Some(run) = action.nested_run() {
            *at = reader.pass_run(run, *at, usize::MAX);
        }
        let rest = input.bytes.get(*at..).unwrap_or_default();
        let cut_short =
            |delimiter: &[u8]| rest.len() < delimiter.len() && delimiter.starts_with(rest);
        if input.end == End::More && (cut_short(opener) || cut_short(closer)) {
            return None;
        }
        if rest.is_empty() {
            return Some(false);
        }
        // Where one delimiter begins the other, the longer counts.
        let (opens, closes) = (rest.starts_with(opener), rest.starts_with(closer));
        let (length, new_depth) = match (opens, closes) {
            (false, false) => (1, *depth),
            (true, _) if !closes || opener.len() > closer.len() => (opener.len(), *depth + 1),
            _ => (closer.len(), *depth - 1),
        };
        (*at, *depth) = (*at + length.max(1), new_depth);
    }
    Some(true)
}
