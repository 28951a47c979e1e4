//! Text made of a grammar's own tokens: whole, cut short, repeated, and mixed with noise.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::Random;

const NOISE: [&str; 24] = [
    " ", " ", " ", "\n", "\r\n", "\r", "a", "b", "0", "1", ".", "-", "\"", "\\", "*", "/", "é",
    "😀", "\0", "\u{feff}", "\x7F", "=", "~", "]",
];

fn sample(random: &mut Random<'_>, hir: &Hir, out: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Literal(literal) => out.extend_from_slice(&literal.0),
        HirKind::Class(Class::Unicode(class)) if !class.ranges().is_empty() => {
            let noise = random
                .pick(&NOISE)
                .chars()
                .find(|c| class.iter().any(|range| (range.start()..=range.end()).contains(c)));
            // The first ranges are those of ASCII, where most of the shortcuts are.
            let within = if random.one_in(20) { usize::MAX } else { 4 };
            let range = random.pick(&class.ranges()[..class.ranges().len().min(within)]);
            let any = (range.start()..=range.end())
                .nth(random.below(range.len().min(96)))
                .unwrap_or(range.start());
            out.extend(noise.unwrap_or(any).to_string().bytes());
        }
        HirKind::Class(Class::Bytes(class)) if !class.ranges().is_empty() => {
            let range = random.pick(class.ranges());
            out.push(range.start() + random.below(range.len()) as u8);
        }
        HirKind::Repetition(repetition) => {
            let most = if random.one_in(25) && out.len() < 100 { 150 } else { 5 };
            let count = (repetition.min + random.below(most) as u32)
                .min(repetition.max.unwrap_or(u32::MAX));
            (0..count).for_each(|_| sample(random, &repetition.sub, out));
        }
        HirKind::Alternation(branches) => {
            let chosen = random.below(branches.len());
            sample(random, &branches[chosen], out);
        }
        other => other.subs().iter().for_each(|part| sample(random, part, out)),
    }
}

/// About `length` bytes, which are UTF-8 if `is_valid`.
pub fn text(random: &mut Random<'_>, patterns: &[Hir], length: usize, is_valid: bool) -> Vec<u8> {
    let mut text = if random.one_in(10) { "\u{feff}".into() } else { Vec::new() };
    let noise = random.pick(&[2, 5, 50]);
    while text.len() < length {
        let mut token = Vec::new();
        let pattern = random.below(patterns.len());
        sample(random, &patterns[pattern], &mut token);
        if random.one_in(2 * noise) {
            token.truncate(random.below(token.len() + 1));
        }
        if random.one_in(noise) {
            token.extend(random.pick(&NOISE).bytes());
        } else if random.one_in(3) {
            token.push(b' ');
        }
        if !is_valid && random.one_in(30) {
            token.push(random.pick(&[0xFF, 0x80, 0xC3, 0xE2]));
        }
        let repeats = if token.len() < 8 && random.one_in(40) { random.below(120) } else { 1 };
        text.extend(token.repeat(repeats));
    }
    if is_valid {
        text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
    } else {
        text
    }
}
