//! Safe calls that make no sense may panic or give wrong tokens, but nothing worse.

use std::panic::catch_unwind;

use lexgen_runtime::__private::Tables;
use lexgen_runtime::Lexer;
use lexgen_tests::dynamic::{Text, compile, load, select};
use lexgen_tests::random::Random;

const WORDS: &str = "[tokens]\nWord = { regex = '[a-zé]' }";

#[test]
#[should_panic = "past the end of input or inside a character"]
fn a_bump_into_a_character() {
    load(WORDS).unwrap();
    Text::lexer("é").bump(1);
}

#[test]
fn a_bump_that_overflows_leaves_the_scanner_as_it_was() {
    load(WORDS).unwrap();
    let mut lex = Text::lexer("aé");
    lex.next();
    assert!(catch_unwind(std::panic::AssertUnwindSafe(|| lex.bump(usize::MAX))).is_err());
    assert_eq!((lex.slice(), lex.remainder()), ("a", "é"));
}

#[test]
#[should_panic = "the checkpoint is from another input"]
fn a_foreign_checkpoint() {
    load(WORDS).unwrap();
    let mut other = Text::lexer("a longer input");
    other.nth(8);
    Text::lexer("é").rewind(&other.checkpoint());
}

/// A debug build aborts on an unchecked access that is out of bounds, and that is not caught here.
#[test]
fn damaged_tables_never_split_a_character() {
    let sound = compile(&crate::grammar("json")).unwrap();
    let text = "{\"é€\": [-1.5, true, \"a\\n😀\"], é \"".repeat(4);
    let mut random = Random::new(0);
    let mut survivors = 0;
    for _ in 0..300 * crate::properties::rounds() {
        let mut bytes = sound.clone();
        for _ in 0..random.pick(&[1, 10, 100]) {
            bytes[random.below(sound.len())] = random.pick(&[0, 1, 2, 7, 0x80, 0xFF]);
        }
        let slices = catch_unwind(|| {
            select(Box::leak(Box::new(Tables::new(bytes.leak()))));
            let mut lex = Text::lexer(&text);
            (0..500).map_while(|_| lex.next().map(|_| lex.slice())).collect::<Vec<&str>>()
        });
        survivors += usize::from(slices.is_ok());
        assert!(
            slices.unwrap_or_default().iter().all(|slice| str::from_utf8(slice.as_bytes()).is_ok())
        );
    }
    assert!(survivors > 100);
}
