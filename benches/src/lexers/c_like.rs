//! JSON, C, Rust and SQL, a token at a time and in batches.

use lexgen_runtime::Lexer;
use peers::contestant;
use peers::loops::Contestant;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

macro_rules! in_batches {
    ($lexer:ty) => {
        contestant!(|text, visit| {
            let mut lex = <$lexer>::lexer(text);
            let (mut kinds, mut starts, mut ends) = ([0; 1024], [0; 1024], [0; 1024]);
            while let count @ 1.. = lex.next_batch(&mut kinds, &mut starts, &mut ends) {
                (0..count.min(kinds.len())).for_each(|at| visit((kinds[at], starts[at], ends[at])));
            }
        })
    };
}

pub const JSON: Contestant = contestant!(Json);
pub const C: Contestant = contestant!(C);
pub const RUST: Contestant = contestant!(Rust);
pub const SQL: Contestant = contestant!(Sql);

pub const JSON_BATCH: Contestant = in_batches!(Json);
pub const C_BATCH: Contestant = in_batches!(C);
pub const RUST_BATCH: Contestant = in_batches!(Rust);
pub const SQL_BATCH: Contestant = in_batches!(Sql);
