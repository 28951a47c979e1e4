//! Rules under change: it makes new names, and counts each written symbol against the size limit.

use std::collections::{HashMap, HashSet};

use crate::passes::productions::rules::{Kind, Rules, Sequence, Symbol};
use crate::toolkits::grammar::{TooLarge, clean, write_rule};

/// Past this many primes, a name gets one prime and a number.
const MOST_PRIMES: usize = 3;

pub(super) struct Editor {
    pub rules: Rules,
    pub start: Symbol,
    pub size_limit: usize,
    written: usize,
    /// How many names have been tried for each stem.
    attempts: HashMap<String, usize>,
    /// The stem of each name made here, so that the names made from it stay short.
    stems: HashMap<Symbol, String>,
}

impl Editor {
    pub fn new(rules: Rules, start: Symbol, size_limit: usize) -> Self {
        let mut editor = Editor {
            rules,
            start,
            size_limit,
            written: 0,
            attempts: HashMap::new(),
            stems: HashMap::new(),
        };
        editor.name_brackets();
        editor.finish_step();
        editor
    }

    fn name_brackets(&mut self) {
        for symbol in self.nonterminals() {
            if let Kind::Bracket(owner) = self.rules[symbol].kind {
                let stem = format!("{}_", self.rules[owner].text);
                let name = self.unused_name(&stem, |attempt| attempt.to_string());
                self.rules.give_name(symbol, name);
            }
        }
    }

    fn unused_name(&mut self, stem: &str, suffix: impl Fn(usize) -> String) -> String {
        let attempt = self.attempts.entry(stem.to_owned()).or_default();
        loop {
            *attempt += 1;
            let name = format!("{stem}{}", suffix(*attempt));
            if self.rules.find(&name).is_none() {
                return name;
            }
        }
    }

    /// A new nonterminal without alternatives, named after `origin` and printed below it.
    pub fn add_variant(&mut self, origin: Symbol) -> Symbol {
        let stem = self.stems.get(&origin).unwrap_or(&self.rules[origin].text).clone();
        let name = self.unused_name(&stem, |attempt| match attempt {
            ..=MOST_PRIMES => "'".repeat(attempt),
            _ => format!("'{attempt}"),
        });
        let span = self.rules[origin].span.clone();
        let symbol = self.rules.name(&name, &span);
        self.rules[symbol].kind = Kind::Nonterminal;
        self.stems.insert(symbol, stem);
        symbol
    }

    /// Those that have alternatives.
    pub fn nonterminals(&self) -> Vec<Symbol> {
        let symbols = self.rules.symbols();
        symbols.filter(|&symbol| !self.rules[symbol].alternatives.is_empty()).collect()
    }

    pub fn take(&mut self, left: Symbol) -> Vec<Sequence> {
        std::mem::take(&mut self.rules[left].alternatives)
    }

    pub fn charge(&mut self, symbols: usize) -> Result<(), TooLarge> {
        self.written += symbols;
        if self.written > self.size_limit { Err(TooLarge) } else { Ok(()) }
    }

    /// Gives `left` one more alternative: `parts` in a row.
    pub fn add(&mut self, left: Symbol, parts: &[&[Symbol]]) -> Result<(), TooLarge> {
        let right = parts.concat();
        self.charge(right.len() + 1)?;
        self.rules[left].alternatives.push(right);
        Ok(())
    }

    /// Drops useless symbols and repeated alternatives.
    pub fn finish_step(&mut self) {
        clean(&mut self.rules, self.start);
        for left in self.nonterminals() {
            let mut seen = HashSet::new();
            self.rules[left].alternatives.retain(|right| seen.insert(right.clone()));
        }
        self.written = 0;
    }

    pub fn text(&self) -> String {
        let rules = &self.rules;
        let mut order = self.nonterminals();
        order.sort_by_key(|&left| (left != self.start, rules[left].span.start));
        let mut text = String::new();
        for left in order {
            let alternatives = rules[left].alternatives.iter();
            let spelt: Vec<String> =
                alternatives.map(|right| rules.spell_sequence(right)).collect();
            write_rule(&mut text, &rules.spell(left), &spelt);
        }
        text
    }
}
