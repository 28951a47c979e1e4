//! The races against logos that the headline figures come from, in groups.

use peers::loops::Contestant;

use crate::corpora;
#[cfg(feature = "unseen")]
use crate::lexers::unseen;
use crate::lexers::{c_like, habits, languages};
use crate::race::{assert_same_tokens, geometric_mean, race, table};

pub struct Workload {
    pub name: &'static str,
    /// Its name in [`corpora`].
    text: &'static str,
    ours: Contestant,
    logos: Contestant,
    /// The same lexer through `next_batch`.
    batch: Option<Contestant>,
}

pub struct Group {
    pub name: &'static str,
    title: &'static str,
    pub workloads: &'static [Workload],
}

const fn workload(
    name: &'static str,
    text: &'static str,
    ours: Contestant,
    logos: Contestant,
) -> Workload {
    Workload { name, text, ours, logos, batch: None }
}

macro_rules! c_like {
    ($name:literal, $lexer:ident, $batch:ident) => {
        Workload {
            batch: Some(c_like::$batch),
            ..workload($name, $name, c_like::$lexer, peers::$lexer)
        }
    };
}

macro_rules! language {
    ($name:literal, $lexer:ident) => {
        workload($name, $name, languages::$lexer, peers::languages::$lexer)
    };
}

macro_rules! habit {
    ($name:literal, $text:literal, $lexer:ident) => {
        workload($name, $text, habits::$lexer, peers::habits::$lexer)
    };
}

pub const GROUPS: &[Group] = &[
    Group {
        name: "throughput",
        title: "C, Rust, SQL and JSON",
        workloads: &[
            c_like!("c", C, C_BATCH),
            c_like!("rust", RUST, RUST_BATCH),
            c_like!("sql", SQL, SQL_BATCH),
            c_like!("twitter", JSON, JSON_BATCH),
            c_like!("citm_catalog", JSON, JSON_BATCH),
            c_like!("canada", JSON, JSON_BATCH),
        ],
    },
    Group {
        name: "languages",
        title: "Languages of other shapes",
        workloads: &[
            language!("css", CSS),
            language!("csv", CSV),
            language!("javascript", JAVASCRIPT),
            language!("markdown", MARKDOWN),
            language!("prose", PROSE),
            language!("python", PYTHON),
            language!("scheme", SCHEME),
            language!("shell", SHELL),
            language!("xml", XML),
        ],
    },
    Group {
        name: "habits",
        title: "Habits of published lexers",
        workloads: &[
            habit!("bump_each", "scheme", BUMP_EACH),
            habit!("bump_string", "python", BUMP_STRING),
            habit!("clone_peek", "css", CLONE_PEEK),
            habit!("inner_lexer", "csv", INNER_LEXER),
            habit!("morph", "xml", MORPH),
            habit!("short_inputs", "shell", SHORT_INPUTS),
            habit!("values", "python", VALUES),
        ],
    },
    #[cfg(feature = "unseen")]
    Group {
        name: "unseen",
        title: "Languages that played no part in tuning",
        workloads: &[
            workload("assembly", "assembly", unseen::ours::ASSEMBLY, unseen::theirs::ASSEMBLY),
            workload("tex", "tex", unseen::ours::TEX, unseen::theirs::TEX),
            workload("troff", "troff", unseen::ours::TROFF, unseen::theirs::TROFF),
            workload("yaml", "yaml", unseen::ours::YAML, unseen::theirs::YAML),
        ],
    },
];

/// A workload's name, and how many times faster than logos we ran it.
type Ratio = (&'static str, f64);

impl Workload {
    /// Prints a row. A workload whose text cannot be fetched says so, and has no ratio.
    fn run(&self) -> Option<Ratio> {
        let name = self.name;
        let text = &corpora::text(self.text)
            .inspect_err(|error| eprintln!("{name} is skipped: {error}"))
            .ok()?;
        let ours = || [self.ours].into_iter().chain(self.batch);
        ours().for_each(|ours| assert_same_tokens(name, text, ours, self.logos));
        let mut runs: Vec<_> = [self.logos]
            .into_iter()
            .chain(ours())
            .map(|lexer| move || (lexer.digest)(text))
            .collect();
        let times = race(&mut runs.iter_mut().map(|run| run as _).collect::<Vec<_>>());
        let [logos, ours] = [0, 1].map(|run| times.megabytes_per_second(run, text.len()));
        let batch = self.batch.map_or(String::new(), |_| format!(" {:.2} |", times.speedup(2)));
        let (megabytes, ratio) = (text.len() as f64 / 1e6, times.speedup(1));
        println!("| {name} | {megabytes:.1} | {logos:.0} | {ours:.0} | {ratio:.2} |{batch}");
        Some((name, ratio))
    }
}

fn summarize(name: &str, ratios: &[Ratio]) {
    let mean = geometric_mean(&ratios.iter().map(|ratio| ratio.1).collect::<Vec<_>>());
    if let Some((worst, ratio)) = ratios.iter().min_by(|a, b| a.1.total_cmp(&b.1)) {
        println!("| {name} | {} | {mean:.2} | {ratio:.2} ({worst}) |", ratios.len());
    }
}

/// Prints a table for each group that has wanted workloads, and then the means.
pub fn run(is_wanted: impl Fn(&Group, &Workload) -> bool) {
    let mut results: Vec<(&str, Vec<Ratio>)> = Vec::new();
    for group in GROUPS {
        let wanted: Vec<&Workload> =
            group.workloads.iter().filter(|workload| is_wanted(group, workload)).collect();
        let Some(first) = wanted.first() else { continue };
        let mut columns = vec!["Workload", "MB", "logos MB/s", "lexgen MB/s", "Ratio"];
        columns.extend(first.batch.map(|_| "Ratio of `next_batch`"));
        table(group.title, &columns);
        results.push((group.name, wanted.into_iter().filter_map(Workload::run).collect()));
    }
    let all: Vec<Ratio> = results.iter().flat_map(|group| group.1.iter().copied()).collect();
    if all.len() > 1 {
        table("Ratios to logos", &["Group", "Workloads", "Geometric mean", "Worst"]);
        results.iter().for_each(|(name, ratios)| summarize(name, ratios));
        if results.len() > 1 {
            summarize("all", &all);
        }
    }
}
