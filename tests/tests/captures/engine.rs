//! Which method a rule gets, what that costs, and the rules that the `regex` crate has no view on.

use lexgen_engine::captures::CaptureTables;
use lexgen_engine::captures::format::Method;

use crate::support::{compiled, expected, groups, groups_of, rule, spans, whole};

fn steps(regex: &str, text: &str) -> u64 {
    let groups = groups(regex);
    groups.spans(text.as_bytes(), &mut vec![None; groups.count()])
}

#[test]
fn groups_at_fixed_distances_read_nothing() {
    let regex = r#"(?<prefix>[a-z]é)"(?<body>[^"]*)"(?<suffix>[0-9]{2})"#;
    assert_eq!(groups(regex).method(), Method::Fixed);
    assert_eq!(spans(groups(regex), "bé\"→\"16"), [Some(0..3), Some(4..7), Some(8..10)]);
    assert_eq!(steps(regex, "bé\"→\"16"), 0);
}

#[test]
fn a_run_stops_after_the_last_tracked_slot() {
    let text = format!("key={}", "é".repeat(1_000));
    assert!(steps(r"(?<key>\w+)=(?<value>.*)", &text) < 10);
    let (three, mut first) = (groups(r"(?<a>\w+)=(?<b>\w+);(?<c>\w+)"), [None]);
    assert!(three.spans((text + ";c").as_bytes(), &mut first) < 10);
    assert_eq!(first, [Some(0..3)]);
}

#[test]
fn text_that_every_match_has_is_passed_in_one_step() {
    let regex = r"(?<a>[a-z]+) = (?<b>\d{4})-\d\d-\d\d (?<c>[a-z]+)!(?<d>.*)";
    let expected = |extra: usize| {
        [Some(0..1), Some(4..8 + extra), Some(15 + extra..16 + extra), Some(17 + extra..17 + extra)]
    };
    for (text, extra, most) in [("k = 2025-03-01 x!", 0, 4), ("k = 202٥-03-01 x!", 1, 13)] {
        assert_eq!(spans(groups(regex), text), expected(extra));
        assert!(steps(regex, text) <= most, "{}", steps(regex, text));
    }
}

#[test]
fn a_unicode_class_needs_no_unicode_table() {
    let (compiled, _) = compiled(&rule(r"(?<key>\w+)=(?<value>\d+)", true));
    assert!(compiled.unwrap().captures.bytes.len() < 700);
}

