//! The characters of a class, with named patterns among its members and with case ignored.
//!
//! regex-syntax folds case by looking at each member, which are a million in `[\S]`. Here only the
//! few thousand that have a case are looked at, and no Unicode table is read twice.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir};

use super::flags::{Flags, leaf};
use super::members::{Included, Members};
use super::source::{Source, bytes_of};
use super::syntax::Fault;
use crate::automata::hash::Map;
use crate::lists::IntoVec;

/// A class with more members than this is folded by way of the cache.
const FEW_MEMBERS: usize = 200;
/// Copying and sorting this many ranges is one unit of work.
const RANGES_PER_UNIT: usize = 10;

/// What the regexes of one lexer share. Without Unicode, a character below 256 stands for a byte.
pub(super) struct Classes {
    /// Such as `\w` and `\p{L}`, by their text and by whether Unicode is on.
    tables: Map<(String, bool), ClassUnicode>,
    /// The characters that have another case.
    cased: Option<ClassUnicode>,
    folded: Map<Vec<(char, char)>, ClassUnicode>,
    /// The cases of single characters, with Unicode on or off.
    cases: Map<(char, bool), ClassUnicode>,
    /// A unit takes about as long as reading one byte of a regex.
    work_left: usize,
    /// The first `\x80` to `\xFF` that was read as a character, and where it is.
    pub byte_escape: Option<(char, Range<usize>)>,
}

fn single(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

fn size(class: &ClassUnicode) -> usize {
    class.ranges().iter().map(ClassUnicodeRange::len).sum()
}

fn negate(class: &mut ClassUnicode, flags: Flags) {
    class.negate();
    if !flags.unicode {
        class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\u{ff}')]));
    }
}

pub(super) fn to_hir(class: ClassUnicode, flags: Flags) -> Hir {
    if flags.unicode {
        return Hir::class(Class::Unicode(class));
    }
    let bytes = |range: &ClassUnicodeRange| {
        hir::ClassBytesRange::new(range.start() as u8, range.end() as u8)
    };
    Hir::class(Class::Bytes(hir::ClassBytes::new(class.iter().map(bytes))))
}

impl Classes {
    pub fn new(work: usize) -> Self {
        Classes {
            tables: Map::default(),
            cased: None,
            folded: Map::default(),
            cases: Map::default(),
            work_left: work,
            byte_escape: None,
        }
    }

    fn charge(&mut self, units: usize) -> Result<(), Fault> {
        self.work_left = self.work_left.checked_sub(units).ok_or(Fault::TooMuchWork)?;
        Ok(())
    }

    /// The members of a class in any of its spellings.
    pub fn of(
        &mut self,
        source: &Source,
        tree: &Ast,
        flags: Flags,
        included: &dyn Included,
    ) -> Result<ClassUnicode, Fault> {
        let class = match tree {
            Ast::ClassBracketed(_) => {
                let open = vec![Vec::new()];
                return ast::visit(tree, Brackets { classes: self, source, flags, included, open });
            }
            Ast::ClassUnicode(class) => {
                self.table(source, tree, Some(class.is_negated()), flags)?
            }
            _ => self.table(source, tree, None, flags)?,
        };
        self.charge(class.ranges().len() / RANGES_PER_UNIT)?;
        Ok(class)
    }

    /// A class that has a name. Unless it is a Perl class, which has both cases already,
    /// `is_negated` is given: case is folded before the negation.
    fn table(
        &mut self,
        source: &Source,
        tree: &Ast,
        is_negated: Option<bool>,
        flags: Flags,
    ) -> Result<ClassUnicode, Fault> {
        let key = (source.text[bytes_of(tree.span())].to_owned(), flags.unicode);
        let mut class = match self.tables.get(&key) {
            Some(class) => class.clone(),
            None => {
                let hir = leaf(source, tree, Flags { ignore_case: false, ..flags })?;
                let class = Members::of(&hir).map_or_else(ClassUnicode::empty, |found| found.class);
                self.charge(10 * class.ranges().len())?;
                self.tables.insert(key, class.clone());
                class
            }
        };
        if let Some(is_negated) = is_negated.filter(|_| flags.ignore_case) {
            if is_negated {
                negate(&mut class, flags);
            }
            self.fold(&mut class, flags)?;
            if is_negated {
                negate(&mut class, flags);
            }
        }
        Ok(class)
    }

    /// A character in all its cases.
    pub fn cases_of(&mut self, character: char, flags: Flags) -> Result<ClassUnicode, Fault> {
        if let Some(cases) = self.cases.get(&(character, flags.unicode)) {
            return Ok(cases.clone());
        }
        let mut cases = single(character);
        self.fold(&mut cases, flags)?;
        self.cases.insert((character, flags.unicode), cases.clone());
        Ok(cases)
    }

    /// Adds the other cases of its members, if `flags` ignore case.
    fn fold(&mut self, class: &mut ClassUnicode, flags: Flags) -> Result<(), Fault> {
        if !flags.ignore_case {
            return Ok(());
        }
        if !flags.unicode {
            let mut letters = ClassUnicode::new([ClassUnicodeRange::new('A', 'z')]);
            letters.intersect(class);
            letters.case_fold_simple();
            letters.intersect(&ClassUnicode::new([ClassUnicodeRange::new('A', 'z')]));
            class.union(&letters);
            return Ok(());
        }
        if size(class) <= FEW_MEMBERS {
            self.charge(size(class) / 2)?;
            class.case_fold_simple();
            return Ok(());
        }
        let mut cased = self.cased.get_or_insert_with(cased_characters).clone();
        self.charge((cased.ranges().len() + class.ranges().len()) / 2)?;
        cased.intersect(class);
        let key: Vec<(char, char)> =
            cased.iter().map(|range| (range.start(), range.end())).into_vec();
        if !self.folded.contains_key(&key) {
            self.charge(size(&cased))?;
            cased.case_fold_simple();
            self.folded.insert(key.clone(), cased);
        }
        class.union(&self.folded[&key]);
        Ok(())
    }

    /// Notes an escape that looks like a byte, but is a character.
    pub fn see(&mut self, literal: &ast::Literal, flags: Flags) {
        if flags.unicode && !literal.c.is_ascii() && literal.byte().is_some() {
            self.byte_escape.get_or_insert((literal.c, bytes_of(&literal.span)));
        }
    }
}

fn cased_characters() -> ClassUnicode {
    let hir = regex_syntax::parse(r"\p{Changes_When_Casemapped}").ok();
    let everything = || ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
    hir.as_ref().and_then(Members::of).map_or_else(everything, |found| found.class)
}

/// Works out a class in brackets.
struct Brackets<'a> {
    classes: &'a mut Classes,
    source: &'a Source,
    flags: Flags,
    included: &'a dyn Included,
    /// The ranges so far of each open bracket or operand, innermost last.
    open: Vec<Vec<ClassUnicodeRange>>,
}

