//! The code of one state: pass its run, then branch on the next byte.

use super::accept::{Accept, Exit};
use super::branches::{Arm, branches};
use super::flow::Flow;
use super::graph::{Edge, Next};
use super::items::{comparable, is_comparable};
use crate::automata::hash::Interner;
use crate::automata::{Class, StateId};
use crate::back::bytes::{Bytes, MAX_LEAD_RANGES};
use crate::lists::{IntoVec, OrderBy};

/// The bytes of a character after its first. The input is valid UTF-8, so a run meets these only
/// after it has passed a first one.
const LATER_BYTES: Bytes = Bytes::CONTINUATIONS;

impl<'f> Flow<'f, '_> {
    pub fn node(&mut self, number: usize) -> String {
        let (node, run) = (&self.graph.nodes[number], self.run(number));
        let mut code = String::new();
        if node.is_watched && self.graph.is_start(number) {
            code += "if step::is_guarded(scanner) { break 'tables }\n";
        }
        if !run.is_empty() {
            // Words, strings and comments tend to go on. Spaces and digits often come singly.
            code += &self.items.pass(run, !run.contains(b'e'));
        }
        // What most bytes do is also what the end of input does, so it stands once, after the branches.
        let usual = Edge { accept: node.end, next: Next::Stop };
        let arms = self.arms(number, usual, run);
        let more = "step::is_partial(scanner) { break 'tables }\n";
        code += &if arms.is_empty() {
            format!("if at >= bytes.len() && {more}")
        } else {
            format!("if at < bytes.len() {{\n{}}} else if {more}", branches(arms, self.items))
        };
        code + &self.follow(number, usual, "", "") + ";\n"
    }

    /// The branches for the bytes that stop the run and do not take the usual edge.
    fn arms(&mut self, number: usize, usual: Edge, run: Bytes) -> Vec<Arm> {
        let mut edges = self.narrow_edges(number);
        let mut undecided = Bytes::NONE;
        for (edge, leads) in self.lead_edges(number) {
            // If the next run passes the rest of the character, its first byte is like any other.
            let is_narrow = |edge: &Edge| matches!(edge.next, Next::Node(next) if (LATER_BYTES - self.run(next)).is_empty());
            match edge.filter(|edge| *edge == usual || is_narrow(edge)) {
                None => undecided = undecided | (leads - run),
                Some(edge) => match edges.iter_mut().find(|known| known.0 == edge) {
                    Some(known) => known.1 = known.1 | leads,
                    None => edges.push((edge, leads)),
                },
            }
        }
        let (mut arms, mut singles): (Vec<Arm>, Vec<(Bytes, usize)>) = Default::default();
        for (edge, bytes) in edges.into_iter().map(|(edge, bytes)| (edge, bytes - run)) {
            let kind =
                if let Next::Exit(exit) = edge.next { self.exits.plain_kind(exit) } else { None };
            match kind {
                _ if edge == usual || bytes.is_empty() => {}
                Some(kind) => singles.push((bytes, kind)),
                None => arms.push((bytes, self.follow(number, edge, "1", ""))),
            }
        }
        arms.extend(self.singles(&singles));
        if !undecided.is_empty() {
            // One range is cheaper to test for, and the branch is right for any first byte.
            let taken = arms.iter().fold(Bytes::NONE, |taken, arm| taken | arm.0);
            arms.push((Bytes::HIGH - taken, self.wide(number, usual, run)));
        }
        arms
    }

    fn wide_edges(&self, number: usize) -> &'f [Edge] {
        &self.graph.nodes[number].edges[self.symbols.narrow_classes.len()..]
    }

    /// The first bytes of characters outside ASCII, by the edge that they decide. `None` has those
    /// whose characters differ. If all agree, the bytes that cannot come first are with them.
    fn lead_edges(&self, number: usize) -> Vec<(Option<Edge>, Bytes)> {
        let edges = self.wide_edges(number);
        if edges.iter().all(|&edge| edge == edges[0]) {
            return Vec::from_iter(edges.first().map(|&edge| (Some(edge), Bytes::HIGH)));
        }
        let mut found: Vec<(Option<Edge>, Bytes)> = Vec::new();
        for (lead, classes) in &self.symbols.leads {
            let edge = Some(edges[classes[0]])
                .filter(|&first| classes.iter().all(|&class| edges[class] == first));
            match found.iter_mut().find(|known| known.0 == edge) {
                Some(known) => known.1 = known.1 | Bytes::of([*lead]),
                None => found.push((edge, Bytes::of([*lead]))),
            }
        }
        found
    }

    /// The distinct edges on whole bytes, each with its bytes.
    fn narrow_edges(&self, number: usize) -> Vec<(Edge, Bytes)> {
        let narrow = &self.graph.nodes[number].edges[..self.symbols.narrow_classes.len()];
        let mut distinct: Interner<Edge> = Interner::default();
        let numbers: Vec<usize> = narrow.iter().map(|edge| distinct.intern(edge)).into_vec();
        let mut sets = vec![Vec::new(); distinct.values.len()];
        self.symbols
            .columns
            .iter()
            .zip(0..=255)
            .for_each(|(&column, byte)| sets[numbers[column]].push(byte));
        distinct.values.into_iter().zip(sets.into_iter().map(Bytes::of)).into_vec()
    }

    /// The bytes that the node passes before it branches.
    fn run(&self, number: usize) -> Bytes {
        let stays = self.stays(number);
        if !self.graph.nodes[number].edges.iter().any(&stays) {
            return Bytes::NONE;
        }
        let edges = self.narrow_edges(number);
        let narrow = edges
            .iter()
            .filter(|(edge, _)| stays(edge))
            .fold(Bytes::NONE, |run, edge| run | edge.1);
        let leads = self.staying_leads(number);
        let all = narrow | leads | LATER_BYTES;
        let takes_leads =
            (1..=MAX_LEAD_RANGES).contains(&leads.ranges().len()) && is_comparable(all);
        if takes_leads { all } else { comparable(narrow) }
    }

    /// The first bytes that are enough to tell that a character stays, as those of Cyrillic in a word.
    fn staying_leads(&self, number: usize) -> Bytes {
        let (stays, edges) = (self.stays(number), self.lead_edges(number));
        edges
            .iter()
            .filter(|(edge, _)| edge.as_ref().is_some_and(&stays))
            .fold(Bytes::NONE, |all, edge| all | edge.1)
    }

    /// Whether an edge of this node may be taken by a loop that notes nothing on the way.
    fn stays(&self, number: usize) -> impl Fn(&Edge) -> bool + use<> {
        let always_accepts = self.graph.nodes[number].always_accepts();
        move |edge| edge.next == Next::Node(number) && (always_accepts || edge.accept == Accept::No)
    }

    /// The branch for all plain tokens that the byte completes. As they share it, it is predicted well.
    fn singles(&mut self, singles: &[(Bytes, usize)]) -> Option<Arm> {
        let all = singles.iter().map(|single| single.0).reduce(|all, bytes| all | bytes)?;
        let lowest = singles.iter().map(|single| single.1).min()?;
        let mut halves = [[0; 256]; 2];
        for &(bytes, kind) in singles {
            for byte in bytes.iter().map(usize::from) {
                [halves[0][byte], halves[1][byte]] = (kind as u16).to_le_bytes();
            }
        }
        let mut entry = |half: usize| {
            format!(
                "{}[bytes[at - 1] as ::core::primitive::usize] as ::core::primitive::u16",
                self.items.table(&halves[half])
            )
        };
        let kind = if singles.iter().all(|single| single.1 == lowest) {
            lowest.to_string()
        } else if halves[1] == [0; 256] {
            entry(0)
        } else {
            format!("{} + 256 * {}", entry(0), entry(1))
        };
        Some((all, format!("at += 1; {}", self.exits.jump_to_plain(&kind))))
    }

    /// The branch for a character outside ASCII.
    fn wide(&mut self, number: usize, usual: Edge, run: Bytes) -> String {
        const WIDTH: &str = "step::width(bytes[at])";
        let edges = self.wide_edges(number);
        if edges.iter().all(|&edge| edge == edges[0]) {
            return self.follow(number, edges[0], WIDTH, "");
        }
        let mut distinct: Interner<Edge> = Interner::default();
        edges.iter().filter(|&&edge| edge != usual).for_each(|edge| _ = distinct.intern(edge));
        let mut code = String::from("\nmatch step::class(step::tables(scanner), bytes, at) {\n");
        for edge in distinct.values {
            let classes = self.symbols.wide.iter().zip(edges).filter(|(_, other)| **other == edge);
            let classes: Vec<String> = classes.map(|(class, _)| class.to_string()).into_vec();
            let pass = if self.stays(number)(&edge) {
                self.wide_run(number, run) + &self.wide_loop(number)
            } else {
                String::new()
            };
            code += &format!(
                "{} => {{ {} }}\n",
                classes.join(" | "),
                self.follow(number, edge, WIDTH, &pass)
            );
        }
        code + "_ => {}\n}\n"
    }

    /// After a character that stays, passes those with the commonest first bytes that do. It is for a
    /// node that has too many of them to slow its own run down with.
    fn wide_run(&mut self, number: usize, run: Bytes) -> String {
        let mut leads = (self.staying_leads(number) - run).ranges();
        leads.order_by(|(first, last)| std::cmp::Reverse(last - first));
        let set = run
            | LATER_BYTES
            | Bytes::of(
                leads.iter().take(MAX_LEAD_RANGES + 1).flat_map(|&(first, last)| first..=last),
            );
        if leads.is_empty() || !is_comparable(set) {
            return String::new();
        }
        self.items.pass(set, false).replace('\n', " ")
    }

    /// Then passes those whose first byte does not tell, unless one of them needs more than a step on.
    fn wide_loop(&self, number: usize) -> String {
        let (node, stays) = (&self.graph.nodes[number], self.stays(number));
        let agrees =
            |(&class, edge): (&Class, &Edge)| stays(edge) || !self.graph.loops(number, class);
        if !self.symbols.wide.iter().zip(self.wide_edges(number)).all(agrees) {
            return String::new();
        }
        format!("at = step::pass_wide(step::tables(scanner), {}, bytes, at); ", node.state.0)
    }

    /// The statements that take `edge` over a symbol of `width` bytes, with `then` just after it.
    fn follow(&mut self, number: usize, edge: Edge, width: &str, then: &str) -> String {
        let ask = |state: StateId| {
            format!(
                "if !last.note_if(step::tables(scanner), {}, bytes, at) {{ break 'tables }} ",
                state.0
            )
        };
        match (edge.next, edge.accept) {
            (Next::Tables, _) => "break 'tables".to_owned(),
            (Next::Exit(exit), _) => format!("at += {width}; {}", self.exits.jump(exit)),
            (Next::Stop, Accept::Yes(exit)) => self.exits.jump(exit),
            (Next::Stop, accept) => {
                let note = if let Accept::Ask(state) = accept { ask(state) } else { String::new() };
                note + &self.go_back(&self.graph.lasts_after(number, accept))
            }
            (Next::Node(next), accept) => {
                let note = match accept {
                    _ if self.graph.nodes[next].always_accepts() => String::new(),
                    Accept::No => String::new(),
                    Accept::Yes(exit) => format!("last.note(at, {}); ", self.exits.number(exit)),
                    Accept::Ask(state) => ask(state),
                };
                let is_watched = |node: usize| self.graph.nodes[node].is_watched;
                let asks = is_watched(next) && !is_watched(number);
                let guard =
                    if asks { self.guard(number, edge, next, width) } else { String::new() };
                format!("{guard}{note}at += {width}; {then}{}", self.jump(next))
            }
        }
    }

    /// On hostile text, the way into a watched node is a dead end if that is known to be hopeless.
    fn guard(&mut self, number: usize, edge: Edge, next: usize, width: &str) -> String {
        let (state, stop) = (
            self.graph.nodes[next].state.0,
            self.follow(number, Edge { next: Next::Stop, ..edge }, "", ""),
        );
        format!(
            "if step::is_guarded(scanner) {{ if step::is_hopeless(scanner, {state}, at + {width}) {{ {stop} }} break 'tables }} "
        )
    }

    /// The statements for a dead end, where the last match is one of `lasts`.
    fn go_back(&mut self, lasts: &[Option<Exit>]) -> String {
        let jumps = match lasts {
            [] | [None] => return self.exits.jump_to_error(),
            [Some(only)] => self.exits.jump(*only),
            _ => {
                let arm = |&exit: &Exit| {
                    format!("{} => {}, ", self.exits.number(exit), self.exits.jump(exit))
                };
                format!(
                    "match last.exit {{ {}_ => {{}} }}",
                    lasts.iter().flatten().map(arm).collect::<String>()
                )
            }
        };
        let error = if lasts.contains(&None) {
            format!("if last.is_none() {{ {} }} ", self.exits.jump_to_error())
        } else {
            String::new()
        };
        format!("{error}if last.is_near(at) {{ at = last.end; {jumps} }} break 'tables")
    }
}
