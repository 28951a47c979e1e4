//! What the commands say of rules that modes inherit, and of starts that depend on the last token.

use crate::support::*;

const INHERITING: &str = "[tokens]
Word = { regex = '[a-z]+', priority = 9 }
Open = { literal = '(', switch = 'inner' }
[inherit]
inner = 'main'
[modes.inner]
Name = { regex = '[a-z]+' }
";

fn transducer(rules: &str) -> String {
    let run = lexgen(&["graph", "--stage", "transducer", &File::new("r.toml", rules).path], "");
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}

/// The name of the node that the first line which holds `text` defines, or else leads to.
fn node<'d>(dot: &'d str, text: &str) -> &'d str {
    let line = dot.lines().find(|line| line.contains(text)).expect(dot);
    line.split_once(" [").unwrap().0.rsplit(' ').next().unwrap()
}

/// The state that the start with this label points at.
fn start<'d>(dot: &'d str, label: &str) -> &'d str {
    node(dot, &format!("{} ->", node(dot, &format!("label=\"{label}\""))))
}

#[test]
fn explain_tells_that_an_inherited_rule_lost_as_such() {
    let page = lexgen(&["explain", &File::new("r.toml", INHERITING).path], "(ab").stdout;
    assert!(page.contains(r#"{"rule":0,"length":2,"why":"as long, but an inherited rule loses"#));
}

#[test]
fn an_inherited_rule_restarts_in_the_current_mode() {
    let dot = &transducer(INHERITING);
    assert_eq!(node(dot, "ε:Word"), node(dot, r"the start of\nthe current mode"));
    assert_eq!(node(dot, "ε:Name"), start(dot, "inner"));
    assert_eq!(node(dot, "ε:Open"), start(dot, "inner"));
}

#[test]
fn a_restart_leads_to_the_start_after_its_token() {
    let dot = &transducer(
        "[tokens]\nA = 'a'\nB = { literal = 'b', after = 'A' }\nS = { literal = ' ', skip = true }",
    );
    assert_eq!(node(dot, "ε:A"), start(dot, r"start,\nafter A"));
    assert_eq!(node(dot, "ε:B"), start(dot, "start"));
    assert_eq!(node(dot, "ε:S"), node(dot, r"the start of\nthe current mode"));
}

#[test]
fn a_cut_of_far_too_many_modes_is_refused() {
    let heirs: String = (0..3_000).map(|mode| format!("m{mode} = 'main'\n")).collect();
    let rules = File::new("r.toml", format!("tokens.A = 'a'\n[inherit]\n{heirs}"));
    assert_refused(&["graph", "--stage", "dfa", "--mode", "m1", &rules.path], "", "one too many");
}

#[test]
fn a_grammar_does_not_take_an_opener_for_its_token() {
    let rules = File::new("r.toml", "[tokens]\nTag = { literal = '<', until = '>' }");
    let run = lexgen(&["grammar", "check", "-", "--tokens", &rules.path], "S -> '<'");
    assert!(run.stderr.contains(r#"the terminal `"<"` is not a token"#), "{}", run.stderr);
}
