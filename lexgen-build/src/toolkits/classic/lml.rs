//! The leftmost-longest transducer, composed from four relations on marked text (Karttunen 1996).
//!
//! In goes the relation of the rules; out comes the relation that applies them throughout a text.
//! The markers are numbered after the input symbols, so no text can hold one.

use super::{Algebra, Error, Transducer};
use crate::automata::{Class, Dfa};
use crate::front::limits::Limits;

/// The three symbols that the stages of [`Lml`] pass to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Markers {
    /// Stands where a match can start.
    pub candidate: Class,
    /// Stands before a chosen match.
    pub open: Class,
    /// Stands after a chosen match.
    pub close: Class,
}

/// The four stages of leftmost-longest replacement.
///
/// ```
/// use lexgen_build::{Limits, classic::{Algebra, Lml, Transducer}};
///
/// // a+ → d
/// let (a, b, d) = (0, 1, 2);
/// let limits = Limits::default();
/// let algebra = Algebra::new(3, &limits);
/// let run = algebra.concatenation(&algebra.word(&[a]), &algebra.star(&algebra.word(&[a]))?)?;
/// let rule = Transducer::cross_product(&run, &algebra.word(&[d]));
///
/// let everywhere = Lml::new(&rule, 3, &limits)?.compose()?;
/// assert_eq!(algebra.apply(&everywhere, &[a, a, b, a])?, [[d, b, d]]);
/// # Ok::<(), lexgen_build::classic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lml {
    /// The markers between the stages.
    pub markers: Markers,
    /// Marks every place where a match can start.
    pub initial: Transducer,
    /// Brackets matches from left to right, in every way that leaves no mark outside a bracket.
    pub leftmost: Transducer,
    /// Keeps the one bracketing in which no match could have gone on past its bracket.
    pub longest: Transducer,
    /// Applies the rules inside the brackets, and drops the brackets.
    pub replace: Transducer,
    algebra: Algebra,
}

impl Lml {
    /// The stages that apply `rules` to texts over the symbols `0..symbol_count`.
    ///
    /// Text outside the matches is copied. The empty word is never a match. If `rules` is a
    /// function, so is the composition of the stages.
    ///
    /// # Errors
    /// [`Error::TooLarge`], if an automaton passes the limit.
    pub fn new(rules: &Transducer, symbol_count: usize, limits: &Limits) -> Result<Self, Error> {
        let markers =
            Markers { candidate: symbol_count, open: symbol_count + 1, close: symbol_count + 2 };
        let algebra = Algebra::new(symbol_count + 3, limits);
        let text = algebra.star(&algebra.any_of(0..symbol_count))?;
        let nonempty_text = algebra.difference(&text, &algebra.word(&[]))?;
        let stages = Stages {
            matches: algebra.intersection(&algebra.domain(rules)?, &nonempty_text)?,
            copy_text: Transducer::identity(&text),
            algebra: &algebra,
            markers,
        };
        Ok(Lml {
            markers,
            initial: stages.initial()?,
            leftmost: stages.leftmost()?,
            longest: stages.longest()?,
            replace: stages.replace(rules)?,
            algebra,
        })
    }

    /// The four stages as one transducer.
    ///
    /// # Errors
    /// [`Error::TooLarge`], if an automaton passes the limit.
    pub fn compose(&self) -> Result<Transducer, Error> {
        let bracketed = self.algebra.compose(&self.initial, &self.leftmost)?;
        let chosen = self.algebra.compose(&bracketed, &self.longest)?;
        self.algebra.compose(&chosen, &self.replace)
    }
}

/// Where inserted markers may stand in a word.
#[derive(Clone, Copy)]
enum Inserted {
    NotFirst,
    NotLast,
}

struct Stages<'a> {
    algebra: &'a Algebra,
    markers: Markers,
    /// The domain of the rules, without the empty word.
    matches: Dfa,
    copy_text: Transducer,
}

