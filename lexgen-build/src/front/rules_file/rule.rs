//! The rules of one token: a string, a table, or an array of those.

use std::ops::Range;

use toml::de::{DeTable, DeValue};

use super::{Reader, Value, values};
use crate::front::spec::{Located, Matcher, ModeChange, RuleOptions};
use crate::lists::IntoVec;

const KEYS: [&str; 19] = [
    "literal",
    "regex",
    "production",
    "nested",
    "skip",
    "priority",
    "ignore_case",
    "followed_by",
    "not_followed_by",
    "line_start",
    "push",
    "pop",
    "switch",
    "except",
    "mode",
    "until",
    "fallback",
    "after",
    "not_after",
];

impl Reader<'_> {
    pub(super) fn token(&mut self, mode: usize, name: &Located<String>, rules: &Value<'_>) {
        let rules: &[Value<'_>] = match rules.get_ref() {
            DeValue::Array(rules) => rules,
            _ => std::slice::from_ref(rules),
        };
        if rules.is_empty() {
            self.spec.is_incomplete = true;
            self.diagnostics.push(crate::front::diagnostic::Diagnostic::error(
                &name.place,
                format!("token `{}` has no rules", name.value.escape_debug()),
            ));
        }
        for written in rules {
            let (Some(options), Some(modes)) =
                (self.options(&name.value, written), self.modes(mode, written))
            else {
                self.spec.is_incomplete = true;
                continue;
            };
            let token = if options.skip { None } else { self.kind(name) };
            let place = self.place(written.span());
            let rule = options.into_rule(&name.value, token, &place);
            let rule = self.checked(rule);
            self.spec.is_incomplete |= rule.is_none();
            rule.into_iter().for_each(|rule| self.spec.add_rule(&rule, modes.clone()));
        }
    }

    /// The modes of a rule that stands in the table of `mode`.
    fn modes(&mut self, mode: usize, written: &Value<'_>) -> Option<Vec<usize>> {
        let Some(value) = written.get_ref().as_table().and_then(|table| table.get("mode")) else {
            return Some(vec![mode]);
        };
        if mode != 0 {
            let message = "`mode` is only for the rules under `[tokens]`".to_owned();
            return self.fail(
                value.span(),
                message,
                Some("move the rule there, and list all its modes".into()),
            );
        }
        let names = self.mode_names("mode", value)?;
        if names.is_empty() {
            let help = "list the modes that have the rule, as in `mode = [\"main\", \"string\"]`";
            return self.fail(value.span(), "`mode` names no mode".into(), Some(help.into()));
        }
        Some(names.iter().map(|name| self.spec.declare_mode(&name.value, &name.place)).into_vec())
    }

    fn options(&mut self, name: &str, written: &Value<'_>) -> Option<RuleOptions> {
        match written.get_ref() {
            DeValue::String(_) => {
                Some(RuleOptions::matching(self.text(name, written)?.map(Matcher::Literal)))
            }
            DeValue::Table(table) => self.table(table),
            _ => self.wrong_type(
                name,
                written,
                "a string, a table such as `{ regex = '..' }`, or an array of those",
            ),
        }
    }

    fn table(&mut self, table: &DeTable<'_>) -> Option<RuleOptions> {
        let mut options = RuleOptions::default();
        let mut is_sound = true;
        for (key, value) in values::in_order(table) {
            is_sound &= self.rule_key(&mut options, key.get_ref(), key.span(), value).is_some();
        }
        is_sound.then_some(options)
    }

    fn rule_key(
        &mut self,
        options: &mut RuleOptions,
        key: &str,
        key_bytes: Range<usize>,
        value: &Value<'_>,
    ) -> Option<()> {
        match key {
            "literal" => options.matchers.push(self.text(key, value)?.map(Matcher::Literal)),
            "regex" => options.matchers.push(self.text(key, value)?.map(Matcher::Regex)),
            "production" => {
                options.matchers.push(self.string(key, value)?.map(Matcher::Production))
            }
            "nested" => {
                let Some([open, close]) = value.get_ref().as_array().map(|pair| &pair[..]) else {
                    return self.fail(
                        value.span(),
                        "`nested` must be an opener and a closer, such as `[\"/*\", \"*/\"]`"
                            .into(),
                        None,
                    );
                };
                let (open, close) = (self.text(key, open)?.value, self.text(key, close)?.value);
                options.matchers.push(Located {
                    value: Matcher::Nested { open, close },
                    place: self.place(value.span()),
                });
            }
            "skip" => options.skip = self.flag(key, value)?,
            "priority" => options.keys.priority = Some(self.integer(key, value)?),
            "ignore_case" => options.keys.ignore_case = self.flag(key, value)?,
            "followed_by" => options.keys.followed_by = Some(self.text(key, value)?),
            "not_followed_by" => options.keys.not_followed_by = Some(self.text(key, value)?),
            "except" => options.keys.except = Some(self.text(key, value)?),
            "until" => options.keys.until = Some(self.text(key, value)?),
            "fallback" => options.fallback = self.flag(key, value)?.then(|| self.place(key_bytes)),
            "after" => options.keys.after = Some(self.token_list(key, value)?),
            "not_after" => options.keys.not_after = Some(self.token_list(key, value)?),
            // `modes` reads it.
            "mode" => {}
            "line_start" => options.keys.line_start = self.flag(key, value)?,
            "push" => options.changes.push(self.string(key, value)?.map(ModeChange::Push)),
            "switch" => options.changes.push(self.string(key, value)?.map(ModeChange::Switch)),
            "pop" => {
                if self.flag(key, value)? {
                    options
                        .changes
                        .push(Located { value: ModeChange::Pop, place: self.place(key_bytes) });
                }
            }
            _ => self.unknown_key(key, key_bytes, &KEYS)?,
        }
        Some(())
    }
}
