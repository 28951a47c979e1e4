//! Lines and columns in a stream that is cut anywhere, against a slice and against counting.

use lexgen_runtime::stream::{Reader, Stream};
use lexgen_runtime::{Lexer, Position, Span};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[derive(Lexer)]
#[lexer(skip r"[ \r\n]")]
enum SkipsBreaks {
    #[regex("[aé]+|/")]
    Any,
}

/// Its tokens end between `\r` and `\n`, and hold line breaks.
#[derive(Lexer)]
#[lexer(skip " ")]
enum YieldsBreaks {
    #[regex(r"a+|[\r\n]|é\r?\n|/[^/]{0,4}/")]
    Any,
}

/// Its tokens end inside a byte-order mark too.
#[derive(Lexer)]
#[lexer(utf8 = false)]
enum EachByte {
    #[regex("(?s-u:.)")]
    Any,
}

/// The position of `offset` in a text of these bytes and no more.
fn counted(bytes: &[u8], is_utf8: bool, offset: usize) -> Position {
    let (mut line, mut column) = (1, 1);
    for at in if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 }..offset {
        match bytes[at] {
            b'\r' if bytes.get(at + 1) == Some(&b'\n') => column += 1,
            b'\r' | b'\n' => (line, column) = (line + 1, 1),
            0x80..0xC0 if is_utf8 => {}
            _ => column += 1,
        }
    }
    Position::new(line, column)
}

/// Pushes `chunks` in turn, and asks for positions as the bits of `questions` say.
macro_rules! check {
    ($lexer:ty, $source:expr, $is_utf8:expr, $chunks:expr, $size:expr, $questions:expr) => {{
        let (bytes, chunks): (&[u8], &[&[u8]]) = ($source.as_ref(), $chunks);
        let mut whole = <$lexer>::lexer($source);
        let mut expected: Vec<Span> = Vec::new();
        while whole.next().is_some() {
            let span = whole.span();
            assert_eq!(whole.start_position(), counted(bytes, $is_utf8, span.start));
            assert_eq!(whole.end_position(), counted(bytes, $is_utf8, span.end));
            expected.push(span);
        }

        let mut buffer = vec![0; $size];
        let mut stream = Stream::<$lexer>::new(&mut buffer);
        let (mut questions, mut spans) = ($questions.iter().cycle(), Vec::new());
        let mut drain = |stream: &mut Stream<$lexer>, arrived: &[u8]| {
            let mut tokens = stream.tokens::<$lexer>();
            loop {
                let has_item = tokens.next().is_some();
                let (span, question) = (tokens.span(), questions.next().unwrap());
                // Only a last `\r`, or part of a mark, can make the text so far count otherwise.
                let at = |offset| counted(arrived, $is_utf8, offset);
                if question & 1 != 0 {
                    assert_eq!(tokens.end_position(), at(span.end), "{chunks:?}");
                }
                if question & 2 != 0 {
                    assert_eq!(tokens.start_position(), at(span.start), "{chunks:?}");
                }
                if !has_item {
                    break;
                }
                spans.push(span);
            }
        };
        let mut arrived = 0;
        for mut chunk in chunks.iter().copied() {
            while !chunk.is_empty() {
                let taken = stream.push(chunk).unwrap();
                (chunk, arrived) = (&chunk[taken..], arrived + taken);
                drain(&mut stream, &bytes[..arrived]);
            }
        }
        stream.finish();
        drain(&mut stream, bytes);
        assert_eq!(spans, expected, "{chunks:?}");
    }};
}

fn text() -> impl Strategy<Value = String> {
    let piece = select(vec!["a ", " ", "é ", "é\r\n", "/", "🌵", "\n", "\r", "\r\n", "\u{feff}"]);
    (select(vec!["", "\u{feff}"]), vec(piece, 0..30))
        .prop_map(|(mark, rest)| mark.to_owned() + &rest.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn positions_do_not_depend_on_the_cuts_or_on_when_they_are_asked_for(
        text in text(),
        size in select(vec![28, 33, 200]),
        questions in vec(0..4_u8, 1..12),
    ) {
        let bytes = text.as_bytes();
        let in_two = (0..=bytes.len()).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
        for chunks in in_two.chain([bytes.chunks(1).collect()]) {
            check!(SkipsBreaks, text.as_str(), true, &chunks, size, questions);
            check!(YieldsBreaks, text.as_str(), true, &chunks, size, questions);
            check!(EachByte, bytes, false, &chunks, size, questions);
        }
    }
}

#[test]
fn asking_between_the_two_bytes_of_a_line_break_counts_it_once() {
    let mut stream = Stream::<SkipsBreaks>::growing(100, ());
    stream.push(b"a\r").unwrap();
    let mut tokens = stream.tokens::<SkipsBreaks>();
    assert_eq!(tokens.by_ref().count(), 1);
    tokens.end_position();
    drop(tokens);
    stream.push(b"\n/").unwrap();
    stream.finish();
    let mut tokens = stream.tokens::<SkipsBreaks>();
    assert!(tokens.next().is_some());
    assert_eq!((tokens.slice(), tokens.start_position()), ("/", Position::new(2, 1)));
}

#[test]
fn a_reader_gives_both_positions() {
    let mut reader = Reader::<YieldsBreaks, _>::new(&b"aa /\r\n/\xFF"[..]);
    let mut places = Vec::new();
    while reader.next().is_some() {
        places.push(format!("{}-{}", reader.start_position(), reader.end_position()));
    }
    assert_eq!(places, ["1:1-1:3", "1:4-2:2", "2:2-2:3"]);
}

#[test]
fn offsets_past_32_bits_hold_or_are_an_error() {
    const START: u64 = u32::MAX as u64 - 5;
    let mut buffer = [0; 8];
    let mut stream = Stream::<SkipsBreaks>::new(&mut buffer);
    stream.__start_at(START);
    let (mut rest, mut spans, mut errors) = (&b"a aaaaa \xFF/ aa "[..], Vec::new(), Vec::new());
    while !rest.is_empty() {
        match stream.push(rest) {
            Ok(taken) => rest = &rest[taken..],
            Err(error) if error.is_offset_overflow() => errors.push(error.to_string()),
            Err(error) => panic!("{error}"),
        }
        let mut tokens = stream.tokens::<SkipsBreaks>();
        while tokens.next().is_some() {
            let (narrow, wide) = (tokens.span(), tokens.wide_span());
            assert_eq!((narrow.start as u64..narrow.end as u64) == wide, errors.is_empty());
            spans.push(wide.start - START..wide.end - START);
        }
    }
    assert_eq!(spans, [0..1, 2..7, 8..9, 9..10, 11..13]);
    let message = "the stream is longer than the 4294967295 bytes that a span can count";
    assert_eq!(errors, vec![message; usize::from(usize::BITS == 32)]);
}
