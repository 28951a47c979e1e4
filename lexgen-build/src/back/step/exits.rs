//! What the step does with a match: name a keyword, change the mode, skip, call back or yield.
//!
//! Each exit is the code after a labelled block, so any state reaches it with one `break`. All tokens
//! without a field or an effect share the exit `'plain`, whose value is the kind.

use super::accept::Exit;
use super::blocks::opened;
use super::items::Items;
use super::keyword_table::{KeywordTable, UNDECIDED};
use crate::front::spec::ModeChange;
use crate::passes::transducer::Action;

/// The statement after a call, which may have moved the scanner or even given it another source. As it
/// reads both anew, neither takes a register during the call.
pub(super) const RESUME: &str = "(bytes, at) = (step::bytes(scanner), step::position(scanner));";

pub(super) struct Exits<'e> {
    actions: &'e [Action],
    kind_count: usize,
    has_field: &'e dyn Fn(usize) -> bool,
    keyword_tables: Vec<KeywordTable>,
    /// Those with a block of their own that some code leads to, from the last to the first.
    used: Vec<Exit>,
    is_plain_used: bool,
    is_error_used: bool,
}

impl<'e> Exits<'e> {
    pub fn new(
        actions: &'e [Action],
        kind_count: usize,
        has_field: &'e dyn Fn(usize) -> bool,
    ) -> Self {
        let (keyword_tables, used) = Default::default();
        Exits {
            actions,
            kind_count,
            has_field,
            keyword_tables,
            used,
            is_plain_used: false,
            is_error_used: false,
        }
    }

    pub fn add_keywords(&mut self, table: KeywordTable) -> Exit {
        self.keyword_tables.push(table);
        Exit::Keywords(self.keyword_tables.len() - 1)
    }

    /// Its value in the runtime's `Last`. For an action, that is the action's own number.
    pub fn number(&self, exit: Exit) -> usize {
        match exit {
            Exit::Action(action) => action,
            Exit::Keywords(table) => self.actions.len() + table,
        }
    }

    /// The kind, if this exit only yields a token without a field.
    pub fn plain_kind(&self, exit: Exit) -> Option<usize> {
        match exit {
            Exit::Action(kind) if kind < self.kind_count && !(self.has_field)(kind) => Some(kind),
            _ => None,
        }
    }

    /// The statement that yields the plain token whose kind is the expression `kind`.
    pub fn jump_to_plain(&mut self, kind: &str) -> String {
        self.is_plain_used = true;
        format!("break 'plain {kind}")
    }

    /// The statement for text that no rule matches, as is clear at `at`.
    pub fn jump_to_error(&mut self) -> String {
        self.is_error_used = true;
        "break 'error".to_owned()
    }

    /// The statement that takes `exit`, for a match that ends at `at`.
    pub fn jump(&mut self, exit: Exit) -> String {
        match (exit, self.plain_kind(exit)) {
            (_, Some(kind)) => self.jump_to_plain(&kind.to_string()),
            (Exit::Action(action), _) if self.actions[action].goes_on() => {
                "break 'tables".to_owned()
            }
            _ => {
                if let Err(at) = self.used.binary_search_by(|other| exit.cmp(other)) {
                    self.used.insert(at, exit);
                }
                format!("break 'exit{}", self.number(exit))
            }
        }
    }

    /// Wraps `code` in the blocks of the exits that it takes.
    pub fn around(&mut self, mut code: String, items: &mut Items) -> String {
        let mut openers = Vec::new();
        while let Some(exit) = self.used.pop() {
            openers.push(format!("'exit{}: {{", self.number(exit)));
            code += "}\n";
            code += &match exit {
                Exit::Keywords(table) => self.look_up(table, items),
                Exit::Action(action) => self.perform(action),
            };
        }
        if self.is_plain_used {
            openers.push("let kind = 'plain: {".to_owned());
            code += "};\nreturn step::plain(scanner, kind, start, at);\n";
        }
        if self.is_error_used {
            openers.push("'error: {".to_owned());
            code += "}\nif let ::core::option::Option::Some(item) = step::error(scanner, start, at) { return ::core::option::Option::Some(item) }\n";
        }
        opened(&openers) + &code
    }

    fn look_up(&mut self, table: usize, items: &mut Items) -> String {
        let KeywordTable { width, is_folded, multiplier, ref bytes, other, ref actions } =
            self.keyword_tables[table];
        let call = format!(
            "step::keyword::<{width}, {is_folded}>(bytes, (start, at), {multiplier:#x}, {}, {other})",
            items.table(bytes)
        );
        let mut actions = actions.clone();
        actions.retain(|&action| action != Some(other));
        actions.insert(0, Some(other));
        let (mut arms, mut has_plain) = (String::new(), false);
        for action in actions {
            match action.map(Exit::Action) {
                Some(exit) if self.plain_kind(exit).is_some() => has_plain = true,
                Some(exit) => arms += &format!("{} => {},\n", self.number(exit), self.jump(exit)),
                None => arms += &format!("{UNDECIDED} => break 'tables,\n"),
            }
        }
        if arms.is_empty() {
            return self.jump_to_plain(&call) + ";\n";
        }
        let rest = if has_plain {
            format!("kind => {}", self.jump_to_plain("kind"))
        } else {
            "_ => break 'tables".to_owned()
        };
        format!("match {call} {{\n{arms}{rest},\n}}\n")
    }

    fn perform(&mut self, number: usize) -> String {
        let action = &self.actions[number];
        // A change that fails changes nothing, and the tables make the error.
        let change = match action.change {
            None => String::new(),
            Some(ModeChange::Switch(mode)) => format!("step::switch(scanner, {mode});\n"),
            Some(ModeChange::Push(mode)) => {
                format!("if !step::push(scanner, {mode}) {{ break 'tables }}\n")
            }
            Some(ModeChange::Pop) => "if !step::pop(scanner) { break 'tables }\n".to_owned(),
        };
        let found = format!("scanner, {number}, start, at");
        change
            + &match (action.callback, action.token) {
                (Some(callback), _) => format!(
                    "if let ::core::option::Option::Some(item) = step::call::<_, KEEP, DEBUG>({found}, {callback}) {{ return item }}\n\
                     {RESUME}\ncontinue 'token;\n"
                ),
                (None, Some(kind)) => format!("return step::token({found}, {kind});\n"),
                (None, None) => {
                    format!("if KEEP {{ return step::skipped({found}) }}\ncontinue 'token;\n")
                }
            }
    }
}
