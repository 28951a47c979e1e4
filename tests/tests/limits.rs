//! Rules that are too large stop with one error, which names the rule and the way out.

use lexgen_build::{Builder, Limit, Limits};

/// A rules file in which `Big` stands between two harmless rules, so that blame can go astray.
fn around(rule: &str) -> String {
    format!("[tokens]\nPlus = '+'\nBig = {{ {rule} }}\nWord = {{ regex = '[p-t]+' }}\n")
}

fn regex(regex: &str) -> String {
    around(&format!("regex = '{regex}'"))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[track_caller]
fn only_error(builder: &Builder) -> String {
    let message = builder.to_source().map(drop).unwrap_err().to_string();
    assert_eq!(message.lines().filter(|line| line.starts_with("error")).count(), 1, "{message}");
    assert!(message.len() < 1_000, "a long pattern is cut short: {message}");
    message
}

#[track_caller]
fn assert_stops_at(builder: &Builder, limit: Limit, value: usize, culprit: &str, advice: &str) {
    let (message, key) = (only_error(builder), limit.key());
    let (first, last) = (message.lines().next().unwrap(), message.lines().last().unwrap());
    assert!(first.starts_with(&format!("error: {culprit} ")), "{message}");
    assert!(first.ends_with(&format!("(the limit `{key}` is {value})")), "{message}");
    assert!(last.contains(&format!("help: {advice}")), "{message}");
    assert!(last.contains(&format!("or raise `{key}` under `[limits]`")), "{message}");
}

#[track_caller]
fn assert_stops(rules: &str, limit: Limit, culprit: &str, advice: &str) {
    let default = Limits::default().get(limit);
    assert_stops_at(&Builder::from_toml(rules), limit, default, culprit, advice);
}

#[test]
fn an_exponential_dfa() {
    let in_look_ahead = around("literal = 'x', followed_by = '[ab]*a[ab]{40}'");
    for rules in [regex("[ab]*a[ab]{40}"), in_look_ahead] {
        assert_stops(&rules, Limit::DfaStates, "rule `Big`", "match less exactly");
    }
}

#[test]
fn repeat_counts_that_multiply() {
    let rules = regex("((a{999}){999}){999}");
    assert_stops(&rules, Limit::NfaStates, "rule `Big`", "lower its repeat counts");
}

#[test]
fn one_high_repeat_count() {
    assert_stops(&regex("a{1001}"), Limit::Repeat, "rule `Big`", "use `+`");
}

#[test]
fn fifty_thousand_parentheses_on_a_small_stack() {
    let rules = regex(&format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000)));
    let work = move || assert_stops(&rules, Limit::Nesting, "rule `Big`", "remove some groups");
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_long_pattern() {
    assert_stops(&regex(&"a".repeat(200_001)), Limit::PatternBytes, "rule `Big`", "split it");
}

#[test]
fn patterns_that_double() {
    let doubling = lines(60, |number| format!("p{} = '(?&p{number})(?&p{number})'", number + 1));
    let rules = regex("(?&p60)") + "[patterns]\np0 = 'a'\n" + &doubling;
    let builder = Builder::from_toml(rules).limit(Limit::PatternBytes, 1_000);
    assert_stops_at(&builder, Limit::PatternBytes, 1_000, "pattern `p7`", "split it");
}

#[test]
fn one_long_pattern_in_many_rules() {
    let rules = lines(100, |number| format!("T{number} = {{ regex = '{number}(?&long)' }}"));
    let rules = format!("[patterns]\nlong = '{}'\n[tokens]\n{rules}", "a".repeat(900));
    let builder = Builder::from_toml(rules).limit(Limit::PatternBytes, 1_000);
    assert_stops_at(&builder, Limit::PatternBytes, 1_000, "rule `T10`", "repeat long patterns");
}

#[test]
fn a_short_regex_with_very_many_unicode_classes() {
    let rules = regex(&r"\w".repeat(99_000));
    assert_stops(&rules, Limit::PatternBytes, "rule `Big`", "repeat long patterns");
}

#[test]
fn thousands_of_rules_for_one_text_give_a_short_report() {
    let rules = "[tokens]\n".to_owned() + &lines(9_000, |number| format!("T{number} = 'same'"));
    let message = Builder::from_toml(rules).to_source().map(drop).unwrap_err().to_string();
    assert!(message.starts_with("error: rules `T0` and `T1` both match"), "{message}");
    assert!(message.ends_with("... and 8899 more"), "{message}");
}

