//! The derive macros of lexgen. Use them as `lexgen_runtime::Lexer` and `lexgen_logos::Logos`.
//!
//! Each reads attributes into a `Spec`, hands that to lexgen-build, and puts the messages on spans.

mod arguments;
mod definition;
mod expand;
mod fields;
mod generics;
mod lints;
mod logos;
mod options;
mod report;
mod rule;
mod rules_file;
mod split;
mod tokens;
mod verbatim;

use definition::Definition;
use lexgen_build::__private::spec::Dialect;

/// Implements `Lexer` for an enum of tokens.
///
/// On a variant:
///
/// | Attribute | Matches |
/// |---|---|
/// | `#[token("+")]` | A literal |
/// | `#[regex("[a-z]+")]` | A pattern in the syntax of the `regex` crate |
/// | `#[token(nested = ["/*", "*/"])]` | From an opener to the closer that balances it |
/// | `#[token(fallback)]` | Each run of text that no other rule matches |
/// | `#[token(production = "digits")]` | A nonterminal of the `productions` |
///
/// A callback may come second. Then, in any order: `callback = f`, `priority = 3`, `ignore(case)`,
/// `skip`, `followed_by = ".."`, `not_followed_by = ".."`, `except = ".."`, `line_start`,
/// `until = ".."`, `after = [A, B]`, `not_after = [A, B]`,
/// `mode = ".."` or `mode = ["..", ".."]`, `push = ".."`, `pop`, `switch = ".."`. A variant's one
/// field is the callback's value, or else the matched text. `#[lexer(callback = f)]` gives a
/// callback to the variant's rules in a rules file.
///
/// A named field takes the group of its name, as a slice, a `Span` or any `FromStr` type, and in an
/// `Option` if the group may be absent. Text that does not parse is `LexError::Rejected`. A callback
/// there runs once the fields are made, and returns what it would for a variant without a field.
///
/// On the enum, in `#[lexer(..)]`:
///
/// | Option | Does |
/// |---|---|
/// | `skip ".."`, `skip("..", options)` | Drops the matches of a regex |
/// | `subpattern name = ".."` | Defines `(?&name)` |
/// | `inherit(type = ["main"])` | Gives a mode the rules of others too |
/// | `productions = ".."` | Defines nonterminals |
/// | `rules = "tokens.toml"` | Takes rules from a file, and binds them to variants by name |
/// | `extras = Type` | State for callbacks |
/// | `error = Type`, `error(Type, callback)` | The type of errors, and what makes them |
/// | `error_token = Variant`, `end_token = Variant` | A token for errors; one for the end of input |
/// | `utf8 = false` | Lexes `[u8]` |
/// | `ties = "first"` | Of equal matches, the rule written first wins |
/// | `optimize = "size"` | Emits tables only, for a smaller and slower lexer |
/// | `error_span = "prefix"` | An error covers all that was read before the match failed |
/// | `byte_order_mark = "keep"` | A leading mark is a character like any other |
/// | `construction = "composed"` | Runs the classical bimachine |
/// | `limits(dfa_states = 60000)` | Raises or lowers the compiler's limits |
/// | `type T = Type`, `lifetime = 'a`, `lifetime = none` | Settles the enum's generics |
/// | `name = "Word"` | Names the enum of modes `WordMode` |
/// | `crate = path` | The path of lexgen-runtime |
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, Dialect::Native)
}

/// Implements `Logos` for an enum of tokens, from the attributes of logos 0.13 to 0.16.
///
/// `#[token(..)]`, `#[regex(..)]` and `#[logos(..)]` also take every option of lexgen's own derive,
/// `Lexer`. A lone word after the pattern is a callback, so there a flag is written `pop = true`.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, Dialect::Logos)
}

fn derive(input: proc_macro::TokenStream, dialect: Dialect) -> proc_macro::TokenStream {
    let input: syn::DeriveInput = match verbatim::parse_outline(input.into()) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error().into(),
    };
    let mut definition = Definition::read(&input, dialect);
    let compiled = lexgen_build::__private::pipeline::compile(
        &definition.spec,
        &mut definition.report.diagnostics,
    );
    compiled.iter().for_each(|compiled| definition.check_groups(compiled));
    let mut output = expand::lexer(&input, &definition, compiled.as_ref());
    output.extend(definition.report.into_tokens(&input.attrs, dialect));
    output.into()
}
