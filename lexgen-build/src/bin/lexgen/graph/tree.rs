//! Draws a syntax tree with nullable, firstpos, lastpos and followpos. Positions count from 1.

use lexgen_build::automata::Unit;
use lexgen_build::classic::{Operator, SyntaxTree};

use super::dot::{Dot, Line, Shape};
use crate::labels;

fn set(positions: &[u32]) -> String {
    format!("{{{}}}", labels::list(positions.iter().map(|&position| position as usize + 1)))
}

pub fn draw(dot: &mut Dot, tree: &SyntaxTree, unit: Unit) {
    for (number, node) in tree.nodes().iter().enumerate() {
        let head = match &node.operator {
            Operator::Empty => "ε".to_owned(),
            Operator::Symbols(symbols) => labels::symbols(symbols, unit),
            Operator::Assertion(assertion) => labels::assertion(*assertion).to_owned(),
            Operator::End => "end marker".to_owned(),
            Operator::Sequence => "sequence".to_owned(),
            Operator::Choice => "choice |".to_owned(),
            Operator::Optional => "optional ?".to_owned(),
            Operator::Star => "star *".to_owned(),
            Operator::Plus => "plus +".to_owned(),
            _ => "paths from 0 to 1".to_owned(),
        };
        let (first, last) = (set(&node.firstpos), set(&node.lastpos));
        let nullable = if node.nullable { "yes" } else { "no" };
        let sets = format!("nullable {nullable}\nfirstpos {first}\nlastpos {last}");
        match node.firstpos[..] {
            [position] if node.children.is_empty() => {
                let follow = set(&tree.followpos()[position as usize]);
                let label = format!("{}: {head}\n{sets}\nfollowpos {follow}", position + 1);
                dot.node(number, &label, Shape::Box);
            }
            _ => dot.node(number, &format!("{head}\n{sets}"), Shape::State { accepts: false }),
        }
        for (at, child) in node.children.iter().enumerate() {
            let label = match &node.operator {
                Operator::Graph(edges) => format!(" {} to {}", edges[at].0, edges[at].1),
                _ => String::new(),
            };
            dot.edge(number, child, &label, Line::Solid);
        }
    }
}
