//! From the text of a regex or a literal to a `Pattern`.

use regex_syntax::hir::{
    self, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look,
};

use super::classes::Classes;
use super::source::Source;
use super::syntax::{Syntax, class_work, max_size};
use super::translate::{Translation, translate};
use super::{Node, NodeId, Pattern, utf8};
use crate::automata::hash::Interner;
use crate::automata::{Assertion, Neighbour, SymbolSet, Unit};
use crate::front::diagnostic::Diagnostic;
use crate::front::limits::Limit;
use crate::front::spec::Text;
use crate::lists::IntoVec;

impl Syntax<'_> {
    /// Reads a regex that includes no named pattern.
    pub fn regex(self, source: &str, unicode: bool) -> Result<Pattern, Diagnostic> {
        let source = Source::plain(source.to_owned(), unicode, self)?;
        let (depth, mut classes) =
            (self.limits.get(Limit::Nesting), Classes::new(class_work(self.limits)));
        let translation = translate(&source, self.ignore_case, depth, &(), &mut classes);
        self.without_empty_class(self.lower(translation.map_err(|fault| self.fault(fault))?)?)
    }

    pub(super) fn lower(self, translation: Translation) -> Result<Pattern, Diagnostic> {
        let mut lowering = Lowering::new(self);
        translation.names.iter().for_each(|name| _ = lowering.names.intern(name));
        hir::visit(&translation.hir, lowering)
    }

    pub(super) fn without_empty_class(self, pattern: Pattern) -> Result<Pattern, Diagnostic> {
        if !pattern.has_empty_class() {
            return Ok(pattern);
        }
        Err(self
            .error("has a class that holds no character")
            .with_help("check the class for a negation or an intersection that leaves nothing"))
    }

    /// Reads text that stands for itself.
    pub fn literal(self, text: &Text) -> Result<Pattern, Diagnostic> {
        self.check_length(text.as_bytes().len())?;
        let mut lowering = Lowering::new(self);
        let parts = match text {
            _ if !self.ignore_case => Ok(vec![lowering.literal(text.as_bytes())?]),
            Text::Unicode(text) => text
                .chars()
                .map(|c| Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(c, c)])))
                .map(|class| lowering.folded(class))
                .collect(),
            Text::Bytes(bytes) => bytes
                .iter()
                .map(|&byte| Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)])))
                .map(|class| lowering.folded(class))
                .collect(),
        };
        lowering.sequence(parts?);
        Ok(lowering.into_pattern(2 * text.as_bytes().len() as i64))
    }
}

struct Lowering<'a> {
    syntax: Syntax<'a>,
    nodes: Vec<Node>,
    /// The finished subtrees that still wait for their parent, with their scores.
    done: Vec<(NodeId, i64)>,
    names: Interner<String>,
    groups: Vec<(NodeId, usize)>,
}

impl<'a> Lowering<'a> {
    fn new(syntax: Syntax<'a>) -> Self {
        Lowering {
            syntax,
            nodes: Vec::new(),
            done: Vec::new(),
            names: Interner::default(),
            groups: Vec::new(),
        }
    }

