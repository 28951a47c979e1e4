//! The syntax tree of a regex with nullable, firstpos, lastpos and followpos.
//!
//! In goes a pattern; out comes its tree with counted repetitions written out and an end marker
//! appended. Children come before parents, so each attribute is one pass over a list.

use super::Error;
use super::budget::{Budget, LOOK_UP};
use crate::automata::{Assertion, SymbolSet};
use crate::front::limits::Limits;
use crate::passes::pattern::{Node, NodeId, Pattern};

/// What a node of a [`SyntaxTree`] stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// The empty word.
    Empty,
    /// A position that reads one of these symbols.
    Symbols(SymbolSet),
    /// A position that reads nothing, and is passed where the assertion holds.
    Assertion(Assertion),
    /// The position that follows a whole match.
    End,
    /// Its children in turn.
    Sequence,
    /// One of its children.
    Choice,
    /// `?`
    Optional,
    /// `*`
    Star,
    /// `+`
    Plus,
    /// The paths from state 0 to state 1 of a graph. Each child labels the edge at its own index.
    /// Productions become these, and so do Unicode classes in a byte lexer.
    Graph(Vec<(usize, usize)>),
}

/// A node of a [`SyntaxTree`]. Its sets of positions are sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode {
    /// What it stands for.
    pub operator: Operator,
    /// Indices into [`SyntaxTree::nodes`].
    pub children: Vec<usize>,
    /// Whether it matches without passing a position.
    pub nullable: bool,
    /// The positions that its matches can start with. For a position, that is itself.
    pub firstpos: Vec<u32>,
    /// The positions that its matches can end with.
    pub lastpos: Vec<u32>,
}

/// A regex and its end marker, with the leaves numbered from 0 as *positions*.
///
/// ```
/// use lexgen_build::{Limits, classic::Regex};
///
/// let tree = Regex::new("a*b", &Limits::default())?.syntax_tree()?;
/// assert_eq!(tree.root().firstpos, [0, 1]);
/// assert_eq!(tree.followpos(), [vec![0, 1], vec![2], vec![]]);
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxTree {
    nodes: Vec<TreeNode>,
    /// The node of each position.
    leaves: Vec<usize>,
    follow: Vec<Vec<u32>>,
}

enum Task {
    Expand(NodeId),
    /// Makes a node whose children are this many of the latest subtrees.
    Join(Operator, usize),
}

impl SyntaxTree {
    #[doc(hidden)]
    pub fn of_pattern(pattern: &Pattern, limits: &Limits) -> Result<Self, Error> {
        let mut budget = Budget::new(limits);
        let mut tree = SyntaxTree { nodes: Vec::new(), leaves: Vec::new(), follow: Vec::new() };
        let mut subtrees: Vec<usize> = Vec::new();
        let mut pending = vec![
            Task::Join(Operator::Sequence, 2),
            Task::Join(Operator::End, 0),
            Task::Expand(pattern.root()),
        ];
        while let Some(task) = pending.pop() {
            match task {
                Task::Expand(node) => {
                    let tasks = tasks_for(&pattern.nodes()[node]);
                    budget.spend(2 * LOOK_UP * tasks.len())?;
                    pending.extend(tasks.into_iter().rev());
                }
                Task::Join(operator, count) => {
                    let children = subtrees.split_off(subtrees.len() - count);
                    subtrees.push(tree.nodes.len());
                    tree.add(operator, children, &mut budget)?;
                    budget.allow_states(tree.leaves.len())?;
                }
            }
        }
        super::budget::sort_each(&mut tree.follow);
        Ok(tree)
    }

    /// Every node, children before parents.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The sequence of the regex and the end marker.
    pub fn root(&self) -> &TreeNode {
        &self.nodes[self.nodes.len() - 1]
    }

    /// The leaf at a position.
    pub fn position(&self, position: u32) -> &TreeNode {
        &self.nodes[self.leaves[position as usize]]
    }

    /// For each position, those that can come straight after it.
    pub fn followpos(&self) -> &[Vec<u32>] {
        &self.follow
    }