impl Stages<'_> {
    fn initial(&self) -> Result<Transducer, Error> {
        let (algebra, mark) = (self.algebra, [self.markers.candidate]);
        let marked_match = self.ignoring(&self.matches, &mark, Inserted::NotFirst)?;
        let well_marked = self.exactly_before(&algebra.word(&mark), &marked_match)?;
        let marked_anyhow = algebra.compose(&self.copy_text, &self.insert(&mark))?;
        algebra.compose(&marked_anyhow, &Transducer::identity(&well_marked))
    }

    fn leftmost(&self) -> Result<Transducer, Error> {
        let mark = [self.markers.candidate];
        let marked_match = self.ignoring(&self.matches, &mark, Inserted::NotLast)?;
        let bracket_one = (self.copy_text)
            .then(&Transducer::pair(&mark, &[self.markers.open]))
            .then(&Transducer::identity(&marked_match))
            .then(&Transducer::pair(&[], &[self.markers.close]));
        let bracket_all = bracket_one.star().then(&self.copy_text);
        let drop_marks = self.obligatory(&Transducer::pair(&mark, &[]))?;
        self.algebra.compose(&bracket_all, &drop_marks)
    }

    fn longest(&self) -> Result<Transducer, Error> {
        let (algebra, Markers { open, close, .. }) = (self.algebra, self.markers);
        let among_brackets = self.ignoring(&self.matches, &[open, close], Inserted::NotLast)?;
        let closed = algebra.containing(&algebra.word(&[close]))?;
        let past_a_close = algebra.intersection(&among_brackets, &closed)?;
        let cut_short = algebra.concatenation(&algebra.word(&[open]), &past_a_close)?;
        self.copy_without(&cut_short)
    }

    fn replace(&self, rules: &Transducer) -> Result<Transducer, Error> {
        // Rules that read symbols outside the text would take the markers for them.
        let rules = (self.algebra).compose(&Transducer::identity(&self.matches), rules)?;
        let bracketed = Transducer::pair(&[self.markers.open], &[])
            .then(&rules)
            .then(&Transducer::pair(&[self.markers.close], &[]));
        self.obligatory(&bracketed)
    }

    /// Copies one symbol that is not among `markers`.
    fn copy_other(&self, markers: &[Class]) -> Transducer {
        let others = (0..self.algebra.symbol_count).filter(|symbol| !markers.contains(symbol));
        Transducer::identity(&self.algebra.any_of(others))
    }

    /// Inserts `markers` anywhere in a word that has none.
    fn insert(&self, markers: &[Class]) -> Transducer {
        let any_marker = self.algebra.any_of(markers.iter().copied());
        let insert_one = Transducer::cross_product(&self.algebra.word(&[]), &any_marker);
        self.copy_other(markers).union(&insert_one).star()
    }

    /// The words of `language` with any number of `markers` among their symbols.
    fn ignoring(&self, language: &Dfa, markers: &[Class], place: Inserted) -> Result<Dfa, Error> {
        let (anywhere, other) = (self.insert(markers), self.copy_other(markers));
        let nonempty = match place {
            Inserted::NotFirst => other.then(&anywhere),
            Inserted::NotLast => anywhere.then(&other),
        };
        let insert = (self.algebra).simplify(&nonempty.union(&Transducer::pair(&[], &[])))?;
        let inserted = (self.algebra).compose(&Transducer::identity(language), &insert)?;
        self.algebra.range(&inserted)
    }

    /// The words in which a `left` ends at just those places where a `right` starts.
    fn exactly_before(&self, left: &Dfa, right: &Dfa) -> Result<Dfa, Error> {
        let algebra = self.algebra;
        let prefixes = algebra.concatenation(&algebra.everything(), left)?;
        let suffixes = algebra.concatenation(right, &algebra.everything())?;
        let left_alone = algebra.concatenation(&prefixes, &algebra.complement(&suffixes)?)?;
        let right_alone = algebra.concatenation(&algebra.complement(&prefixes)?, &suffixes)?;
        algebra.intersection(&algebra.complement(&left_alone)?, &algebra.complement(&right_alone)?)
    }

    /// Copies a word that has no word of `language` in it.
    fn copy_without(&self, language: &Dfa) -> Result<Transducer, Error> {
        let clean = (self.algebra).complement(&self.algebra.containing(language)?)?;
        Ok(Transducer::identity(&clean))
    }

    /// Applies `relation` until no word of its domain is left between the applications.
    fn obligatory(&self, relation: &Transducer) -> Result<Transducer, Error> {
        let between = self.copy_without(&self.algebra.domain(relation)?)?;
        let everywhere = between.then(&relation.then(&between).star());
        self.algebra.simplify(&everywhere)
    }
}
