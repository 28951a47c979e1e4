//! Reads the part of a rules file that every contestant can express.

use toml::de::{DeTable, DeValue};

pub struct Grammar {
    pub name: String,
    /// The tokens that are not skipped, in the order of the file. A token's kind is its index.
    pub tokens: Vec<String>,
    /// The main one is first.
    pub modes: Vec<Mode>,
}

pub struct Mode {
    pub name: String,
    pub rules: Vec<Rule>,
}

#[derive(Default)]
pub struct Rule {
    /// `None` if the match is skipped.
    pub kind: Option<usize>,
    pub text: String,
    pub is_literal: bool,
    pub ignore_case: bool,
    pub priority: Option<String>,
}

/// The entries of a table, in the order of the file.
fn entries<'a>(table: &'a DeValue<'a>) -> Vec<(&'a str, &'a DeValue<'a>)> {
    let mut entries: Vec<_> = table.as_table().expect("a table").iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries.into_iter().map(|(key, value)| (&**key.get_ref(), value.get_ref())).collect()
}

fn text(value: &DeValue<'_>) -> String {
    value.as_str().expect("a string").to_owned()
}

impl Grammar {
    /// Reads `grammars/NAME.toml`.
    pub fn read(name: &str) -> Self {
        let source = std::fs::read_to_string(crate::path(name)).expect("a grammar");
        let file = DeValue::Table(DeTable::parse(&source).expect("valid TOML").into_inner());
        let mut grammar =
            Grammar { name: "Token".to_owned(), tokens: Vec::new(), modes: Vec::new() };
        for (key, value) in entries(&file) {
            match key {
                "name" => grammar.name = text(value),
                "tokens" => grammar.add_mode("main", value),
                "modes" => {
                    entries(value).into_iter().for_each(|mode| grammar.add_mode(mode.0, mode.1));
                }
                other => panic!("the peers have nothing like `{other}`"),
            }
        }
        grammar
    }

    fn add_mode(&mut self, name: &str, table: &DeValue<'_>) {
        let mut rules = Vec::new();
        for (token, value) in entries(table) {
            match value.as_array() {
                Some(all) => rules.extend(all.iter().map(|one| self.rule(token, one.get_ref()))),
                None => rules.push(self.rule(token, value)),
            }
        }
        self.modes.push(Mode { name: name.to_owned(), rules });
    }

    fn rule(&mut self, token: &str, value: &DeValue<'_>) -> Rule {
        let (mut rule, mut is_skipped) = (Rule::default(), false);
        let keys = if value.is_str() { vec![("literal", value)] } else { entries(value) };
        for (key, value) in keys {
            match key {
                "literal" | "regex" => (rule.text, rule.is_literal) = (text(value), key != "regex"),
                "skip" => is_skipped = value.as_bool() == Some(true),
                "ignore_case" => rule.ignore_case = value.as_bool() == Some(true),
                "priority" => rule.priority = value.as_integer().map(ToString::to_string),
                // With logos it is the caller's loop that changes the mode.
                "switch" => {}
                other => panic!("the peers have nothing like `{other}`"),
            }
        }
        if !is_skipped {
            if !self.tokens.iter().any(|known| known == token) {
                self.tokens.push(token.to_owned());
            }
            rule.kind = self.tokens.iter().position(|known| known == token);
        }
        rule
    }
}