impl Brackets<'_> {
    fn add(&mut self, ranges: &[ClassUnicodeRange]) {
        self.open.last_mut().into_iter().for_each(|open| open.extend_from_slice(ranges));
    }

    fn close(&mut self, is_negated: bool) -> Result<ClassUnicode, Fault> {
        let ranges = self.open.pop().unwrap_or_default();
        self.classes.charge(ranges.len() / RANGES_PER_UNIT)?;
        let mut class = ClassUnicode::new(ranges);
        self.classes.fold(&mut class, self.flags)?;
        if is_negated {
            negate(&mut class, self.flags);
        }
        Ok(class)
    }

    fn symbol(&mut self, literal: &ast::Literal) -> Result<char, Fault> {
        self.classes.see(literal, self.flags);
        if self.flags.unicode || literal.c.is_ascii() || literal.byte().is_some() {
            return Ok(literal.c);
        }
        Err(Fault::Invalid(hir::ErrorKind::UnicodeNotAllowed, bytes_of(&literal.span)))
    }

    fn named(&self, name: &str, span: &ast::Span) -> Result<ClassUnicode, Fault> {
        let fault =
            |is_class| Fault::InClass { name: name.to_owned(), is_class, bytes: bytes_of(span) };
        let members =
            self.included.members(name, self.flags.ignore_case).ok_or_else(|| fault(false))?;
        let is_foreign =
            if self.flags.unicode { members.has_high_bytes } else { members.has_wide_characters };
        if is_foreign { Err(fault(true)) } else { Ok(members.class.clone()) }
    }
}

impl ast::Visitor for Brackets<'_> {
    type Output = ClassUnicode;
    type Err = Fault;

    fn finish(mut self) -> Result<ClassUnicode, Fault> {
        Ok(ClassUnicode::new(self.open.pop().unwrap_or_default()))
    }

    fn visit_post(&mut self, tree: &Ast) -> Result<(), Fault> {
        let class = self.close(matches!(tree, Ast::ClassBracketed(class) if class.negated))?;
        self.open.push(class.ranges().to_vec());
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Fault> {
        if let ClassSetItem::Bracketed(_) = item {
            self.open.push(Vec::new());
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Fault> {
        let (source, flags) = (self.source, self.flags);
        let class = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return Ok(()),
            ClassSetItem::Literal(start)
            | ClassSetItem::Range(ast::ClassSetRange { start, .. }) => {
                let end = if let ClassSetItem::Range(range) = item { &range.end } else { start };
                let range = ClassUnicodeRange::new(self.symbol(start)?, self.symbol(end)?);
                self.add(&[range]);
                return Ok(());
            }
            ClassSetItem::Bracketed(class) => self.close(class.negated)?,
            ClassSetItem::Perl(class) => {
                self.classes.table(source, &Ast::class_perl(class.clone()), None, flags)?
            }
            ClassSetItem::Unicode(class) => match source.included_at(class) {
                Some(name) => self.named(name, &class.span)?,
                None => {
                    let tree = Ast::class_unicode(class.clone());
                    self.classes.table(source, &tree, Some(class.is_negated()), flags)?
                }
            },
            ClassSetItem::Ascii(class) => {
                let kind = ast::ClassSet::Item(item.clone());
                let tree = ast::ClassBracketed { span: class.span, negated: false, kind };
                self.classes.table(
                    source,
                    &Ast::class_bracketed(tree),
                    Some(class.negated),
                    flags,
                )?
            }
        };
        self.add(class.ranges());
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<(), Fault> {
        self.open.push(Vec::new());
        Ok(())
    }

    fn visit_class_set_binary_op_in(&mut self, _: &ClassSetBinaryOp) -> Result<(), Fault> {
        self.open.push(Vec::new());
        Ok(())
    }

    fn visit_class_set_binary_op_post(
        &mut self,
        operation: &ClassSetBinaryOp,
    ) -> Result<(), Fault> {
        let (right, mut left) = (self.close(false)?, self.close(false)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        self.add(left.ranges());
        Ok(())
    }
}
