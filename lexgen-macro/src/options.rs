//! The options in `#[lexer(..)]` on the enum.

use lexgen_build::__private::diagnostic::{Diagnostic, Place, suggest};
use lexgen_build::__private::spec::{
    ByteOrderMark, Construction, ErrorSpan, NamedPattern, Optimize, Ties,
};
use syn::{Error, Result};

use crate::arguments::{Argument, Leading, split};
use crate::definition::Definition;
use crate::report::unknown_option;
use crate::rules_file::Attached;
use crate::tokens::unraw;

const SINGLE: [&str; 16] = [
    "rules",
    "extras",
    "error",
    "utf8",
    "ties",
    "construction",
    "optimize",
    "error_span",
    "byte_order_mark",
    "productions",
    "error_token",
    "end_token",
    "lifetime",
    "name",
    "crate",
    "export_dir",
];
const REPEATABLE: [&str; 6] = ["skip", "subpattern", "patterns", "limits", "type", "inherit"];

impl Definition<'_> {
    pub fn option(&mut self, option: &Argument) -> Result<()> {
        let key = option
            .key()
            .ok_or_else(|| option.error("expected an option, such as `skip \"..\"`"))?;
        if SINGLE.iter().any(|single| key == single) && self.given.contains(key) {
            return Err(Error::new(key.span(), format!("`{key}` is set twice")));
        }
        self.given.push(key.clone());
        match key.to_string().as_str() {
            "skip" => {
                let rest = option.value().or_else(|_| option.rest("skip \"regex\""))?;
                let arguments = rest.inside().map_or(vec![rest], |list| split(list, false));
                self.rule(None, Leading::Regex, &self.in_dialect(arguments), key.span());
            }
            "subpattern" => self.named_pattern(&option.rest("subpattern name = \"regex\"")?)?,
            "patterns" => {
                option.items()?.iter().try_for_each(|pattern| self.named_pattern(pattern))?
            }
            "inherit" => option.items()?.iter().try_for_each(|heir| self.inherit(heir))?,
            "limits" => option.items()?.iter().try_for_each(|limit| self.limit(limit))?,
            "rules" => {
                self.report.file = Some(Attached::read(
                    &option.value()?,
                    &mut self.spec,
                    &mut self.report.diagnostics,
                )?)
            }
            "extras" => self.extras = Some(type_of(&option.value()?)?),
            "error" => self.error_type(option)?,
            "utf8" => self.spec.utf8 = option.flag()?,
            // Under a misspelt "first", the ties that it would settle are no news.
            "ties" => self.spec.ties = self.choice(option, Ties::named)?.unwrap_or(Ties::First),
            "construction" => {
                self.spec.construction =
                    self.choice(option, Construction::named)?.unwrap_or_default()
            }
            "optimize" => {
                self.spec.optimize = self.choice(option, Optimize::named)?.unwrap_or_default()
            }
            "error_span" => {
                self.spec.error_span = self.choice(option, ErrorSpan::named)?.unwrap_or_default()
            }
            "byte_order_mark" => {
                self.spec.byte_order_mark =
                    self.choice(option, ByteOrderMark::named)?.unwrap_or_default()
            }
            "productions" => self.spec.productions = Some(self.report.word(&option.value()?)?),
            "error_token" => self.spec.error_token = Some(self.kind(&option.value()?)?),
            "end_token" => self.spec.end_token = Some(self.kind(&option.value()?)?),
            "name" => {
                let name = self.report.word(&option.value()?)?;
                if self
                    .report
                    .take_checked(lexgen_build::__private::names::check(
                        "lexer",
                        &name.value,
                        &name.place,
                    ))
                    .is_some()
                {
                    self.spec.name.value = name.value;
                }
            }
            "type" => {
                let assignment = option.rest("type T = Type")?;
                self.generics.set_type(&assignment, type_of(&assignment.value()?)?)?;
            }
            "lifetime" => self.generics.set_lifetime(&option.value()?)?,
            "crate" => {
                let path = option.value()?;
                self.front = syn::parse2::<syn::LitStr>(path.stream())
                    .map_or(Ok(path.stream()), |text| text.parse())?;
            }
            // logos writes its graphs there. Ours come from `lexgen graph`.
            "export_dir" => {}
            "source" if self.is_logos() => {
                self.spec.utf8 = crate::logos::source_is_text(&option.value()?)?
            }
            "trivia" if self.is_logos() => {
                return Err(option
                    .error("`trivia` is from logos 0.11\nhelp: write `#[logos(skip \"regex\")]`"));
            }
            "source" => {
                return Err(option.error("the source is `str`, or `[u8]` with `utf8 = false`"));
            }
            _ => return Err(unknown_option(option, &[&REPEATABLE[..], &SINGLE].concat())),
        }
        Ok(())
    }

    /// One of the words that `named` knows, or `None` after an error about another word.
    fn choice<T>(
        &mut self,
        option: &Argument,
        named: fn(&str, &Place) -> std::result::Result<T, Diagnostic>,
    ) -> Result<Option<T>> {
        let word = self.report.word(&option.value()?)?;
        Ok(self.report.take_checked(named(&word.value, &word.place)))
    }

    fn named_pattern(&mut self, assignment: &Argument) -> Result<()> {
        let name =
            assignment.key().ok_or_else(|| assignment.error("expected `name = \"regex\"`"))?;
        let regex = self.report.text(&assignment.value()?)?;
        self.spec.patterns.push(NamedPattern { name: unraw(name), regex });
        Ok(())
    }

    /// `mode = "parent"` or `mode = ["first", "second"]`.
    fn inherit(&mut self, assignment: &Argument) -> Result<()> {
        let name =
            assignment.key().ok_or_else(|| assignment.error("expected `mode = [\"parent\"]`"))?;
        let place = self.report.place(name.span());
        let heir = self.spec.declare_mode(&unraw(name), &place);
        for parent in assignment.items()? {
            self.spec.inherits.push((heir, self.report.word(&parent)?));
        }
        Ok(())
    }

    fn limit(&mut self, assignment: &Argument) -> Result<()> {
        let value = assignment.value()?.integer()?.try_into().unwrap_or(0);
        self.spec
            .limits
            .set(&assignment.tokens[0].to_string(), value)
            .map_err(|message| assignment.error(message))
    }

    /// `error = Type`, `error(Type)`, `error(Type, f)` or `error(Type, callback = f)`.
    fn error_type(&mut self, option: &Argument) -> Result<()> {
        let arguments = match option.rest("error = Type")?.inside() {
            Some(list) => split(list, true),
            None => vec![option.value()?],
        };
        let ([error] | [error, _]) = &arguments[..] else {
            return Err(option.error("expected `error(Type)` or `error(Type, callback)`"));
        };
        self.error = Some(type_of(error)?);
        self.error_callback = arguments
            .get(1)
            .map(|callback| callback.value().map_or(callback.code(), |value| value.code()));
        Ok(())
    }

    fn kind(&self, variant: &Argument) -> Result<usize> {
        let name = variant.word()?;
        let help = || suggest(&name, self.spec.tokens.iter().map(String::as_str));
        self.spec.find_token(&name).ok_or_else(|| {
            variant.error(format!("the enum has no variant `{name}`\nhelp: {}", help()))
        })
    }
}

fn type_of(argument: &Argument) -> Result<proc_macro2::TokenStream> {
    crate::verbatim::parse_outline::<syn::Type>(argument.stream())
        .map(|_| argument.code())
        .map_err(|_| argument.error("expected a type"))
}
