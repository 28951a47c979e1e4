//! Draws the stages of a compiled lexer.

use lexgen_build::__private::pipeline::Compiled;
use lexgen_build::__private::spec::{ModeChange, Spec};
use lexgen_build::automata::{Alphabet, Class, Dfa, StateId};
use lexgen_build::classic::{SyntaxTree, Transducer, lexing_transducer, rule_written};

use super::automata::{self, Caption, only_start, reachable};
use super::cut::Changes;
use super::dot::{Dot, Line, Shape, grouped};
use super::tree;
use crate::output::Failure;
use crate::{factors, labels};

pub struct Stages {
    pub spec: Spec,
    pub compiled: Compiled,
    pub changes: Changes,
}

impl Stages {
    pub fn alphabet(&self) -> &Alphabet {
        &self.compiled.rules.alphabet
    }

    fn rule_name(&self, rule: usize) -> String {
        self.spec.rules[rule].name.clone()
    }

    /// `name`, with the state of the context automaton that must hold for it.
    fn with_context(&self, name: &str, context: StateId) -> String {
        if context == self.compiled.dfa.contexts.holds {
            return name.to_owned();
        }
        format!("{name} if context {}", context.0)
    }

    /// Names each mode's start, and its start at the beginning of a line where that is another.
    /// With `after` or `not_after`, those come again for each class of last tokens.
    fn starts<T: Clone + PartialEq>(&self, starts: &[T]) -> Vec<(String, T)> {
        let mut named = Vec::new();
        let (modes, history) = (&self.spec.modes, &self.compiled.rules.history);
        for (number, pair) in starts.chunks(2).enumerate() {
            let (class, mode) = (number / modes.len(), number % modes.len());
            let mut name = if modes.len() > 1 { &modes[mode].value } else { "start" }.to_owned();
            if class > 0 {
                let kinds = self.spec.tokens.iter().zip(&history.class_of_kind);
                let kinds = kinds.filter(|(_, own)| usize::from(**own) == class);
                let names: Vec<&str> = kinds.map(|(name, _)| name.as_str()).collect();
                name += &format!(",\nafter {}", names.join(", "));
            }
            named.push((name.clone(), pair[0].clone()));
            if pair[1] != pair[0] {
                named.push((format!("{name},\nat a line start"), pair[1].clone()));
            }
        }
        named
    }

    fn draw<L>(&self, dot: &mut Dot, dfa: &Dfa<L>, lines: impl Fn(&L) -> Vec<String>) {
        let caption = |state| Caption::accepting(lines(dfa.label(state)));
        automata::dfa(dot, self.alphabet(), dfa, &self.starts(dfa.starts()), caption);
    }

    fn draw_unlabelled(&self, dot: &mut Dot, dfa: &Dfa<()>) {
        automata::dfa(dot, self.alphabet(), dfa, &only_start(dfa), |_| Caption::default());
    }

    /// The texts that some rule of the first mode matches, as a DFA that is not minimal.
    pub fn language(&self) -> Dfa {
        let subsets = &self.compiled.dfa.subsets;
        let states = reachable(subsets, [subsets.starts()[1]]);
        let mut language = Dfa::new(subsets.class_count());
        let mut renumbered = vec![StateId::DEAD; subsets.state_count()];
        for &state in &states {
            renumbered[state.index()] = language.add_state(!subsets.label(state).is_empty());
        }
        for &from in &states {
            for (class, to) in subsets.row(from).iter().enumerate() {
                language.set_edge(renumbered[from.index()], class, renumbered[to.index()]);
            }
        }
        language.add_start(renumbered[subsets.starts()[1].index()]);
        language
    }

    pub fn trees(&self, dot: &mut Dot) -> Result<(), Failure> {
        for (number, rule) in self.compiled.rules.iter() {
            let syntax = SyntaxTree::of_pattern(&rule.pattern, &self.spec.limits)?;
            dot.cluster(&self.rule_name(number), |dot| tree::draw(dot, &syntax, self.spec.unit()));
        }
        Ok(())
    }

    pub fn nfa(&self, dot: &mut Dot) {
        let nfa = &self.compiled.nfa;
        let name = |rule| Some(self.rule_name(rule));
        automata::nfa(dot, self.alphabet(), nfa, &self.starts(nfa.starts()), 0, name);
    }

    pub fn dfa(&self, dot: &mut Dot) {
        self.draw(dot, &self.compiled.dfa.subsets, |matches| {
            matches.iter().map(|found| self.rule_name(found.rule)).collect()
        });
    }

    pub fn minimal(&self, dot: &mut Dot) {
        self.draw(dot, &self.compiled.dfa.minimal, |winners| {
            let names = winners.iter().map(|winner| (self.rule_name(winner.rule), winner.context));
            names.map(|(name, context)| self.with_context(&name, context)).collect()
        });
    }

