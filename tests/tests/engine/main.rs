//! The engine against the oracle, and its bounds on time, stack and memory.

mod calls;
mod cases;
mod extents;
#[cfg(unix)]
mod guard_pages;
mod hostile;
mod linear;
mod misuse;
mod options;
mod parallel;
mod properties;
mod stack;
mod step;
mod streams;
mod trails;

fn grammar(name: &str) -> String {
    std::fs::read_to_string(format!("../grammars/{name}.toml")).unwrap()
}
