//! A writer of Graphviz's DOT language, in which every label stays text.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};

/// Graphviz has a limit of its own, and nobody reads this far.
const LONGEST_LABEL: usize = 600;

/// How a node is drawn.
#[derive(Clone, Copy)]
pub enum Shape {
    State { accepts: bool },
    Box,
    Text,
}

/// How an edge is drawn.
#[derive(Clone, Copy)]
pub enum Line {
    Solid,
    Dashed,
    /// Dashed, and with no say in the layout, as it leads back against the flow.
    Restart,
}

pub struct Dot {
    text: String,
    /// Names are local to a cluster.
    cluster: usize,
    pub node_count: usize,
}

fn quoted(label: &str) -> String {
    let mut text = String::from('"');
    for character in label.chars().take(LONGEST_LABEL) {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text += "\\n",
            // Graphviz decodes entities in plain labels too.
            '&' => text += "&amp;",
            _ if character.is_control() => {
                text += &character.escape_default().to_string().replace('\\', "\\\\");
            }
            _ => text.push(character),
        }
    }
    text + if label.chars().nth(LONGEST_LABEL).is_some() { "…\"" } else { "\"" }
}

impl Dot {
    /// `direction` is a value of `rankdir`.
    pub fn new(title: &str, direction: &str) -> Self {
        let text = format!(
            "digraph lexgen {{\n  graph [label={}, labelloc=t, rankdir={direction}, fontname=Helvetica];\n  \
             node [fontname=Helvetica, fontsize=11];\n  edge [fontname=Courier, fontsize=12, arrowsize=0.7];\n",
            quoted(title)
        );
        Dot { text, cluster: 0, node_count: 0 }
    }

    pub fn cluster(&mut self, title: &str, draw: impl FnOnce(&mut Self)) {
        self.cluster += 1;
        let (number, title) = (self.cluster, quoted(title));
        let _ = writeln!(self.text, "  subgraph cluster_{number} {{\n  label={title}; color=gray;");
        draw(self);
        self.text += "  }\n";
    }

    /// Keeps the children of each node in the order of their edges.
    pub fn keep_order(&mut self) {
        self.text += "  ordering=out;\n";
    }

    pub fn node(&mut self, name: impl Display, label: &str, shape: Shape) {
        let style = match shape {
            Shape::State { accepts } => {
                let outline = if label.contains('\n') { "box, style=rounded" } else { "circle" };
                format!("{outline}{}", if accepts { ", peripheries=2" } else { "" })
            }
            Shape::Box => "box".to_owned(),
            Shape::Text => "plaintext, width=0".to_owned(),
        };
        let (cluster, label) = (self.cluster, quoted(label));
        let _ = writeln!(self.text, "  n{cluster}_{name} [label={label}, shape={style}];");
        self.node_count += 1;
    }

    pub fn edge(&mut self, from: impl Display, to: impl Display, label: &str, line: Line) {
        let style = match line {
            Line::Solid => "",
            Line::Dashed => ", style=dashed",
            Line::Restart => ", style=dashed, color=blue, fontcolor=blue, weight=0",
        };
        let (cluster, label) = (self.cluster, quoted(label));
        let _ =
            writeln!(self.text, "  n{cluster}_{from} -> n{cluster}_{to} [label={label}{style}];");
    }

    /// An arrow from nowhere to each of `states`.
    pub fn start(&mut self, number: usize, label: &str, states: impl IntoIterator<Item = u32>) {
        let name = format!("start{number}");
        self.node(&name, label, Shape::Text);
        states.into_iter().for_each(|state| self.edge(&name, state, "", Line::Solid));
    }

    pub fn finish(self) -> String {
        self.text + "}\n"
    }
}

/// The values of each key, so that parallel edges are drawn as one.
pub fn grouped<K: Ord, V>(pairs: impl IntoIterator<Item = (K, V)>) -> BTreeMap<K, Vec<V>> {
    let mut groups: BTreeMap<K, Vec<V>> = BTreeMap::new();
    pairs.into_iter().for_each(|(key, value)| groups.entry(key).or_default().push(value));
    groups
}
