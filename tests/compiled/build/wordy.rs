//! Grammars with keywords of every awkward kind, which the step takes out of its automaton.

use std::fmt::Write;

use crate::random::Random;

const WORDS: [&str; 7] = [
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z]+",
    "[a-zA-Zéſ_@`]+",
    r"[^\x00- (')]+",
    r"[a-zA-Z]+(-[a-zA-Z]+)*",
    r"[a-zа-яA-Z][a-zа-я0-9]*\(?",
    r"(?-u:[^ \n])+",
];
const PARTS: [&str; 14] =
    ["a", "s", "S", "k", "i", "f", "_", "1", "é", "@", "-", "elf", "abcdefg", "longer_than"];
const OTHERS: [&str; 7] =
    [r"'[^']'", "[rs][0-9]{1,2}", "[a-c]{2}", "[bs]'[a-z]*'", "(?i)if|k", "é[a-z]", r"\(|\)"];

pub fn wordy(random: &mut Random<'_>, is_bytes: bool) -> String {
    let mut rules: Vec<String> = Vec::new();
    let ignores_case = random.one_in(2);
    for _ in 0..2 + random.below(12) {
        let word = random.word(&PARTS, 4);
        let matcher = if random.one_in(8) {
            format!(r"regex = '{word}(?-u:\b)'")
        } else {
            format!("literal = '{word}'")
        };
        let option = random.pick(&[
            "",
            "",
            "",
            "",
            "",
            "",
            ", skip = true",
            ", line_start = true",
            ", not_followed_by = ' '",
        ]);
        rules
            .push(format!("{matcher}, ignore_case = {}{option}", ignores_case != random.one_in(4)));
    }
    for _ in 0..random.below(3) {
        rules.push(format!("regex = '''{}'''", random.pick(&OTHERS)));
    }
    for _ in 0..1 + random.below(2) {
        rules.push(format!(
            "regex = '''{}'''",
            random.pick(&WORDS[..WORDS.len() - usize::from(!is_bytes)])
        ));
    }
    rules.push(r"regex = '[ \n]+', skip = true".to_owned());
    let mut file = format!("utf8 = {}\nties = 'first'\n[tokens]\n", !is_bytes);
    for (number, rule) in rules.iter().enumerate() {
        let _ = writeln!(file, "R{number} = {{ {rule} }}");
    }
    file
}