#[test]
fn a_pattern_that_refers_to_itself() {
    for (patterns, cycle) in
        [("p = 'a(?&p)'", "p -> p"), ("p = '(?&q)'\nq = '(?&p)'", "p -> q -> p")]
    {
        let message = only_error(&Builder::from_toml(regex("(?&p)") + "[patterns]\n" + patterns));
        assert!(message.contains(&format!("pattern `p` refers to itself: {cycle}")), "{message}");
        assert!(message.contains("help: use repetition or `productions`"), "{message}");
    }
}

#[test]
fn a_composition_that_grows() {
    let rules = format!("construction = 'composed'\n{}", regex("[ab]*a[ab]{10}"));
    assert_stops(&rules, Limit::ComposedStates, "lexer `Token`", "use the default");
}

#[test]
fn too_many_rules() {
    let rules =
        "[tokens]\n".to_owned() + &lines(10_001, |number| format!("T{number} = '{number}'"));
    assert_stops(&rules, Limit::Rules, "rule `T10000`", "join rules");
}

#[test]
fn too_many_modes() {
    let rules = regex("a") + &lines(128, |number| format!("[modes.m{number}]\nPlus = '+'"));
    assert_stops(&rules, Limit::Modes, "mode `m127`", "split the lexer");
}

#[test]
fn tables_that_are_too_large() {
    let distinct: String = ('\u{4e00}'..).take(300).collect();
    let builder = Builder::from_toml(regex(&distinct));
    assert!(builder.to_source().is_ok());
    let builder = builder.limit(Limit::TableBytes, 50_000);
    assert_stops_at(&builder, Limit::TableBytes, 50_000, "rule `Big`", "simplify");
}

#[test]
fn unicode_classes_cost_no_more_states_than_ascii_ones() {
    let builder = Builder::new().token("Word", lexgen_build::Rule::regex(r"\p{L}{1,10}"));
    assert!(builder.limit(Limit::DfaStates, 12).to_source().is_ok());
}

#[test]
fn a_limit_can_be_raised_or_lowered_and_the_builder_overrides_the_file() {
    let raised = Builder::from_toml(regex("a{1001}") + "[limits]\nrepeat = 1001");
    assert!(raised.to_source().is_ok());
    assert_stops_at(&raised.limit(Limit::Repeat, 5), Limit::Repeat, 5, "rule `Big`", "use `+`");

    let lowered = Builder::from_toml(regex("a") + "[limits]\nrules = 2");
    assert_stops_at(&lowered, Limit::Rules, 2, "rule `Word`", "join rules");
    assert!(lowered.limit(Limit::Rules, 3).to_source().is_ok());
}

#[test]
fn a_limit_at_its_ceiling_is_not_offered_as_the_way_out() {
    let builder = Builder::from_toml(regex("[ab]*a[ab]{40}")).limit(Limit::DfaStates, 65_000);
    assert!(only_error(&builder).ends_with("check the rest in a callback"));
}

#[test]
fn a_wrong_limit_is_an_error() {
    for (limit, fault) in [
        ("dfa_state = 9", "did you mean `dfa_states`?"),
        ("modes = 0", "`modes` must be from 1 to 256"),
        ("modes = 257", "`modes` must be from 1 to 256"),
    ] {
        let message = only_error(&Builder::from_toml(regex("a") + "[limits]\n" + limit));
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn the_manual_has_every_default_and_ceiling() {
    let page = include_str!("../../docs/limits.md");
    let unknown = Limits::default().set("?", 1).unwrap_err();
    for key in unknown.split_once("the limits are ").unwrap().1.split(", ") {
        let row = page.lines().find(|line| line.starts_with(&format!("| `{key}` |"))).expect(key);
        let number = |column| row.split('|').nth(column).unwrap().trim().replace(',', "").parse();
        let (default, ceiling) = (number(2).unwrap(), number(3).unwrap());
        let mut limits = Limits::default();
        limits.set(key, default).unwrap();
        assert_eq!(limits, Limits::default(), "{key}");
        assert!(limits.set(key, ceiling).is_ok() && limits.set(key, ceiling + 1).is_err(), "{key}");
    }
}
