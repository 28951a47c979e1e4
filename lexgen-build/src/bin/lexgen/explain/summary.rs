//! What the page says of the lexer itself: its rules and its sizes.

use lexgen_build::__private::spec::{Matcher, Rule, Text, TokenList};
use serde_json::{Value, json};

use crate::check::state_counts;
use crate::lexer::Lexer;
use crate::{factors, labels};

fn written(text: &Text) -> String {
    String::from_utf8_lossy(text.as_bytes()).into_owned()
}

fn listed(tokens: &TokenList) -> String {
    tokens.value.iter().map(|name| name.value.as_str()).collect::<Vec<_>>().join(" or ")
}

pub fn rules(Lexer { spec, compiled, .. }: &Lexer) -> Value {
    let describe = |(number, rule): (usize, &Rule)| {
        let (form, pattern) = match &rule.matcher.value {
            _ if rule.fallback => ("fallback", String::new()),
            Matcher::Literal(text) => ("literal", written(text)),
            Matcher::Regex(text) => ("regex", written(text)),
            Matcher::Production(name) => ("production", name.clone()),
            Matcher::Nested { open, close } => {
                ("nested", format!("{} … {}", written(open), written(close)))
            }
        };
        let options = [
            Some(form.to_owned()),
            spec.has_modes().then(|| format!("in mode {}", spec.modes[rule.mode].value)),
            rule.token.is_none().then(|| "skip".to_owned()),
            rule.keys.ignore_case.then(|| "ignore_case".to_owned()),
            rule.keys.line_start.then(|| "line_start".to_owned()),
            rule.keys
                .followed_by
                .as_ref()
                .map(|regex| format!("followed_by {}", written(&regex.value))),
            (rule.keys.not_followed_by.as_ref())
                .map(|regex| format!("not_followed_by {}", written(&regex.value))),
            rule.keys.except.as_ref().map(|regex| format!("except {}", written(&regex.value))),
            rule.keys.until.as_ref().map(|closer| format!("until {}", written(&closer.value))),
            rule.keys.after.as_ref().map(|tokens| format!("after {}", listed(tokens))),
            rule.keys.not_after.as_ref().map(|tokens| format!("not_after {}", listed(tokens))),
            rule.change.as_ref().map(|change| labels::mode_change(&change.value)),
        ];
        json!({
            "name": rule.name,
            "kind": rule.token,
            "pattern": pattern,
            "options": options.into_iter().flatten().collect::<Vec<_>>().join(", "),
            "priority": compiled.rules.get(number).priority.to_string(),
        })
    };
    spec.rules.iter().enumerate().map(describe).collect()
}

/// Three tables, each a list of names and numbers.
pub fn sizes(lexer: &Lexer) -> Value {
    let tables = &lexer.compiled.tables;
    let bytes: Vec<_> =
        tables.sizes.iter().copied().chain([("total", tables.bytes.len())]).collect();
    let factors = factors::describe(&lexer.compiled).into_iter();
    let factors: Vec<_> = factors.map(|factor| (factor.title, factor.states)).collect();
    json!({ "states": state_counts(lexer), "factors": factors, "bytes": bytes })
}
