//! One source, built against logos and against lexgen-logos, with no warning from either.
#![deny(warnings)]
#![forbid(unsafe_code)]

extern crate lexgen_logos as logos;

mod additions;
mod differential;

/// Builds the shared files with `logos` as the name of `$library`.
macro_rules! built_with {
    ($module:ident, $library:ident) => {
        mod $module {
            pub mod grammars {
                use $library as logos;
                include!("shared/grammars.rs");
            }
            mod interface {
                use $library as logos;
                include!("shared/interface.rs");
            }
            mod attributes {
                use $library as logos;
                include!("shared/attributes.rs");
            }
        }
    };
}

built_with!(ours, lexgen_logos);
built_with!(theirs, original);
