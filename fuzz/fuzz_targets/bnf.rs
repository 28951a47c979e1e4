//! Any text gives either an error with a place, or a grammar that can be analysed and transformed.
#![no_main]

use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::grammar::{Error, Grammar, Transformation::*, Vocabulary};

/// Low, so that an explosive grammar does not hold up the fuzzer.
const SIZE_LIMIT: usize = 2_000;

fn assert_renders(file: &SourceFile, error: &Error) {
    assert!(error.to_string().starts_with(&format!("{}:{}: ", error.line(), error.column())));
    for diagnostic in error.diagnostics() {
        let rendered = file.render(diagnostic, |place| place.within.clone());
        assert!(diagnostic.message.split(char::is_control).all(|part| rendered.contains(part)));
    }
}

fn exercise(text: &str) -> Result<(), Error> {
    let grammar = Grammar::parse(text)?.with_size_limit(SIZE_LIMIT);
    assert!(grammar.chomsky_type() <= 3);
    assert!(grammar.warnings().iter().all(|warning| !warning.is_error()));
    let analysis = grammar.analyse()?;
    if let Ok(parser) = grammar.parser(&Vocabulary::new(["a", "b", "c", "d"])) {
        let kinds: Vec<usize> =
            text.bytes().rev().take(8).map(|byte| usize::from(byte % 4)).collect();
        assert!(parser.parse(kinds.clone()).err().is_none_or(|error| error.token <= kinds.len()));
    }
    if analysis.language_is_empty() {
        return Ok(());
    }

    let inline = Inline(analysis.nonterminals().pop().expect("the start has a rule"));
    for step in [Clean, RemoveEpsilon, RemoveLeftRecursion, LeftFactor, AbsorbFollow, inline] {
        let result = match grammar.transform(std::slice::from_ref(&step)) {
            Ok(result) => result,
            // The name may be useless, and so gone before it is inlined.
            Err(_) if matches!(step, Inline(_)) => continue,
            Err(error) if error.to_string().contains("size limit") => continue,
            Err(error) => panic!("{step:?}: {error}"),
        };
        let Ok(after) = result.analyse() else { continue };
        assert!(!after.language_is_empty(), "{step:?}\n{result}");
        assert!(
            after.unproductive().is_empty() && after.unreachable().is_empty(),
            "{step:?}\n{result}"
        );
        match step {
            RemoveEpsilon => assert!(after.nullable().len() <= 1, "{result}"),
            RemoveLeftRecursion => assert!(after.left_recursive().is_empty(), "{result}"),
            _ => {}
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Err(error) = exercise(&text) {
        assert_renders(&SourceFile::new("grammar.bnf", &text), &error);
    }
});
