//! An LL(1) grammar and token kinds in; a tree, or the first wrong token and what could stand
//! there, out.

use std::collections::HashMap;
use std::fmt;

use super::conflicts::conflicts;
use super::sets::{Lookahead, LookaheadSet, Sets};
use super::{Error, Grammar, Node, Tree, Vocabulary};
use crate::passes::productions::read::ERRORS_SHOWN;
use crate::passes::productions::rules::{Kind, Rules, Symbol};

/// Steps allowed for each token, beyond the size limit. Only rules that derive the empty word in
/// exponentially many steps come near.
const STEPS_PER_TOKEN: usize = 1_000;

/// A table-driven top-down parser.
///
/// ```
/// # use lexgen_build::grammar::{Grammar, Vocabulary};
/// let tokens = Vocabulary::new(["Number", "Plus"]).with_literal("+", 1);
/// let parser = Grammar::parse("sum -> Number { '+' Number }")?.parser(&tokens)?;
///
/// let tree = parser.parse([0, 1, 0])?;
/// let names: Vec<&str> = tree.nodes().iter().map(|node| node.name).collect();
/// assert_eq!(names, ["sum", "Number", "Plus", "Number"]);
///
/// let error = parser.parse([0, 0]).unwrap_err();
/// assert_eq!(error.token, 1);
/// assert_eq!(error.to_string(), r#"expected "+" or the end of input, found Number"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    rules: Rules,
    start: [Symbol; 1],
    sets: Sets,
    token_names: Vec<String>,
    /// By token kind.
    lookaheads: Vec<Option<Lookahead>>,
    /// The alternative that begins with a terminal, or without one, the alternative that is nullable.
    choices: HashMap<(Symbol, Option<Lookahead>), usize>,
    size_limit: usize,
    depth_limit: usize,
}

/// Why a [`Parser`] stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// The index of the token at fault, or the number of tokens at the end of input.
    pub token: usize,
    /// Exactly the terminals that could stand there, with `$` for the end of input. There are none
    /// if a limit stopped the parser.
    pub expected: Vec<String>,
    message: String,
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

impl Grammar {
    /// A parser for streams of these tokens.
    ///
    /// # Errors
    /// If a terminal is not a token, the grammar is not LL(1), or it is past its size limit.
    pub fn parser(&self, tokens: &Vocabulary) -> Result<Parser, Error> {
        let rules = self.with_tokens(tokens).cleaned()?;
        self.check_terminals(tokens)?;
        let sets = Sets::new(&rules, self.start, self.size_limit)
            .map_err(|cause| self.too_large(cause))?;
        let conflicts = conflicts(&rules, self.start, &sets);
        if !conflicts.is_empty() {
            let errors = conflicts.iter().take(ERRORS_SHOWN).map(|conflict| {
                let mut error = conflict.diagnostic();
                error.message.insert_str(0, "the grammar is not LL(1): ");
                error
            });
            return Err(Error::new(&self.text, errors.collect()));
        }

        let mut choices = HashMap::new();
        for left in rules.symbols() {
            for (number, right) in rules[left].alternatives.iter().enumerate() {
                let beginning = sets.beginning(right);
                let selectors =
                    beginning.first.iter().map(Some).chain(beginning.nullable.then_some(None));
                choices.extend(selectors.map(|selector| ((left, selector), number)));
            }
        }
        let mut lookaheads = vec![None; tokens.names.len()];
        for (terminal, kind) in self.bindings(tokens) {
            lookaheads[kind] = lookaheads[kind].or(sets.first[terminal.0].iter().next());
        }
        Ok(Parser {
            rules,
            start: [self.start],
            sets,
            token_names: tokens.names.clone(),
            lookaheads,
            choices,
            size_limit: self.size_limit,
            depth_limit: Parser::DEFAULT_DEPTH_LIMIT,
        })
    }
}

impl Parser {
    /// The default for [`Parser::with_depth_limit`].
    pub const DEFAULT_DEPTH_LIMIT: usize = 10_000;

    /// Sets how many rules may wait at once for an inner one to end. A list that recurses on the
    /// right counts as one, however long it is.
    #[must_use]
    pub fn with_depth_limit(self, depth_limit: usize) -> Self {
        Parser { depth_limit, ..self }
    }

