//! Turns the names of modes into numbers, and finds modes that are empty or cannot be entered.

use super::Inheritance;
use crate::front::diagnostic::{Diagnostic, Suggester};
use crate::front::limits::Limit;
use crate::front::names;
use crate::front::spec::{Dialect, Located, ModeChange, Rule, Spec};
use crate::lists::IntoVec;

/// Each rule's change of mode; none for one that names an unknown mode, which is reported.
pub(super) fn resolve(
    spec: &Spec,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Vec<Option<ModeChange<usize>>>, Inheritance)> {
    if let Some(mode) = spec.modes.get(spec.limits.get(Limit::Modes)) {
        let subject = format!("mode `{}` is one too many", mode.value);
        diagnostics.push(spec.limits.exceeded(
            Limit::Modes,
            &mode.place,
            &subject,
            "split the lexer in two",
        ));
        return None;
    }
    let (earlier, suggester) = (diagnostics.len(), Suggester::default());
    let inheritance = Inheritance::new(spec, diagnostics);
    let is_sound = diagnostics.len() == earlier;
    let mut number = |rule: &str, change: &Located<ModeChange<String>>, name: &str| {
        let found = spec.find_mode(name);
        if found.is_none() {
            let help = suggester.suggest(name, spec.modes.iter().map(|mode| mode.value.as_str()));
            diagnostics.push(
                Diagnostic::error(
                    &change.place,
                    format!("rule `{rule}` enters the unknown mode `{name}`"),
                )
                .with_help(help),
            );
        }
        found
    };
    let changes: Vec<Option<ModeChange<usize>>> = spec
        .rules
        .iter()
        .map(|rule| {
            let change = rule.change.as_ref()?;
            match &change.value {
                ModeChange::Pop => Some(ModeChange::Pop),
                ModeChange::Push(name) => number(&rule.name, change, name).map(ModeChange::Push),
                ModeChange::Switch(name) => {
                    number(&rule.name, change, name).map(ModeChange::Switch)
                }
            }
        })
        .into_vec();

    let mut has_rules = vec![false; spec.modes.len()];
    for rule in &spec.rules {
        inheritance.heirs(rule.mode).iter().for_each(|&mode| has_rules[mode] = true);
    }
    // A callback can enter any mode, and a misspelt name or an empty start explains an unreachable one.
    let is_certain = diagnostics.len() == earlier
        && has_rules[0]
        && !spec.is_incomplete
        && spec.rules.iter().all(|rule| rule.callback.is_none());
    let reachable = in_use(spec, &changes, &inheritance);
    for (number, Located { value: name, place }) in spec.modes.iter().enumerate() {
        if !has_rules[number] {
            if spec.is_incomplete
                || !is_sound
                || (spec.dialect == Dialect::Logos && spec.rules.is_empty())
            {
                continue;
            }
            let message = if spec.modes.len() == 1 {
                format!("lexer `{}` has no rules", spec.name.value)
            } else {
                format!("mode `{name}` has no rules")
            };
            diagnostics.push(
                Diagnostic::error(place, message)
                    .with_help("add a rule to it; until then all its input would be errors"),
            );
        } else if is_certain && !reachable[number] {
            let help =
                format!("enter it from a rule with `push = \"{name}\"` or `switch = \"{name}\"`");
            diagnostics.push(
                Diagnostic::warning(place, format!("no rule ever enters mode `{name}`"))
                    .with_help(help),
            );
        }
    }
    diagnostics.extend(second_fallbacks(spec, &inheritance));
    if spec.has_modes() {
        diagnostics.extend(names::check_modes(spec));
    }
    Some((changes, inheritance))
}

/// A mode has at most one fallback. Its own overrides those that it inherits.
fn second_fallbacks(spec: &Spec, inheritance: &Inheritance) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut report = |mode: usize, first: &Rule, second: &Rule| {
        let mode = spec.modes[mode].value.escape_debug();
        let message =
            format!("mode `{mode}` has two fallbacks, `{}` and `{}`", first.name, second.name);
        let error = Diagnostic::error(&second.matcher.place, message).with_help("keep one of them");
        errors.push(error.with_related(&first.matcher.place, "the other one"));
    };
    let mut own: Vec<Option<&Rule>> = vec![None; spec.modes.len()];
    for rule in spec.rules.iter().filter(|rule| rule.fallback) {
        match own[rule.mode] {
            Some(first) => report(rule.mode, first, rule),
            None => own[rule.mode] = Some(rule),
        }
    }
    for mode in (0..own.len()).filter(|&mode| own[mode].is_none()) {
        let inherited =
            own.iter().flatten().filter(|rule| inheritance.has_rules_of(mode, rule.mode));
        let inherited: Vec<&Rule> = inherited.copied().into_vec();
        let is_overridden = |rule: &Rule| {
            inherited.iter().any(|other| {
                other.mode != rule.mode && inheritance.has_rules_of(other.mode, rule.mode)
            })
        };
        let mut in_force = inherited.iter().filter(|rule| !is_overridden(rule));
        if let (Some(first), Some(second)) = (in_force.next(), in_force.next()) {
            report(mode, first, second);
        }
    }
    errors
}

/// For each mode, whether it is entered or one that is entered has its rules.
fn in_use(
    spec: &Spec,
    changes: &[Option<ModeChange<usize>>],
    inheritance: &Inheritance,
) -> Vec<bool> {
    let mut entered_from = vec![Vec::new(); spec.modes.len()];
    for (rule, change) in spec.rules.iter().zip(changes) {
        if let Some(ModeChange::Push(target) | ModeChange::Switch(target)) = change {
            entered_from[rule.mode].push(*target);
        }
    }
    let mut reached = vec![false; spec.modes.len()];
    let mut pending = vec![0];
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut reached[mode], true) {
            pending.extend(&entered_from[mode]);
            pending.extend(
                (0..spec.modes.len()).filter(|&owner| inheritance.has_rules_of(mode, owner)),
            );
        }
    }
    reached
}
