//! `lexgen graph`, and what Graphviz makes of it.

use std::process::Command;

use lexgen_build::grammar::Grammar;

use crate::support::*;

const STAGES: &str = "tree nfa dfa brzozowski brzozowski-1 brzozowski-2 brzozowski-3 brzozowski-4 \
    minimal transducer left right contexts";

#[track_caller]
fn graph(source: &[&str], stage: &str) -> String {
    let run = lexgen(&[&["graph", "--stage", stage], source].concat(), "");
    assert_eq!(run.status, 0, "{stage}: {}", run.stderr);
    run.stdout
}

/// The picture, unless Graphviz is missing. It must have no complaint.
fn svg(graphs: &str) -> Option<String> {
    let drawn = run(Command::new(installed(&["dot"])?).arg("-Tsvg"), graphs.as_bytes());
    assert_eq!((drawn.status, drawn.stderr.as_str()), (0, ""));
    Some(drawn.stdout)
}

/// Each edge as `from label to`.
fn edges(graph: &str) -> Vec<String> {
    let edge = |line: &str| {
        let (from, rest) = line.split_once(" -> ")?;
        let (to, rest) = rest.split_once(" [label=\"")?;
        let (from, to) = (from.split_once('_')?.1, to.split_once('_')?.1);
        Some(format!("{from} {} {to}", rest.rsplit_once('"')?.0))
    };
    graph.lines().filter_map(edge).collect()
}

#[test]
fn graphviz_accepts_every_stage() {
    let bytes = "utf8 = false\n[tokens]\nA = { regex = '(?-u:[\\x00\\xff])+[é-ü]' }";
    let bytes = File::new("bytes.toml", bytes);
    let sources: [&[&str]; 5] = [
        &[RULES],
        &[RULES, "--only", "Quote,Int"],
        &[&bytes.path],
        &["--regex", r#"["\\]*<b>&amp;\n\b"#, "--via", "followpos"],
        &["--regex", "a|a*b", "--construction", "composed"],
    ];
    let every_stage = |source| STAGES.split_whitespace().map(move |stage| graph(source, stage));
    let graphs: Vec<String> = sources.into_iter().flat_map(every_stage).collect();
    if let Some(pictures) = svg(&graphs.concat()) {
        assert_eq!(pictures.matches("<svg ").count(), graphs.len());
    }
}

#[test]
fn labels_stay_text() {
    if let Some(picture) = svg(&graph(&["--regex", r#"&lt;"\\N<b>"#], "minimal")) {
        assert!(
            picture.contains(r">Minimal DFA of &amp;lt;&quot;\\N&lt;b&gt;</text>"),
            "{picture}"
        );
    }
}

#[test]
fn edges_carry_ranges_and_the_names_of_classes() {
    let drawn = edges(&graph(&["--regex", r"[a-f_]\d|[^\n_a-f]"], "minimal"));
    assert_eq!(drawn, ["start0  1", r"1 [^\\n_a-f] 2", "1 [_a-f] 3", r"3 \\d 2"]);
}

#[test]
fn the_tree_has_all_four_attributes() {
    let tree = graph(&["--regex", "a*b"], "tree");
    assert!(tree.contains(r"1: a\nnullable no\nfirstpos {1}\nlastpos {1}\nfollowpos {1, 2}"));
    assert!(tree.contains(r"star *\nnullable yes\nfirstpos {1}\nlastpos {1}"), "{tree}");
}

#[test]
fn brzozowski_reverses_and_then_ends_at_the_minimal_dfa() {
    let step = |stage| edges(&graph(&["--regex", "ab"], stage));
    assert_eq!(step("brzozowski-1"), ["start0  3", "2 a 1", "3 b 2"]);
    assert_eq!(step("brzozowski-2"), ["start0  1", "1 b 2", "2 a 3"]);
    assert_eq!(step("brzozowski-3"), ["start0  3", "2 b 1", "3 a 2"]);
    assert_eq!(step("brzozowski-4"), step("minimal"));
}

#[test]
fn the_transducer_restarts_in_the_mode_that_a_rule_enters() {
    let drawn = edges(&graph(&[RULES, "--only", "Quote"], "transducer"));
    assert!(drawn.contains(&"3 ε:Quote, push string 2".to_owned()), "{drawn:?}");
}

#[test]
fn a_lexer_is_cut_down_to_rules_or_to_a_mode() {
    let expected = ["start0  1", "1 [0-9] 2", "1 i 3", "2 [0-9] 2", "3 f 4"];
    assert_eq!(edges(&graph(&[RULES, "--only", "If,Int"], "minimal")), expected);
    let string = graph(&[RULES, "--mode", "string"], "left");
    assert!(string.contains("Text") && !string.contains("Name"), "{string}");
    assert_refused(&["graph", RULES, "--stage", "dfa", "--only", "Nmae"], "", "mean `Name`?");
    assert_refused(&["graph", RULES, "--stage", "dfa", "--mode", "x"], "", "no mode `x`");
}

#[test]
fn the_grammar_is_right_linear_and_reads_back_in() {
    let expected = "S0 -> \"a\" S1 | \"b\" S1\nS1 -> \"a\" S1 | \"b\" S2\nS2 -> ε\n";
    assert_eq!(graph(&["--regex", "[ab]a*b"], "grammar"), expected);
    assert_eq!(graph(&[RULES, "--only", "Hash"], "grammar"), "S0 -> \"#\" S1\nS1 -> ε\n");
    assert!(Grammar::parse(&graph(&[RULES], "grammar")).is_ok());
}

#[test]
fn each_stage_of_a_lexer_that_looks_ahead() {
    let rules =
        "[tokens]\nA = 'a'\nRun = { regex = 'a+b' }\nC = { literal = 'c', followed_by = 'b' }";
    let rules = File::new("rules.toml", rules);
    for stage in ["tree", "nfa", "dfa", "minimal", "transducer", "left", "right", "contexts"] {
        insta::assert_snapshot!(stage, graph(&[&rules.path], stage));
    }
}