    fn add(
        &mut self,
        operator: Operator,
        children: Vec<usize>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let parts: Vec<&TreeNode> = children.iter().map(|&child| &self.nodes[child]).collect();
        let follow = &mut self.follow;
        let mut link = |lasts: &[u32], firsts: &[u32], budget: &mut Budget| {
            budget.spend(lasts.len().saturating_mul(firsts.len() + 1))?;
            for &last in lasts {
                follow[last as usize].extend_from_slice(firsts);
            }
            Ok::<(), Error>(())
        };
        let (mut nullable, mut firstpos, mut lastpos) = (true, Vec::new(), Vec::new());
        match &operator {
            Operator::Empty => {}
            Operator::Symbols(_) | Operator::Assertion(_) | Operator::End => {
                let own = vec![self.leaves.len() as u32];
                (nullable, firstpos, lastpos) = (false, own.clone(), own);
                self.leaves.push(self.nodes.len());
                self.follow.push(Vec::new());
            }
            Operator::Sequence => {
                for part in parts {
                    link(&lastpos, &part.firstpos, budget)?;
                    if nullable {
                        firstpos.extend(&part.firstpos);
                    }
                    if !part.nullable {
                        (nullable, lastpos) = (false, Vec::new());
                    }
                    lastpos.extend(&part.lastpos);
                }
            }
            Operator::Choice | Operator::Optional | Operator::Star | Operator::Plus => {
                nullable = matches!(operator, Operator::Optional | Operator::Star);
                for part in parts {
                    nullable |= part.nullable;
                    firstpos.extend(&part.firstpos);
                    lastpos.extend(&part.lastpos);
                }
                if matches!(operator, Operator::Star | Operator::Plus) {
                    link(&lastpos, &firstpos, budget)?;
                }
            }
            Operator::Graph(edges) => {
                let onward = onward_from_each_state(edges, &parts, budget)?;
                for (&(_, to), part) in edges.iter().zip(parts) {
                    link(&part.lastpos, &onward[to].1, budget)?;
                    if onward[to].0 {
                        lastpos.extend(&part.lastpos);
                    }
                }
                (nullable, firstpos) = onward[0].clone();
            }
        }
        budget.spend(firstpos.len() + lastpos.len())?;
        self.nodes.push(TreeNode { operator, children, nullable, firstpos, lastpos });
        Ok(())
    }
}

/// What builds the subtree for `node`, in order.
fn tasks_for(node: &Node) -> Vec<Task> {
    let over = |parts: &[NodeId], operator| {
        let children = parts.iter().map(|&part| Task::Expand(part));
        (children.chain([Task::Join(operator, parts.len())])).collect()
    };
    match node {
        Node::Empty => over(&[], Operator::Empty),
        Node::Set(set) => over(&[], Operator::Symbols(set.clone())),
        Node::Assert(assertion) => over(&[], Operator::Assertion(*assertion)),
        Node::Sequence(parts) => over(parts, Operator::Sequence),
        Node::Choice(parts) => over(parts, Operator::Choice),
        Node::Graph { edges, .. } => {
            let parts: Vec<NodeId> = edges.iter().map(|edge| edge.1).collect();
            let ends = edges.iter().map(|edge| (edge.0, edge.2));
            over(&parts, Operator::Graph(ends.collect()))
        }
        &Node::Repeat { body, min, max, .. } => repetition(body, min as usize, max),
    }
}

/// `x{2,}` becomes `x x+`, and `x{1,3}` becomes `x (x x?)?`: nested, so that followpos stays small.
fn repetition(body: NodeId, min: usize, max: Option<u32>) -> Vec<Task> {
    let copies = max.map_or(min.max(1), |max| max as usize);
    let mut tasks: Vec<Task> = (0..copies).map(|_| Task::Expand(body)).collect();
    let mut parts = copies;
    if max.is_none() {
        let operator = if min == 0 { Operator::Star } else { Operator::Plus };
        tasks.push(Task::Join(operator, 1));
    } else if copies > min {
        tasks.push(Task::Join(Operator::Optional, 1));
        for _ in min + 1..copies {
            tasks.push(Task::Join(Operator::Sequence, 2));
            tasks.push(Task::Join(Operator::Optional, 1));
        }
        parts = min + 1;
    }
    match parts {
        0 => tasks.push(Task::Join(Operator::Empty, 0)),
        1 => {}
        _ => tasks.push(Task::Join(Operator::Sequence, parts)),
    }
    tasks
}

/// For each state of a graph: nullable and firstpos of the paths from there to state 1.
fn onward_from_each_state(
    edges: &[(usize, usize)],
    parts: &[&TreeNode],
    budget: &mut Budget,
) -> Result<Vec<(bool, Vec<u32>)>, Error> {
    let state_count = (edges.iter()).fold(2, |count, &(from, to)| count.max(from.max(to) + 1));
    let mut leaving: Vec<Vec<(&TreeNode, usize)>> = vec![Vec::new(); state_count];
    for (&(from, to), &part) in edges.iter().zip(parts) {
        leaving[from].push((part, to));
    }
    let mut seen_from = vec![usize::MAX; state_count];
    let onward_from = |origin: usize| {
        let (mut pending, mut firstpos) = (vec![origin], Vec::new());
        seen_from[origin] = origin;
        while let Some(state) = pending.pop() {
            for &(part, to) in &leaving[state] {
                budget.spend(LOOK_UP + part.firstpos.len())?;
                firstpos.extend(&part.firstpos);
                if part.nullable && std::mem::replace(&mut seen_from[to], origin) != origin {
                    pending.push(to);
                }
            }
        }
        firstpos.sort_unstable();
        Ok((seen_from[1] == origin, firstpos))
    };
    (0..state_count).map(onward_from).collect()
}
