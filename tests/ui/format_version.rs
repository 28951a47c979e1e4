//! A file that another version of lexgen generated.

use lexgen_runtime::__private::Tables;

static TABLES: Tables = Tables::new(b"LXGN\xFF\xFF\0\0");

fn main() {}
