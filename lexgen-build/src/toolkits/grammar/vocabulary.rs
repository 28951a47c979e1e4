//! Ties a grammar's terminals to a lexer's tokens: a name by name, a literal by the token's text.

use std::collections::HashMap;

use super::{Error, Grammar};
use crate::front::diagnostic::{Diagnostic, closest};
use crate::front::names::normalized;
use crate::front::spec::{Matcher, Spec, Text};
use crate::passes::productions::read::ERRORS_SHOWN;
use crate::passes::productions::rules::{Kind, Symbol};

/// The tokens of a lexer. A token's *kind* is its place in the list of names.
///
/// ```
/// # use lexgen_build::grammar::{Grammar, Vocabulary};
/// let tokens = Vocabulary::new(["Number", "Plus", "Minus"]).with_literal("+", 1);
/// let grammar = Grammar::parse("sum -> Number { '+' Numbr }")?;
/// assert_eq!(grammar.unknown_terminals(&tokens), ["Numbr"]);
/// assert_eq!(grammar.unused_tokens(&tokens), ["Minus"]);
/// # Ok::<(), lexgen_build::grammar::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Vocabulary {
    pub(super) names: Vec<String>,
    kinds: HashMap<String, usize>,
    literals: HashMap<String, Vec<usize>>,
    /// In lower case.
    caseless_literals: HashMap<String, Vec<usize>>,
}

impl Vocabulary {
    /// The tokens with these names.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        Vocabulary {
            kinds: names.iter().map(|name| normalized(name)).zip(0..).collect(),
            names,
            literals: HashMap::new(),
            caseless_literals: HashMap::new(),
        }
    }

    /// Lets a grammar write the token of this kind as the quoted literal `text`.
    ///
    /// # Panics
    /// If there is no such kind.
    #[must_use]
    pub fn with_literal(mut self, text: &str, kind: usize) -> Self {
        assert!(kind < self.names.len(), "there is no token of kind {kind}");
        self.literals.entry(text.to_owned()).or_default().push(kind);
        self
    }

    /// The tokens of a lexer, with the texts of its literal rules.
    #[doc(hidden)]
    pub fn of_spec(spec: &Spec) -> Self {
        let mut vocabulary = Vocabulary::new(&spec.tokens);
        // With `until`, the literal is only the token's opener.
        for rule in spec.rules.iter().filter(|rule| rule.keys.until.is_none()) {
            if let (Some(kind), Matcher::Literal(Text::Unicode(text))) =
                (rule.token, &rule.matcher.value)
            {
                vocabulary = vocabulary.with_literal(text, kind);
                if rule.keys.ignore_case {
                    vocabulary.caseless_literals.entry(text.to_lowercase()).or_default().push(kind);
                }
            }
        }
        vocabulary
    }

    /// The distinct kinds that a terminal may mean.
    fn kinds_of(&self, grammar: &Grammar, terminal: Symbol) -> Vec<usize> {
        let definition = &grammar.rules[terminal];
        let text = &definition.text;
        if definition.kind != Kind::Literal {
            return self.kinds.get(&normalized(text)).copied().into_iter().collect();
        }
        let caseless = || self.caseless_literals.get(&text.to_lowercase());
        let mut kinds = self.literals.get(text).or_else(caseless).cloned().unwrap_or_default();
        kinds.sort_unstable();
        kinds.dedup();
        kinds
    }
}

impl Grammar {
    /// The terminals that do not stand for exactly one token.
    pub fn unknown_terminals(&self, tokens: &Vocabulary) -> Vec<String> {
        self.unknown(tokens).map(|terminal| self.rules.spell(terminal)).collect()
    }

    /// The names of the tokens that no terminal stands for.
    pub fn unused_tokens(&self, tokens: &Vocabulary) -> Vec<String> {
        let mut is_used = vec![false; tokens.names.len()];
        self.bindings(tokens).for_each(|(_, kind)| is_used[kind] = true);
        let names = tokens.names.iter().zip(is_used);
        names.filter(|(_, is_used)| !is_used).map(|(name, _)| name.clone()).collect()
    }

    /// Makes one terminal of those that stand for the same token, such as `Plus` and `"+"`, so
    /// that an analysis sees their conflicts.
    #[must_use]
    pub fn with_tokens(&self, tokens: &Vocabulary) -> Grammar {
        let mut merged = self.clone();
        let mut replacements: Vec<Symbol> = self.rules.symbols().collect();
        let mut first_of_kind = HashMap::new();
        for (terminal, kind) in self.bindings(tokens) {
            replacements[terminal.0] = *first_of_kind.entry(kind).or_insert(terminal);
        }
        for left in self.rules.symbols() {
            for used in merged.rules[left].alternatives.iter_mut().flatten() {
                *used = replacements[used.0];
            }
        }
        merged
    }

    /// Checks that there are no [unknown terminals](Self::unknown_terminals).
    ///
    /// # Errors
    /// Where each is first used, and what may have been meant.
    pub fn check_terminals(&self, tokens: &Vocabulary) -> Result<(), Error> {
        let unknown = self.unknown(tokens).take(ERRORS_SHOWN);
        let errors: Vec<Diagnostic> =
            unknown.map(|terminal| self.not_a_token(terminal, tokens)).collect();
        if errors.is_empty() { Ok(()) } else { Err(Error::new(&self.text, errors)) }
    }

    fn not_a_token(&self, terminal: Symbol, tokens: &Vocabulary) -> Diagnostic {
        let (place, spelling) = (self.place(terminal), self.rules.spell(terminal));
        if let [one, other, ..] = tokens.kinds_of(self, terminal)[..] {
            let (one, other) = (&tokens.names[one], &tokens.names[other]);
            return Diagnostic::error(
                &place,
                format!("`{spelling}` is both `{one}` and `{other}`"),
            )
            .with_help("write the token's name");
        }
        let definition = &self.rules[terminal];
        let nonterminals = self.rules.named_nonterminals().into_iter();
        let known = nonterminals.map(|symbol| &self.rules[symbol].text).chain(&tokens.names);
        let help = match closest(&definition.text, known.map(String::as_str)) {
            _ if definition.kind == Kind::Literal => {
                "add a token with this literal, or write a token's name".to_owned()
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "give it a rule, or add a token of this name that is not skipped".to_owned(),
        };
        Diagnostic::error(&place, format!("the terminal `{spelling}` is not a token"))
            .with_help(help)
    }

    fn terminals(&self) -> impl Iterator<Item = Symbol> {
        self.rules.symbols().filter(|&symbol| self.rules.is_terminal(symbol))
    }

    fn unknown(&self, tokens: &Vocabulary) -> impl Iterator<Item = Symbol> {
        self.terminals().filter(|&terminal| tokens.kinds_of(self, terminal).len() != 1)
    }

    /// Each terminal that stands for one token, with the token's kind.
    pub(super) fn bindings(&self, tokens: &Vocabulary) -> impl Iterator<Item = (Symbol, usize)> {
        self.terminals().filter_map(|terminal| match tokens.kinds_of(self, terminal)[..] {
            [kind] => Some((terminal, kind)),
            _ => None,
        })
    }
}
