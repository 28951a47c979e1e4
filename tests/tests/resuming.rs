//! `snapshot` and `resume` against a fresh run, and `need_more` in a stream against a slice.

use std::collections::HashSet;
use std::io::Read;

use lexgen_runtime::stream::{Reader, Stream};
use lexgen_runtime::{Filter, LexError, Lexer, Scanner, Span};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// It has all that a snapshot must hold.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ", end_token = "End")]
enum Token {
    #[regex("[aé]+", mode = ["main", "inner"])]
    Name,
    #[token("#", line_start)]
    #[token("\n", line_start, mode = "inner", priority = 9)]
    First,
    #[token("#")]
    Hash,
    #[token("/", after = [Name, Close])]
    Divide,
    #[regex("[\r\n]", mode = ["main", "inner"])]
    Break,
    #[token("(", push = "inner", mode = ["main", "inner"])]
    Open,
    #[token("[", push = "main", mode = "inner")]
    Back,
    #[token(")", pop, mode = ["main", "inner"])]
    Close,
    End,
}

type Item<T> = (Result<T, LexError>, Span);

fn shifted<T>(items: impl Iterator<Item = Item<T>>, from: usize, to: usize) -> Vec<Item<T>> {
    items.map(|(item, span)| (item, span.start - from + to..span.end - from + to)).collect()
}

fn text(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    vec(select(pieces), 0..most).prop_map(|pieces| pieces.concat())
}

const PIECES: &[&str] = &["a", "é", " ", "#", "\n", "\r", "(", "[", ")", "/", "?"];

/// A `<` takes all through the next `>`. The extras count the bytes that its callback has read.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize, skip " ")]
enum Tagged {
    #[regex("[aé]+")]
    Name,
    #[token("<", tag)]
    Tag,
    /// A dropped item must not count as the last token.
    #[token("<", tag, after = [Tag])]
    NextTag,
}

fn tag<'s, T: Lexer<'s, Source = str, Extras = usize>>(lex: &mut Scanner<'s, T>) -> bool {
    let (rest, end) = (lex.remainder(), lex.remainder().find('>'));
    lex.extras += end.unwrap_or(rest.len());
    lex.bump(end.map_or(rest.len(), |end| end + 1));
    if end.is_none() {
        lex.need_more();
    }
    end.is_some()
}

/// Every change of mode, by a rule and by a callback, comes before a call of `need_more`.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize)]
enum Moded {
    #[regex("[aé]+")]
    Name,
    #[regex("[aé]+", mode = "inner")]
    Inner,
    #[token("<", tag, push = "inner", mode = ["main", "inner"])]
    #[token("(", tag, pop, mode = ["main", "inner"])]
    #[token("[", tag, switch = "inner")]
    #[token("[", tag, switch = "main", mode = "inner")]
    #[token("{", |lex| { lex.pop_mode(); lex.push_mode(ModedMode::Inner); tag(lex) })]
    Tag,
    #[token("#", |lex| { tag(lex); Filter::<()>::Skip }, mode = ["main", "inner"])]
    Comment,
}

/// Its callbacks go on using the scanner after they have asked for more.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize, skip " ")]
enum Busy {
    #[regex("[aé]+")]
    Name,
    #[token("<", |lex| tag(lex) || lex.next().is_some())]
    #[token("(", |lex| tag(lex) || lex.peek().is_some())]
    #[token("[", |lex| (tag(lex), *lex = lex.clone()).0)]
    #[token("{", |lex| (tag(lex), *lex = lex.clone().morph::<Tagged>().morph()).0)]
    Tag,
}

const TAG_PIECES: &[&str] = &["a", "é", " ", "<", "(", "[", "{", "#", ">", ">", ">", ">"];

/// The items of a stream that gets `text` in pieces, each with the depth of modes after it.
macro_rules! streamed {
    ($lexer:ty, $stream:expr, $text:expr, $piece:expr, $peeks:expr) => {{
        let (stream, mut items): (&mut Stream<$lexer>, _) = ($stream, Vec::new());
        let mut drain = |stream: &mut Stream<$lexer>| {
            let mut tokens = stream.tokens::<$lexer>();
            while (!$peeks || tokens.peek().is_some() || tokens.next().is_some())
                && let Some(item) = tokens.next()
            {
                items.push((item, tokens.span(), tokens.mode_depth()));
            }
        };
        for mut chunk in $text.as_bytes().chunks($piece) {
            while !chunk.is_empty() {
                chunk = &chunk[stream.push(chunk).unwrap()..];
                drain(stream);
            }
        }
        stream.finish();
        drain(stream);
        items
    }};
}

