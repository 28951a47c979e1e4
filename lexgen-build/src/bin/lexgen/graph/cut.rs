//! Cuts a lexer down to chosen rules before it is compiled.

use lexgen_build::__private::diagnostic::suggest;
use lexgen_build::__private::spec::{ModeChange, Spec};

use crate::output::Failure;

/// No limit allows more. A cut takes quadratic time in the modes, so with more it is not tried.
const MOST_MODES: usize = 256;

/// Each rule's change of mode. They are kept apart, as a cut lexer may lack the mode entered.
pub type Changes = Vec<Option<ModeChange<String>>>;

pub fn changes(spec: &Spec) -> Changes {
    spec.rules.iter().map(|rule| Some(rule.change.clone()?.value)).collect()
}

fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a String>) -> Failure {
    let help = suggest(name, known.map(String::as_str));
    Failure::new(format!("there is no {kind} `{}`\n = help: {help}", name.escape_debug()))
}

/// Keeps the rules of `mode` that are in `names`; without either, that test is left out.
pub fn cut(spec: &mut Spec, names: &[String], mode: Option<&str>) -> Result<Changes, Failure> {
    if spec.modes.len() > MOST_MODES {
        // The compiler refuses it.
        return Ok(changes(spec));
    }
    if let Some(name) = mode {
        let modes = spec.modes.iter().map(|mode| &mode.value);
        let number = spec.find_mode(name).ok_or_else(|| unknown("mode", name, modes))?;
        let owners = spec.with_inherited(number);
        spec.rules.retain(|rule| owners.contains(&rule.mode));
    }
    if let Some(name) = names.iter().find(|&name| spec.rules.iter().all(|rule| rule.name != *name))
    {
        return Err(unknown("rule", name, spec.rules.iter().map(|rule| &rule.name)));
    }
    spec.rules.retain(|rule| names.is_empty() || names.contains(&rule.name));

    let changes = changes(spec);
    let mut used: Vec<usize> = spec.rules.iter().map(|rule| rule.mode).collect();
    used.sort_unstable();
    used.dedup();
    spec.rules.iter_mut().for_each(|rule| rule.change = None);
    if !used.is_empty() {
        spec.keep_modes(&used);
    }
    Ok(changes)
}
