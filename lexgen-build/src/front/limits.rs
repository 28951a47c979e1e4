//! Every size limit of the compiler, with its default and the most that the table format allows.

use crate::front::suggest::closest;

/// A bound on one construction. Past it, the build stops with an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one regex, with the named patterns that it includes written out.
    PatternBytes,
    /// Depth of groups, classes and repetitions in one regex.
    Nesting,
    /// The count in `{n}` and `{m,n}`.
    Repeat,
    /// States of the NFA of all rules.
    NfaStates,
    /// States of the DFA, which becomes the left automaton, before minimisation.
    DfaStates,
    /// States of one factor of the right automaton. Past it the factor is left out, and the lexer
    /// still builds and is still linear.
    RightStates,
    /// States of any one automaton on the way to the composed construction.
    ComposedStates,
    /// Bytes of the emitted tables.
    TableBytes,
    /// Rules in all modes.
    Rules,
    /// Modes, with the main one.
    Modes,
    /// Modes that can be pushed on top of the first, at run time.
    ModeDepth,
}

/// The limit, its key, its default and its ceiling.
const TABLE: [(Limit, &str, usize, usize); 11] = [
    (Limit::PatternBytes, "pattern_bytes", 200_000, 100_000_000),
    (Limit::Nesting, "nesting", 250, 5_000),
    (Limit::Repeat, "repeat", 1_000, 1_000_000),
    (Limit::NfaStates, "nfa_states", 500_000, 100_000_000),
    (Limit::DfaStates, "dfa_states", 50_000, 65_000),
    (Limit::RightStates, "right_states", 20_000, 65_000),
    (Limit::ComposedStates, "composed_states", 50_000, 10_000_000),
    (Limit::TableBytes, "table_bytes", 16 << 20, 1 << 30),
    (Limit::Rules, "rules", 10_000, 30_000),
    (Limit::Modes, "modes", 128, 256),
    (Limit::ModeDepth, "mode_depth", 64, 65_000),
];

impl Limit {
    /// Its name under `[limits]` in a rules file and in `#[lexer(limits(..))]`.
    pub fn key(self) -> &'static str {
        TABLE[self as usize].1
    }

    /// The most that it can be raised to.
    pub(crate) fn ceiling(self) -> usize {
        TABLE[self as usize].3
    }
}

/// A value for each [`Limit`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits([usize; TABLE.len()]);

impl Default for Limits {
    fn default() -> Self {
        Limits(TABLE.map(|(_, _, default, _)| default))
    }
}

impl Limits {
    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// Sets the limit whose [`Limit::key`] is `key`.
    ///
    /// # Errors
    /// A message, if there is no such limit or the value is out of its range.
    pub fn set(&mut self, key: &str, value: usize) -> Result<(), String> {
        let Some(&(limit, _, _, ceiling)) = TABLE.iter().find(|row| row.1 == key) else {
            let keys = TABLE.map(|row| row.1);
            return Err(match closest(key, keys) {
                Some(known) => format!("unknown limit `{key}`; did you mean `{known}`?"),
                None => format!("unknown limit `{key}`; the limits are {}", keys.join(", ")),
            });
        };
        if !(1..=ceiling).contains(&value) {
            return Err(format!("the limit `{key}` must be from 1 to {ceiling}"));
        }
        self.0[limit as usize] = value;
        Ok(())
    }
}
