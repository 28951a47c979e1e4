//! Tables, linked to those parts of the scan that they need.
//!
//! The links are made at compile time. So the parts that no lexer of a program needs are named
//! nowhere, and the linker leaves them out.

use core::ops::Deref;

use super::composed;
use super::longest::Extensions;
use super::lookahead::{Lookahead, Remedies};
use super::reader::Reader;
use crate::Tables;

type Composed = fn(&mut Reader<'_>, &mut Lookahead, usize) -> Option<(u16, usize)>;

/// What the scan runs. It dereferences to the [`Tables`].
pub struct LinkedTables {
    tables: Tables,
    pub(super) composed: Option<Composed>,
    pub(super) extensions: Extensions,
    pub(super) remedies: Option<&'static Remedies>,
}

impl LinkedTables {
    /// Reads the tables that lexgen-build wrote.
    ///
    /// # Panics
    /// If they are damaged or of a later format. In a `static`, that is a compile error.
    pub const fn new(bytes: &'static [u8]) -> Self {
        let tables = Tables::new(bytes);
        LinkedTables {
            composed: if tables.is_composed() { Some(composed::token) } else { None },
            extensions: Extensions::new(tables.needs),
            remedies: Remedies::new(tables.needs),
            tables,
        }
    }
}

impl Deref for LinkedTables {
    type Target = Tables;

    #[inline(always)]
    fn deref(&self) -> &Tables {
        &self.tables
    }
}
