//! Words for the parts of a compiled lexer, which `graph` and `explain` share.

use std::sync::LazyLock;

use lexgen_build::__private::spec::ModeChange;
use lexgen_build::Limits;
use lexgen_build::automata::{Alphabet, Assertion, Class, SymbolSet, Unit};
use lexgen_build::classic::{Operator, Regex};

const SPELLINGS: &str = r"\d \s \w \D \S \W \p{L} \p{XID_Start} \p{XID_Continue}
    ^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B \< \> \b{start-half} \b{end-half}
    (?-u:\b) (?-u:\B) (?-u:\<) (?-u:\>) (?-u:\b{start-half}) (?-u:\b{end-half})";

/// A pattern keeps only the meaning of a class or an assertion, so each spelling is tried.
fn spelling(leaf: &Operator) -> Option<&'static str> {
    static MEANINGS: LazyLock<Vec<(Operator, &str)>> = LazyLock::new(|| {
        let meaning = |spelling| {
            let tree = Regex::new(spelling, &Limits::default()).ok()?.syntax_tree().ok()?;
            Some((tree.position(0).operator.clone(), spelling))
        };
        SPELLINGS.split_whitespace().filter_map(meaning).collect()
    });
    MEANINGS.iter().find(|known| known.0 == *leaf).map(|known| known.1)
}

pub fn assertion(assertion: Assertion) -> &'static str {
    spelling(&Operator::Assertion(assertion)).unwrap_or("assertion")
}

/// As in a regex: by its name if it is a well-known class, and else by its ranges.
pub fn symbols(set: &SymbolSet, unit: Unit) -> String {
    // Every class with a name has many ranges, and reading those classes takes a while.
    let name = (set.ranges().len() > 8).then(|| spelling(&Operator::Symbols(set.clone())));
    name.flatten().map_or_else(|| set.describe(unit), str::to_owned)
}

pub fn classes(alphabet: &Alphabet, classes: &[Class]) -> String {
    let ranges = classes.iter().flat_map(|&class| alphabet.members(class).ranges()).copied();
    symbols(&SymbolSet::new(ranges), alphabet.unit())
}

pub fn mode_change(change: &ModeChange<String>) -> String {
    match change {
        ModeChange::Push(mode) => format!("push {mode}"),
        ModeChange::Switch(mode) => format!("switch to {mode}"),
        ModeChange::Pop => "pop".to_owned(),
    }
}

/// Numbers with commas between them. A long list is cut short.
pub fn list(numbers: impl IntoIterator<Item = usize>) -> String {
    const SHOWN: usize = 12;
    let mut numbers = numbers.into_iter();
    let mut words: Vec<String> = numbers.by_ref().take(SHOWN).map(|n| n.to_string()).collect();
    words.extend(Some(numbers.count()).filter(|&rest| rest > 0).map(|n| format!("… {n} more")));
    words.join(", ")
}
