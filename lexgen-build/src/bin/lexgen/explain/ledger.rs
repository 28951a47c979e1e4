//! The accounts of all items, in a form whose size is linear in the text, with a small factor.
//!
//! Most items are like an earlier one, so each distinct account is stored once. Hostile text makes
//! them all differ in their look-ahead. So when there are many, that is taken out of them.

use std::collections::HashMap;
use std::fmt::Write;

use super::account::Accountant;
use super::text::Text;
use crate::lexer::Lexer;

/// After so many accounts, a long look-ahead's length goes in [`Ledger::reaches`].
const WHOLE_ACCOUNTS: usize = 8_000;
/// After so many, an account also leaves out the states and the losers that lie past its item.
const DETAILED_ACCOUNTS: usize = 50_000;

#[derive(Default)]
pub struct Ledger {
    /// The number of each item's account.
    pub items: Vec<u32>,
    /// As JSON, with commas between them.
    pub accounts: String,
    /// Pairs of an item and the position that it read up to. That also holds for later items whose
    /// account has no look-ahead, until the next pair.
    pub reaches: Vec<u32>,
}

impl Ledger {
    pub fn new(lexer: &Lexer, text: &Text) -> Self {
        let (mut ledger, mut numbers) = (Ledger::default(), HashMap::new());
        let mut accountant = Accountant::new(lexer, text);
        for (index, item) in text.items.iter().enumerate() {
            let (mut account, count) = (accountant.account(item), numbers.len());
            if count >= WHOLE_ACCOUNTS
                && let Some(reach) = account.take_long_reach()
            {
                let end = (item.symbols.start + reach) as u32;
                if ledger.reaches.last() != Some(&end) {
                    ledger.reaches.extend([index as u32, end]);
                }
            }
            if count >= DETAILED_ACCOUNTS && !numbers.contains_key(&account) {
                account.drop_details_past_item();
            }
            ledger.items.push(*numbers.entry(account).or_insert_with_key(|account| {
                let comma = if count == 0 { "" } else { "," };
                let _ = write!(ledger.accounts, "{comma}{}", account.to_json(lexer));
                count as u32
            }));
        }
        ledger
    }
}
