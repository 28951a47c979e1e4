//! The order in which named patterns can be read: each after those that it includes.

use crate::front::diagnostic::Diagnostic;
use crate::front::spec::NamedPattern;
use crate::lists::IntoVec;

/// `includes` has the numbers of the patterns that each includes. Reports cycles.
pub(super) fn dependencies_first(
    definitions: &[NamedPattern],
    includes: &[Vec<usize>],
    errors: &mut Vec<Diagnostic>,
) -> Vec<usize> {
    let waiting = |number: usize| {
        let mut included = includes[number].clone();
        included.sort_unstable();
        included.dedup();
        included
    };
    let mut seen = vec![false; definitions.len()];
    // Where a pattern stands on the path, until a cycle through it is reported.
    let mut depths: Vec<Option<usize>> = vec![None; definitions.len()];
    let mut order = Vec::new();
    for root in 0..definitions.len() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        depths[root] = Some(0);
        let mut path = vec![(root, waiting(root))];
        while let Some((number, rest)) = path.last_mut() {
            let Some(next) = rest.pop() else {
                order.push(*number);
                depths[*number] = None;
                path.pop();
                continue;
            };
            if !std::mem::replace(&mut seen[next], true) {
                depths[next] = Some(path.len());
                path.push((next, waiting(next)));
            } else if let Some(depth) = depths[next].take() {
                errors.push(cycle(definitions, &path[depth..]));
            }
        }
    }
    order
}

fn cycle(definitions: &[NamedPattern], members: &[(usize, Vec<usize>)]) -> Diagnostic {
    const SHOWN: usize = 10;
    let first = &definitions[members[0].0];
    let mut names: Vec<&str> =
        members.iter().take(SHOWN).map(|member| definitions[member.0].name.as_str()).into_vec();
    names.extend((members.len() > SHOWN).then_some("..."));
    let message =
        format!("pattern `{0}` refers to itself: {1} -> {0}", first.name, names.join(" -> "));
    Diagnostic::error(&first.regex.place, message)
        .with_help("use repetition or `productions`; for balanced delimiters, `nested` or modes")
}
