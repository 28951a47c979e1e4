//! Named groups.
//!
//! In go the rules and their actions; out come tables with which the engine finds the groups in the
//! text of a token. They stand apart from the lexer's own, and are empty if no rule has a named group.
//! Each rule gets the cheapest method that fits. If none does, that is an error only for `until`.

mod columns;
mod marked;
mod registers;
mod rows;
mod strides;
mod write;

pub use lexgen_engine::captures::format::Method;
use lexgen_engine::captures::format::{MAX_THREADS, Slot};

use crate::automata::Unit;
use crate::automata::hash::Map;
use crate::front::diagnostic::{Diagnostic, Severity};
use crate::front::limits::Limit;
use crate::front::spec::{Dialect, Spec};
use crate::lists::IntoVec;
use crate::passes::pattern::Pattern;
use crate::passes::rules::{CloserPart, Rules};
use crate::passes::transducer::Transducer;
use marked::Marked;
use registers::Machine;
use write::Writer;

/// The steps that all rules together may take to find their fixed slots, and again to be made
/// deterministic. That is about a second of an unoptimised build each.
const MAX_WORK: usize = 6_000_000;
/// One rule's share of the steps to be made deterministic.
const MAX_RULE_WORK: usize = 1_000_000;

#[derive(Default)]
pub struct Captures {
    /// For `CaptureTables::new`. Empty if no rule has a named group.
    pub bytes: Vec<u8>,
    rules: Map<usize, RuleGroups>,
}

/// The named groups of one rule.
#[derive(Clone)]
pub struct RuleGroups {
    /// In the order of the engine's `Groups::spans`.
    pub groups: Vec<Group>,
    pub method: Method,
}

#[derive(Clone)]
pub struct Group {
    pub name: String,
    /// Whether some match of the rule leaves it out.
    pub is_optional: bool,
}

struct Pass {
    unit: Unit,
    max_states: usize,
    max_bytes: usize,
    slot_work: usize,
    machine_work: usize,
    out: Writer,
}

impl Captures {
    pub(crate) fn new(
        spec: &Spec,
        rules: &Rules,
        transducer: &Transducer,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let grouped = || rules.iter().filter(|(_, rule)| !rule.pattern.group_names().is_empty());
        let Some(last_action) = grouped().map(|(number, _)| transducer.action_of[number]).max()
        else {
            return Captures::default();
        };
        let mut pass = Pass {
            unit: spec.unit(),
            max_states: spec.limits.get(Limit::NfaStates),
            max_bytes: spec.limits.get(Limit::TableBytes).max(1 << 24),
            slot_work: MAX_WORK,
            machine_work: MAX_WORK,
            out: Writer::new(last_action + 1),
        };
        let mut known: Map<&Pattern, (u32, RuleGroups)> = Map::default();
        let mut captures = Captures::default();
        for (number, rule) in grouped() {
            let (offset, groups) =
                known.entry(&rule.pattern).or_insert_with(|| pass.rule(&rule.pattern));
            pass.out.set_rule(transducer.action_of[number], *offset);
            let is_needed =
                rule.until.iter().flatten().any(|part| matches!(part, CloserPart::Group(_)));
            if groups.method == Method::TooLarge && (is_needed || spec.dialect == Dialect::Native) {
                let severity = if is_needed { Severity::Error } else { Severity::Warning };
                diagnostics.push(Diagnostic { severity, ..too_large(spec, number) });
            }
            captures.rules.insert(number, groups.clone());
        }
        Captures { bytes: pass.out.finish(), ..captures }
    }

    /// The groups of the rule with this index in `Spec::rules`, if it has any.
    pub fn of_rule(&self, rule: usize) -> Option<&RuleGroups> {
        self.rules.get(&rule)
    }
}

impl Pass {
    /// Writes the tables of one pattern, and returns their offset.
    fn rule(&mut self, pattern: &Pattern) -> (u32, RuleGroups) {
        let names = pattern.group_names();
        let marked = (self.out.byte_count() < self.max_bytes)
            .then(|| Marked::new(self.unit, pattern, self.max_states, &mut self.slot_work))
            .flatten();
        let Some(marked) = marked else {
            let offset =
                self.out.rule(names, &vec![Slot::Never; 2 * names.len()], Default::default());
            return (offset, describe(names, |_| true, Method::TooLarge));
        };
        let mut work = self.machine_work.min(MAX_RULE_WORK);
        self.machine_work -= work;
        let parts = if marked.tracked_count == 0 {
            write::MethodTables { method: Method::Fixed, ..Default::default() }
        } else if let Some(parts) =
            Machine::new(&marked, &mut work).and_then(|machine| self.out.one_run(&marked, &machine))
        {
            parts
        } else if marked.room() <= MAX_THREADS {
            self.out.threads(&marked)
        } else {
            write::MethodTables::default()
        };
        self.machine_work += work;
        let groups = describe(names, |group| marked.is_optional[group], parts.method);
        (self.out.rule(names, &marked.slots, parts), groups)
    }
}

fn describe(names: &[String], is_optional: impl Fn(usize) -> bool, method: Method) -> RuleGroups {
    let group = |(number, name): (usize, &String)| Group {
        name: name.clone(),
        is_optional: is_optional(number),
    };
    RuleGroups { groups: names.iter().enumerate().map(group).into_vec(), method }
}

fn too_large(spec: &Spec, rule: usize) -> Diagnostic {
    let rule = &spec.rules[rule];
    let message = format!("rule `{}` is too large for its named groups to be found", rule.name);
    Diagnostic::warning(&rule.matcher.place, message).with_help(
        "lower its repeat counts, or write `(?:..)` for the groups if nothing reads them",
    )
}

/// Takes `steps` from the work that is left; `None` if that is too little.
fn spend(work: &mut usize, steps: usize) -> Option<()> {
    let left = work.checked_sub(steps);
    *work = left.unwrap_or(0);
    left.map(drop)
}
