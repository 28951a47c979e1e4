//! Arbitrary regexes over a few characters, so that rules overlap and look far ahead.

use std::fmt::Write;

use super::{Random, quoted};

const LETTERS: [&str; 8] = ["a", "b", "a", "b", "c", "é", " ", "\n"];
const CLASSES: [&str; 8] =
    ["[ab]", "[^a]", ".", "(?s:.)", "[a-cé]", "[^bé]", "[ \\r\\n]", "[€😀c]"];
const BYTE_CLASSES: [&str; 4] = ["(?-u:[^a])", "(?-u:\\xFF)", "(?s-u:.)", "(?-u:[\\x80-\\xC3b])"];

/// What the rules may use, besides plain regexes.
#[derive(Clone, Copy, Default)]
pub struct Features {
    /// Look-ahead, assertions and `line_start`.
    pub context: bool,
    pub modes: bool,
    pub lazy: bool,
    pub nested: bool,
    pub bytes: bool,
    /// `ties = "specific"`, for which the oracle needs rules without context and laziness.
    pub specific: bool,
}

fn atom(random: &mut Random<'_>, features: Features) -> String {
    let choices: &[&str] = match random.below(6) {
        0..4 => &LETTERS,
        4 if features.bytes => &BYTE_CLASSES,
        _ => &CLASSES,
    };
    random.pick(choices).to_owned()
}

pub(super) fn regex(random: &mut Random<'_>, features: Features, depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { random.below(7) };
    let mut part = || regex(random, features, depth - 1);
    match choice {
        0 => atom(random, features),
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        _ => format!(
            "({}){}{}",
            part(),
            random.pick(&["*", "+", "*", "+", "?", "{2,3}"]),
            if features.lazy && random.one_in(2) { "?" } else { "" }
        ),
    }
}

/// The keys for a rule's context and its change of mode, each led by a comma.
pub(super) fn options(random: &mut Random<'_>, features: Features, mode_count: usize) -> String {
    let mut keys = String::new();
    for key in ["followed_by", "not_followed_by"] {
        if features.context && random.one_in(4) {
            let context = regex(random, Features { lazy: false, ..features }, 2)
                + random.pick(&["", "", "b", "c", "$"]);
            let _ = write!(keys, ", {key} = {}", quoted(&context));
        }
    }
    if features.context && random.one_in(8) {
        keys += ", line_start = true";
    }
    if features.modes && random.one_in(2) {
        let mode = ["main", "one", "two"][random.below(mode_count)];
        keys += &[
            format!(", push = '{mode}'"),
            format!(", switch = '{mode}'"),
            ", pop = true".to_owned(),
        ][random.below(3)];
    }
    keys
}

pub(super) fn matcher(random: &mut Random<'_>, features: Features) -> String {
    match random.below(8) {
        0 => format!(
            "literal = {}, ignore_case = {}",
            quoted(&random.word(&LETTERS, 3)),
            random.one_in(4)
        ),
        1 if features.nested => {
            let [open, close] = random.pick(&[
                ["ab", "ba"],
                ["a", "b"],
                ["é", "c"],
                ["a", "ab"],
                ["aab", "aa"],
                ["/*", "*/"],
            ]);
            format!("nested = ['{open}', '{close}']")
        }
        _ => {
            // One atom keeps it from matching the empty string.
            let mut parts = [atom(random, features), regex(random, features, 3)];
            parts.rotate_left(random.below(2));
            let assertion = if features.context && random.one_in(5) {
                random.pick(&["$", "(?m:$)", "(?-u:\\b)"])
            } else {
                ""
            };
            format!("regex = {}", quoted(&(parts.concat() + assertion)))
        }
    }
}

pub fn tangle(random: &mut Random<'_>, features: Features) -> String {
    let mut file = format!(
        "utf8 = {}\nties = '{}'\n",
        !features.bytes,
        if features.specific { "specific" } else { "first" }
    );
    let mode_count = if features.modes { 1 + random.below(3) } else { 1 };
    for table in &["tokens", "modes.one", "modes.two"][..mode_count] {
        let _ = writeln!(file, "[{table}]");
        for number in 0..=random.below(5) {
            let priority = if random.one_in(4) {
                format!(", priority = {}", random.below(5))
            } else {
                String::new()
            };
            let _ = writeln!(
                file,
                "R{number} = {{ {}, skip = {}{priority}{} }}",
                matcher(random, features),
                random.one_in(5),
                options(random, features, mode_count)
            );
        }
    }
    file
}
