//! Lexes one large input on rayon's threads, with exactly the sequential result.
//!
//! Each chunk is lexed on the guess that a token starts at its first byte, in the main mode. One
//! true scanner then runs through the input. As soon as it ends a token where a chunk's guess did,
//! in the same mode and with the same effect on `after` and `not_after`, the rest of that chunk is
//! right, and it jumps ahead. If no guess is ever right the input is lexed twice, so time stays linear.

use alloc::vec::Vec;

use rayon::prelude::*;

use crate::scanner::State;
use crate::source::sealed::Text;
use crate::{Lexer, Scanner, Source, Span};

const MIN_CHUNK: usize = 64 << 10;
const CHUNKS_PER_THREAD: usize = 32;
/// How far a chunk's start may move to follow a line break, which is the likeliest boundary.
const LINE_SEARCH: usize = 4 << 10;

/// The kinds and spans of all items of one input, as [`Scanner::next_batch`] gives them.
#[derive(Clone, Debug, Default)]
pub struct Tokens(Vec<Segment>);

#[derive(Clone, Debug, Default)]
struct Segment {
    kinds: Vec<u16>,
    starts: Vec<usize>,
    ends: Vec<usize>,
    /// The items before this one were wrong guesses.
    first: usize,
}

impl Tokens {
    /// The number of items.
    pub fn len(&self) -> usize {
        self.segments().map(|(kinds, ..)| kinds.len()).sum()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The items in order, as slices of kinds, starts and ends. Joining them would take a serial copy.
    pub fn segments(&self) -> impl Iterator<Item = (&[u16], &[usize], &[usize])> {
        self.0.iter().map(|Segment { kinds, starts, ends, first }| {
            (&kinds[*first..], &starts[*first..], &ends[*first..])
        })
    }

    /// The kind and span of each item, in order.
    pub fn iter(&self) -> impl Iterator<Item = (u16, Span)> {
        self.segments().flat_map(|(kinds, starts, ends)| {
            kinds.iter().copied().zip(starts.iter().zip(ends).map(|(&start, &end)| start..end))
        })
    }
}

impl Segment {
    /// Appends up to `N` items, and says whether there were any.
    fn read<'s, T: Lexer<'s>, const N: usize>(&mut self, scanner: &mut Scanner<'s, T>) -> bool {
        let (mut kinds, mut starts, mut ends) = ([0; N], [0; N], [0; N]);
        let count = scanner.next_batch(&mut kinds, &mut starts, &mut ends);
        self.kinds.extend_from_slice(&kinds[..count]);
        self.starts.extend_from_slice(&starts[..count]);
        self.ends.extend_from_slice(&ends[..count]);
        count > 0
    }
}

struct Guess<M: crate::Mode> {
    segment: Segment,
    /// For a lexer with modes or with `after`, the [`ground`] that each item leaves.
    grounds: Vec<Option<u8>>,
    after: State<M>,
}

/// What the next token depends on besides the text: the history of the last token. It is `None`
/// unless just the main mode is on the stack.
fn ground<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Option<u8> {
    let modes = &scanner.core.state.modes;
    (modes.current() == 0 && modes.depth() == 0).then_some(modes.history())
}

fn guess<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source, chunk: Span) -> Guess<T::Mode> {
    let mut scanner = Scanner::<T>::new_partial(source.prefix(chunk.end));
    scanner.bump(chunk.start);
    let likely_count = chunk.len() / 4;
    let mut segment = Segment {
        kinds: Vec::with_capacity(likely_count),
        starts: Vec::with_capacity(likely_count),
        ends: Vec::with_capacity(likely_count),
        first: 0,
    };
    let mut grounds = Vec::new();
    if !Scanner::<T>::HAS_MODES && !T::__tables().has_history() {
        while segment.read::<T, 512>(&mut scanner) {}
    } else {
        while segment.read::<T, 1>(&mut scanner) {
            grounds.push(ground(&scanner));
        }
    }
    Guess { segment, grounds, after: scanner.core.state }
}

fn chunks<S: Source + ?Sized>(source: &S, length: usize) -> Vec<Span> {
    let bytes = source.raw_bytes();
    let after_line_break = |at: usize| {
        let distance =
            bytes[at..].iter().take(LINE_SEARCH.min(length / 2)).position(|&byte| byte == b'\n');
        source.find_boundary(distance.map_or(at, |distance| at + distance + 1))
    };
    let inner = (length..bytes.len()).step_by(length).map(after_line_break);
    let cuts: Vec<usize> = [0].into_iter().chain(inner).chain([bytes.len()]).collect();
    cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// Lexes all of `source`. Needs the feature `rayon`.
///
/// A lexer with callbacks runs on one thread, since they must see the tokens in order.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// # #[derive(Lexer)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Name }
/// let text = "many words ".repeat(100_000);
/// assert_eq!(lexgen_runtime::parallel::lex::<Token>(&text).len(), 200_000);
/// ```
pub fn lex<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> Tokens {
    let length = source.len() / (rayon::current_num_threads() * CHUNKS_PER_THREAD);
    __lex_in_chunks::<T>(source, length.max(MIN_CHUNK))
}

/// For tests: [`lex`] with chunks of about `length` bytes.
#[doc(hidden)]
pub fn __lex_in_chunks<'s, T: Lexer<'s, Extras: Default>>(
    source: &'s T::Source,
    length: usize,
) -> Tokens {
    let splits =
        !T::__tables().has_callbacks() && !T::__tables().is_composed() && length < source.len();
    let chunks = if splits { chunks(source, length.max(8)) } else { Vec::new() };
    let guesses: Vec<Guess<T::Mode>> =
        chunks.into_par_iter().with_max_len(1).map(|chunk| guess::<T>(source, chunk)).collect();

    let mut scanner = T::lexer(source);
    let mut segments = Vec::new();
    let mut between = Segment::default();
    for Guess { mut segment, grounds, after } in guesses {
        while let Some(&guessed_end) = segment.ends.get(segment.first) {
            let true_end = scanner.span().end;
            if true_end < guessed_end && between.read::<T, 1>(&mut scanner) {
                continue;
            }
            segment.first += 1;
            if true_end == guessed_end
                && !scanner.core.state.end_token_sent
                && let true_ground @ Some(_) = ground(&scanner)
                && grounds.get(segment.first - 1).is_none_or(|&guessed| guessed == true_ground)
            {
                segments.extend([core::mem::take(&mut between), segment]);
                scanner.jump(after);
                break;
            }
        }
    }
    while between.read::<T, 512>(&mut scanner) {}
    segments.push(between);
    Tokens(segments)
}
