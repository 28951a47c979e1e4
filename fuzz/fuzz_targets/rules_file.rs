//! Any text gives either a rendered error, or a lexer whose pieces tile its input.
#![no_main]

use lexgen_fuzz::{compile, with_tables};
use lexgen_runtime::{Lexer, Scanner};
use lexgen_tests::dynamic::{Bytes, Text};

fn assert_tiles<'s, T: Lexer<'s>>(scanner: Scanner<'s, T>, length: usize) {
    let end = scanner.lossless().fold(0, |end, (_, span)| {
        assert_eq!(span.start, end);
        span.end
    });
    assert_eq!(end, length);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let rules = String::from_utf8_lossy(bytes);
    let (spec, compiled) = match compile(&rules) {
        Ok(built) => built,
        Err(message) => return assert!(message.starts_with("error: "), "{message}"),
    };
    let tables = &compiled.tables.bytes;
    assert!(lexgen_build::__private::emit::source(&spec, &compiled).contains(&spec.name.value));

    // The file is a good input for its own lexer, as it holds every literal.
    let text = rules.trim_start_matches('\u{feff}');
    let lex = || match spec.utf8 {
        true => assert_tiles(Text::lexer(text), text.len()),
        false => assert_tiles(Bytes::lexer(text.as_bytes()), text.len()),
    };
    // SAFETY: `lex` keeps nothing, and no lexer runs outside it.
    unsafe { with_tables(tables, lex) };
});
