//! The named groups of the last token. They are looked for only when they are asked for.

use core::array;

use super::Scanner;
use crate::source::sealed::Text;
use crate::{Lexer, Source, Span};

/// The spans in `source` of the groups `names`, for a match with this action and span.
#[inline]
pub(crate) fn named_spans<'s, T: Lexer<'s>, const N: usize>(
    source: &[u8],
    last_match: Option<(u16, Span)>,
    names: [&str; N],
) -> [Option<Span>; N] {
    let mut spans = [const { None }; N];
    if let Some((action, matched)) = last_match
        && let Some((groups, text)) = T::__captures().groups(action).zip(source.get(matched.clone()))
    {
        // Names tend to come in the order of the groups.
        let numbers: [_; N] = array::from_fn(|at| groups.find_from(at, names[at]));
        groups.spans_of(text, |at| numbers[at], &mut spans);
        shift(&mut spans, matched.start);
    }
    spans
}

#[inline]
fn shift(spans: &mut [Option<Span>], by: usize) {
    for span in spans.iter_mut().flatten() {
        *span = span.start.wrapping_add(by)..span.end.wrapping_add(by);
    }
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
        let mut spans = named_spans::<T, 1>(self.source().raw_bytes(), self.last_match(), [name]);
        shift(&mut spans, self.core.origin);
        spans[0].take()
    }

    /// What [`capture`](Self::capture) gives for each of `names`, at about the cost of one call.
    #[inline]
    pub fn captures<const N: usize>(&self, names: [&str; N]) -> [Option<<T::Source as Source>::Slice<'s>>; N] {
        let source = self.source();
        named_spans::<T, N>(source.raw_bytes(), self.last_match(), names).map(|span| source.slice(span?))
    }

    /// The spans of the first `N` groups of the last token's rule, for the fields of its variant.
    #[doc(hidden)]
    #[inline]
    pub fn __group_spans<const N: usize>(&self) -> [Option<Span>; N] {
        let mut spans = [const { None }; N];
        if let Some((action, matched)) = self.last_match()
            && let Some(groups) = T::__captures().groups(action)
        {
            groups.spans(&self.source().raw_bytes()[matched.clone()], &mut spans);
            shift(&mut spans, self.core.origin.wrapping_add(matched.start));
        }
        spans
    }

    /// The text of a span that [`__group_spans`](Self::__group_spans) gave.
    #[doc(hidden)]
    #[inline]
    pub fn __group_slice(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        let local = |offset: usize| offset.wrapping_sub(self.core.origin);
        self.source().slice(local(span.start)..local(span.end)).unwrap_or_default()
    }
}
