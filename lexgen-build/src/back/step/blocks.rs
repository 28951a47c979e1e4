//! Labelled blocks in the generated code.

use crate::lists::IntoVec;

/// The lines that open blocks, from the outermost, which is the last of `openers`.
pub(super) fn opened(openers: &[String]) -> String {
    let outermost_first: Vec<&str> = openers.iter().rev().map(String::as_str).into_vec();
    outermost_first.chunks(6).map(|line| line.join(" ") + "\n").collect()
}
