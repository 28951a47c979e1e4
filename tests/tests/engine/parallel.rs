//! Parallel lexing gives the sequential items, wherever the input is cut.

use lexgen_runtime::Lexer;
use lexgen_runtime::parallel::__lex_in_chunks;
use lexgen_tests::agreement::{items, label_of_kind};
use lexgen_tests::dynamic::{Modeless, Text, load, select};
use lexgen_tests::oracle::{Item, Oracle};
use lexgen_tests::random::{self, Features, Random, language, tangle};

fn in_chunks<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    text: &'s str,
    length: usize,
) -> Vec<Item> {
    __lex_in_chunks::<T>(text, length)
        .iter()
        .map(|(kind, span)| (label_of_kind::<T>(kind), span))
        .collect()
}

#[test]
fn random_grammars_in_random_chunks() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for seed in 0..40 * crate::properties::rounds() {
        let mut random = Random::new(seed);
        let features = Features {
            context: random.one_in(2),
            modes: random.one_in(2),
            nested: true,
            ..Features::default()
        };
        let rules = if random.one_in(2) {
            tangle(&mut random, features)
        } else {
            language(&mut random, features)
        };
        let rules = if random.one_in(3) { format!("end_token = 'End'\n{rules}") } else { rules };
        let Ok(tables) = load(&rules) else { continue };
        pool.broadcast(|_| select(tables));
        let text = String::from_utf8(random::text(
            &mut random,
            &Oracle::new(&rules).patterns(),
            1_500,
            true,
        ))
        .unwrap();
        for length in [8, 50, 400] {
            let found = pool.install(|| {
                if features.modes {
                    in_chunks::<Text>(&text, length)
                } else {
                    in_chunks::<Modeless>(&text, length)
                }
            });
            assert_eq!(
                found,
                items(Text::lexer(&text)),
                "chunks of {length} of {text:?} for\n{rules}"
            );
        }
    }
}

#[test]
fn the_end_token_comes_once_when_a_guess_ends_in_skipped_text() {
    let rules = "end_token = 'End'\n[tokens]\nMark = '!'\nComment = { regex = '#.*', skip = true }";
    let tables = load(rules).unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    pool.broadcast(|_| select(tables));
    let text = "#!!!!!!!!";
    assert_eq!(pool.install(|| in_chunks::<Modeless>(text, 8)), items(Text::lexer(text)));
}
