//! Each operation against its definition, on every short word.

use std::collections::BTreeSet;

use lexgen_build::Limits;
use lexgen_build::automata::{Class, Dfa};
use lexgen_build::classic::{Algebra, Brzozowski, Error, Transducer};
use proptest::prelude::*;

use crate::support::*;

fn in_star(dfa: &Dfa, word: &[Class]) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| accepts(dfa, &word[..cut]) && in_star(dfa, &word[cut..]))
}

fn joined(heads: &BTreeSet<Word>, tails: &BTreeSet<Word>) -> Vec<Word> {
    let with_tails = |head: &Word| -> Vec<Word> {
        let whole = tails.iter().map(|tail| [&head[..], tail].concat());
        whole.collect()
    };
    heads.iter().flat_map(with_tails).collect()
}

fn star_outputs(transducer: &Transducer, input: &[Class]) -> BTreeSet<Word> {
    if input.is_empty() {
        return BTreeSet::from([Word::new()]);
    }
    let at_cut = |cut| {
        let head = outputs(transducer, &input[..cut]);
        joined(&head, &star_outputs(transducer, &input[cut..]))
    };
    (1..=input.len()).flat_map(at_cut).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn operations_on_languages(x in any_dfa(2, 4), y in any_dfa(2, 4)) {
        let algebra = algebra(2);
        let (union, both) = (algebra.union(&x, &y)?, algebra.intersection(&x, &y)?);
        let (only_x, not_x) = (algebra.difference(&x, &y)?, algebra.complement(&x)?);
        let (chained, star) = (algebra.concatenation(&x, &y)?, algebra.star(&x)?);
        let (backwards, containing) = (algebra.reversal(&x)?, algebra.containing(&x)?);
        for word in all_words(2, 6) {
            let (in_x, in_y) = (accepts(&x, &word), accepts(&y, &word));
            let mut cuts = (0..=word.len()).map(|cut| word.split_at(cut));
            let reversed: Word = word.iter().rev().copied().collect();
            let has_x = |rest: &[Class]| (0..=rest.len()).any(|end| accepts(&x, &rest[..end]));
            prop_assert_eq!(accepts(&union, &word), in_x || in_y);
            prop_assert_eq!(accepts(&both, &word), in_x && in_y);
            prop_assert_eq!(accepts(&only_x, &word), in_x && !in_y);
            prop_assert_eq!(accepts(&not_x, &word), !in_x);
            prop_assert_eq!(accepts(&star, &word), in_star(&x, &word));
            prop_assert_eq!(accepts(&backwards, &reversed), in_x);
            prop_assert_eq!(accepts(&containing, &word), cuts.clone().any(|cut| has_x(cut.1)));
            let splits = cuts.any(|(head, tail)| accepts(&x, head) && accepts(&y, tail));
            prop_assert_eq!(accepts(&chained, &word), splits);
        }
    }

    #[test]
    fn operations_on_relations(x in any_transducer(), y in any_transducer()) {
        let algebra = algebra(2);
        let (composed, simplified) = (algebra.compose(&x, &y)?, algebra.simplify(&x)?);
        let (domain, range) = (algebra.domain(&x)?, algebra.range(&x)?);
        let (union, chained, star) = (x.union(&y), x.then(&y), x.star());
        for word in all_words(2, 3) {
            let (from_x, from_y) = (outputs(&x, &word), outputs(&y, &word));
            let through_both = from_x.iter().flat_map(|middle| outputs(&y, middle));
            let in_turn = (0..=word.len())
                .flat_map(|cut| joined(&outputs(&x, &word[..cut]), &outputs(&y, &word[cut..])));
            prop_assert_eq!(outputs(&composed, &word), through_both.collect());
            prop_assert_eq!(outputs(&chained, &word), in_turn.collect());
            prop_assert_eq!(outputs(&union, &word), &from_x | &from_y);
            prop_assert_eq!(&outputs(&simplified, &word), &from_x);
            prop_assert_eq!(algebra.apply(&x, &word)?, Vec::from_iter(from_x.clone()));
            prop_assert_eq!(accepts(&domain, &word), !from_x.is_empty());
            prop_assert_eq!(accepts(&range, &word), can_write(&x, &word));
            if outputs(&x, &[]).iter().all(Vec::is_empty) {
                prop_assert_eq!(outputs(&star, &word), star_outputs(&x, &word));
            }
        }
    }

    #[test]
    fn identity_and_cross_product(x in any_dfa(2, 4), y in any_dfa(2, 4)) {
        let algebra = algebra(2);
        let (identity, cross) = (Transducer::identity(&x), Transducer::cross_product(&x, &y));
        for word in all_words(2, 3) {
            let copies = accepts(&x, &word).then(|| word.clone());
            prop_assert_eq!(outputs(&identity, &word), copies.into_iter().collect());
            let image = algebra.range(&algebra.compose(&Transducer::pair(&word, &word), &cross)?)?;
            let expected = if accepts(&x, &word) { y.minimise() } else { algebra.any_of([]) };
            prop_assert_eq!(image, expected);
        }
    }

    #[test]
    fn brzozowski_finds_what_hopcroft_finds(dfa in any_dfa(3, 7)) {
        let minimal = Brzozowski::new(&dfa, &Limits::default())?.minimal;
        prop_assert!(isomorphic(&minimal, &dfa.minimise()));
    }
}

