//! The key `except`.

use lexgen_build::{Builder, Rule};
use lexgen_tests::random::Random;
use regex::Regex;

use crate::support::{build, only_message, tokens};

#[test]
fn an_excepted_text_is_left_to_a_shorter_match_or_another_rule() {
    let name = "[tokens]\nS = { literal = ' ', skip = true }\nName = { regex = '[a-z]+', except = 'if|in' }";
    assert_eq!(tokens(name, "if iffy in"), "Name:i Name:f Name:iffy Name:i Name:n");
    let both = format!("{name}\nOther = {{ regex = '[a-z]+', priority = 1 }}");
    assert_eq!(tokens(&both, "if iffy"), "Other:if Name:iffy");
}

#[test]
fn it_may_have_anchors_and_named_patterns_and_ignores_case_with_its_rule() {
    let rules = "[patterns]\nkeyword = 'if'\n[tokens]
        Name = { regex = '[a-z]+', except = '^(?&keyword)$', ignore_case = true }";
    assert_eq!(tokens(rules, "IF;"), "Name:I Name:F error:;");
}

#[test]
fn it_narrows_a_rule_in_a_tie() {
    let rules = "[tokens]\nAny = { regex = '[a-z]' }\nMost = { regex = '[a-z]', except = 'q' }";
    assert_eq!(tokens(rules, "aq"), "Most:a Any:q");
}

#[test]
fn mistakes_name_it() {
    let message =
        |except| only_message(&format!("[tokens]\nA = {{ regex = 'a+', except = '{except}' }}"));
    assert!(message("a*").starts_with("warning: rule `A` can never match; its `except`"));
    assert!(message("(").starts_with("error: the exception of rule `A` has an invalid regex"));
}

#[test]
fn a_builder_has_it_too() {
    let inline = Builder::new().token("A", Rule::regex("a+").except("aa"));
    let file = Builder::from_toml("[tokens]\nA = { regex = 'a+', except = 'aa' }");
    assert_eq!(inline.to_source().unwrap(), file.to_source().unwrap());
}

/// The oracle tries every length with the `regex` crate.
#[test]
fn random_rules_agree_with_a_brute_force_matcher() {
    const PARTS: &[&str] =
        &["a", "b", "[ab]", "a*", "b+", "[ab]*", "(?:ab|b)", "c?", ".", "(?:a|bc)+"];
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let is_lazy = random.one_in(4);
        let regex = format!("[ab]{}{}", random.word(PARTS, 2), if is_lazy { ".*?c" } else { "" });
        let except = random.word(PARTS, 3) + random.pick(&["", "", "", ".*?", r"\b", "$"]);
        let rules = format!("[tokens]\nA = {{ regex = '{regex}', except = '{except}' }}");
        assert!(build(&rules, |_| {}).0.is_some(), "{rules}");
        let whole = |regex: &str| Regex::new(&format!("^(?:{regex})$")).unwrap();
        let (wanted, unwanted) = (whole(&regex), whole(&except));
        let first = Regex::new(&format!("^(?:{regex})")).unwrap();
        let text = random.word(&["a", "b", "a", "b", "c"], 30);
        let (mut expected, mut rest) = (Vec::new(), text.as_str());
        while !rest.is_empty() {
            // A lazy rule matches where `regex` would end on some prefix of the rest.
            let ends_at = |end: usize| match is_lazy {
                true => first.find(&rest[..end]).is_some_and(|found| found.end() == end),
                false => wanted.is_match(&rest[..end]),
            };
            let end =
                (1..=rest.len()).rfind(|&end| ends_at(end) && !unwanted.is_match(&rest[..end]));
            let (token, later) = rest.split_at(end.unwrap_or(1));
            expected.push(format!("{}:{token}", end.map_or("error", |_| "A")));
            rest = later;
        }
        assert_eq!(tokens(&rules, &text), expected.join(" "), "{rules}");
    }
}
