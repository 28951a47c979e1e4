//! The code of one state: pass its run, then branch on the next byte.

use super::exits::Exit;
use super::flow::Flow;
use super::graph::{Accept, Edge, Next};
use super::items::{comparable, is_comparable, ranges};
use crate::automata::hash::Interner;
use crate::back::masks::Bytes;

/// With more comparisons than this, a table numbers the branches.
const MAX_COMPARISONS: usize = 4;
/// The ranges of first bytes in a run of letters outside ASCII. Each costs three instructions.
const LEAD_RANGES: usize = 4;

/// The bytes that take one branch, and its code.
type Arm = (Bytes, String);

impl Flow<'_, '_> {
    pub fn node(&mut self, number: usize) -> String {
        let (symbols, node) = (self.symbols, &self.graph.nodes[number]);
        let (narrow, wide) = node.edges.split_at(symbols.narrow_classes.len());
        let mut distinct: Interner<Edge> = Interner::default();
        let numbers: Vec<usize> = narrow.iter().map(|edge| distinct.intern(edge)).collect();
        let mut sets = vec![Vec::new(); distinct.values.len()];
        symbols
            .columns
            .iter()
            .zip(0..=255)
            .for_each(|(&column, byte)| sets[numbers[column]].push(byte));
        let edges: Vec<(Edge, Bytes)> =
            distinct.values.into_iter().zip(sets.into_iter().map(Bytes::of)).collect();

        let stays = self.stays(number);
        let mut run = edges
            .iter()
            .filter(|(edge, _)| stays(edge))
            .fold(Bytes::NONE, |run, edge| run | edge.1);
        let passes_wide =
            !wide.is_empty() && wide.iter().all(&stays) && is_comparable(run | Bytes::HIGH);
        run = if passes_wide { run | Bytes::HIGH } else { comparable(run) };
        let mut code = if run.is_empty() { String::new() } else { self.items.pass(run) };

        // What most bytes do is also what the end of input does, so it stands once, after the branches.
        let usual = Edge { accept: node.end, next: Next::Stop };
        let mut arms: Vec<Arm> = Vec::new();
        let mut singles: Vec<(Bytes, usize)> = Vec::new();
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
        if !passes_wide && wide.iter().any(|&edge| edge != usual) {
            arms.push((Bytes::HIGH, self.wide(number, wide, usual, run)));
        }

        let more = "step::is_partial(scanner) { break 'tables }\n";
        code += &if arms.is_empty() {
            format!("if at >= bytes.len() && {more}")
        } else {
            format!("if at < bytes.len() {{\n{}}} else if {more}", self.branches(arms))
        };
        code + &self.follow(number, usual, "", "") + ";\n"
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
    fn wide(&mut self, number: usize, edges: &[Edge], usual: Edge, run: Bytes) -> String {
        const WIDTH: &str = "step::width(bytes[at])";
        if edges.iter().all(|&edge| edge == edges[0]) {
            return self.follow(number, edges[0], WIDTH, "");
        }
        let mut distinct: Interner<Edge> = Interner::default();
        edges.iter().filter(|&&edge| edge != usual).for_each(|edge| _ = distinct.intern(edge));
        let mut code = String::from("\nmatch step::class(step::tables(scanner), bytes, at) {\n");
        for edge in distinct.values {
            let classes = self.symbols.wide.iter().zip(edges).filter(|(_, other)| **other == edge);
            let classes: Vec<String> = classes.map(|(class, _)| class.to_string()).collect();
            let pass = if self.stays(number)(&edge) {
                self.wide_run(number, edges, run)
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

    /// Passes the characters whose first byte is enough to tell that they stay, as in Cyrillic words.
    fn wide_run(&mut self, number: usize, edges: &[Edge], run: Bytes) -> String {
        let stays = self.stays(number);
        let leads =
            self.symbols.leads.iter().filter(|(_, wide)| wide.iter().all(|&at| stays(&edges[at])));
        let mut leads = ranges(Bytes::of(leads.map(|lead| lead.0)));
        leads.sort_by_key(|(first, last)| std::cmp::Reverse(last - first));
        leads.truncate(LEAD_RANGES);
        // The input is valid UTF-8, so a later byte is met only after a first one was passed.
        let later_bytes = (0x80, 0xBF);
        let set = run
            | Bytes::of(leads.iter().chain([&later_bytes]).flat_map(|&(first, last)| first..=last));
        if leads.is_empty() || !is_comparable(set) {
            String::new()
        } else {
            self.items.pass(set).replace('\n', " ")
        }
    }

    fn branches(&mut self, arms: Vec<Arm>) -> String {
        let patterns: Vec<Vec<(u8, u8)>> = arms.iter().map(|arm| ranges(arm.0)).collect();
        let is_direct =
            patterns.iter().map(Vec::len).sum::<usize>() <= MAX_COMPARISONS || arms.len() > 255;
        let (mut code, mut table) = (String::new(), [0; 256]);
        for (index, ((bytes, arm), ranges)) in arms.iter().zip(patterns).enumerate() {
            let pattern = if is_direct {
                ranges.into_iter().map(range_pattern).collect::<Vec<_>>().join(" | ")
            } else {
                bytes.iter().for_each(|byte| table[usize::from(byte)] = index as u8 + 1);
                (index + 1).to_string()
            };
            code += &format!("{pattern} => {{ {arm} }}\n");
        }
        let is_complete =
            is_direct && arms.iter().fold(Bytes::NONE, |all, arm| all | arm.0) == Bytes::ALL;
        let subject = if is_direct {
            "bytes[at]".to_owned()
        } else {
            format!("{}[bytes[at] as ::core::primitive::usize]", self.items.table(&table))
        };
        format!("match {subject} {{\n{code}{}}}\n", if is_complete { "" } else { "_ => {}\n" })
    }

    /// The statements that take `edge` over a symbol of `width` bytes, with `then` just after it.
    fn follow(&mut self, number: usize, edge: Edge, width: &str, then: &str) -> String {
        let ask = |state: crate::automata::StateId| {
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
                format!("{note}at += {width}; {then}{}", self.jump(next))
            }
        }
    }

    /// The statements for a dead end, where the last match is one of `lasts`.
    fn go_back(&mut self, lasts: &[Option<Exit>]) -> String {
        let jumps = match lasts {
            [] | [None] => return "break 'tables".to_owned(),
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
        format!("if last.is_near(at) {{ at = last.end; {jumps} }} break 'tables")
    }
}

fn range_pattern((first, last): (u8, u8)) -> String {
    let literal = |byte: u8| {
        let is_plain = byte.is_ascii_graphic() && !br#"'\{}"#.contains(&byte);
        if is_plain { format!("b'{}'", byte as char) } else { byte.to_string() }
    };
    if first == last { literal(first) } else { format!("{}..={}", literal(first), literal(last)) }
}
