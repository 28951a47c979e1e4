//! The fields of a web server's log: our named groups, against logos followed by `Regex::captures`.

use std::fmt::Write;

use regex::Regex;

use crate::race::{race, table};

const FIELDS: [&str; 9] =
    ["host", "user", "time", "method", "path", "status", "bytes", "referrer", "agent"];

/// Made-up lines in the combined log format, from a fixed seed. Over a quarter are not all ASCII.
fn log() -> String {
    const WORDS: [&str; 8] =
        ["api", "images", "v2", "search", "products", "café", "index.html", "app.min.js"];
    const AGENTS: [&str; 4] = [
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36",
        "curl/8.5.0",
        "Mozilla/5.0 (compatible; ExampleBot/2.1; +https://example.org/bot)",
    ];
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut text = String::new();
    while text.len() < 4 << 20 {
        let path: String = (0..=below(4)).flat_map(|_| ["/", WORDS[below(8)]]).collect();
        let host = [below(256), below(256), below(256), below(256)].map(|part| part.to_string());
        let _ = writeln!(
            text,
            "{} - {} [{:02}/Mar/2025:{:02}:{:02}:{:02} +0000] \"{} {path} HTTP/1.1\" {} {} \"{}\" \"{}\"",
            host.join("."),
            ["-", "-", "-", "admin"][below(4)],
            1 + below(28),
            below(24),
            below(60),
            below(60),
            ["GET", "GET", "GET", "POST", "DELETE"][below(5)],
            [200, 200, 304, 404][below(4)],
            below(1_000_000) >> below(12),
            ["-", "https://example.org/", "https://example.com/search?q=lexer"][below(3)],
            AGENTS[below(4)],
        );
    }
    text
}

/// Depends on each field's place in the line and on its length.
fn digest(sum: u64, field: Option<&str>) -> u64 {
    let mark = field.map_or(0, |field| field.as_ptr() as usize + (field.len() << 40));
    sum.rotate_left(7) ^ mark as u64
}

macro_rules! row {
    ($name:literal, $text:expr, $pattern:literal) => {{
        #[derive(lexgen_runtime::Lexer)]
        #[lexer(skip "\n")]
        enum Ours {
            #[regex($pattern)]
            Line,
        }

        #[derive(lexgen_runtime::Lexer)]
        #[lexer(skip "\n")]
        enum WithFields<'s> {
            #[regex($pattern)]
            Line {
                host: &'s str,
                user: &'s str,
                time: &'s str,
                method: &'s str,
                path: &'s str,
                status: &'s str,
                bytes: &'s str,
                referrer: &'s str,
                agent: &'s str,
            },
        }

        #[derive(logos::Logos)]
        #[logos(skip "\n")]
        enum Theirs {
            #[regex($pattern, allow_greedy = true)]
            Line,
        }

        let (text, regex): (&str, _) = ($text, Regex::new(concat!("^", $pattern, "$")).unwrap());
        let mut theirs = || {
            let (mut lex, mut sum) = (<Theirs as logos::Logos>::lexer(text), 0);
            while let Some(Ok(Theirs::Line)) = lex.next() {
                let found = regex.captures(lex.slice()).unwrap();
                sum = found.iter().skip(1).map(|field| Some(field?.as_str())).fold(sum, digest);
            }
            assert_eq!(lex.remainder(), "");
            sum
        };
        let ours =
            |fields: for<'s> fn(&lexgen_runtime::Scanner<'s, Ours>) -> [Option<&'s str>; 9]| {
                let (mut lex, mut sum) = (<Ours as lexgen_runtime::Lexer>::lexer(text), 0);
                while let Some(Ok(Ours::Line)) = lex.next() {
                    sum = fields(&lex).into_iter().fold(sum, digest);
                }
                sum
            };
        let mut named = || {
            let (mut lex, mut sum) = (<WithFields as lexgen_runtime::Lexer>::lexer(text), 0);
            while let Some(Ok(line)) = lex.next() {
                let WithFields::Line {
                    host,
                    user,
                    time,
                    method,
                    path,
                    status,
                    bytes,
                    referrer,
                    agent,
                } = line;
                let fields = [host, user, time, method, path, status, bytes, referrer, agent];
                sum = fields.into_iter().map(Some).fold(sum, digest);
            }
            sum
        };
        let mut at_once = || ours(|lex| lex.captures(FIELDS));
        let mut one_by_one = || ours(|lex| FIELDS.map(|name| lex.capture(name)));
        assert_eq!(
            [named(), at_once(), one_by_one()],
            [theirs(); 3],
            "{}: the fields differ",
            $name
        );
        let times = race(&mut [&mut theirs, &mut named, &mut at_once, &mut one_by_one]);
        let [named, at_once, one_by_one] = [1, 2, 3].map(|run| times.speedup(run));
        let speed = times.megabytes_per_second(0, text.len());
        println!("| {} | {speed:.0} | {named:.2} | {at_once:.2} | {one_by_one:.2} |", $name);
    }};
}

pub fn measure() {
    let text = &log();
    let columns =
        ["Pattern", "logos and regex, MB/s", "Named fields", "`captures`", "`capture` for each"];
    table("Nine fields of each line of a web server's log", &columns);
    row!(
        "Delimited fields",
        text,
        r#"(?<host>[0-9.]+) - (?<user>[^ \n]+) \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/1\.[01]" (?<status>[0-9]{3}) (?<bytes>[0-9]+) "(?<referrer>[^"\n]*)" "(?<agent>[^"\n]*)""#
    );
    row!(
        "Unicode classes",
        text,
        r#"(?<host>\S+) \S+ (?<user>\S+) \[(?<time>[^\]\n]+)\] "(?<method>\w+) (?<path>\S+) [^"\n]*" (?<status>\d{3}) (?<bytes>\d+|-) "(?<referrer>[^"\n]*)" "(?<agent>[^"\n]*)""#
    );
    row!(
        "Not one-pass",
        text,
        r#"(?<host>[^ \n]+) - (?<user>[^ \n]+) \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>.*) HTTP/1\.[01]" (?<status>[0-9]{3}) (?<bytes>[0-9]+) "(?<referrer>.*)" "(?<agent>.*)""#
    );
}
