//! The step: Rust code that decides one token at a time.
//!
//! In goes the left automaton; out comes the body of one function. `keywords` takes out the states
//! that only spell keywords, `graph` keeps the rest up to a budget, `flow` lays them out as blocks and
//! loops, `node` writes each one's branches, and `exits` what happens to a match. Whatever the code
//! cannot decide it leaves to the tables, so the choices here change the speed, never the tokens.

mod accept;
mod blocks;
mod branches;
mod exits;
mod flow;
mod graph;
mod items;
mod keyword_table;
mod keywords;
mod node;
mod symbols;

use exits::{Exits, RESUME};
use flow::Flow;
use graph::Graph;
use items::Items;
use symbols::Symbols;

use crate::back::compiled::Compiled;
use crate::front::spec::{Construction, Optimize, Spec};

/// The states that get code, in all modes together. It bounds the time that rustc takes.
const MAX_NODES: usize = 400;
/// A mode gets at least so many, or none.
const MIN_NODES: usize = 12;

/// A step of so few states is copied into each caller of `next`, for a few kilobytes each. That keeps
/// the position and the token in registers, which gains about a sixth.
const MAX_INLINED_NODES: usize = 40;
/// With more kinds of token than this, the masks decide most of a long text. The step then stays out of
/// the caller's loop, whose registers it would take.
const MANY_KINDS: usize = 64;

/// What the generated `Lexer` impl needs besides its tables.
pub struct Step {
    /// The name of a constant of the runtime's `Shortcuts`.
    pub shortcuts: &'static str,
    /// The attribute of `Lexer::__step`.
    pub inline: &'static str,
    /// The body of `Lexer::__step`, in which `step` is the runtime's module of that name.
    pub body: Option<String>,
}

impl Step {
    /// `has_field` says of a kind whether its variant has one.
    pub fn new(spec: &Spec, compiled: &Compiled, has_field: &dyn Fn(usize) -> bool) -> Self {
        if spec.optimize == Optimize::Size || spec.construction == Construction::Composed {
            return Step { shortcuts: "NONE", inline: "", body: None };
        }
        let (body, node_count) = body(spec, compiled, has_field);
        let shortcuts = match (compiled.tables.has_masks, compiled.rules.history.class_count) {
            (true, _) => "STEP_AND_MASKS",
            (false, 1) => "STEP",
            (false, _) => "STEP_WITH_HISTORY",
        };
        let inline = match node_count {
            _ if compiled.tables.has_masks && spec.tokens.len() > MANY_KINDS => "#[inline(never)]",
            ..=MAX_INLINED_NODES => "#[cfg_attr(not(debug_assertions), inline(always))]",
            _ => "#[inline]",
        };
        Step { shortcuts, inline, body: Some(body) }
    }
}

/// The code, and the number of its states.
fn body(spec: &Spec, compiled: &Compiled, has_field: &dyn Fn(usize) -> bool) -> (String, usize) {
    let symbols = Symbols::new(&compiled.rules.alphabet);
    let mut exits = Exits::new(&compiled.transducer.actions, spec.tokens.len(), has_field);
    let mut items = Items::default();
    let mode_count = spec.modes.len();
    let mut nodes_left = MAX_NODES;
    let mut modes = Vec::new();
    for mode in 0..mode_count {
        // The main mode comes first, and tends to be the largest.
        let share = (nodes_left / (mode_count - mode).min(2)).max(MIN_NODES);
        if share > nodes_left {
            break;
        }
        let graph =
            Graph::new(&compiled.bimachine, &symbols, (mode, mode_count), share, &mut exits);
        nodes_left = nodes_left.saturating_sub(graph.nodes.len());
        modes.push(Flow::new(&graph, &symbols, &mut exits, &mut items).code());
    }
    let token = exits.around(by_mode(&modes, mode_count), &mut items);
    let items = items.code(&token);
    let label = if token.contains("continue 'token") { "'token: " } else { "" };
    // The tables are called from here, so that each item is written once, where the caller wants it.
    let code = format!(
        "{items}let mut bytes = step::bytes(scanner);
let mut at = step::position(scanner);
{label}loop {{
let start = at;
'tables: {{
if !step::may_start(scanner, at) || at >= bytes.len() {{ break 'tables }}
{token}}}
if let ::core::option::Option::Some(item) = step::by_tables::<_, KEEP>(scanner, start, at) {{ return item }}
{RESUME}
}}
"
    );
    (code, MAX_NODES - nodes_left)
}

/// Chooses among the code of the first `modes.len()` modes.
fn by_mode(modes: &[String], mode_count: usize) -> String {
    if let ([only], 1) = (modes, mode_count) {
        return only.clone();
    }
    let mut code = String::from("match step::mode(scanner) {\n");
    for (number, mode) in modes.iter().enumerate() {
        let pattern = if number + 1 == mode_count { "_".to_owned() } else { number.to_string() };
        code += &format!("{pattern} => {{\n{mode}}}\n");
    }
    if modes.len() < mode_count {
        code += "_ => break 'tables,\n";
    }
    code + "}\n"
}
