//! Sets dashes, ellipses and apostrophes as a printer would, and drops spaces at the ends of lines.
//!
//! `echo "it's 1/2 past --- wait..." | cargo run -p example-rewrite`

use std::io::{self, Write};

use lexgen_runtime::rewrite::Rewriter;

include!(concat!(env!("OUT_DIR"), "/rewriter.rs"));

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    write!(io::stdout().lock(), "{}", Typeset::rewrite(&text))
}

#[test]
fn the_longest_match_wins_and_the_rest_is_kept() {
    let text = "\u{feff}it's 1/2 --- not 11/2... \t\r\n'pp. 3--4'  ";
    let expected = "\u{feff}it’s ½ — not 11/2…\r\n'pp. 3–4'";
    assert_eq!(Typeset::rewrite(text).to_string(), expected);
}
