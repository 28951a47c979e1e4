//! The closer of a rule with `until`: literal text, in which `\k<name>` is a group of the opener.

use lexgen_engine::format::MAX_CLOSER_GROUPS;

use crate::automata::Unit;
use crate::front::diagnostic::{Diagnostic, suggest};
use crate::front::spec::{Located, Matcher, Rule, Text};
use crate::passes::pattern::Pattern;

const REFERENCE: &[u8] = br"\k<";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CloserPart {
    /// Never empty.
    Text(Vec<u8>),
    /// The text of the opener's group with this number; nothing if that took no part in the match.
    Group(usize),
}

pub(super) fn read(
    rule: &Rule,
    Located { value: written, place }: &Located<Text>,
    opener: &Pattern,
    unit: Unit,
) -> Result<Vec<CloserPart>, Diagnostic> {
    let error = |fault: &str, help: &str| {
        Diagnostic::error(place, format!("the `until` of rule `{}` {fault}", rule.name))
            .with_help(help)
    };
    let bytes = written.as_bytes();
    if matches!(rule.matcher.value, Matcher::Nested { .. }) {
        return Err(error("is a second closer, beside that of `nested`", "keep one of them"));
    } else if bytes.is_empty() {
        return Err(error(
            "is empty",
            "write the text that ends the token, such as `until = \"-->\"`",
        ));
    } else if unit == Unit::Char && str::from_utf8(bytes).is_err() {
        return Err(error("is not valid UTF-8", "set `utf8 = false` to lex bytes"));
    }
    let (mut parts, mut copied, mut at, mut references) = (Vec::new(), 0, 0, 0);
    while at < bytes.len() {
        let Some(name) = name_at(&bytes[at..]) else {
            at += 1;
            continue;
        };
        // The engine keeps a closer's groups without a heap, so it has room for only a few.
        references += 1;
        if references > MAX_CLOSER_GROUPS {
            let fault = format!("refers to groups more than {MAX_CLOSER_GROUPS} times");
            return Err(error(&fault, "put one group around neighbouring ones"));
        }
        let (names, end) = (opener.group_names(), at + REFERENCE.len() + name.len() + ">".len());
        let name = String::from_utf8_lossy(name);
        let Some(group) = names.iter().position(|known| *known == name) else {
            let help = match names {
                [] => format!("put `(?<{name}>..)` around that part of the rule's regex"),
                _ => suggest(&name, names.iter().map(String::as_str)),
            };
            let error = error(&format!("names the unknown group `{name}`"), &help);
            return Err(Diagnostic { place: place.narrowed(at..end), ..error });
        };
        parts.extend((copied < at).then(|| CloserPart::Text(bytes[copied..at].to_vec())));
        parts.push(CloserPart::Group(group));
        (copied, at) = (end, end);
    }
    parts.extend((copied < at).then(|| CloserPart::Text(bytes[copied..].to_vec())));
    if (rule.keys.ignore_case || rule.keys.ignore_ascii_case) && parts.iter().any(has_case) {
        let help = "write `(?i)` in the opener alone, or match it all with a lazy `(?s:.*?)`";
        return Err(error("has letters, and cannot ignore their case", help));
    }
    Ok(parts)
}

/// The name in the `\k<name>` with which `rest` starts.
fn name_at(rest: &[u8]) -> Option<&[u8]> {
    let rest = rest.strip_prefix(REFERENCE)?;
    let is_in_name =
        |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_.[]".contains(byte);
    let length = rest.iter().position(|byte| !is_in_name(byte))?;
    (length > 0 && rest[length] == b'>').then(|| &rest[..length])
}

fn has_case(part: &CloserPart) -> bool {
    let CloserPart::Text(bytes) = part else { return false };
    let text = String::from_utf8_lossy(bytes);
    text.to_lowercase() != text.to_uppercase()
}
