//! Bimachines against the transducers that they come from.

use std::collections::BTreeSet;

use lexgen_build::Limits;
use lexgen_build::automata::{Class, Dfa, StateId};
use lexgen_build::classic::{Bimachine, Error, Transducer};
use proptest::prelude::*;

use crate::support::*;

fn pair(input: &str, output: &str) -> Transducer {
    Transducer::pair(&word(input), &word(output))
}

fn convert(transducer: &Transducer) -> Result<Bimachine, Error> {
    Bimachine::new(transducer, &Limits::default())
}

#[test]
fn the_worked_example() {
    let bimachine = convert(&pair("ab", "d").union(&pair("bc", "d")).star()).unwrap();
    for bimachine in [bimachine.minimise(), bimachine] {
        assert_eq!(bimachine.run(&word("bcabbc")), Some(word("ddd")));
        assert_eq!(bimachine.run(&[]), Some(vec![]));
        assert_eq!(bimachine.run(&word("abc")), None);
        assert_eq!(bimachine.run(&word("abz")), None);
    }
}

#[test]
fn the_last_symbol_can_decide_the_first_output() {
    let to_x = pair("a", "x").star().then(&pair("b", ""));
    let to_y = pair("a", "y").star().then(&pair("c", ""));
    let bimachine = convert(&to_x.union(&to_y)).unwrap().minimise();
    assert_eq!(bimachine.run(&word("aaab")), Some(word("xxx")));
    assert_eq!(bimachine.run(&word("aaac")), Some(word("yyy")));
}

#[test]
fn runs_that_write_the_same_at_different_times_are_one_function() {
    let early = pair("a", "xy").then(&pair("b", ""));
    let late = pair("a", "").then(&pair("b", "xy"));
    let bimachine = convert(&pair("", "z").then(&early.union(&late).star())).unwrap();
    assert_eq!(bimachine.run(&word("abab")), Some(word("zxyxy")));
    assert_eq!(bimachine.run(&[]), Some(word("z")));
}

#[test]
fn a_relation_is_refused_with_an_input_that_has_two_outputs() {
    let error = convert(&pair("ab", "c").union(&pair("ab", "d"))).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the transducer is not functional: it maps [0, 1] to both [2] and [3]"
    );
    let endless = pair("a", "").then(&pair("", "b").star());
    assert!(matches!(convert(&endless), Err(Error::NotFunctional { input, .. }) if input == [0]));
}

#[test]
fn a_clash_on_a_path_that_never_accepts_does_not_count() {
    let dead_end = pair("a", "x").union(&pair("a", "y"));
    let transducer = pair("a", "z").union(&dead_end.then(&Transducer::new()));
    assert_eq!(convert(&transducer).unwrap().run(&[0]), Some(word("z")));
}

#[test]
fn an_exponential_right_automaton_stops_at_the_limit() {
    let copy = pair("a", "a").union(&pair("b", "b"));
    let prefix = (0..30).fold(pair("", ""), |prefix, _| prefix.then(&copy));
    let transducer = prefix.then(&pair("a", "a")).then(&copy.star());
    let result = Bimachine::new(&transducer, &limited_to(3_000));
    assert!(matches!(result, Err(Error::TooLarge { limit: 3_000, .. })));
}

/// The number of different things that the states of one side do, over all short continuations.
fn behaviours<T: Ord>(side: &Dfa<()>, slice: impl Fn(StateId) -> T) -> usize {
    let words = all_words(side.class_count(), side.state_count().min(7));
    let after = |state, word: &Word| word.iter().fold(state, |at, &class| side.next(at, class));
    let behaviour = |state| Vec::from_iter(words.iter().map(|word| slice(after(state, word))));
    BTreeSet::from_iter(side.live_states().map(behaviour)).len()
}

fn cells(others: &Dfa<()>) -> impl Iterator<Item = (StateId, Class)> {
    let classes = 0..others.class_count();
    (others.live_states()).flat_map(move |state| classes.clone().map(move |class| (state, class)))
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn a_bimachine_or_a_true_counterexample(transducer in any_transducer()) {
        match convert(&transducer) {
            Ok(bimachine) => {
                let minimal = bimachine.minimise();
                for word in all_words(2, 5) {
                    let expected = outputs(&transducer, &word);
                    prop_assert_eq!(&BTreeSet::from_iter(bimachine.run(&word)), &expected);
                    prop_assert_eq!(&BTreeSet::from_iter(minimal.run(&word)), &expected);
                }
            }
            Err(Error::NotFunctional { input, outputs: [first, second], .. }) => {
                let all = outputs(&transducer, &input);
                prop_assert!(first != second && all.contains(&first) && all.contains(&second));
            }
            Err(error) => prop_assert!(false, "{error}"),
        }
    }

    #[test]
    fn no_two_states_of_a_minimal_bimachine_behave_alike(transducer in any_transducer()) {
        let Ok(minimal) = convert(&transducer).map(|machine| machine.minimise()) else {
            return Ok(());
        };
        let (left, right) = (minimal.left(), minimal.right());
        let row = |state| Vec::from_iter(cells(right).map(|(r, c)| minimal.output(state, c, r)));
        let column = |state| Vec::from_iter(cells(left).map(|(l, c)| minimal.output(l, c, state)));
        prop_assert_eq!(behaviours(left, row), left.live_states().count());
        prop_assert_eq!(behaviours(right, column), right.live_states().count());
    }
}
