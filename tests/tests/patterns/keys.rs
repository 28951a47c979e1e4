//! Mistakes with `until`, `fallback` and `after`, and those keys in a builder.

use lexgen_build::{Builder, Rule};

use crate::support::{build, lexer, only_message};

/// The one error of these rules, and the text that it points at.
#[track_caller]
fn fault(rules: &str) -> (String, String) {
    let rules = format!(
        "error_token = 'Bad'\n[tokens]\nName = 'n'\nGap = {{ literal = ' ', skip = true }}\n{rules}"
    );
    let rendered = Builder::from_toml(&rules).to_source().unwrap_err().to_string();
    let lines: Vec<&str> = rendered.lines().collect();
    let marked = lines[3].chars().zip(lines[4].chars()).filter(|pair| pair.1 == '^');
    (only_message(&rules), marked.map(|pair| pair.0).collect())
}

#[test]
fn each_mistake_is_an_error_on_its_spot() {
    for (rules, message, spot) in [
        (
            "A = { literal = 'a', after = ['Name', 'Nmae'] }",
            "unknown token `Nmae`; did you mean `Name`?",
            "'Nmae'",
        ),
        ("A = { literal = 'a', not_after = 'Gap' }", "`Gap`, which is skipped", "'Gap'"),
        (
            "A = { literal = 'a', after = ['Bad'] }",
            "after an error there is no last token",
            "'Bad'",
        ),
        ("A = { literal = 'a', after = [] }", "names no token", "[]"),
        (
            r"A = { regex = '(?<tag>a)', until = '</\k<tga>>' }",
            "unknown group `tga`; did you mean `tag`?",
            r"\k<tga>",
        ),
        ("A = { literal = 'a', until = '' }", "is empty", "''"),
        ("A = { nested = ['(', ')'], until = ';' }", "is a second closer", "';'"),
        (
            "A = { literal = 'a', until = 'end', ignore_case = true }",
            "cannot ignore their case",
            "'end'",
        ),
        ("A = { fallback = true, regex = 'a' }", "cannot have a pattern", "'a'"),
        ("A = { fallback = true, after = 'Name' }", "cannot have `after`", "'Name'"),
        (
            "A = { fallback = true }\nB = { fallback = true }",
            "two fallbacks, `A` and `B`",
            "fallback",
        ),
        (
            "[inherit]\nmain = ['x', 'y']\n[modes.x]\nA = { fallback = true }\n[modes.y]\nB = { fallback = true }",
            "mode `main` has two fallbacks",
            "fallback",
        ),
    ] {
        let (found, marked) = fault(rules);
        assert!(found.starts_with("error: ") && found.contains(message), "{found}");
        assert_eq!(marked, spot, "{found}");
    }
}

#[test]
fn a_condition_on_the_last_token_narrows_a_rule_in_a_tie() {
    let rules = |first, second| {
        format!(
            "[tokens]\nN = 'n'\nM = 'm'\nA = {{ literal = 'a'{first} }}\nB = {{ literal = 'a'{second} }}"
        )
    };
    lexer(&rules("", ", after = 'N'"), |_| {});
    lexer(&rules(", not_after = 'N'", ""), |_| {});
    lexer(&rules(", after = ['N', 'M']", ", after = 'N'"), |_| {});
    lexer(&rules(", not_after = 'N'", ", after = 'N'"), |_| {});
    assert!(only_message(&rules(", not_after = 'N'", ", not_after = 'M'")).contains("both match"));
}

#[test]
fn a_fallback_that_is_left_nothing_gets_a_warning() {
    let message = only_message("[tokens]\nAny = { regex = '(?s:.)' }\nText = { fallback = true }");
    assert!(message.starts_with("warning: rule `Text` can never win"), "{message}");
}

#[test]
fn tokens_that_no_condition_tells_apart_share_start_states() {
    let rules = "[tokens]\nA = 'a'\nB = 'b'\nC = 'c'\nD = { literal = 'd', after = ['A', 'C'] }";
    assert_eq!(lexer(rules, |_| {}).rules.history.class_of_kind, [1, 0, 1, 0]);
    let chain: String = (0..256)
        .map(|at| format!("T{at} = {{ literal = '{at};', not_after = 'T{at}' }}\n"))
        .collect();
    assert!(only_message(&format!("[tokens]\n{chain}")).contains("257 classes of tokens"));
}

#[test]
fn a_closer_needs_groups_that_can_be_found() {
    let regex = "(?<a>x{1,1000}y{1,1000}z{1,1000})(?<b>z{1,100}w{1,1000}v{1,1000})";
    let (compiled, errors) =
        build(&format!("[tokens]\nA = {{ regex = '{regex}', until = '\\k<b>' }}"), |_| {});
    assert!(compiled.is_none() && errors[0].message.contains("too large for its named groups"));
}

#[test]
fn a_builder_has_the_keys_of_a_file() {
    let inline = Builder::new()
        .token("A", Rule::regex("(?<x>a+)").until(r"!\k<x>").not_after(["A"]))
        .token("B", Rule::literal("b").after(["A", "C"]))
        .token("C", Rule::fallback());
    let file = r"[tokens]
        A = { regex = '(?<x>a+)', until = '!\k<x>', not_after = ['A'] }
        B = { literal = 'b', after = ['A', 'C'] }
        C = { fallback = true }";
    assert_eq!(inline.to_source().unwrap(), Builder::from_toml(file).to_source().unwrap());
}

#[test]
fn a_condition_names_the_end_token_only_if_a_rule_matches_it() {
    let rules = "end_token = 'End'\n[tokens]\nA = { literal = 'a', not_after = 'End' }";
    assert!(only_message(rules).contains("no token comes after the end of input"));
    lexer(&format!("{rules}\nEnd = ';'"), |_| {});
}

#[test]
fn too_many_references_are_reported_with_other_mistakes() {
    let closer = r"\k<g>".repeat(5);
    let rules = format!("[tokens]\nA = {{ regex = '(?<g>a)', until = '{closer}' }}\nB = ''");
    let (_, errors) = build(&rules, |_| {});
    assert!(errors.len() == 2 && errors[0].message.contains("more than 4 times"), "{errors:?}");
}

#[test]
fn a_control_character_in_a_name_does_not_reach_the_terminal() {
    let builder = Builder::new().token("a\x1b[2J", Rule::literal("a").skip().push("b\x07"));
    let rendered = builder.to_source().unwrap_err().to_string();
    assert!(rendered.contains("rule `a\u{fffd}[2J` enters the unknown mode `b\u{fffd}`"));
}
