//! One regex as a language, with both routes from its text to a DFA.

use super::budget::Budget;
use super::{Error, SyntaxTree, followpos};
use crate::automata::{Alphabet, Class, Dfa, Neighbour, Nfa, Unit};
use crate::front::diagnostic::Place;
use crate::front::limits::{Limit, Limits};
use crate::passes::pattern::{Pattern, Syntax, Thompson, alphabet_of};

/// A regex that is matched against whole texts, so `a*?` means the same as `a*`.
///
/// ```
/// use lexgen_build::{Limits, classic::Regex};
///
/// let regex = Regex::new("(a|b)*abb", &Limits::default())?;
/// let dfa = regex.dfa_by_followpos()?.minimise();
/// assert_eq!(dfa, regex.dfa_by_thompson()?.minimise());
/// assert_eq!(dfa.live_states().count(), 4);
/// assert!(*dfa.label(dfa.run(regex.classes("babb"))));
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    pattern: Pattern,
    alphabet: Alphabet,
    limits: Limits,
}

impl Regex {
    /// Reads a regex in the syntax of the `regex` crate.
    ///
    /// # Errors
    /// [`Error::Pattern`], if it is not valid.
    pub fn new(source: &str, limits: &Limits) -> Result<Self, Error> {
        let pattern = parse(source, "the pattern", limits)?;
        Ok(Regex { alphabet: alphabet_of(Unit::Char, [&pattern]), pattern, limits: limits.clone() })
    }

    /// Reads several regexes over one alphabet, so that their automata can be combined.
    ///
    /// # Errors
    /// [`Error::Pattern`], for the first that is not valid.
    pub fn many(sources: &[&str], limits: &Limits) -> Result<Vec<Self>, Error> {
        let read = |(index, source)| parse(source, &format!("pattern {}", index + 1), limits);
        let numbered = sources.iter().copied().enumerate();
        let patterns: Vec<Pattern> = numbered.map(read).collect::<Result<_, _>>()?;
        let alphabet = alphabet_of(Unit::Char, &patterns);
        let regex = |pattern| Regex { pattern, alphabet: alphabet.clone(), limits: limits.clone() };
        Ok(patterns.into_iter().map(regex).collect())
    }

    /// The classes of characters that its automata read.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The class of each character of `text`.
    pub fn classes(&self, text: &str) -> Vec<Class> {
        let class_of = |symbol: char| self.alphabet.class_of(symbol.into());
        text.chars().map(class_of).collect()
    }

    /// Its NFA, by Thompson's construction.
    ///
    /// # Errors
    /// [`Error::TooLarge`], here and in the methods below, if an automaton passes the limit.
    pub fn nfa(&self) -> Result<Nfa, Error> {
        let max_states = self.limits.get(Limit::ComposedStates);
        let mut nfa = Thompson::single(&self.alphabet, &self.pattern, max_states)
            .map_err(|_| self.budget().exceeded())?;
        nfa.begin_rule(0, false);
        Ok(nfa)
    }

    /// Its syntax tree, with followpos.
    pub fn syntax_tree(&self) -> Result<SyntaxTree, Error> {
        SyntaxTree::of_pattern(&self.pattern, &self.limits)
    }

    /// The subset construction on its [NFA](Self::nfa). The result is not minimal.
    pub fn dfa_by_thompson(&self) -> Result<Dfa, Error> {
        let max_states = self.limits.get(Limit::ComposedStates);
        let dfa = (self.nfa()?.determinise(max_states)).map_err(|_| self.budget().exceeded())?;
        Ok(dfa.map_labels(|_, matches| {
            (matches.iter()).any(|found| found.before.contains(Neighbour::Edge))
        }))
    }

    /// The DFA whose states are sets of positions in its [tree](Self::syntax_tree). Not minimal.
    pub fn dfa_by_followpos(&self) -> Result<Dfa, Error> {
        followpos::determinise(&self.syntax_tree()?, &self.alphabet, self.budget())
    }

    fn budget(&self) -> Budget {
        Budget::new(&self.limits)
    }
}

/// `subject` is what an error calls the regex.
pub(super) fn parse(source: &str, subject: &str, limits: &Limits) -> Result<Pattern, Error> {
    let syntax =
        Syntax { unit: Unit::Char, ignore_case: false, limits, place: &Place::default(), subject };
    syntax.regex(source, true).map_err(|fault| Error::Pattern {
        message: fault.message,
        regex: source.to_owned(),
        span: fault.place.within.unwrap_or(0..source.len()),
    })
}
