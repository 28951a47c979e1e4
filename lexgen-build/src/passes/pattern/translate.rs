//! From the syntax tree of a regex to its meaning, as a `Hir` of regex-syntax.
//!
//! A named pattern is entered where it is included, as a group. So it inherits the flags that are
//! about matching, such as `i`, but not `x`, which is about spelling, and it keeps its own `u`.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Hir};

use super::classes::{Classes, to_hir};
use super::flags::{Flags, leaf};
use super::members::Included;
use super::source::{Source, bytes_of};
use super::syntax::Fault;

pub(super) struct Translation {
    pub hir: Hir,
    /// The names of its groups, in the order of their opening parentheses. One may come twice.
    pub names: Vec<String>,
    /// The first `\x80` to `\xFF` of its own text that was read as a character, and where it is.
    pub byte_escape: Option<(char, Range<usize>)>,
    /// The references of its own text that stand under `(?x)`, outside any class.
    pub spaced_references: Vec<Range<usize>>,
}

enum Task<'r> {
    Enter(&'r Source, &'r Ast),
    /// The rest of a sequence.
    Parts(&'r Source, &'r [Ast]),
    /// Joins the finished trees from this one on.
    Leave(Parent<'r>, usize),
}

enum Parent<'r> {
    Sequence,
    Choice,
    Repetition(&'r ast::Repetition),
    /// With the flags outside it, and its number and name if it captures.
    Group(Flags, Option<(u32, Option<&'r str>)>),
}

struct Translator<'r> {
    root: &'r Source,
    included: &'r dyn Included,
    classes: &'r mut Classes,
    flags: Flags,
    tasks: Vec<Task<'r>>,
    depth: usize,
    done: Vec<Hir>,
    group_count: u32,
    names: Vec<String>,
    byte_escape: Option<(char, Range<usize>)>,
    spaced_references: Vec<Range<usize>>,
}

pub(super) fn translate(
    source: &Source,
    ignore_case: bool,
    max_depth: usize,
    included: &dyn Included,
    classes: &mut Classes,
) -> Result<Translation, Fault> {
    classes.byte_escape = None;
    let mut translator = Translator {
        root: source,
        included,
        classes,
        flags: Flags { ignore_case, unicode: source.unicode, ..Flags::default() },
        tasks: vec![Task::Enter(source, &source.tree)],
        depth: 0,
        done: Vec::new(),
        group_count: 0,
        names: Vec::new(),
        byte_escape: None,
        spaced_references: Vec::new(),
    };
    while let Some(task) = translator.tasks.pop() {
        match task {
            Task::Enter(source, tree) => translator.enter(source, tree)?,
            Task::Parts(source, parts) => translator.parts(source, parts),
            Task::Leave(parent, first) => translator.leave(parent, first),
        }
        if translator.depth > max_depth {
            return Err(Fault::TooDeep);
        }
    }
    let Translator { mut done, names, byte_escape, spaced_references, .. } = translator;
    let hir = done.pop().unwrap_or_else(Hir::empty);
    Ok(Translation { hir, names, byte_escape, spaced_references })
}

impl<'r> Translator<'r> {
    fn open(&mut self, parent: Parent<'r>) {
        self.depth += 1;
        self.tasks.push(Task::Leave(parent, self.done.len()));
    }

    fn enter(&mut self, source: &'r Source, tree: &'r Ast) -> Result<(), Fault> {
        let flags = self.flags;
        if let Ast::ClassUnicode(class) = tree
            && let Some(inner) =
                source.included_at(class).and_then(|name| self.included.source(name))
        {
            if flags.ignore_whitespace && std::ptr::eq(source, self.root) {
                self.spaced_references.push(bytes_of(&class.span));
            }
            self.open(Parent::Group(flags, None));
            self.flags.unicode = inner.unicode;
            self.tasks.push(Task::Enter(inner, &inner.tree));
            return Ok(());
        }
        match tree {
            Ast::Empty(_) => self.done.push(Hir::empty()),
            Ast::Flags(written) => {
                self.flags.set(&written.flags);
                self.done.push(Hir::empty());
            }
            Ast::Literal(literal)
                if flags.ignore_case && (flags.unicode || literal.c.is_ascii_alphabetic()) =>
            {
                self.classes.see(literal, flags);
                let class = self.classes.cases_of(literal.c, flags)?;
                self.done.push(to_hir(class, flags));
            }
            Ast::Literal(literal) => {
                let mut bytes = Vec::new();
                self.spell(literal, &mut bytes);
                self.done.push(Hir::literal(bytes));
            }
            Ast::Dot(_) | Ast::Assertion(_) => self.done.push(leaf(source, tree, flags)?),
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                let class = self.classes.of(source, tree, flags, self.included)?;
                self.done.push(to_hir(class, flags));
            }
            Ast::Repetition(repetition) => {
                self.open(Parent::Repetition(repetition));
                self.tasks.push(Task::Enter(source, &repetition.ast));
            }
            Ast::Group(group) => {
                let name = match &group.kind {
                    ast::GroupKind::CaptureName { name, .. } => Some(name.name.as_str()),
                    _ => None,
                };
                self.names.extend(name.map(str::to_owned));
                self.group_count += u32::from(group.is_capturing());
                let capture = group.is_capturing().then_some((self.group_count, name));
                self.open(Parent::Group(flags, capture));
                group.flags().into_iter().for_each(|written| self.flags.set(written));
                self.tasks.push(Task::Enter(source, &group.ast));
            }
            Ast::Alternation(choice) => {
                self.open(Parent::Choice);
                self.tasks.extend(choice.asts.iter().rev().map(|part| Task::Enter(source, part)));
            }
            Ast::Concat(sequence) => {
                self.open(Parent::Sequence);
                self.tasks.push(Task::Parts(source, &sequence.asts));
            }
        }
        self.keep_byte_escape(source);
        Ok(())
    }

    /// A named pattern has had its own warning.
    fn keep_byte_escape(&mut self, source: &Source) {
        if let Some(escape) = self.classes.byte_escape.take()
            && std::ptr::eq(source, self.root)
        {
            self.byte_escape.get_or_insert(escape);
        }
    }

    fn spell(&mut self, literal: &ast::Literal, bytes: &mut Vec<u8>) {
        self.classes.see(literal, self.flags);
        match literal.byte() {
            Some(byte) if !self.flags.unicode => bytes.push(byte),
            _ => bytes.extend_from_slice(literal.c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }

    /// Takes the plain text with which `parts` start as one literal, which is much cheaper.
    fn parts(&mut self, source: &'r Source, mut parts: &'r [Ast]) {
        let mut bytes = Vec::new();
        while let (false, [Ast::Literal(literal), rest @ ..]) = (self.flags.ignore_case, parts) {
            self.spell(literal, &mut bytes);
            parts = rest;
        }
        if !bytes.is_empty() {
            self.keep_byte_escape(source);
            self.done.push(Hir::literal(bytes));
        }
        if let [next, rest @ ..] = parts {
            self.tasks.push(Task::Parts(source, rest));
            self.tasks.push(Task::Enter(source, next));
        }
    }

    fn leave(&mut self, parent: Parent<'r>, first: usize) {
        self.depth -= 1;
        let mut children = self.done.split_off(first);
        let mut only = || children.pop().unwrap_or_else(Hir::empty);
        let hir = match parent {
            Parent::Sequence => Hir::concat(children),
            Parent::Choice => Hir::alternation(children),
            Parent::Repetition(repetition) => {
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
                };
                let greedy = repetition.greedy != self.flags.swap_greed;
                Hir::repetition(hir::Repetition { min, max, greedy, sub: Box::new(only()) })
            }
            Parent::Group(outside, capture) => {
                self.flags = outside;
                match capture {
                    Some((index, name)) => {
                        let (name, sub) = (name.map(Box::from), Box::new(only()));
                        Hir::capture(hir::Capture { index, name, sub })
                    }
                    None => only(),
                }
            }
        };
        self.done.push(hir);
    }
}