    pub fn transducer(&self, dot: &mut Dot) -> Result<(), Failure> {
        let minimal = &self.compiled.dfa.minimal;
        if self.compiled.bimachine.composed.is_some() {
            let winners = minimal.map_labels(|_, winners| Some(winners.first()?.rule));
            self.composed_transducer(dot, &lexing_transducer(&winners, &self.spec.limits)?);
            return Ok(());
        }
        // The transducer has the minimal DFA's graph, whose labels still tell the rules' modes.
        let caption = |state| Caption::bare(minimal.starts().contains(&state));
        automata::dfa(dot, self.alphabet(), minimal, &self.starts(minimal.starts()), caption);
        for state in minimal.live_states() {
            for winner in minimal.label(state) {
                let output = self.with_context(&self.rule_name(winner.rule), winner.context);
                let change = self.changes[winner.rule].as_ref();
                let suffix = change.map(|change| format!(", {}", labels::mode_change(change)));
                let label = format!("ε:{output}{}", suffix.unwrap_or_default());
                match self.start_after(winner.rule) {
                    Some(start) => dot.edge(state.0, start.0, &label, Line::Restart),
                    None => {
                        let name = format!("leave{}_{}", state.0, winner.rule);
                        let mode = if change.is_some() { "new" } else { "current" };
                        dot.node(&name, &format!("the start of\nthe {mode} mode"), Shape::Text);
                        dot.edge(state.0, &name, &label, Line::Restart);
                    }
                }
            }
        }
        Ok(())
    }

    /// The start that follows a match of `rule`, unless that depends on earlier tokens.
    fn start_after(&self, rule: usize) -> Option<StateId> {
        let (written, rules) = (&self.spec.rules[rule], &self.compiled.rules);
        let mode = match &self.changes[rule] {
            None if rules.inheritance.heirs(written.mode).len() == 1 => written.mode,
            None | Some(ModeChange::Pop) => return None,
            Some(ModeChange::Push(name) | ModeChange::Switch(name)) => self.spec.find_mode(name)?,
        };
        let class = match written.token {
            Some(kind) => rules.history.class_of_kind[kind].into(),
            // Skipped text leaves the last token as it was.
            None if rules.history.class_count > 1 => return None,
            None => 0,
        };
        Some(self.compiled.dfa.minimal.starts()[2 * (class * self.spec.modes.len() + mode)])
    }

    fn composed_transducer(&self, dot: &mut Dot, transducer: &Transducer) {
        let output = |symbol: Option<Class>| match symbol {
            None => "ε".to_owned(),
            Some(symbol) => rule_written(symbol, self.alphabet().class_count())
                .map_or("error".to_owned(), |rule| self.rule_name(rule)),
        };
        dot.start(0, "start", [Transducer::START.0]);
        for from in transducer.states() {
            Caption::bare(transducer.accepts(from)).draw(dot, from);
            let edges = transducer.edges(from).iter();
            let keyed = edges
                .map(|edge| ((edge.to, edge.input.is_some(), output(edge.output)), edge.input));
            for ((to, reads, output), inputs) in grouped(keyed) {
                let classes: Vec<Class> = inputs.into_iter().flatten().collect();
                let input = if reads {
                    labels::classes(self.alphabet(), &classes)
                } else {
                    "ε".to_owned()
                };
                let line = if reads { Line::Solid } else { Line::Dashed };
                dot.edge(from.0, to.0, &format!("{input}:{output}"), line);
            }
        }
    }

    pub fn left(&self, dot: &mut Dot) {
        let (machine, actions) = (&self.compiled.bimachine, &self.compiled.transducer.actions);
        match &machine.composed {
            Some(composed) => self.draw_unlabelled(dot, &composed.left),
            None => self.draw(dot, &machine.left, |restarts| {
                let names = restarts.iter().map(|edge| (&actions[edge.action].name, edge.context));
                names.map(|(name, context)| self.with_context(name, context)).collect()
            }),
        }
    }

    pub fn right(&self, dot: &mut Dot) {
        let machine = &self.compiled.bimachine;
        if let Some(composed) = &machine.composed {
            return self.draw_unlabelled(dot, &composed.right);
        }
        match &factors::describe(&self.compiled)[..] {
            [] => {
                dot.node("note", "All look-ahead is bounded, so it needs no states.", Shape::Text)
            }
            [only] => self.factor(dot, only),
            // Graphviz stacks clusters from the bottom up.
            factors => factors.iter().rev().for_each(|factor| {
                dot.cluster(&format!("factor {}", factor.title), |dot| self.factor(dot, factor));
            }),
        }
    }

    fn factor(&self, dot: &mut Dot, factor: &factors::Description<'_>) {
        let Some(automaton) = factor.automaton else {
            return dot.node("note", factors::LEFT_OUT, Shape::Text);
        };
        // The picture has an edge for each class, where the factor has one for each column.
        let mut by_class: Dfa<()> = Dfa::new(automaton.columns.len());
        for state in automaton.dfa.live_states() {
            by_class.add_state(());
            for class in 0..automaton.columns.len() {
                by_class.set_edge(state, class, automaton.before(state, class));
            }
        }
        let caption = |state| Caption { accepts: false, lines: factor.facts(state) };
        let start = [("start: the rest\nis unknown".to_owned(), automaton.dfa.start())];
        automata::dfa(dot, self.alphabet(), &by_class, &start, caption);
    }

    pub fn contexts(&self, dot: &mut Dot) {
        let contexts = &self.compiled.dfa.contexts;
        let minimal = &self.compiled.dfa.minimal;
        let winners = minimal.live_states().flat_map(|state| minimal.label(state));
        let conditional = winners.filter(|winner| winner.context != contexts.holds);
        let conditions = grouped(conditional.map(|winner| ((winner.rule, winner.context), ())));
        let starts: Vec<(String, StateId)> =
            conditions.into_keys().map(|(rule, state)| (self.rule_name(rule), state)).collect();
        if starts.is_empty() {
            return dot.node("note", "No rule has a condition on the text after it.", Shape::Text);
        }
        let caption = |state| Caption::accepting((state == contexts.holds).then(|| "holds".into()));
        automata::dfa(dot, self.alphabet(), &contexts.dfa, &starts, caption);
    }
}
