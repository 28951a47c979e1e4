//! Lists the commonest identifiers of C source of any size, read as a stream.
//!
//! `cargo run -p example-c < sqlite3.c`

use std::collections::HashMap;
use std::io::{self, Read};

use lexgen_runtime::stream::Reader;

include!(concat!(env!("OUT_DIR"), "/c.rs"));

/// Each identifier with its count, the commonest first.
fn identifiers(source: impl Read) -> io::Result<Vec<(String, u64)>> {
    let mut counts: HashMap<String, u64> = HashMap::new();
    let mut reader = Reader::<C, _>::new(source);
    while let Some(token) = reader.next() {
        match token? {
            Ok(C::Ident) => *counts.entry(reader.slice().to_owned()).or_default() += 1,
            Ok(_) => {}
            Err(error) => eprintln!("{}: {error}", reader.start_position()),
        }
    }
    let mut counts: Vec<(String, u64)> = counts.into_iter().collect();
    counts.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    Ok(counts)
}

fn main() -> io::Result<()> {
    for (name, count) in identifiers(io::stdin())?.iter().take(10) {
        println!("{count:>8} {name}");
    }
    Ok(())
}

#[test]
fn counts_names_but_not_keywords_comments_or_strings() {
    let source = "int b = a; /* a a */ return f(b, \"a\", b);";
    let expected = [("b", 3), ("a", 1), ("f", 1)].map(|(name, count)| (name.to_owned(), count));
    assert_eq!(identifiers(source.as_bytes()).unwrap(), expected);
}
