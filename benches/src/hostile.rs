//! Texts and sequences of calls that make other lexers quadratic, each at two lengths.

use lexgen_runtime::Lexer;
use peers::loops::Contestant;

#[cfg(feature = "limits")]
use crate::lexers::limits;
use crate::lexers::{awkward, c_like};
use crate::race::{race, seconds, table};

/// The longest text. It is ten times shorter, again and again, for a case that would take too long.
const LONGEST: usize = 20_000_000;
const SHORTEST: usize = 20_000;
const PATIENCE_SECONDS: f64 = 0.05;

#[derive(Lexer, Clone)]
enum Ahead {
    #[token("a")]
    Plain,
    #[regex("a", followed_by = "a*;")]
    BeforeEnd,
}

/// Takes every stretch of 3,000 tokens twice.
fn rewinding(text: &str) -> u64 {
    let (mut lex, mut count) = (Ahead::lexer(text), 0);
    loop {
        let checkpoint = lex.checkpoint();
        count += lex.by_ref().take(3_000).count();
        lex.rewind(&checkpoint);
        if lex.by_ref().take(3_000).count() == 0 {
            return count as u64;
        }
    }
}

/// Only the clones are asked for positions, so the scanner itself never counts a line.
fn locating_clones(text: &str) -> u64 {
    let (mut lex, mut sum) = (c_like::C::lexer(text), 0);
    loop {
        let mut clone = lex.clone();
        if lex.next().is_none() {
            return sum;
        }
        sum += clone.start_position().line as u64;
    }
}

fn morphing(text: &str) -> u64 {
    let (mut lex, mut count) = (c_like::C::lexer(text), 0);
    while lex.next().is_some() {
        lex = lex.morph();
        count += 1;
    }
    count
}

/// Prints the speed on repeats of `unit`, and how the time grows when the text grows tenfold.
fn row(name: &str, unit: &str, run: fn(&str) -> u64) {
    let text = |length: usize| unit.repeat(length.div_ceil(unit.len()));
    let mut length = SHORTEST;
    while length < LONGEST {
        let sample = text(length);
        if seconds(|| run(&sample)) > PATIENCE_SECONDS {
            break;
        }
        length *= 10;
    }
    let [large, small] = [length, length / 10].map(text);
    let times = race(&mut [&mut || run(&large), &mut || run(&small)]);
    let (megabytes, speed) = (length as f64 / 1e6, times.megabytes_per_second(0, large.len()));
    println!("| {name} | {megabytes} | {speed:.1} | {:.1} |", times.speedup(1));
}

pub fn measure() {
    table("Hostile input", &["Input", "MB", "MB/s", "Time over that for a tenth"]);
    let lexing = |name: &str, unit: &str, lexer: Contestant| row(name, unit, lexer.digest);
    lexing("`/* /* /* ...` in C", "/* ", c_like::C);
    lexing("`\"\\\"\\\"\\ ...` in C", "\"\\", c_like::C);
    lexing("`aaa...` for `a` and `a+b`", "a", awkward::LETTERS);
    lexing("All errors: `???...` in JSON", "?", c_like::JSON);
    lexing("All errors: `€€€...` in C", "€", c_like::C);
    #[cfg(feature = "limits")]
    {
        lexing("`aaa...` for `a` and `a{1,1000}b`", "a", limits::COUNTED);
        let name = "`aaa...` for `a`, and `a{1,1000}` followed by `a{1,1000}b`";
        lexing(name, "a", limits::COUNTED_CONTEXT);
        let name = "Hex digits for `[a-z0-9.]{1,64}@[a-z.]{1,255}` and any character";
        lexing(name, "3fa94c07e1b8d625", limits::MAIL);
        let openers: String = (0..100).map(|number| format!("<t{number}>")).collect();
        lexing("100 delimited forms, all opened and none closed", &openers, limits::FORMS);
    }
    row("`aaa...` for `a` followed by `a*;`, rewinding each 3,000 tokens", "a", rewinding);
    row("C, asking a clone for each token's position", "x = f(y, 12);\n", locating_clones);
    row("`/* /* /* ...` in C, with a `morph` after each token", "/* ", morphing);

    let text = "/* ".repeat(10_000);
    let [logos, ours] = [peers::C, c_like::C].map(|lexer| seconds(|| (lexer.digest)(&text)) * 1e3);
    println!("\nOn 30 kB of `/* `, logos takes {logos:.0} ms and lexgen {ours:.2} ms.");
    if !cfg!(feature = "limits") {
        println!("Counted repeats and delimited forms are skipped: they need `--features limits`.");
    }
}
