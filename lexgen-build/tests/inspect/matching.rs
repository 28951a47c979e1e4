//! `lexgen match`.

use crate::support::*;

#[test]
fn every_route_gives_the_verdict_and_the_count_of_states() {
    for via in ["thompson", "followpos"] {
        for minimise in ["hopcroft", "brzozowski"] {
            for (text, status) in [("babaabb", 0), ("ababbb", 1), ("", 1)] {
                let options = ["--via", via, "--minimise", minimise, "--format", "json"];
                let run = lexgen(&[&["match", "(a|b)*abb", text], &options[..]].concat(), "");
                let expected = format!("{{\"matches\":{},\"states\":4}}\n", status == 0);
                assert_eq!((run.status, run.stdout), (status, expected));
            }
        }
    }
}

#[test]
fn the_trace_shows_each_step_up_to_the_dead_state() {
    let expected = "\
start in 1
   1 --'-'--> 2 (accepts)
   2 --'é'--> 2 (accepts)
   2 --'\\n'--> dead
no match: character 3, '\\n', cannot come there (the minimal DFA has 2 states)
";
    assert_eq!(lexgen(&["match", "-é*", "-é\né", "--trace"], "").stdout, expected);
    let json = lexgen(&["match", "a", "a", "--trace", "--format", "json"], "").stdout;
    assert!(json.ends_with("\"trace\":[{\"from\":1,\"symbol\":\"a\",\"to\":2}]}\n"), "{json}");
}

#[test]
fn a_bad_or_huge_regex_is_refused() {
    assert_refused(&["match", "ab(c", ""], "", "unclosed group\n --> <regex>:1:3");
    assert_refused(&["match", "((a{1000}){1000}){1000}", ""], "", "grew too large");
}

#[test]
fn each_command_has_examples_in_its_help() {
    for command in ["match", "graph", "rewrite", "explain"] {
        let help = lexgen(&[command, "--help"], "").stdout;
        let examples = help.split_once("Examples:").expect(command).1;
        assert!(examples.contains(&format!("lexgen {command} ")), "{help}");
    }
}