/// Whether `transducer` writes `output` for some input.
fn can_write(transducer: &Transducer, output: &[Class]) -> bool {
    let mut writer = Transducer::new();
    for _ in 1..transducer.state_count() {
        writer.add_state();
    }
    for state in transducer.states() {
        for edge in transducer.edges(state) {
            writer.add_edge(state, edge.output, None, edge.to);
        }
        if transducer.accepts(state) {
            writer.set_accepting(state);
        }
    }
    !outputs(&writer, output).is_empty()
}

#[test]
fn operands_may_read_different_numbers_of_symbols() {
    let (narrow, wide) = (algebra(1), algebra(3));
    let only_a = narrow.everything();
    let other = wide.complement(&only_a).unwrap();
    assert!(accepts(&other, &word("ac")) && !accepts(&other, &word("aa")));
    assert_eq!(narrow.union(&only_a, &other).unwrap(), wide.everything());
    let then_a = wide.concatenation(&wide.everything(), &only_a).unwrap();
    assert_eq!(then_a, wide.everything());
    assert!(accepts(&narrow.word(&word("cab")), &word("cab")));
}

/// `a` and then `length` more symbols. Small, but not backwards or after a prefix.
fn a_then_more(algebra: &Algebra, length: usize) -> Dfa {
    let append_one = |dfa: Dfa, _| algebra.concatenation(&dfa, &algebra.any_of(0..2)).unwrap();
    (0..length).fold(algebra.word(&[0]), append_one)
}

#[test]
fn exponential_results_stop_at_the_limit() {
    let limits = limited_to(500);
    let algebra = Algebra::new(2, &limits);
    let (tail, everything) = (a_then_more(&algebra, 30), algebra.everything());
    let backwards = algebra.reversal(&tail).unwrap();
    let head = algebra.concatenation(&backwards, &everything).unwrap();
    let guessing = Transducer::identity(&everything).then(&Transducer::identity(&tail));
    let errors = [
        algebra.concatenation(&everything, &tail).err(),
        algebra.reversal(&head).err(),
        algebra.domain(&guessing).err(),
        algebra.simplify(&guessing).err(),
        Brzozowski::new(&head, &limits).err(),
    ];
    for error in errors {
        assert_eq!(
            error.unwrap().to_string(),
            "an automaton grew too large (the limit `composed_states` is 500)"
        );
    }
}

#[test]
fn infinitely_many_outputs_are_an_error() {
    let endless = Transducer::pair(&[], &[0]).star();
    let result = algebra(1).apply(&endless, &[]);
    assert!(matches!(result, Err(Error::TooLarge { .. })));
}
