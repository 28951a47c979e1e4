//! The named groups of the last token. They are looked for only when they are asked for.

use super::Scanner;
use crate::source::sealed::Text;
use crate::{Lexer, Source, Span};

/// Calls `visit` with the index and the span in `source` of each of the groups `names` that took part
/// in a match with this action and span.
#[inline(always)]
pub(crate) fn each_named<'s, T: Lexer<'s>, const N: usize>(
    source: &[u8],
    last_match: Option<(u16, Span)>,
    names: [&str; N],
    mut visit: impl FnMut(usize, Span),
) {
    let Some((action, matched)) = last_match else { return };
    let (Some(groups), Some(text)) = (T::__captures().groups(action), source.get(matched.clone()))
    else {
        return;
    };
    let mut numbers = [0; N];
    for at in 0..N {
        // Names tend to come in the order of the groups.
        numbers[at] = groups.find_from(at, names[at]).unwrap_or(usize::MAX);
    }
    groups.each_span(text, numbers.iter().copied(), |at, span| {
        if let Some(span) = span {
            visit(at, shifted(span, matched.start));
        }
    });
}

#[inline(always)]
fn shifted(span: Span, by: usize) -> Span {
    span.start.wrapping_add(by)..span.end.wrapping_add(by)
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The text of the group `(?<name>..)` in the last token.
    ///
    /// It is the text that the `regex` crate gives when it matches the token's rule against just the
    /// token, without what a callback added by [`bump`](Self::bump). It is `None` after an error, if
    /// the rule has no such group, and if the group took no part in the match.
    ///
    /// Each call may read the token once. [`captures`](Self::captures) finds several groups at once.
    pub fn capture(&self, name: &str) -> Option<<T::Source as Source>::Slice<'s>> {
        let [text] = self.captures([name]);
        text
    }

    /// The byte offsets of [`capture`](Self::capture), which count as those of [`span`](Self::span) do.
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        let mut found = None;
        each_named::<T, 1>(self.source().raw_bytes(), self.last_match(), [name], |_, span| {
            found = Some(shifted(span, self.core.origin));
        });
        found
    }

    /// What [`capture`](Self::capture) gives for each of `names`, at about the cost of one call.
    #[inline]
    pub fn captures<const N: usize>(
        &self,
        names: [&str; N],
    ) -> [Option<<T::Source as Source>::Slice<'s>>; N] {
        let (source, mut texts) = (self.source(), [None; N]);
        each_named::<T, N>(source.raw_bytes(), self.last_match(), names, |at, span| {
            texts[at] = source.slice(span)
        });
        texts
    }

    /// The spans of the first `N` groups of the last token's rule, for the fields of its variant.
    #[doc(hidden)]
    #[inline]
    pub fn __group_spans<const N: usize>(&self) -> [Option<Span>; N] {
        let mut spans = [const { None }; N];
        if let Some((action, matched)) = self.last_match()
            && let Some(groups) = T::__captures().groups(action)
        {
            let start = self.core.origin.wrapping_add(matched.start);
            let text = self.source().raw_bytes().get(matched).unwrap_or_default();
            groups.each_span(text, 0..N, |at, span| {
                spans[at] = span.map(|span| shifted(span, start))
            });
        }
        spans
    }

    /// The text of a span that [`__group_spans`](Self::__group_spans) gave.
    #[doc(hidden)]
    #[inline]
    pub fn __group_slice(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        self.source().slice(self.local(span)).unwrap_or_default()
    }
}