#[test]
fn a_token_of_ten_megabytes_takes_linear_steps_on_a_small_stack() {
    let half = 5_000_000;
    let text = format!("{}={}", "a=b".repeat(half / 3) + "ab", "b".repeat(half));
    let groups = groups("(?<key>.*)=(?<value>.*)");
    assert_eq!(groups.method(), Method::OneRun);
    let work = move || {
        let mut spans = [None, None];
        assert!(groups.spans(text.as_bytes(), &mut spans) <= text.len() as u64 + 1);
        assert_eq!(spans, [Some(0..half), Some(half + 1..text.len())]);
    };
    std::thread::Builder::new().stack_size(32 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_rule_with_too_many_states_gets_threads_which_are_linear_too() {
    let regex = "(?<head>[ab]*)a[ab]{13}(?<tail>c+)";
    let groups = groups(regex);
    assert_eq!(groups.method(), Method::Threads);
    let steps = move |length: usize| {
        let (text, mut spans) = ("ab".repeat(length) + "cc", [None, None]);
        let steps = groups.spans(text.as_bytes(), &mut spans);
        assert_eq!(spans.to_vec(), expected(&whole(regex), groups, text.as_bytes()).unwrap());
        steps
    };
    assert!(steps(10_000) <= 11 * steps(1_000));
}

#[test]
fn a_rule_too_large_for_any_method_builds_with_a_warning() {
    let regex = "(?<a>x{1,1000}y{1,1000}z{1,1000})(?<b>z{1,100}w{1,1000}v{1,1000})";
    let (compiled, diagnostics) = compiled(&rule(regex, true));
    assert_eq!(groups_of(&compiled.unwrap(), 0).unwrap().method(), Method::TooLarge);
    assert_eq!(diagnostics.len(), 1);
    assert_eq!(diagnostics[0].message, "rule `A` is too large for its named groups to be found");
}

#[test]
fn paths_that_swap_their_order_keep_their_positions() {
    let regex = "(?:(?<x>a)|b)*?(?:(?<y>a)b|(?<z>[ab])){2,4}(?<w>b*)c";
    let (groups, whole) = (groups(regex), whole(regex));
    for bits in 0..1 << 9 {
        let text: Vec<u8> = (0..9).map(|at| b"ab"[bits >> at & 1]).chain(*b"c").collect();
        assert_eq!(Some(spans(groups, &text)), expected(&whole, groups, &text));
    }
}

#[test]
fn an_assertion_that_only_the_next_token_meets_still_gives_groups() {
    assert_eq!(spans(groups(r"(?<a>[a-z]+)(?<b>[0-9]+)\B"), "ab12"), [Some(0..2), Some(2..4)]);
}

#[test]
fn of_a_name_that_comes_twice_the_last_to_match_counts() {
    let rules = rule("(?&number)(?:-(?&number))?|x(?&number)", true)
        + "[patterns]\nnumber = '(?<digits>[0-9]+)'";
    let compiled = compiled(&rules).0.unwrap();
    let groups = groups_of(&compiled, 0).unwrap();
    assert_eq!(spans(groups, "12-345"), [Some(3..6)]);
    assert_eq!(spans(groups, "12"), [Some(0..2)]);
    assert_eq!(spans(groups, "x1"), [Some(1..2)]);
    assert!(!compiled.captures.of_rule(0).unwrap().groups[0].is_optional);
}

#[test]
fn a_production_has_the_groups_of_its_patterns() {
    let rules = "productions = '''\nlist ::= item | list ',' item\n'''
        [patterns]\nitem = '(?<last>[a-z]+)'\n[tokens]\nList = { production = 'list' }";
    assert_eq!(spans(groups_of(&compiled(rules).0.unwrap(), 0).unwrap(), "a,bc,de"), [Some(5..7)]);
}

#[test]
fn the_compiler_knows_which_groups_may_be_absent() {
    let regex = "(?<a>a)(?<b>b*)(?<c>c)?(?:(?<d>d)|e)(?<f>f){1,2}(?<g>g){0}";
    let compiled = compiled(&rule(regex, true)).0.unwrap();
    let groups = &compiled.captures.of_rule(0).unwrap().groups;
    let optional = groups.iter().filter(|group| group.is_optional).map(|group| &group.name[..]);
    assert_eq!(optional.collect::<String>(), "cdg");
}

#[test]
fn only_rules_whose_groups_differ_get_actions_of_their_own() {
    let rules =
        "[tokens]\nA = [{ regex = 'a(?<x>.)' }, { regex = 'b(?<y>.)' }, 'c', 'd']\nB = ['e', 'f']";
    let compiled = compiled(rules).0.unwrap();
    assert_eq!(compiled.transducer.action_of, [0, 2, 3, 3, 1, 1]);
    let name = |rule| groups_of(&compiled, rule).map(|groups| groups.name(0));
    assert_eq!([0, 1, 2, 4].map(name), [Some("x"), Some("y"), None, None]);
}

#[test]
fn a_lexer_without_named_groups_has_no_tables_for_them() {
    let rules = rule("(a)(?:b)", true);
    assert!(compiled(&rules).0.unwrap().captures.bytes.is_empty());
    let source = lexgen_build::Builder::from_toml(rules).to_source().unwrap();
    assert!(!source.to_lowercase().contains("capture"));
}

#[test]
#[should_panic(expected = "generate it again")]
fn tables_of_another_format_are_refused() {
    CaptureTables::new(b"LGC\x02\0\0\0\0");
}
