//! The arguments of one rule: `#[token(..)]`, `#[regex(..)]` or `skip(..)`.

use lexgen_build::__private::diagnostic::closest;
use lexgen_build::__private::spec::{Located, Matcher, ModeChange, Rule, RuleOptions};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::Result;

use crate::arguments::{Argument, Leading};
use crate::definition::Definition;
use crate::report::unknown_option;
use crate::tokens::is_punct;

const FLAGS: [&str; 4] = ["skip", "pop", "line_start", "ignore_case"];
const OTHERS: [&str; 14] = [
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "switch",
    "literal",
    "regex",
    "production",
    "nested",
    "name",
    "allow_greedy",
];

/// These need a `=`: with parentheses they are calls of the user's functions.
const ASSIGNED: [&str; 5] = ["except", "until", "fallback", "after", "not_after"];

#[derive(Default)]
struct Written {
    options: RuleOptions,
    name: Option<String>,
    modes: Vec<Located<String>>,
    callback: Option<TokenStream>,
}

impl Definition<'_> {
    /// Adds a rule for the variant `kind`, or a skip rule, unless it has an error.
    pub fn rule(
        &mut self,
        kind: Option<usize>,
        leading: Leading,
        arguments: &[Argument],
        span: Span,
    ) {
        let mut written = Written::default();
        let mut is_sound = true;
        // In logos, a lone word after the pattern is the user's function, even `skip` or `pop`.
        let is_logos = self.is_logos();
        let is_option = |at: usize| {
            // After a pattern, `fallback` can only be the user's function.
            let is_fallback = at == 0
                && is_lone_word(&arguments[0])
                && arguments[0].key().is_some_and(|key| key == "fallback");
            is_fallback
                || is_option(&arguments[at])
                    && !(is_logos && at == 1 && is_lone_word(&arguments[at]))
        };
        for (index, argument) in arguments.iter().enumerate() {
            let is_repeated = is_option(index)
                && (0..index).any(|at| is_option(at) && arguments[at].key() == argument.key());
            let result = match index {
                _ if is_repeated => {
                    Err(argument.error(format!("`{}` is set twice", argument.tokens[0])))
                }
                _ if is_option(index) => self.rule_option(&mut written, argument, kind.is_none()),
                0 => self.report.text(argument).map(|text| {
                    written.options.matchers.push(text.map(
                        if matches!(leading, Leading::Literal) {
                            Matcher::Literal
                        } else {
                            Matcher::Regex
                        },
                    ));
                }),
                1 => set_callback(&mut written, argument, is_logos),
                _ if is_lone_word(argument)
                    && closest(&argument.tokens[0].to_string(), FLAGS).is_some() =>
                {
                    Err(unknown_option(argument, &FLAGS))
                }
                _ => set_callback(&mut written, argument, is_logos),
            };
            is_sound &= self.take(result).is_some();
        }
        let Written { options, name, modes, callback } = written;
        let mut modes: Vec<usize> =
            modes.iter().map(|mode| self.spec.declare_mode(&mode.value, &mode.place)).collect();
        if modes.is_empty() {
            modes.push(0);
        }
        if !is_sound {
            return;
        }

        let name = name.unwrap_or_else(|| {
            kind.map_or("skipped text", |kind| &self.spec.tokens[kind]).to_owned()
        });
        let kind = kind.filter(|_| !options.skip);
        let place = self.report.place(span);
        let Some(rule) = self.report.take_checked(options.into_rule(&name, kind, &place)) else {
            self.spec.is_incomplete = true;
            return;
        };
        let callback = callback.map(|code| self.add_callback(code, kind));
        self.spec.rules.extend(modes.into_iter().map(|mode| Rule {
            mode,
            callback,
            ..rule.clone()
        }));
    }

    fn rule_option(
        &mut self,
        written: &mut Written,
        option: &Argument,
        is_on_enum: bool,
    ) -> Result<()> {
        let is_logos = self.is_logos();
        let (options, report) = (&mut written.options, &mut self.report);
        match option.tokens[0].to_string().as_str() {
            "literal" => {
                options.matchers.push(report.text(&option.value()?)?.map(Matcher::Literal))
            }
            "regex" => options.matchers.push(report.text(&option.value()?)?.map(Matcher::Regex)),
            "production" => {
                options.matchers.push(report.word(&option.value()?)?.map(Matcher::Production))
            }
            "nested" => {
                let [open, close] = &option.items()?[..] else {
                    return Err(option.error(
                        "expected an opener and a closer, as in `nested = [\"/*\", \"*/\"]`",
                    ));
                };
                let close = close.text()?;
                options
                    .matchers
                    .push(report.text(open)?.map(|open| Matcher::Nested { open, close }));
            }
            "callback" => set_callback(written, &option.value()?, is_logos)?,
            "priority" => options.keys.priority = Some(option.value()?.integer()?),
            "ignore" if is_logos => {
                for flag in option.items()? {
                    match flag.word()?.as_str() {
                        // logos 0.16 takes it in `skip(..)`, and then matches by case all the same.
                        "case" => options.keys.ignore_case |= !is_on_enum,
                        "ascii_case" => options.keys.ignore_ascii_case = true,
                        _ => return Err(flag.error("expected `case` or `ascii_case`")),
                    }
                }
            }
            "ignore" => match &option.items()?[..] {
                [flag] if flag.word()? == "case" => options.keys.ignore_case = true,
                _ => return Err(option.error("expected `ignore(case)`")),
            },
            "ignore_case" => options.keys.ignore_case = option.flag()?,
            "skip" => options.skip = option.flag()?,
            "line_start" => options.keys.line_start = option.flag()?,
            "followed_by" => options.keys.followed_by = Some(report.text(&option.value()?)?),
            "not_followed_by" => {
                options.keys.not_followed_by = Some(report.text(&option.value()?)?)
            }
            "except" => options.keys.except = Some(report.text(&option.value()?)?),
            "until" => options.keys.until = Some(report.text(&option.value()?)?),
            "fallback" => options.fallback = option.flag()?.then(|| report.place(option.span())),
            key @ ("after" | "not_after") => {
                let names =
                    option.items()?.iter().map(|name| report.word(name)).collect::<Result<_>>()?;
                let list = Located { value: names, place: report.place(option.span()) };
                *if key == "after" {
                    &mut options.keys.after
                } else {
                    &mut options.keys.not_after
                } = Some(list);
            }
            "mode" => {
                written.modes =
                    option.items()?.iter().map(|mode| report.word(mode)).collect::<Result<_>>()?
            }
            "push" => options.changes.push(report.word(&option.value()?)?.map(ModeChange::Push)),
            "switch" => {
                options.changes.push(report.word(&option.value()?)?.map(ModeChange::Switch))
            }
            "pop" => {
                options.changes.extend(option.flag()?.then(|| Located {
                    value: ModeChange::Pop,
                    place: report.place(option.span()),
                }))
            }
            "name" => written.name = Some(option.value()?.word()?),
            // logos needs it because such a rule can be quadratic there.
            "allow_greedy" => _ = option.flag()?,
            _ => return Err(unknown_option(option, &[&OTHERS[..], &FLAGS, &ASSIGNED].concat())),
        }
        Ok(())
    }
}

fn is_lone_word(argument: &Argument) -> bool {
    argument.key().is_some() && argument.tokens.len() == 1
}

/// Tells an option from a pattern or a callback.
fn is_option(argument: &Argument) -> bool {
    let Some(key) = argument.key() else { return false };
    match argument.tokens.get(1) {
        None => FLAGS.iter().any(|flag| key == flag),
        Some(TokenTree::Group(_)) => OTHERS.iter().any(|option| key == option),
        second => is_punct(second, '='),
    }
}

fn set_callback(written: &mut Written, code: &Argument, is_logos: bool) -> Result<()> {
    let spelling: String = code.tokens.iter().map(TokenTree::to_string).collect();
    let plain_skip = if is_logos { "logos::skip" } else { "lexgen_runtime::skip" };
    if spelling.trim_start_matches("::") == plain_skip {
        // Unlike a callback, a plain skip lets the shortcuts drop matches in their own loops.
        written.options.skip = true;
    } else if code.text().is_ok() {
        return Err(code.error(
            "expected a callback or an option; a second pattern needs an attribute of its own",
        ));
    } else if written.callback.replace(code.code()).is_some() {
        return Err(code.error("the rule has a callback already"));
    }
    Ok(())
}
