//! Grammars and texts that would make the right automaton huge or the scan slow, by sizes and steps.

use lexgen_runtime::Lexer;
use lexgen_tests::agreement::{check_text, check_texts};
use lexgen_tests::dynamic::{Text, compile, load, part_size};
use lexgen_tests::random::Random;
use lexgen_tests::scan::{Direct, NO_FACTORS, assert_steps, steps_per_byte};

fn tags(count: usize) -> String {
    let rule = |tag| format!("T{tag} = {{ regex = '<t{tag}>(?s:.*?)</t{tag}>' }}\n");
    format!(
        "[tokens]\n{}Other = {{ regex = '(?s:.)' }}\n",
        (0..count).map(rule).collect::<String>()
    )
}

fn openers(count: usize) -> String {
    (0..count).map(|tag| format!("<t{tag}>")).collect()
}

#[test]
fn tables_grow_with_the_sum_of_the_forms() {
    let [ten, hundred] = [10, 100].map(|count| compile(&tags(count)).unwrap().len());
    assert!(hundred <= 12 * ten, "{ten}, then {hundred}");
    check_text(
        &tags(10),
        &(openers(10).repeat(8) + "</t3><t4> </t5></t4>" + &openers(10).repeat(8)),
    );
}

#[test]
fn a_hundred_forms_that_are_opened_and_never_closed() {
    // Each form reads the text twice: once to fail, and once to move its trail.
    assert_steps(&tags(100), &openers(100), 4_000, 220.0);
}

#[test]
fn the_string_forms_of_pl_sql() {
    let mut rules = r#"[tokens]
        Name = { regex = '[a-z]+' }
        Space = { regex = ' +', skip = true }
        String = { regex = "'([^']|'')*'" }
        Comment = { regex = '/\*(?s:.*?)\*/' }
    "#
    .to_owned();
    for (number, pair) in "[] {} () <> !! ## || ~~ ^^ $$ %%".split(' ').enumerate() {
        let [open, close] = [&pair[..1], &pair[1..]].map(regex_syntax::escape);
        rules += &format!("Q{number} = {{ regex = '''q'{open}(?s:.*?){close}[']''' }}\n");
    }
    assert!(part_size(&rules, "right automaton") < 3_000);
    load(&rules).unwrap();
    let spans: Vec<_> = Text::lexer("q'[it's]' x").spanned().map(|item| item.1).collect();
    assert_eq!(spans, [0..9, 10..11]);
    check_texts(&rules, 3, &mut Random::new(1));
}