    fn into_pattern(self, score: i64) -> Pattern {
        let Lowering { nodes, names, groups, .. } = self;
        Pattern { nodes, score, is_longest: false, group_names: names.values, groups }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn sequence(&mut self, parts: Vec<NodeId>) -> NodeId {
        match parts[..] {
            [] => self.add(Node::Empty),
            [only] => only,
            _ => self.add(Node::Sequence(parts)),
        }
    }

    fn literal(&mut self, bytes: &[u8]) -> Result<NodeId, Diagnostic> {
        let symbols: Vec<u32> = match self.syntax.unit {
            Unit::Byte => bytes.iter().map(|&byte| byte.into()).into_vec(),
            Unit::Char => str::from_utf8(bytes)
                .map_err(|_| self.syntax.not_utf8())?
                .chars()
                .map(u32::from)
                .into_vec(),
        };
        let parts = symbols
            .into_iter()
            .map(|symbol| self.add(Node::Set(SymbolSet::single(symbol))))
            .into_vec();
        Ok(self.sequence(parts))
    }

    fn folded(&mut self, mut class: Class) -> Result<NodeId, Diagnostic> {
        class.case_fold_simple();
        self.class(&class)
    }

    fn class(&mut self, class: &Class) -> Result<NodeId, Diagnostic> {
        let set = match class {
            Class::Unicode(class) if self.syntax.unit == Unit::Byte && !class.is_ascii() => {
                if self.nodes.len() > max_size(self.syntax.limits) {
                    let advice = "write `(?-u)` before classes that need only ASCII";
                    return Err(self.syntax.exceeded(
                        Limit::NfaStates,
                        "makes the NFA too large",
                        advice,
                    ));
                }
                return Ok(utf8::encode(class, &mut self.nodes));
            }
            Class::Bytes(class) if self.syntax.unit == Unit::Char && !class.is_ascii() => {
                return Err(self.syntax.not_utf8());
            }
            Class::Unicode(class) => {
                SymbolSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
            }
            Class::Bytes(class) => {
                SymbolSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
            }
        };
        Ok(self.add(Node::Set(set)))
    }

    fn children(&mut self, count: usize) -> (Vec<NodeId>, Vec<i64>) {
        self.done.drain(self.done.len() - count..).unzip()
    }
}

impl hir::Visitor for Lowering<'_> {
    type Output = Pattern;
    type Err = Diagnostic;

    fn finish(self) -> Result<Pattern, Diagnostic> {
        let score = self.done[0].1;
        Ok(self.into_pattern(score))
    }

    fn visit_post(&mut self, hir: &Hir) -> Result<(), Diagnostic> {
        let finished = match hir.kind() {
            HirKind::Capture(hir::Capture { name, .. }) => {
                if let Some(name) = name {
                    self.groups.push((self.nodes.len() - 1, self.names.intern(&name.to_string())));
                }
                return Ok(());
            }
            HirKind::Empty => (self.add(Node::Empty), 0),
            HirKind::Literal(hir::Literal(bytes)) => {
                let length = str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count());
                (self.literal(bytes)?, 2 * length as i64)
            }
            HirKind::Class(class) => (self.class(class)?, 2),
            HirKind::Look(look) => {
                let assertion = assertion(*look);
                if self.syntax.unit == Unit::Byte && assertion.notices(Neighbour::UnicodeWord) {
                    return Err(self
                        .syntax
                        .error("has a Unicode word boundary, which a byte lexer cannot decide")
                        .with_help(r"write `(?-u:\b)`"));
                }
                (self.add(Node::Assert(assertion)), 0)
            }
            HirKind::Repetition(hir::Repetition { min, max, greedy, .. }) => {
                if max.unwrap_or(*min) as usize > self.syntax.limits.get(Limit::Repeat) {
                    return Err(self.syntax.exceeded(
                        Limit::Repeat,
                        "has too high a repeat count",
                        "use `+` and check the length in a callback",
                    ));
                }
                let (body, score) = self.children(1);
                let node = Node::Repeat { body: body[0], min: *min, max: *max, greedy: *greedy };
                (self.add(node), score[0].saturating_mul((*min).into()))
            }
            HirKind::Concat(parts) => {
                let (parts, scores) = self.children(parts.len());
                (self.add(Node::Sequence(parts)), scores.into_iter().fold(0, i64::saturating_add))
            }
            HirKind::Alternation(parts) => {
                let (parts, scores) = self.children(parts.len());
                (self.add(Node::Choice(parts)), scores.into_iter().min().unwrap_or(0))
            }
        };
        self.done.push(finished);
        Ok(())
    }
}

fn assertion(look: Look) -> Assertion {
    use Neighbour::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let word = |neighbour| neighbour == AsciiWord || (unicode && neighbour == UnicodeWord);
    Assertion::new(|before, after| {
        let inside_crlf = before == CarriageReturn && after == LineFeed;
        match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
            Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
            Look::WordAscii | Look::WordUnicode => word(before) != word(after),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => word(before) == word(after),
            Look::WordStartAscii | Look::WordStartUnicode => !word(before) && word(after),
            Look::WordEndAscii | Look::WordEndUnicode => word(before) && !word(after),
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word(before),
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word(after),
        }
    })
}
