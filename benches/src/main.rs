//! `cargo run --release --manifest-path benches/Cargo.toml -- [NAME..]` prints Markdown tables.
//!
//! A name is a part or a single workload; without one, every part runs. `--kernel=avx2` keeps the
//! whole process from using any better vector instructions. The feature `unseen` adds a group of
//! that name, and the feature `limits` adds rows to `hostile`.

mod builds;
mod captures;
mod corpora;
mod forms;
mod hostile;
mod large;
mod lexers;
mod project;
mod race;
mod speed;
mod stream;
mod workloads;

use std::process::ExitCode;

use lexgen_runtime::__private::Kernel;
use workloads::GROUPS;

/// The parts that are not groups of workloads.
const PARTS: &[(&str, fn())] = &[
    ("generators", speed::generators),
    ("awkward", speed::awkward),
    ("hostile", hostile::measure),
    ("captures", captures::measure),
    ("parallel", speed::in_parallel),
    ("stream", stream::measure),
    ("builds", builds::with_dependencies_built),
    ("large-builds", large::builds),
    ("explain", large::explain),
    ("clean-builds", builds::clean),
];

/// In a debug build, logos takes a stack frame for each step through a token.
const STACK_BYTES: usize = 1 << 30;

#[cfg(target_arch = "x86_64")]
fn cap_kernel(name: &str) -> Result<(), String> {
    let kernel = Kernel::all().find(|kernel| kernel.name() == name).ok_or_else(|| {
        let names: Vec<&str> = Kernel::all().map(Kernel::name).collect();
        format!("unknown kernel `{name}`; this processor has {}", names.join(", "))
    })?;
    kernel.make_best();
    Ok(())
}

#[cfg(not(target_arch = "x86_64"))]
fn cap_kernel(_: &str) -> Result<(), String> {
    Err("only x86-64 has a choice of kernels".to_owned())
}

fn check_name(name: &str) -> Result<(), String> {
    let parts: Vec<&str> =
        GROUPS.iter().map(|group| group.name).chain(PARTS.iter().map(|part| part.0)).collect();
    let workloads: Vec<&str> =
        GROUPS.iter().flat_map(|group| group.workloads).map(|workload| workload.name).collect();
    if parts.contains(&name) || workloads.contains(&name) {
        return Ok(());
    }
    let (parts, workloads) = (parts.join(", "), workloads.join(", "));
    Err(format!("unknown name `{name}`\nparts: {parts}\nworkloads: {workloads}"))
}

fn run() -> Result<(), String> {
    let mut names: Vec<String> = Vec::new();
    for argument in std::env::args().skip(1) {
        if let Some(kernel) = argument.strip_prefix("--kernel=") {
            cap_kernel(kernel)?;
        } else if argument == stream::IN_CHILD {
            stream::lex_and_report();
            return Ok(());
        } else {
            check_name(&argument)?;
            names.push(argument);
        }
    }
    let profile = if cfg!(debug_assertions) { "debug" } else { "release" };
    println!("# A {profile} build, with the kernel {}", Kernel::best().name());
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    workloads::run(|group, workload| is_wanted(group.name) || is_wanted(workload.name));
    PARTS.iter().filter(|part| is_wanted(part.0)).for_each(|part| part.1());
    Ok(())
}

fn main() -> ExitCode {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    match thread.expect("a thread").join() {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(message)) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
        Err(_) => ExitCode::FAILURE,
    }
}
