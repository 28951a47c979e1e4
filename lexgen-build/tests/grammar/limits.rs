//! Grammars and inputs that are deep, long or explosive.

use lexgen_build::grammar::Transformation::*;
use lexgen_build::grammar::Vocabulary;

use crate::{grammar, transformed};

fn lines(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|number| line(number, number + 1) + "\n").collect()
}

#[test]
fn epsilon_removal_is_linear_in_the_length_of_a_rule() {
    let names: String = (0..200).map(|number| format!(" A{number}")).collect();
    let text = format!("S ->{names}\n") + &lines(200, |this, _| format!("A{this} -> a{this} | ε"));
    assert!(transformed(&text, &[RemoveEpsilon]).split(' ').count() < 200 * 25);
}

#[test]
fn a_ring_of_left_recursion_does_not_double_at_each_rule() {
    let ring =
        lines(60, |this, next| format!("A{this} -> A{next} a | A{next} b")) + "A60 -> A0 c | d";
    let result = grammar(&ring).transform(&[RemoveLeftRecursion]).unwrap();
    assert!(result.analyse().unwrap().is_ll1());
    assert!(result.to_string().lines().count() < 70);
}

#[test]
fn growth_stops_at_the_size_limit() {
    let ring = lines(60, |this, next| format!("A{this} -> A{next} a A{this}")) + "A60 -> A0 c | d";
    let ring = grammar(&ring.replace('\n', " | e\n"));
    assert!(ring.transform(&[RemoveLeftRecursion]).is_ok());
    let error = ring.with_size_limit(1000).transform(&[RemoveLeftRecursion]).unwrap_err();
    assert!(error.to_string().contains("the size limit is 1000"));

    let wide = grammar(&lines(5000, |this, next| format!("A{this} -> a{this} | A{next}")));
    assert!(wide.analyse().unwrap_err().to_string().contains("the size limit is 1000000"));
}

#[test]
fn deep_grammars_need_no_stack() {
    let depth = 20_000;
    let brackets = format!("S -> {} a {}", "(".repeat(depth), ")".repeat(depth));
    let chain = lines(depth, |this, next| format!("A{this} -> A{next} a"));
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let work = move || {
        for text in [brackets, chain] {
            let steps = [RemoveLeftRecursion, AbsorbFollow, LeftFactor, RemoveEpsilon];
            assert!(grammar(&text).transform(&steps).unwrap().analyse().unwrap().is_ll1());
        }
    };
    small_stack.spawn(work).unwrap().join().unwrap();
}

#[test]
fn exponential_derivations_are_cut_short() {
    let doubling = lines(100, |this, next| format!("A{this} -> A{next} A{next}"));
    let long_example = grammar(&format!("S -> A0 [ b ] b\n{doubling}A100 -> a"));
    let example = &long_example.analyse().unwrap().conflicts()[0].example.clone();
    assert_eq!(*example, format!("… {}• b", "a ".repeat(24)));

    let empty = grammar(&format!("{doubling}A100 -> ε")).with_size_limit(1000);
    let error = empty.parser(&Vocabulary::new(["a"])).unwrap().parse([]).unwrap_err();
    assert_eq!(error.to_string(), "the tree grows too large (the size limit is 1000)");
}

#[test]
fn deep_input_is_an_error_but_a_long_list_is_not() {
    let tokens = Vocabulary::new(["open", "close"]);
    let parser = grammar("S -> open S close S | ε").parser(&tokens).unwrap();
    let nested = [vec![0; 50_000], vec![1; 50_000]].concat();
    let error = parser.parse(nested.clone()).unwrap_err();
    assert_eq!(error.to_string(), "the input nests too deeply (the depth limit is 10000)");
    assert_eq!(error.token, 10_000);
    assert!(parser.parse([0, 1].repeat(50_000)).is_ok());
    assert!(parser.with_depth_limit(50_001).parse(nested).is_ok());
}
