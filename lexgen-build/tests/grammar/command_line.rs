//! `lexgen grammar`, run as a user runs it.

use std::fs::{self, File};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const SUMS: &str = "sum ::= term { '+' term }\nterm ::= Number\n  | '(' sum ')' # é\n";
const TOKENS: &str = r#"
[tokens]
Space = { regex = '\s+', skip = true }
Number = { regex = '[0-9]+' }
Plus = "+"
Open = "("
Close = ")"
"#;

#[derive(Debug, PartialEq)]
struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Output {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.stderr.contains(message), "{self:?}");
    }
}

/// A folder with `g.bnf`, `tokens.toml` and `input`, which is also standard input.
struct Folder(TempDir);

impl Folder {
    fn new(grammar: impl AsRef<[u8]>) -> Self {
        let folder = Folder(TempDir::with_prefix("mes grammaires é").unwrap());
        folder.with("g.bnf", grammar).with("tokens.toml", TOKENS).with("input", "")
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn run_with(&self, arguments: &[&str]) -> Output {
        let output = Command::new(env!("CARGO_BIN_EXE_lexgen"))
            .arg("grammar")
            .args(arguments)
            .current_dir(&self.0)
            .stdin(File::open(self.0.path().join("input")).unwrap())
            .output()
            .unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Output { status: output.status.code().expect("no signal"), stdout, stderr }
    }

    fn run(&self, arguments: &str) -> Output {
        self.run_with(&arguments.split_whitespace().collect::<Vec<_>>())
    }
}

fn check(grammar: &str, options: &str) -> Output {
    Folder::new(grammar).run(&format!("check g.bnf {options}"))
}

fn transform(grammar: &str, options: &str) -> Output {
    Folder::new(grammar).run(&format!("transform g.bnf {options}"))
}

fn parse(grammar: &str, input: impl AsRef<[u8]>, options: &str) -> Output {
    let folder = Folder::new(grammar).with("input", input);
    folder.run(&format!("parse g.bnf --tokens tokens.toml input {options}"))
}

#[test]
fn json_has_the_sets_of_an_ll1_grammar() {
    let output = check("S -> A B d\nA -> a | c A\nB -> b A", "--format json");
    let expected = json!({
        "type": 2, "nullable": [], "unproductive": [], "unreachable": [], "left_recursive": [],
        "first": { "S": ["a", "c"], "A": ["a", "c"], "B": ["b"] },
        "follow": { "S": ["$"], "A": ["b", "d"], "B": ["d"] },
        "ll1": true, "empty": false, "conflicts": [],
    });
    assert_eq!((output.status, output.json(), output.stderr.as_str()), (0, expected, ""));
}

#[test]
fn a_conflict_has_its_place_and_an_example() {
    let grammar = "S -> B D C\nC -> B d\nD -> a B | d\nB -> b B | ε";
    let output = check(grammar, "");
    assert_eq!(output.status, 1);
    insta::assert_snapshot!(output.stdout, @r"
    Chomsky type    2 (context-free)
    Nullable        B
    Unproductive    -
    Unreachable     -
    Left-recursive  -

    FIRST
      S  a b d
      C  b d
      D  a d
      B  b

    FOLLOW
      S  $
      C  $
      D  b d
      B  a b d

    Not LL(1):
      g.bnf:4:1: `B` cannot choose between `b B` and `ε` on b, as in: a • b
        help: the token can also follow the alternative that is empty; try `--absorb-follow`, then `--left-factor`, of `lexgen grammar transform`
    ");
    let conflicts = &check("S -> é [ a ] a\n  | é\nT -> T", "--format json").json()["conflicts"];
    let places =
        [0, 1].map(|number| json!([conflicts[number]["line"], conflicts[number]["column"]]));
    assert_eq!(places, [json!([1, 1]), json!([1, 8])]);
}

#[test]
fn useless_symbols_are_warnings_and_cleaning_drops_them() {
    let grammar = "S -> a | A B\nA -> b\nB -> B c";
    let output = check(grammar, "--format json");
    output.fails(0, "warning: `B` is unproductive: no derivation from it ends\n --> g.bnf:3:1");
    assert_eq!(
        [&output.json()["unproductive"], &output.json()["unreachable"]],
        [&json!(["B"]), &json!(["A"])]
    );
    let cleaned = transform(grammar, "--clean");
    assert_eq!((cleaned.stdout.as_str(), cleaned.stderr.as_str()), ("S -> a\n", ""));
    transform(grammar, "--left-factor").fails(0, "warning: `A` is unreachable");
}

#[test]
fn a_grammar_that_is_not_context_free_is_only_classified() {
    let grammar = "S -> 0 A 1\n0 A -> 0 0 A 1\nA -> ε";
    let output = check(grammar, "--format json");
    assert_eq!(
        (output.status, &output.json()["type"], &output.json()["ll1"]),
        (1, &json!(0), &json!(false))
    );
    assert!(check(grammar, "").stdout.starts_with("Chomsky type    0 (unrestricted)\n"));
    transform(grammar, "--clean").fails(2, "not context-free");
    parse(grammar, "", "").fails(2, "g.bnf:2:1");
}

#[test]
fn an_empty_language_is_reported_by_each_command() {
    let output = check("S -> Plus S", "");
    assert!(output.status == 1 && output.stdout.contains("the language is empty"), "{output:?}");
    assert_eq!(check("S -> Plus S", "--format json").json()["empty"], true);
    transform("S -> Plus S", "--clean").fails(2, "the language of `S` is empty");
    parse("S -> Plus S", "+", "").fails(2, "the language of `S` is empty");
}

#[test]
fn terminals_are_compared_with_tokens() {
    let output = check("sum -> Numbr { '+' Number } '-'", "--tokens tokens.toml --format json");
    output.fails(1, "did you mean `Number`?");
    assert_eq!(output.json()["unknown_terminals"], json!(["Numbr", "\"-\""]));
    assert_eq!(output.json()["unused_tokens"], json!(["Open", "Close"]));
    assert_eq!(check("sum -> Number", "--tokens tokens.toml").status, 0);
    // Two spellings of one token clash.
    let statuses =
        ["", "--tokens tokens.toml"].map(|options| check("S -> Plus | '+'", options).status);
    assert_eq!(statuses, [0, 1]);
}

#[test]
fn the_tokens_for_errors_and_the_end_are_optional() {
    let rules = format!("error_token = 'Bad'\nend_token = 'End'\n{TOKENS}");
    for (end, last_line) in [("", "Number \"1\"\n"), ("End", "End \"\"\n")] {
        let folder = Folder::new(format!("file -> Number {end} | '(' '+' ')'"));
        let folder = folder.with("tokens.toml", &rules).with("input", "1");
        let report = folder.run("check g.bnf --tokens tokens.toml --format json").json();
        assert_eq!(report["unused_tokens"], json!([]));
        assert!(folder.run("parse g.bnf --tokens tokens.toml").stdout.ends_with(last_line));
    }
}

#[test]
fn transformed_grammars_read_back_in_as_ll1() {
    for (grammar, options) in [
        ("E -> E '+' T | T\nT -> id | id '(' E ')'", "--left-factor --no-left-recursion"),
        ("S -> A x | a b y\nA -> a b c | d", "--left-factor --inline A"),
        ("S -> <a b> x | a y\n<a b> -> C\nC -> a c", "--inline=<a~b> --inline C --left-factor"),
        ("S -> x B b c\nB -> b B | ε", "--absorb-follow --left-factor"),
    ] {
        assert_eq!(check(grammar, "").status, 1, "{grammar}");
        let options = options.split(' ').map(|word| word.replace('~', " ")).collect::<Vec<_>>();
        let mut arguments = vec!["transform", "g.bnf", "-o", "input"];
        arguments.extend(options.iter().map(String::as_str));
        let folder = Folder::new(grammar);
        assert_eq!(folder.run_with(&arguments).stderr, "");
        assert_eq!(folder.run("check -").status, 0, "{grammar}");
    }
}

#[test]
fn epsilon_rules_go_last_whatever_the_order_of_the_flags() {
    let output = transform("L -> L a | b", "--no-epsilon --no-left-recursion");
    assert_eq!(output.stdout, "L -> b L' | b\nL' -> a L' | a\n");
}

#[test]
fn transform_refuses_what_it_cannot_do() {
    transform(SUMS, "--inline trem").fails(2, "did you mean `term`?");
    transform(SUMS, "-o g.bnf").fails(2, "would overwrite");
    transform("S -> [a] [b] [c] [d]", "--no-epsilon --size-limit 20").fails(2, "size limit is 20");
}

#[test]
fn parse_prints_the_tree() {
    insta::assert_snapshot!(parse(SUMS, "1 + (23)", "").stdout, @r#"
    sum
      term
        Number "1"
      Plus "+"
      term
        Open "("
        sum
          term
            Number "23"
        Close ")"
    "#);
    insta::assert_snapshot!(parse(SUMS, "\r\n 7", "--format jsonl").stdout, @r#"
    {"depth":0,"rule":"sum"}
    {"depth":1,"rule":"term"}
    {"depth":2,"token":"Number","start":3,"end":4,"line":2,"column":2,"text":"7"}
    "#);
}

#[test]
fn parse_reports_the_first_error_in_the_input() {
    for (input, message) in [
        (&b"1 +\n  + ?"[..], r#"input:2:3: expected "(" or Number, found Plus "+""#),
        (b"(12\n\n", r#"input:1:4: expected ")" or "+", found the end of input"#),
        (b"", r#"input:1:1: expected "(" or Number, found the end of input"#),
        (b"1 + ? +", r#"input:1:5: unexpected character at "?""#),
        (b"1 ?", r#"input:1:3: unexpected character at "?""#),
        (b"1 \xE9", "--encoding"),
    ] {
        let output = parse(SUMS, input, "");
        output.fails(1, message);
        assert_eq!(output.stdout, "");
    }
}

#[test]
fn parse_needs_an_ll1_grammar_over_the_tokens() {
    parse("S -> S '+' | Number", "1", "").fails(2, "the grammar is not LL(1)");
    parse("S -> Name", "1", "").fails(2, "the terminal `Name` is not a token");
    Folder::new(SUMS).run("parse - --tokens tokens.toml").fails(2, "both be standard input");
}

#[test]
fn deep_input_is_an_error_and_a_long_list_prints_in_linear_size() {
    parse(SUMS, "(".repeat(50_000), "").fails(1, "nests too deeply (the depth limit is 10000)");
    parse(SUMS, "((1))", "--depth-limit 3").fails(1, "the depth limit is 3");
    let output = parse("list -> Number list | ε", "1 ".repeat(5_000), "");
    assert!(output.stdout.ends_with("[5000] list\n") && output.stdout.len() < 5_000 * 250);
}

#[test]
fn a_malformed_grammar_gets_its_line_and_column() {
    let output = check("S -> a\r\nT -> é ( b\r\nU -> c*", "");
    assert_eq!((output.status, output.stdout.as_str()), (2, ""));
    insta::assert_snapshot!(output.stderr, @r#"
    error: `(` is not closed
     --> g.bnf:2:8
      |
    2 | T -> é ( b
      |        ^
      = help: close it, or write "(" for the literal

    error: unexpected `*`
     --> g.bnf:3:7
      |
    3 | U -> c*
      |       ^
      = help: write "*" for the literal; `{ x }` repeats x
    "#);
    check("# nothing", "").fails(2, "the grammar has no rules");
    Folder::new(b"S -> a\nT -> \xE9").run("check g.bnf").fails(2, "g.bnf:2:6");
    Folder::new("").run("check missing.bnf").fails(2, "cannot read `missing.bnf`");
}

#[test]
fn the_way_a_file_was_saved_makes_no_difference() {
    let marked = format!("\u{feff}{}", SUMS.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 6] = [
        SUMS.trim_end().into(),
        SUMS.replace('\n', "\r").into(),
        SUMS.replace('\n', "\r\n").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ];
    let outputs = |content: &[u8]| {
        let name = "ma grammaire française.bnf";
        let folder = Folder::new("").with(name, content).with("input", "1 + (2)");
        [&["check", name][..], &["transform", name], &["parse", name, "--tokens", "tokens.toml"]]
            .map(|arguments| folder.run_with(arguments))
    };
    let expected = outputs(SUMS.as_bytes());
    assert!(expected.iter().all(|output| output.status == 0), "{expected:?}");
    saved.iter().for_each(|content| assert_eq!(outputs(content), expected));
}

#[test]
fn the_grammar_of_minic_passes() {
    // A copy of the example's file, which is not in the package.
    let output = check(include_str!("minic.bnf"), "");
    assert_eq!((output.status, output.stderr.as_str()), (0, ""));
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = Folder::new("").with("sums.bnf", SUMS).with("input.txt", "1");
    for command in ["", "check", "transform", "parse"] {
        let help = folder.run(&format!("{command} --help")).stdout;
        let examples = help.lines().filter_map(|line| line.strip_prefix("  lexgen grammar "));
        let examples: Vec<&str> = examples.filter(|line| !line.contains('|')).collect();
        assert!(!examples.is_empty(), "{help}");
        examples.iter().for_each(|line| assert_eq!(folder.run(line).status, 0, "{line}"));
    }
}
