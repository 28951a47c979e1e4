//! Overlapping rules with the keys that go beyond a pattern: closers, fallbacks, exceptions, the last
//! token, and rules that modes share.

use std::fmt::Write;

use super::tangle::{matcher, options, regex};
use super::{Features, Random, quoted};

const MODES: [&str; 3] = ["main", "one", "two"];

/// Openers, and closers that overlap themselves, their openers and the other rules.
const DELIMITED: [(&str, &str); 12] = [
    ("ab", "ba"),
    ("c", "aab"),
    ("é+", "é"),
    ("b[ab]", "\n"),
    ("c(?<g>a*)c", r"b\k<g>b"),
    ("(?<g>[ab]+)c", r"\k<g>"),
    ("(?<g>(?:ab)*)é", r"\k<g>a"),
    ("c(?<g>[abé]{0,3})", r"\k<g>"),
    ("(?<g>a)?(?<h>b+) ", r"\k<h>\k<g>\k<h>"),
    ("(?<g>a*)(?<h>a|ab)c", r"a\k<h> \k<g>"),
    ("c(?<g>.*?)c", r"c\k<g>c"),
    (" (?<g>a+)", "\n\\k<g>\n"),
];

/// Which of the keys the rules may use.
#[derive(Clone, Copy, Default)]
pub struct Keys {
    pub until: bool,
    pub fallback: bool,
    /// `after` and `not_after`.
    pub after: bool,
    pub except: bool,
    /// `mode = [..]` and `[inherit]`. They need `Features::modes`.
    pub sharing: bool,
}

fn pattern(random: &mut Random<'_>, features: Features, keys: Keys) -> String {
    if keys.until && random.one_in(3) {
        let (opener, closer) = random.pick(&DELIMITED);
        return format!("regex = {}, until = {}", quoted(opener), quoted(closer));
    }
    let pattern = matcher(random, features);
    match keys.except && random.one_in(2) {
        true => format!("{pattern}, except = {}", quoted(&regex(random, features, 2))),
        false => pattern,
    }
}

/// A rules file. The tokens `R0` and `R1` are never skipped, so that conditions can name them.
pub fn with_keys(random: &mut Random<'_>, features: Features, keys: Keys) -> String {
    let ties = if features.specific { "specific" } else { "first" };
    let mut file = format!("utf8 = {}\nties = '{ties}'\n", !features.bytes);
    let mode_count = if features.modes { 1 + random.below(3) } else { 1 };
    let mut lasts = vec!["['R0']", "['R1']", "['R0', 'R1']"];
    for (mode, table) in ["tokens", "modes.one", "modes.two"][..mode_count].iter().enumerate() {
        let _ = writeln!(file, "[{table}]");
        if keys.fallback && !random.one_in(4) {
            let skip = random.one_in(5);
            let change = options(random, Features { context: false, ..features }, mode_count);
            let _ = writeln!(file, "F{mode} = {{ fallback = true, skip = {skip}{change} }}");
            lasts.extend((mode == 0 && !skip).then_some("['F0', 'R1']"));
        }
        for number in 0..2 + random.below(4) {
            let mut rule = pattern(random, features, keys);
            let _ = write!(rule, ", skip = {}", number > 1 && random.one_in(3));
            for key in ["after", "not_after"] {
                if keys.after && random.one_in(4) {
                    let _ = write!(rule, ", {key} = {}", random.pick(&lasts));
                }
            }
            if random.one_in(4) {
                let _ = write!(rule, ", priority = {}", random.below(5));
            }
            if keys.sharing && mode == 0 && number > 0 && random.one_in(3) {
                let listed = [0; 2].map(|_| MODES[random.below(mode_count)]);
                let _ = write!(rule, ", mode = {listed:?}");
            }
            let _ =
                writeln!(file, "R{number} = {{ {rule}{} }}", options(random, features, mode_count));
        }
    }
    if keys.sharing {
        // A chain, whose direction is random.
        let mut order = MODES[..mode_count].to_vec();
        order.rotate_left(random.below(mode_count));
        file += "[inherit]\n";
        for pair in order.windows(2).filter(|_| !random.one_in(3)) {
            let _ = writeln!(file, "{} = ['{}']", pair[0], pair[1]);
        }
    }
    file
}
