//! minic, a small C-like language, as a template for your own. Each stage is a module:
//! `lexer`, `parser` (to `ast`), `compiler` (checks, and writes `code`) and `interpreter`.
//!
//! `cargo run -p example-minic -- examples/minic/programs/tour.mc`

mod ast;
mod code;
mod compiler;
mod error;
mod interpreter;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;
mod value;

use std::io::Write;
use std::process::ExitCode;

/// Runs a program, and returns what its `main` does.
fn run(source: &str, out: &mut impl Write) -> error::Result<i64> {
    let items = parser::parse(source)?;
    let program = compiler::compile(&items)?;
    interpreter::run(&program, out)
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1).map(std::path::PathBuf::from) else {
        eprintln!("usage: example-minic FILE");
        return ExitCode::from(2);
    };
    let name = path.display().to_string();
    let source = std::fs::read_to_string(&path);
    let source = source.map_err(|cause| format!("error: cannot read `{name}`: {cause}"));
    match source.and_then(|source| {
        run(&source, &mut std::io::stdout()).map_err(|error| error.render(&name, &source))
    }) {
        // As in C, the low byte counts.
        Ok(status) => ExitCode::from(status as u8),
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
