//! `cargo run --release --manifest-path benches/Cargo.toml [PART..]` prints Markdown tables.

mod builds;
mod corpora;
mod lexers;
mod race;
mod speed;
mod stream;

use std::cell::LazyCell;
use std::process::ExitCode;

fn main() -> ExitCode {
    let corpora = LazyCell::new(corpora::Corpora::fetch);
    let parts: [(&str, &dyn Fn()); 8] = [
        ("throughput", &|| speed::throughput(&corpora)),
        ("generators", &|| speed::generators(&corpora)),
        ("awkward", &|| speed::awkward(&corpora)),
        ("hostile", &speed::hostile),
        ("parallel", &|| speed::in_parallel(&corpora)),
        ("stream", &stream::measure),
        ("builds", &builds::with_dependencies_built),
        ("clean-builds", &builds::clean),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if wanted == [stream::IN_CHILD] {
        stream::lex_and_report();
        return ExitCode::SUCCESS;
    }
    if let Some(unknown) = wanted.iter().find(|name| parts.iter().all(|part| part.0 != *name)) {
        eprintln!(
            "unknown part `{unknown}`; the parts are {}",
            parts.map(|part| part.0).join(", ")
        );
        return ExitCode::from(2);
    }
    parts
        .iter()
        .filter(|part| wanted.is_empty() || wanted.iter().any(|name| name == part.0))
        .for_each(|part| part.1());
    ExitCode::SUCCESS
}
