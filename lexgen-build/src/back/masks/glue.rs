//! Describes the pairs of neighbours in operators in the few bits that a vector can test.
//!
//! A *product* is any byte of one set followed by any of another: `[+-]` and `[=]` hold `+=` and `-=`.
//! The products may hold more pairs than the operators have. Such a draft is looked up in vain, and left
//! to the automaton.

use super::{Bytes, merge_cheapest};

/// The sets of a left and a right byte.
pub(crate) type Product = [Bytes; 2];

/// The smallest set with these bytes that is a product of low and high nibbles.
pub(super) fn nibble_closure(bytes: Bytes) -> Bytes {
    let rows = (0..8).map(|high| bytes.ascii_row(high));
    let lows = rows.clone().fold(0, |lows, row| lows | row);
    Bytes::from_ascii_rows(rows.map(|row| if row == 0 { 0 } else { lows }))
}

/// At most `most` products that hold all `pairs` and few others. `close` gives the smallest set that
/// can stand for some bytes.
pub(super) fn cover(
    pairs: &[[u8; 2]],
    most: usize,
    close: impl Fn(Bytes) -> Bytes,
) -> Vec<Product> {
    // These are exact, and few enough to try every merger.
    let mut products: Vec<Product> = Vec::new();
    for &[left, right] in pairs {
        let [left, right] = [left, right].map(|byte| Bytes::of([byte]));
        let fits = |product: &&mut Product| {
            product[1] == right && close(product[0] | left) == product[0] | left
        };
        match products.iter_mut().find(fits) {
            Some(product) => product[0] = product[0] | left,
            None => products.push([left, right]),
        }
    }
    let size = |[left, right]: Product| i64::from(left.len() * right.len());
    let merged = |a: Product, b: Product| [close(a[0] | b[0]), close(a[1] | b[1])];
    let growth = |a: Product, b: Product| size(merged(a, b)) - size(a) - size(b);
    merge_cheapest(&mut products, most, growth, merged);
    products
}