fn whole<'s, T: Lexer<'s, Source = str, Extras = usize>>(
    text: &'s str,
) -> Vec<(Result<T, T::Error>, Span, usize)> {
    let mut lex = T::lexer(text);
    std::iter::from_fn(|| Some((lex.next()?, lex.span(), lex.mode_depth()))).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn resuming_after_any_item_gives_the_rest_of_a_fresh_run(
        text in text(PIECES, 30),
        other in text(PIECES, 4),
    ) {
        let fresh: Vec<_> = Token::lexer(&text).spanned().collect();
        let mut lex = Token::lexer(&text);
        for taken in 0..=fresh.len() {
            let (snapshot, offset) = (lex.snapshot(), lex.span().end);
            lex.peek();
            prop_assert_eq!(&lex.snapshot(), &snapshot);
            // In the same text, in the rest alone, and after any other text.
            for before in [&text[..offset], "", &other] {
                let source = format!("{before}{}", &text[offset..]);
                let resumed = Scanner::<Token>::resume(&source, before.len(), &snapshot, ());
                prop_assert_eq!(shifted(resumed.spanned(), before.len(), offset), &fresh[taken..]);

                let mut resumed = Scanner::<Token>::resume(&source, before.len(), &snapshot, ());
                resumed.by_ref().count();
                let mut all = Token::lexer(&source);
                all.by_ref().count();
                prop_assert_eq!(resumed.end_position(), all.end_position());
            }
            lex.next();
        }
    }

    #[test]
    fn equal_snapshots_give_equal_tokens(text in text(PIECES, 30), ahead in text(PIECES, 8)) {
        // Each prefix that ends with a token, followed by the same text, in a fresh run.
        let mut outcomes = std::collections::HashMap::new();
        for cut in (0..=text.len()).filter(|&cut| text.is_char_boundary(cut)) {
            let source = format!("{}{ahead}", &text[..cut]);
            let mut lex = Token::lexer(&source);
            while lex.span().end < cut && lex.next().is_some() {}
            if lex.span().end == cut {
                let (snapshot, rest) = (lex.snapshot(), shifted(lex.spanned(), cut, 0));
                prop_assert_eq!(&*outcomes.entry(snapshot).or_insert(rest.clone()), &rest);
            }
        }
    }

    #[test]
    fn callbacks_that_ask_for_more_give_the_items_of_a_slice(
        text in text(TAG_PIECES, 40),
        piece in 1..6_usize,
        peeks: bool,
    ) {
        let items = streamed!(Tagged, &mut Stream::growing(100, 0), text, piece, peeks);
        prop_assert_eq!(items, whole::<Tagged>(&text));
        let items = streamed!(Moded, &mut Stream::growing(100, 0), text, piece, peeks);
        prop_assert_eq!(items, whole::<Moded>(&text));
        let items = streamed!(Busy, &mut Stream::growing(100, 0), text, piece, peeks);
        prop_assert_eq!(items, whole::<Busy>(&text));
    }
}

#[test]
fn snapshots_agree_again_however_the_state_was_reached() {
    let after = |text| {
        let mut lex = Token::lexer(text);
        while lex.span().end < text.len() && lex.next().is_some() {}
        lex.snapshot()
    };
    let same = ["", "a\n", "(([)))\n", "\u{feff}#\r\n"].map(after);
    assert_eq!(HashSet::from(same).len(), 1);
    let different = ["", "a", "#", "(", "((", "([", "\r"].map(after);
    assert_eq!(HashSet::from(different).len(), 7);
    assert_eq!(after("(").mode(), TokenMode::Inner);
    assert!(size_of_val(&Tagged::lexer("").snapshot()) <= 16);
}

#[test]
fn a_failed_change_of_mode_is_resumed_too() {
    let mut lex = Token::lexer("");
    lex.pop_mode();
    let mut resumed = Scanner::<Token>::resume("a", 0, &lex.snapshot(), ());
    assert_eq!(resumed.next(), Some(Err(LexError::ModeUnderflow)));
    assert_eq!(resumed.next(), Some(Ok(Token::Name)));
}

#[test]
#[should_panic = "cannot resume at byte 1"]
fn resuming_inside_a_character_is_refused() {
    Scanner::<Token>::resume("é", 1, &Token::lexer("").snapshot(), ());
}

