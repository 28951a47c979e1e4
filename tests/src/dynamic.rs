//! Runs the real `Scanner` on tables that are compiled while the test runs.

use std::cell::Cell;

use lexgen_build::__private::diagnostic::{Diagnostic, Place};
use lexgen_build::__private::pipeline::{self, Compiled};
use lexgen_build::__private::rules_file::{RulesFile, Variants};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Spec};
use lexgen_runtime::__private::Tables;
use lexgen_runtime::{LexError, Lexer, Mode, Scanner};

/// The default of the limit `mode_depth`, which is fixed in a lexer's type.
pub const MODE_DEPTH: usize = 64;

thread_local! {
    static CURRENT: Cell<Option<&'static Tables>> = const { Cell::new(None) };
}

/// Compiles a rules file to tables, or else gives the rendered errors.
pub fn compile(rules: &str) -> Result<Vec<u8>, String> {
    tables(rules).map(|tables| tables.bytes)
}

/// The bytes in one part of the tables, by the name that `lexgen check` gives it.
pub fn part_size(rules: &str, name: &str) -> usize {
    let sizes = tables(rules).expect("the rules build").sizes;
    sizes.iter().find(|part| part.0 == name).expect("the name of a part").1
}

fn tables(rules: &str) -> Result<lexgen_build::__private::tables::Tables, String> {
    let (compiled, diagnostics, file) = build(rules, |_| {});
    compiled.map(|compiled| compiled.tables).ok_or_else(|| file.render(&diagnostics))
}

/// Reads a rules file, lets `edit` change what it says, and compiles that.
pub fn build(
    rules: &str,
    edit: impl FnOnce(&mut Spec),
) -> (Option<Compiled>, Vec<Diagnostic>, RulesFile) {
    let mut spec = Spec::new(Located { value: "Token".to_owned(), place: Place::default() });
    let (source, mut diagnostics) = (SourceFile::new("rules.toml", rules), Vec::new());
    let file = RulesFile::read(source, Variants::Generated, &mut spec, &mut diagnostics);
    edit(&mut spec);
    (pipeline::compile(&spec, &mut diagnostics), diagnostics, file)
}

/// Makes these the tables of [`Text`] and [`Bytes`] on this thread.
pub fn select(tables: &'static Tables) {
    CURRENT.set(Some(tables));
}

/// Compiles a rules file, and selects its tables.
pub fn load(rules: &str) -> Result<&'static Tables, String> {
    let tables = Box::leak(Box::new(Tables::new(compile(rules)?.leak())));
    select(tables);
    Ok(tables)
}

/// A mode, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbered(pub u8);

impl Mode for Numbered {
    type __Stack = [u8; MODE_DEPTH];

    const __EMPTY: Self::__Stack = [0; MODE_DEPTH];

    fn __index(self) -> u8 {
        self.0
    }

    fn __from_index(index: u8) -> Self {
        Numbered(index)
    }
}

macro_rules! dynamic_lexer {
    ($(#[$doc:meta])* $name:ident, $source:ty, $mode:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(pub u16);

        impl<'s> Lexer<'s> for $name {
            type Extras = ();
            type Source = $source;
            type Error = LexError;
            type Mode = $mode;

            fn kind_of(token: &Self) -> u16 {
                token.0
            }

            fn from_kind(kind: u16) -> Option<Self> {
                (kind < Self::__tables().kind_count).then_some($name(kind))
            }

            fn __tables() -> &'static Tables {
                CURRENT.get().expect("no tables are selected")
            }

            fn __error(_: &mut Scanner<'s, Self>, cause: LexError) -> LexError {
                cause
            }
        }
    };
}

dynamic_lexer! {
    /// A token of the selected tables, by its kind.
    Text, str, Numbered
}
dynamic_lexer! {
    /// The same, for tables with `utf8 = false`.
    Bytes, [u8], Numbered
}
dynamic_lexer! {
    /// The same as [`Text`], for tables of one mode, where the scanner takes other paths.
    Modeless, str, ()
}
