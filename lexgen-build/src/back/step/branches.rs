//! Writes the choice among a state's branches, by the byte at hand.
//!
//! A few ranges are compared directly. Among more, the likeliest branches are tested one by one, since
//! a wrong guess of a conditional jump is found out sooner than one of a jump through a table.

use super::items::Items;
use crate::back::bytes::Bytes;
use crate::lists::{IntoVec, OrderBy};

/// With more comparisons than this, a table numbers the branches.
const MAX_COMPARISONS: usize = 4;
/// The branches that are tested before the jump through a table.
const TESTED: usize = 3;

/// The bytes that take one branch, and its code. That may end without a jump.
pub(super) type Arm = (Bytes, String);

const INDEX: &str = "[bytes[at] as ::core::primitive::usize]";

pub(super) fn branches(mut arms: Vec<Arm>, items: &mut Items) -> String {
    if are_few(&arms) {
        return switch(&arms, items);
    }
    arms.order_by(|arm| std::cmp::Reverse(likelihood(arm.0)));
    let rest = arms.split_off(arms.len().min(TESTED));
    // One bit for each, or the optimiser would merge the tests into a jump again.
    let mut bits = [0; 256];
    for (bit, arm) in arms.iter().enumerate() {
        arm.0.iter().for_each(|byte| bits[usize::from(byte)] |= 1 << bit);
    }
    let table = items.table(&bits);
    let test = |(bit, arm): (usize, &Arm)| {
        format!("if {table}{INDEX} & {} != 0 {{ {} }}\n", 1 << bit, arm.1)
    };
    let tests: String = arms.iter().enumerate().map(test).collect();
    if rest.is_empty() { tests } else { tests + &switch(&rest, items) }
}

fn are_few(arms: &[Arm]) -> bool {
    arms.iter().map(|arm| arm.0.ranges().len()).sum::<usize>() <= MAX_COMPARISONS
}

fn switch(arms: &[Arm], items: &mut Items) -> String {
    let is_direct = are_few(arms) || arms.len() > u8::MAX.into();
    let (mut code, mut numbers) = (String::new(), [0; 256]);
    for (number, (bytes, arm)) in (1_usize..).zip(arms) {
        let pattern = if is_direct {
            bytes.ranges().into_iter().map(range_pattern).into_vec().join(" | ")
        } else {
            bytes.iter().for_each(|byte| numbers[usize::from(byte)] = number as u8);
            number.to_string()
        };
        code += &format!("{pattern} => {{ {arm} }}\n");
    }
    if !is_direct || arms.iter().fold(Bytes::NONE, |all, arm| all | arm.0) != Bytes::ALL {
        code += "_ => {}\n";
    }
    let subject = if is_direct { "bytes[at]".to_owned() } else { items.table(&numbers) + INDEX };
    format!("match {subject} {{\n{code}}}\n")
}

/// A rough guess at how often one of `bytes` comes next, in text of any language.
fn likelihood(bytes: Bytes) -> u32 {
    let weight = |byte: u8| match byte {
        b' ' => 300,
        b'(' | b')' | b',' | b'\n' => 40,
        b'.' | b';' | b':' | b'=' | b'"' | b'<' | b'>' => 20,
        b'a'..=b'z' => 12,
        b'{' | b'}' | b'[' | b']' | b'-' | b'0'..=b'9' => 6,
        b'!'..=b'~' => 2,
        _ => 0,
    };
    bytes.iter().map(weight).sum()
}

fn range_pattern((first, last): (u8, u8)) -> String {
    let literal = |byte: u8| {
        let is_plain = byte.is_ascii_graphic() && !br"'\{}".contains(&byte);
        if is_plain { format!("b'{}'", byte as char) } else { byte.to_string() }
    };
    if first == last { literal(first) } else { format!("{}..={}", literal(first), literal(last)) }
}
