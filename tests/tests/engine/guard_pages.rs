//! Lexes text that touches unreadable pages, so that a read outside it is a crash.

use lexgen_runtime::__private::{Kernel, Settings};
use lexgen_runtime::Lexer;
use lexgen_tests::agreement::items;
use lexgen_tests::dynamic::{Text, load};

#[test]
fn no_kernel_reads_outside_its_input() {
    let page = lexgen_tests::guarded_page();
    let shapes = [
        ("c", "", "if (a1>>=0) "),
        ("c", "/*", "* "),
        ("c", "//", "é"),
        ("c", "", "w"),
        ("json", "\"", "text"),
        ("json", "", "[-1.5,\"\"] "),
        ("json", "", " "),
    ];
    for (grammar, opener, unit) in shapes {
        load(&crate::grammar(grammar)).unwrap();
        let all = opener.to_owned() + &unit.repeat(200);
        // A text that ends at the page's end has every alignment as its length varies.
        for text in (0..200).filter_map(|length| all.get(..length)) {
            let expected = items(Text::lexer(text));
            for offset in [0, page.len() - text.len()] {
                let placed = &mut page[offset..][..text.len()];
                placed.copy_from_slice(text.as_bytes());
                for kernel in Kernel::all() {
                    let mut lex = Text::lexer(str::from_utf8(placed).unwrap());
                    lex.__configure(Settings { kernel: Some(kernel), ..Settings::default() });
                    assert_eq!(items(lex), expected, "{} on {text:?}", kernel.name());
                }
            }
        }
    }
}