#[test]
fn a_callback_reads_a_long_token_a_bounded_number_of_times() {
    for length in [3_000, 30_000] {
        let text = format!("a <{}> a", "x".repeat(length));
        // The second buffer fills up while the callback is held back.
        for limit in [1 << 20, length + 4] {
            let mut stream = Stream::growing(limit, 0);
            assert_eq!(streamed!(Tagged, &mut stream, text, 1, false), whole::<Tagged>(&text));
            assert!(*stream.extras() < 11 * length + 4_096, "{}", stream.extras());
        }
    }
}

#[test]
fn a_callback_that_goes_on_to_peek_clone_or_morph_reads_no_more_often() {
    for opener in "<([{".chars() {
        let text = format!("a {opener}{}> a", "x".repeat(10_000));
        let mut stream = Stream::growing(1 << 20, 0);
        assert_eq!(streamed!(Busy, &mut stream, text, 1, false), whole::<Busy>(&text));
        assert!(*stream.extras() < 11 * text.len() + 4_096, "{opener}: {}", stream.extras());
    }
}

#[test]
fn a_token_comes_with_its_last_piece_if_the_pieces_are_few() {
    let mut stream = Stream::<Tagged>::growing(1 << 20, 0);
    for _ in 0..20 {
        for piece in ["<", &"x".repeat(1_400), &"x".repeat(1_400), "x", "x"] {
            assert_eq!(stream.push(piece.as_bytes()), Ok(piece.len()));
            // Asking again without new input costs nothing.
            (0..100).for_each(|_| assert_eq!(stream.tokens::<Tagged>().next(), None));
        }
        stream.push(b">").unwrap();
        assert!(stream.tokens::<Tagged>().next().is_some_and(|item| item.is_ok()));
    }
}

#[test]
fn a_token_that_never_fits_is_an_error_and_an_invalid_byte_ends_one() {
    let mut reader = Reader::<Tagged, _>::new(b"<".chain(std::io::repeat(b'x')));
    reader.set_limit(1_000);
    assert!(reader.next().unwrap().unwrap_err().to_string().contains("token at byte 0"));

    let items: Vec<_> = Reader::<Tagged, _>::new(&b"<x\xFFa"[..]).map(Result::unwrap).collect();
    assert_eq!(items, [Err(LexError::Rejected), Err(LexError::InvalidUtf8), Ok(Tagged::Name)]);
}

#[test]
fn a_partial_scanner_stops_before_the_token_and_a_whole_one_is_refused() {
    let mut lex = Scanner::<Moded>::new_partial("a<x");
    assert_eq!((lex.by_ref().count(), lex.remainder(), lex.mode_depth()), (1, "<x", 0));
    assert_eq!(Scanner::<Moded>::new_partial("a#x").lossless().count(), 1);
    assert!(!Tagged::lexer("<").need_more());
}

#[test]
fn asking_outside_a_callback_drops_nothing() {
    let mut stream = Stream::<Tagged>::growing(100, 0);
    stream.push(b"<x>").unwrap();
    assert!(stream.tokens::<Tagged>().need_more());
    stream.finish();
    assert_eq!(stream.tokens::<Tagged>().next(), Some(Ok(Tagged::Tag)));
}

#[test]
fn asking_for_more_loses_no_token_that_waits_in_a_batch() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(extras = usize, skip "[ \n]+")]
    enum Dense {
        #[regex("[a-z]+")]
        Name,
        #[regex("[(),;=+]")]
        Mark,
        #[token("<", tag)]
        Tag,
    }
    let line = |number: usize| {
        format!("{}<{}>\n", "a=f(b,cd)+e; ".repeat(number % 90), "x ".repeat(number % 300))
    };
    let text: String = (0..300).map(|number| line(number * 7)).collect();
    for piece in [997, 9_001] {
        let items = streamed!(Dense, &mut Stream::growing(20_000, 0), text, piece, false);
        assert!(items == whole::<Dense>(&text), "in pieces of {piece}");
    }
    let (middle, snapshot) = (text.len() / 2, Dense::lexer("").snapshot());
    let offset = middle + text[middle..].find('\n').unwrap();
    let resumed = Scanner::<Dense>::resume(&text, offset, &snapshot, 0).spanned();
    assert!(resumed.eq(Dense::lexer(&text).spanned().filter(|(_, span)| span.start >= offset)));
}
