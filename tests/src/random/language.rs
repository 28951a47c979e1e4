//! Grammars in the shape of real languages, and near misses of it, which the vector shortcuts act on.

use std::fmt::Write;

use super::tangle::{Features, options};
use super::{Random, quoted};

const SPACES: [&str; 8] = [
    r"[ \t\r\n]+",
    r"[ \t\r\n]+",
    " ",
    r"[ \t]+",
    r"([ \n]|\\\n)+",
    r"[ \n\u{a0}]+",
    r"[ ,\n]+",
    r" +\n?",
];
const WORDS: [&str; 12] = [
    r"[a-zа-я_][a-zа-я0-9_é€]*",
    r"[a-zA-Z_é😀][a-zA-Z0-9_é😀]*",
    r"[^\x00-@\[-`{-~]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z]+",
    "[a-zA-Zé_][a-zA-Zé0-9_]*",
    "[a-z][a-z0-9-]*",
    "[a-z]+[?!]?",
    "[A-Z][a-z]*",
    "[a-z0-9]+",
    "(r#)?[a-z_]+",
    r"[a-z]+(\.[a-z]+)*",
];
const NUMBERS: [&str; 10] = [
    "[0-9]+",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?",
    r"[0-9]+\.[0-9]*",
    r"[+-]?[0-9]+(\.[0-9]+)*",
    "0[0-7]*|[1-9][0-9]*[ul]?",
    "0x[0-9a-f]+",
    "[0-9][0-9_]*",
    r"[0-9]*\.[0-9]+",
    "-?[0-9]+(/[0-9]+)?",
];
const STRINGS: [&str; 9] = [
    r#""([^"\\\n]|\\.)*""#,
    r#""[^"]*""#,
    r#""([^"\\\x00-\x1F]|\\["\\nu])*""#,
    "'([^']|'')*'",
    r#"b?"[a-z ]*""#,
    r"'([^'\\]|\\.)'",
    r#""[^"]+"[a-z]*"#,
    r#""""(?s:.*?)""""#,
    "'[a-z]+",
];
const COMMENTS: [&str; 7] = [
    r"//[^\n]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"#.*\n",
    r"--[^\n]*",
    r"/\*(?s:.*?)\*/",
    r"<!--([^-]|-[^-])*-->",
    r"//[a-z ]*",
];
const KEYWORD_PARTS: [&str; 12] = ["a", "e", "i", "f", "n", "s", "k", "_", "1", "ret", "urn", "L"];
const PUNCTUATION: [&str; 16] =
    ["+", "-", "*", "/", "=", "=", "<", ">", ".", ".", ":", "&", "!", "#", "(", ","];

const STRING_TEXTS: [&str; 6] =
    [r#"[^"\\]+"#, r#"[^"]+"#, r#"[^"\\{\n]+"#, "[a-z ]+", r#"[^"]+"?"#, r#"[^" ][^"]*"#];

/// The rule by which the main mode enters a string, and the mode of that string.
fn string_mode(random: &mut Random<'_>, features: Features) -> (String, String) {
    let [enter, leave] = random.pick(&[
        ["push = 'one'", "pop = true"],
        ["push = 'one'", "pop = true"],
        ["switch = 'one', skip = true", "switch = 'main'"],
        ["push = 'one'", "switch = 'main'"],
    ]);
    let text_options = if random.one_in(6) { options(random, features, 2) } else { String::new() };
    let mut table = format!(
        "[modes.one]\nClose = {{ literal = '\"', {leave} }}\nText = {{ regex = {}{text_options} }}\n",
        quoted(random.pick(&STRING_TEXTS))
    );
    table += random.pick(&[
        "",
        r"Escape = { regex = '\\.' }",
        "Code = { literal = '{', push = 'main' }",
        "Doubled = '\"\"'",
    ]);
    (format!("Open = {{ literal = '\"', {enter} }}\n"), table)
}

fn mode(
    random: &mut Random<'_>,
    features: Features,
    mode_count: usize,
    string_count: usize,
) -> String {
    let mut rules: Vec<String> = Vec::new();
    let is_data = random.one_in(3);
    let ignore_case = random.one_in(3);
    for _ in 0..random.below(if is_data { 4 } else { 12 }) {
        rules.push(format!(
            "literal = {}, ignore_case = {}",
            quoted(&random.word(&KEYWORD_PARTS, 6)),
            ignore_case != random.one_in(10)
        ));
    }
    for _ in 0..random.below(14) {
        rules.push(format!(
            "literal = {}",
            quoted(&random.word(&PUNCTUATION, if is_data { 1 } else { 4 }))
        ));
    }
    let kinds: [(&[&str], usize, usize); 5] = [
        (&SPACES, 1, 9),
        (&WORDS, usize::from(!is_data), 0),
        (&NUMBERS, 1, 0),
        (&STRINGS, string_count, 0),
        (&COMMENTS, usize::from(!is_data), 7),
    ];
    for (regexes, usual_count, skipped_in_ten) in kinds {
        for _ in 0..usual_count + usize::from(random.one_in(4)) {
            rules.push(format!(
                "regex = {}, skip = {}",
                quoted(random.pick(regexes)),
                random.below(10) < skipped_in_ten
            ));
        }
    }
    if features.nested && random.one_in(2) {
        rules.push("nested = ['(*', '*)']".to_owned());
    }
    let mut table = String::new();
    for (number, rule) in rules.iter().enumerate() {
        let options =
            if random.one_in(4) { options(random, features, mode_count) } else { String::new() };
        let _ = writeln!(table, "R{number} = {{ {rule}{options} }}");
    }
    table
}

pub fn language(random: &mut Random<'_>, features: Features) -> String {
    let header = format!("utf8 = {}\nties = 'first'\n", !features.bytes);
    if features.modes && random.one_in(2) {
        let (opener, string_mode) = string_mode(random, features);
        return format!("{header}[tokens]\n{opener}{}{string_mode}", mode(random, features, 2, 0));
    }
    let mode_count = if features.modes { 1 + random.below(3) } else { 1 };
    let tables = ["tokens", "modes.one", "modes.two"][..mode_count]
        .iter()
        .map(|table| format!("[{table}]\n{}", mode(random, features, mode_count, 1)));
    header + &tables.collect::<String>()
}