    /// Parses a whole input, given as the kinds of its tokens.
    ///
    /// # Errors
    /// At the first token that no word of the language has there, or past a limit.
    pub fn parse(&self, kinds: impl IntoIterator<Item = usize>) -> Result<Tree<'_>, ParseError> {
        let mut run = Parsing {
            parser: self,
            waiting: vec![(&self.start, 0)],
            nodes: Vec::new(),
            passed_over: Vec::new(),
            token: 0,
            steps_left: self.size_limit,
        };
        for kind in kinds {
            let name = self.token_names.get(kind).map_or("an unknown token", String::as_str);
            run.read(self.lookaheads.get(kind).copied().flatten(), name)?;
        }
        run.read(Some(self.sets.end()), END_OF_INPUT)?;
        Ok(Tree(run.nodes))
    }
}

const END_OF_INPUT: &str = "the end of input";

struct Parsing<'p> {
    parser: &'p Parser,
    /// What is left of each unfinished alternative, and the depth of its nodes.
    waiting: Vec<(&'p [Symbol], usize)>,
    nodes: Vec<Node<'p>>,
    /// The symbols tried since the last token. Any of them could have begun here.
    passed_over: Vec<Symbol>,
    token: usize,
    steps_left: usize,
}

impl<'p> Parsing<'p> {
    /// Expands nonterminals until `next` is matched. `None` is a token that the grammar lacks.
    fn read(&mut self, next: Option<Lookahead>, name: &'p str) -> Result<(), ParseError> {
        let Parser { rules, sets, choices, .. } = self.parser;
        self.passed_over.clear();
        self.steps_left = self.steps_left.saturating_add(STEPS_PER_TOKEN);
        while let Some((symbol, depth)) = self.next_symbol()? {
            self.passed_over.push(symbol);
            if next.and_then(|next| sets.terminals.get(next)) == Some(&symbol) {
                self.nodes.push(Node { name, depth, token: Some(self.token) });
                self.token += 1;
                return Ok(());
            }
            // Taking the nullable alternative on a wrong token only puts the error off to a later symbol.
            let choice = choices.get(&(symbol, next)).or_else(|| choices.get(&(symbol, None)));
            let &choice = choice.ok_or_else(|| self.unexpected(name, false))?;
            let definition = &rules[symbol];
            let has_node = definition.kind == Kind::Nonterminal;
            if has_node {
                self.nodes.push(Node { name: &definition.text, depth, token: None });
            }
            self.wait_for(&definition.alternatives[choice], depth + usize::from(has_node));
        }
        if next == Some(sets.end()) { Ok(()) } else { Err(self.unexpected(name, true)) }
    }

    fn wait_for(&mut self, symbols: &'p [Symbol], depth: usize) {
        if !symbols.is_empty() {
            self.waiting.push((symbols, depth));
        }
    }

    fn next_symbol(&mut self) -> Result<Option<(Symbol, usize)>, ParseError> {
        let depth_limit = self.parser.depth_limit;
        if self.waiting.len() > depth_limit {
            let message = format!("the input nests too deeply (the depth limit is {depth_limit})");
            return Err(self.error(message, Vec::new()));
        }
        self.steps_left = self.steps_left.checked_sub(1).ok_or_else(|| {
            let limit = self.parser.size_limit;
            self.error(format!("the tree grows too large (the size limit is {limit})"), Vec::new())
        })?;
        Ok(self.waiting.pop().map(|(symbols, depth)| {
            self.wait_for(&symbols[1..], depth);
            (symbols[0], depth)
        }))
    }

    fn unexpected(&self, found: &str, could_end: bool) -> ParseError {
        let Parser { rules, sets, .. } = self.parser;
        let mut lookaheads = LookaheadSet::default();
        for symbol in &self.passed_over {
            lookaheads.add_all(&sets.first[symbol.0]);
        }
        if could_end {
            lookaheads.insert(sets.end());
        }
        let expected: Vec<String> = lookaheads.iter().map(|next| sets.spell(rules, next)).collect();
        let mut message = String::from("expected ");
        for (number, terminal) in expected.iter().enumerate() {
            let is_last = number + 1 == expected.len();
            if number > 0 {
                message += if is_last { " or " } else { ", " };
            }
            message += if is_last && could_end { END_OF_INPUT } else { terminal };
        }
        self.error(format!("{message}, found {found}"), expected)
    }

    fn error(&self, message: String, expected: Vec<String>) -> ParseError {
        ParseError { token: self.token, expected, message }
    }
}