#[test]
fn modes_that_share_rules_share_factors() {
    // A change of mode gives each rule an action, and so states, of its own in each mode.
    let mode = |next: &str| {
        let forms = [r#""([^"\\\n]|\\.)*""#, r"'([^'\\\n]|\\.)*'", r"/\*(?s:.*?)\*/", "`[^`]*`"];
        let rule = |(number, form)| {
            format!("R{number} = {{ regex = '''(?:{form})''', switch = '{next}' }}\n")
        };
        forms.iter().enumerate().map(rule).collect::<String>()
    };
    let one = format!("[tokens]\n{}", mode("main"));
    let two = format!("[tokens]\n{}[modes.other]\n{}", mode("other"), mode("main"));
    assert!(part_size(&two, "left automaton") > part_size(&one, "left automaton") * 3 / 2);
    assert_eq!(part_size(&two, "right automaton"), part_size(&one, "right automaton"));
    load(&two).unwrap();
    check_texts(&two, 3, &mut Random::new(1));
}

#[test]
fn javascript_in_two_modes() {
    let one = crate::grammar("javascript");
    // Names of their own give the second mode's rules states of their own.
    let rules = one.split_once("[tokens]").unwrap().1.lines().filter(|line| line.contains(" = "));
    let renamed: String = rules.map(|rule| format!("Second{rule}\n")).collect();
    let two =
        format!("{one}\nEnter = {{ literal = '§§', push = 'second' }}\n[modes.second]\n{renamed}");
    let [one, two] = [one, two].map(|rules| part_size(&rules, "right automaton"));
    assert!(two < 1_000 && two < one + one / 10, "{one}, then {two}");
}

#[test]
fn long_bounded_look_ahead() {
    let repeat = "[tokens]\nA = 'a'\nB = { regex = 'a{1,1000}b' }";
    assert_steps(repeat, "a", 10_000, 16.0);
    assert!(part_size(repeat, "right automaton") < 10_000);
    check_text(&repeat.replace("1000", "100"), &("a".repeat(700) + "b"));

    let address = "[tokens]
        Mail = { regex = '[a-z0-9.]{1,64}@[a-z.]{1,255}' }
        Other = { regex = '(?s:.)' }";
    assert_steps(address, "0123456789abcdef", 10_000, 16.0);
}

#[test]
fn a_bounded_condition_on_a_bounded_repeat() {
    let rules = "ties = 'first'\n[tokens]\nA = 'a'\nB = { regex = 'a{1,1000}', followed_by = 'a{1,1000}b' }";
    let steps = steps_per_byte(rules, "a", 3_000);
    assert!(steps < 30.0, "{steps}");
    check_text(&rules.replace("1000", "40"), &("a".repeat(200) + "b").repeat(2));
}

/// Read from the right, the rule must recall which of the last 31 characters were `a`.
#[test]
fn a_factor_that_alone_is_exponential() {
    let rules = "[tokens]\nBig = { regex = '[xc]c*[ab]{30}a' }\nOther = { regex = '.' }";
    assert!(part_size(rules, "right automaton") < 100);
    assert_steps(rules, "c", 4_000, 10.0);
    check_texts(rules, 5, &mut Random::new(1));
}

#[test]
fn runs_that_never_join() {
    let rules = "[tokens]\nA = 'a'\nB = { regex = '(a{20})+b' }";
    assert_steps(rules, "a", 10_000, 20.0);
    assert_steps(&format!("{rules}{NO_FACTORS}"), "a", 1_000, 700.0);
}

#[test]
fn errors_that_cover_a_prefix() {
    let rules = "error_span = 'prefix'\n[tokens]\nA = 'a'\nB = { regex = '[ab]+c' }";
    for unit in ["a", "b", "aaaaaaaaaaaaaaaaaaaab"] {
        assert_steps(rules, unit, 4_000, 10.0);
    }
}

/// Grammars that read to the end of `aaa...` for each token, or far, with and without factors.
fn far_sighted() -> impl Iterator<Item = String> {
    let rivals = [
        "regex = 'a+b'",
        "literal = 'a', followed_by = 'a*;'",
        "literal = 'a', not_followed_by = 'a*$'",
        "regex = 'a+', followed_by = 'a*;'",
        "regex = '(aaaaa)+b'",
    ];
    let rules = rivals.map(|rival| format!("ties = 'first'\n[tokens]\nB = {{ {rival} }}\nA = 'a'"));
    let bounded = "[tokens]\nA = 'a'\nB = { regex = 'a{1,200}b' }".to_owned();
    rules.into_iter().flat_map(|rules| [rules.clone() + NO_FACTORS, rules]).chain([bounded])
}

/// `order` gives the places at which to take `count` tokens, for a text of some length.
#[track_caller]
fn assert_linear_in_order(count: usize, order: impl Fn(usize) -> Vec<usize>) {
    for rules in far_sighted() {
        let tables = load(&rules).unwrap();
        let [short, long] = [3_000, 30_000].map(|length| {
            let text = vec![b'a'; length];
            let (mut scan, places) = (Direct::new(tables, &text), order(length));
            places.iter().for_each(|&at| _ = scan.take(at, count));
            scan.steps as f64 / (places.len() * count + length) as f64
        });
        assert!(long <= (1.5 * short).max(20.0), "{short}, then {long} for\n{rules}");
    }
}

#[test]
fn a_caller_who_reads_everything_twice() {
    assert_linear_in_order(1_500, |length| {
        (0..length).step_by(1_500).flat_map(|at| [at, at]).collect()
    });
}

#[test]
fn a_caller_who_alternates_between_far_places() {
    let order =
        |length: usize| (0..length / 2).step_by(5).flat_map(|at| [at, length / 2 + at]).collect();
    assert_linear_in_order(2, order);
}

#[test]
fn a_caller_who_goes_backwards() {
    assert_linear_in_order(2, |length| (0..length).step_by(5).rev().collect());
}

#[test]
fn a_caller_who_jumps_at_random() {
    for rules in far_sighted().filter(|rules| !rules.contains("right_states")) {
        let (text, mut random) = (vec![b'a'; 100_000], Random::new(1));
        let mut scan = Direct::new(load(&rules).unwrap(), &text);
        (0..20_000).for_each(|_| _ = scan.take(random.below(text.len()), 1));
        assert!(scan.steps < 20_000 * 150, "{} for\n{rules}", scan.steps);
    }
}
