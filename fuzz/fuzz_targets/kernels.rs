//! Every kernel agrees with the oracle, on a grammar and texts that the fuzzer's bytes choose.
#![no_main]

use lexgen_fuzz::{compile, with_tables};
use lexgen_tests::agreement::check_texts;
use lexgen_tests::random::{Features, Keys, Random, language, tangle, with_keys};

const KEYS: Keys = Keys { until: true, fallback: true, after: true, except: true, sharing: true };

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    // A script each, so that a change to the grammar leaves the choices for the text in place.
    let (for_grammar, for_texts) = script.split_at(script.len().min(256));
    let random = &mut Random::scripted(for_grammar);
    // The oracle can rank rules by how narrow they are only if they are plain.
    let specific = random.one_in(4);
    let features = Features {
        context: random.one_in(3) && !specific,
        modes: random.one_in(3),
        lazy: random.one_in(3) && !specific,
        nested: random.one_in(3),
        bytes: random.one_in(4),
        specific,
    };
    let rules = match random.below(4) {
        0 => tangle(random, features),
        1 => with_keys(random, Features { specific: false, ..features }, KEYS),
        _ => language(random, features),
    };
    let compiled = match compile(&rules) {
        Ok((_, compiled)) => compiled,
        Err(message) if message.contains("the limit") || message.contains("both match") => return,
        Err(message) => panic!("{message}\n{rules}"),
    };
    let check = || check_texts(&rules, 3, &mut Random::scripted(for_texts));
    // SAFETY: `check` keeps nothing, and no lexer runs outside it.
    unsafe { with_tables(&compiled.tables.bytes, check) };
});
