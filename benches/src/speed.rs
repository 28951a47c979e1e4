//! Special cases: other generators, awkward uses and threads.

use std::hint::black_box;

use lexgen_runtime::{Lexer, parallel};
use peers::loops::{Contestant, ERROR};

use crate::corpora;
use crate::lexers::{awkward, c_like};
use crate::race::{assert_same_tokens, race, table};

/// The least that any lexer must do: look at every byte once.
fn bare_pass(text: &str) -> u64 {
    text.as_bytes()
        .chunks(128)
        .map(|chunk| {
            u64::from(chunk.iter().fold(0_u8, |spaces, &byte| spaces + u8::from(byte == b' ')))
        })
        .sum()
}

pub fn generators() {
    table("Other generators, on sqlite3.c", &["Lexer", "MB/s", "Ratio to logos"]);
    let text = corpora::c();
    let row = |name: &str, run: &mut dyn FnMut() -> u64| {
        let times = race(&mut [&mut || (peers::C.digest)(&text), run]);
        println!(
            "| {name} | {:.0} | {:.2} |",
            times.megabytes_per_second(1, text.len()),
            times.speedup(1)
        );
    };
    row("lexgen", &mut || (c_like::C.digest)(&text));
    let mut padded = [text.as_bytes(), b"\0\0"].concat();
    for &(name, digest) in peers::FOREIGN {
        // SAFETY: two NULs follow the text.
        let mut run = || unsafe { digest(padded.as_mut_ptr(), text.len()) };
        assert_eq!(run(), (peers::C.digest)(&text), "{name} gives other tokens");
        row(name, &mut run);
    }
    row("A bare vector pass", &mut || bare_pass(black_box(&text)));
    if peers::FOREIGN.len() < 2 {
        println!(
            "\nre2c or flex is skipped: install it, then run `cargo clean --release -p peers` in benches"
        );
    }
}

/// Rust source with every small letter replaced, by Cyrillic ones and by Han characters in turn.
fn foreign_names(source: &str) -> String {
    let line = |(number, line): (usize, &str)| -> String {
        let first = if number % 3 == 0 { '一' } else { 'а' };
        line.chars()
            .map(|c| {
                if c.is_ascii_lowercase() {
                    char::from_u32(first as u32 + c as u32 - 'a' as u32).unwrap_or(c)
                } else {
                    c
                }
            })
            .collect()
    };
    // A quote or a backslash would be wrong next to the new letters.
    source
        .split_inclusive('\n')
        .filter(|line| !line.contains(['"', '\'', '\\']) && !line.contains("/*"))
        .enumerate()
        .map(line)
        .collect()
}

/// Each line `"key": value` of JSON as an XML element.
fn markup(json: &str) -> String {
    let element = |line: &str| {
        let (key, value) = line.trim_start().strip_prefix('"')?.split_once("\": ")?;
        let value = value.replace('<', "&lt;");
        Some(format!("  <{key} size='{}'>{value}</{key}>\n", value.len()))
    };
    json.lines().filter_map(element).collect()
}

pub fn awkward() {
    table("Awkward cases", &["Case", "logos MB/s", "lexgen MB/s", "Ratio"]);
    let row = |name: &str, texts: &[&str], ours: Contestant, logos: Contestant| {
        texts.iter().for_each(|text| assert_same_tokens(name, text, ours, logos));
        let run = |contestant: Contestant| {
            move || texts.iter().map(|text| (contestant.digest)(text)).fold(0, u64::wrapping_add)
        };
        let times = race(&mut [&mut run(logos), &mut run(ours)]);
        let [theirs, ours] = [0, 1]
            .map(|run| times.megabytes_per_second(run, texts.iter().map(|text| text.len()).sum()));
        println!("| {name} | {theirs:.0} | {ours:.0} | {:.2} |", times.speedup(1));
    };
    let (c, twitter, citm) =
        (corpora::c(), corpora::json("twitter"), corpora::json("citm_catalog"));
    let is_code = |line: &&str| {
        !line.contains("/*")
            && !line.starts_with("**")
            && (peers::C.items)(line).iter().all(|item| item.0 != ERROR)
    };
    let short: Vec<&str> =
        c.lines().filter_map(|line| line.trim_start().get(..40)).filter(is_code).collect();
    row("40-byte lines of C, each with a new lexer", &short, c_like::C, peers::C);
    row("A peek before every C token", &[&c], awkward::PEEKING, peers::PEEKING);
    row(
        "Value callbacks, on twitter and citm_catalog",
        &[&twitter, &citm],
        awkward::VALUES,
        peers::VALUES,
    );
    row(
        "Rust with Cyrillic and Han names",
        &[&foreign_names(&corpora::rust())],
        c_like::RUST,
        peers::RUST,
    );
    row(
        "A mode for strings, on twitter and citm_catalog",
        &[&twitter, &citm],
        awkward::MODES,
        peers::MODES,
    );
    row("A mode for tags, on twitter as XML", &[&markup(&twitter)], awkward::TAGS, peers::TAGS);
    row("JSON that is all errors", &[&"?".repeat(2_000_000)], c_like::JSON, peers::JSON);
}

/// All kinds, starts and ends, in arrays that never have to grow.
fn in_sequence<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    text: &'s str,
) -> (Vec<u16>, Vec<usize>, Vec<usize>) {
    let (mut kinds, mut starts, mut ends) =
        (vec![0; text.len()], vec![0; text.len()], vec![0; text.len()]);
    let count = T::lexer(text).next_batch(&mut kinds, &mut starts, &mut ends);
    kinds.truncate(count);
    (kinds, starts, ends)
}

pub fn in_parallel() {
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    table(
        &format!("All tokens into arrays, on {threads} threads"),
        &["Input", "Sequential MB/s", "Parallel MB/s", "Ratio"],
    );
    fn row<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(name: &str, text: &str) {
        let (kinds, starts, ends) = in_sequence::<T>(text);
        let sequential = (0..kinds.len()).map(|at| (kinds[at], starts[at]..ends[at]));
        assert!(sequential.eq(parallel::lex::<T>(text).iter()), "{name}: the tokens differ");
        let mut one = || in_sequence::<T>(text).0.len() as u64;
        let times = race(&mut [&mut one, &mut || parallel::lex::<T>(text).len() as u64]);
        let [one, all] = [0, 1].map(|run| times.megabytes_per_second(run, text.len()));
        println!("| {name} | {one:.0} | {all:.0} | {:.2} |", times.speedup(1));
    }
    row::<c_like::C>("sqlite3.c, four times", &corpora::c().repeat(4));
    row::<c_like::Json>("twitter, 60 times", &corpora::json("twitter").repeat(60));
    row::<c_like::C>("6 MB of `/* `", &"/* ".repeat(2_000_000));
}
