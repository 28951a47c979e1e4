//! Productions as token rules: a `.bnf` text in, an automaton over literals and patterns out.
//!
//! The reader and the passes over [`Rules`] also serve the `grammar` module. None of them
//! recurses, so rules may nest and chain to any depth.

pub(crate) mod components;
mod graph;
pub(crate) mod read;
mod recursion;
pub(crate) mod rules;
mod useless;
mod words;

pub(crate) use graph::{Graph, Terminal};

use crate::automata::hash::Set;
use crate::front::diagnostic::{Diagnostic, Place, Suggester};
use crate::front::limits::{Limit, Limits};
use crate::front::spec::Located;
use crate::lists::IntoVec;
use recursion::{Flanks, Recursion};
use rules::{Kind, Rules, Symbol};

/// The productions of a lexer, without the alternatives that derive no word.
pub(crate) struct Productions {
    rules: Rules,
    recursion: Recursion,
    /// For each symbol, one that it reaches and whose recursion is on both sides.
    embedding_below: Vec<Option<Symbol>>,
    place: Place,
}

impl Productions {
    /// Reads `text`, in which each name without a rule must be one of `pattern_names`.
    pub fn parse(text: &Located<String>, pattern_names: &[&str]) -> Result<Self, Vec<Diagnostic>> {
        let place = text.place.clone();
        let (mut rules, context_rules) = read::read(&text.value, &place)?;
        if let Some(rule) = context_rules.first() {
            return Err(vec![rule.not_context_free(&place)]);
        }
        let (known, suggester) =
            (Set::<&str>::from_iter(pattern_names.iter().copied()), Suggester::default());
        let errors: Vec<Diagnostic> = rules
            .symbols()
            .filter(|&symbol| rules[symbol].kind == Kind::Terminal)
            .filter(|&symbol| !known.contains(&rules[symbol].text.as_str()))
            .take(read::ERRORS_SHOWN)
            .map(|symbol| unknown_name(&rules, symbol, pattern_names, &place, &suggester))
            .into_vec();
        if !errors.is_empty() {
            return Err(errors);
        }
        rules.drop_unproductive();
        let recursion = Recursion::new(&rules);
        Ok(Productions {
            embedding_below: embedding_below(&rules, &recursion),
            recursion,
            rules,
            place,
        })
    }

    /// The automaton of the nonterminal `name`, which a token rule asks for at `place`.
    pub fn graph(&self, name: &str, place: &Place, limits: &Limits) -> Result<Graph, Diagnostic> {
        let rules = &self.rules;
        let root = rules.require_nonterminal(name, place)?;
        if rules[root].alternatives.is_empty() {
            return Err(rules.empty_language(root, place));
        }
        if let Some(symbol) = self.embedding_below[root.0] {
            return Err(self.not_regular(self.recursion.named_member(rules, symbol), place));
        }
        graph::unfold(rules, &self.recursion, root, limits.get(Limit::NfaStates)).ok_or_else(|| {
            limits.exceeded(
                Limit::NfaStates,
                place,
                &format!("the production `{name}` is too large once its names are written out"),
                "split the token into smaller ones",
            )
        })
    }

    /// A warning for each name that is of no use to the token rules, which ask for `roots`.
    pub fn warnings(&self, roots: &[&str]) -> Vec<Diagnostic> {
        let roots = roots.iter().map(|name| self.rules.find_nonterminal(name));
        // A misspelt root has its own error, and would make the rule that was meant look unused.
        roots.collect::<Option<Vec<Symbol>>>().map_or_else(Vec::new, |roots| {
            self.rules.useless_warnings(&roots, "a token rule", &self.place)
        })
    }

    fn not_regular(&self, symbol: Symbol, token_place: &Place) -> Diagnostic {
        let name = self.rules.spell(symbol);
        let derivation = self.recursion.embedding(&self.rules, symbol);
        Diagnostic::error(
            &self.place.narrowed(self.rules[symbol].span.clone()),
            format!("the recursion of `{name}` is not regular: {derivation}"),
        )
        .with_related(token_place, "needed by this rule")
        .with_help(
            "recurse only on the left or only on the right; \
             for balanced delimiters, use `nested` or modes",
        )
    }
}

/// A symbol that embeds itself names itself. Any other names the first such symbol that it reaches.
fn embedding_below(rules: &Rules, recursion: &Recursion) -> Vec<Option<Symbol>> {
    let embeds = |&symbol: &Symbol| recursion.flanks(symbol) == Flanks::BOTH;
    let mut users = vec![Vec::new(); rules.symbol_count()];
    for (left, right) in rules.productions() {
        right.iter().for_each(|used| users[used.0].push(left));
    }
    let mut below = vec![None; rules.symbol_count()];
    for culprit in rules.symbols().filter(embeds) {
        let mut pending = vec![culprit];
        while let Some(symbol) = pending.pop() {
            if below[symbol.0].is_none() {
                below[symbol.0] = Some(if embeds(&symbol) { symbol } else { culprit });
                pending.extend(&users[symbol.0]);
            }
        }
    }
    below
}

fn unknown_name(
    rules: &Rules,
    symbol: Symbol,
    patterns: &[&str],
    place: &Place,
    suggester: &Suggester,
) -> Diagnostic {
    let name = &rules[symbol].text;
    let nonterminals = rules.named_nonterminals().into_iter();
    let known = nonterminals.map(|known| rules[known].text.as_str());
    // One character is far more often a literal without its quotes than a slip.
    let meant = suggester.closest(name, known.chain(patterns.iter().copied()));
    let help = match meant.filter(|_| name.chars().count() > 1) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("define it, or write {name:?} for the literal"),
    };
    Diagnostic::error(
        &place.narrowed(rules[symbol].span.clone()),
        format!("`{name}` is neither a production nor a named pattern"),
    )
    .with_help(help)
}
