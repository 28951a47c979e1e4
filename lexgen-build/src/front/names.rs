//! Which of the user's names can stand in Rust source.

use crate::automata::hash::Map;
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::spec::Spec;

/// Those of every edition, so that a generated file outlives an upgrade.
const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

fn fault(name: &str) -> Option<&'static str> {
    let mut characters = name.chars();
    let starts_well = characters.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c));
    if !starts_well || !characters.all(unicode_ident::is_xid_continue) {
        return Some("is not a Rust identifier");
    }
    KEYWORDS.split(' ').any(|keyword| keyword == name).then_some("is a Rust keyword")
}

/// The form in which rustc compares identifiers, NFC: `e` and a combining accent are `é`.
#[cfg(feature = "grammar")]
pub(crate) fn normalized(name: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(name).collect()
}

/// A derive or a build script is spared Unicode's tables, as rustc reports such names itself.
#[cfg(not(feature = "grammar"))]
fn normalized(name: &str) -> String {
    name.to_owned()
}

/// Checks that no two tokens have names that differ only in how their characters are composed.
pub(crate) fn check_tokens(spec: &Spec) -> Vec<Diagnostic> {
    if spec.tokens.iter().all(|name| name.is_ascii()) {
        return Vec::new();
    }
    let mut places = vec![&spec.name.place; spec.tokens.len()];
    for rule in spec.rules.iter().rev() {
        rule.token.into_iter().for_each(|kind| places[kind] = &rule.matcher.place);
    }
    let mut kinds: Map<String, usize> = Map::default();
    let mut errors = Vec::new();
    for (kind, name) in spec.tokens.iter().enumerate() {
        let first = *kinds.entry(normalized(name)).or_insert(kind);
        if first != kind {
            let [one, other] = [&spec.tokens[first], name].map(|name| name.escape_default());
            let message = format!("the tokens `{one}` and `{other}` are both `{name}` to Rust");
            let error = Diagnostic::error(places[kind], message)
                .with_related(places[first], "the other token")
                .with_help(
                    "Rust compares names in Unicode's form NFC; rename one, or spell both alike",
                );
            errors.push(error);
        }
    }
    errors
}

/// Checks the name of an enum or a variant. `role` says which it is.
pub fn check(role: &str, name: &str, place: &Place) -> Result<(), Diagnostic> {
    let Some(fault_found) = fault(name) else { return Ok(()) };
    let better = [camel_case(name), format!("Kw{}", camel_case(name))]
        .into_iter()
        .find(|name| fault(name).is_none() && name != "Kw");
    let help = format!(
        "it becomes a name in Rust source; write one such as `{}`",
        better.as_deref().unwrap_or("Plus")
    );
    Err(Diagnostic::error(
        place,
        format!("the {role} name `{}` {fault_found}", name.escape_debug()),
    )
    .with_help(help))
}

/// The variant that stands for a mode: `InString` for `in_string`.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut characters = word.chars();
        characters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(characters)
            .collect::<String>()
    };
    name.split(|c: char| c == '_' || !unicode_ident::is_xid_continue(c)).map(capitalised).collect()
}

/// Checks that each mode has a variant of its own.
pub fn check_modes(spec: &Spec) -> Vec<Diagnostic> {
    let mut owners: Map<String, &str> = Map::default();
    let mut errors = Vec::new();
    for mode in &spec.modes {
        let (name, variant) = (mode.value.escape_debug(), camel_case(&mode.value));
        let message = match (fault(&variant), owners.insert(normalized(&variant), &mode.value)) {
            (Some(fault), _) => {
                format!("mode `{name}` would be the variant `{variant}`, which {fault}")
            }
            (_, Some(other)) => {
                format!("modes `{other}` and `{name}` would both be the variant `{variant}`")
            }
            _ => continue,
        };
        errors.push(Diagnostic::error(&mode.place, message).with_help("rename the mode"));
    }
    errors
}
