//! Lays a graph out as labelled blocks and loops, since Rust has no `goto`.
//!
//! A *region* is a node, its header, with the nodes on cycles through it. An edge back to the header
//! is a `continue`. Without those edges, the rest falls into smaller regions that follow each other in
//! order. Each stands after a block that ends just before it, so an edge to it is a `break`. A region
//! that is entered at two nodes is written twice. No state is a function, so the stack stays flat.

use super::blocks::opened;
use super::exits::Exits;
use super::graph::Graph;
use super::items::Items;
use super::symbols::Symbols;
use crate::automata::components;
use crate::automata::hash::Map;
use crate::lists::IntoVec;

/// How often a node may be written again, on average, before edges are left to the tables.
const COPIES: usize = 2;
/// The deepest nest of regions.
const MAX_DEPTH: usize = 24;

struct Scope {
    header: usize,
    /// Each member's label, and whether code leads to it.
    labels: Map<usize, (usize, bool)>,
}

pub(super) struct Flow<'f, 'e> {
    pub graph: &'f Graph<'f>,
    pub symbols: &'f Symbols,
    pub exits: &'f mut Exits<'e>,
    pub items: &'f mut Items,
    successors: Vec<Vec<usize>>,
    scopes: Vec<Scope>,
    label_count: usize,
    /// A node's first copy is free, so that a tangle of cycles cannot starve the nodes after it.
    is_written: Vec<bool>,
    copies_left: usize,
}

impl<'f, 'e> Flow<'f, 'e> {
    pub fn new(
        graph: &'f Graph<'f>,
        symbols: &'f Symbols,
        exits: &'f mut Exits<'e>,
        items: &'f mut Items,
    ) -> Self {
        let successors = (0..graph.nodes.len()).map(|node| graph.successors(node)).into_vec();
        let copies_left = COPIES * graph.nodes.len();
        Flow {
            graph,
            symbols,
            exits,
            items,
            successors,
            scopes: Vec::new(),
            label_count: 0,
            is_written: vec![false; graph.nodes.len() + 1],
            copies_left,
        }
    }

    /// The code of the mode. A byte is at hand.
    pub fn code(mut self) -> String {
        // A node that is in no graph stands for the choice of the start.
        let entry = self.graph.nodes.len();
        self.successors.push((0..self.graph.start_count).into_vec());
        let code = self.region(entry, &(0..=entry).into_vec());
        let has_any = |words: &[&str]| words.iter().any(|word| code.contains(word));
        match (has_any(&["last.note"]), has_any(&["last.is_near"])) {
            (true, _) => format!("let mut last = step::Last::NONE;\n{code}"),
            (_, true) => format!("let last = step::Last::NONE;\n{code}"),
            _ => code,
        }
    }

    /// The statement that goes to `node`.
    pub fn jump(&mut self, node: usize) -> String {
        for scope in self.scopes.iter_mut().rev() {
            if let Some((label, is_used)) = scope.labels.get_mut(&node) {
                *is_used = true;
                let verb = if node == scope.header { "continue" } else { "break" };
                return format!("{verb} 'state{label}");
            }
        }
        unreachable!("the outermost region has every node")
    }

    fn entry(&mut self) -> String {
        let [(_, usual), others @ ..] = &self.graph.starts[..] else { return String::new() };
        let mut code = String::new();
        for (history, starts) in others.iter().filter(|other| other.1 != *usual) {
            code +=
                &format!("if step::history(scanner) == {history} {{\n{}}}\n", self.start(*starts));
        }
        code + &self.start(*usual)
    }

    fn start(&mut self, [within_line, at_line_start]: [usize; 2]) -> String {
        let mut code = String::new();
        if at_line_start != within_line {
            let jump = self.jump(at_line_start);
            code = format!("if step::is_line_start(scanner, at) {{ {jump} }}\n");
        }
        code + &self.jump(within_line) + ";\n"
    }

    fn region(&mut self, header: usize, members: &[usize]) -> String {
        let cost = usize::from(self.is_written[header]);
        if self.scopes.len() > MAX_DEPTH || cost > self.copies_left {
            return "break 'tables;\n".to_owned();
        }
        self.copies_left -= cost;
        self.is_written[header] = true;
        let labels =
            members.iter().zip(self.label_count..).map(|(&node, label)| (node, (label, false)));
        self.scopes.push(Scope { header, labels: labels.collect() });
        self.label_count += members.len();

        let mut code =
            if header == self.graph.nodes.len() { self.entry() } else { self.node(header) };
        let label_of = |flow: &Self, node: usize| {
            let (label, is_used) = flow.scopes.last()?.labels[&node];
            is_used.then_some(label)
        };
        let mut openers = Vec::new();
        for part in self.parts(header, members) {
            for &node in &part {
                if let Some(label) = label_of(self, node) {
                    openers.push(format!("'state{label}: {{"));
                    code += "}\n";
                    code += &self.region(node, &part);
                }
            }
        }
        code.insert_str(0, &opened(&openers));
        if let Some(label) = label_of(self, header) {
            code = format!("'state{label}: loop {{\n{code}}}\n");
        }
        self.scopes.pop();
        code
    }

    /// The smaller regions of a region, each before those that it leads to.
    fn parts(&self, header: usize, members: &[usize]) -> Vec<Vec<usize>> {
        let others: Vec<usize> = members.iter().copied().filter(|&node| node != header).into_vec();
        let indices: Map<usize, usize> = others.iter().copied().zip(0..).collect();
        let inner = |&node: &usize| -> Vec<usize> {
            self.successors[node].iter().filter_map(|next| indices.get(next).copied()).into_vec()
        };
        let parts = components(&others.iter().map(inner).into_vec());
        parts.iter().rev().map(|part| part.iter().map(|&index| others[index]).into_vec()).into_vec()
    }
}
