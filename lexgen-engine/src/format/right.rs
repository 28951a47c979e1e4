//! The right automaton, which is stored as independent factors.
//!
//! A factor reads the text backwards. Its state is a set of *facts* about the text from there on,
//! such as "from this left state, a match lies ahead".

use super::{Automaton, Halves, Layout, Number, Section, field, half};

/// Where a fact belongs.
#[derive(Clone, Copy)]
pub struct Fact {
    pub factor: u16,
    /// Whether its state is on a cycle. If not, the state starts a long but bounded look-ahead.
    pub is_on_cycle: bool,
}

impl Fact {
    pub const BYTES: usize = 3;

    pub fn encode(self) -> [u8; Self::BYTES] {
        let [low, high] = self.factor.to_le_bytes();
        [low, high, self.is_on_cycle.into()]
    }
}

/// The size of one factor, and where its parts start. All is zero if it has no automaton.
#[derive(Default)]
pub struct FactorFields {
    pub state_count: usize,
    /// The state in which all facts are true, as they may be of text that is not known.
    pub start: usize,
    /// Its facts are numbered from here on.
    pub first_fact: usize,
    /// The bytes that hold one state's facts, a bit for each.
    pub fact_bytes: usize,
    /// Offsets in bytes into [`Section::RightColumns`], [`Section::RightEdges`] and [`Section::Facts`].
    pub offsets: [usize; 3],
}

impl FactorFields {
    pub const BYTES: usize = 7 * 4;

    pub fn encode(&self) -> [u8; Self::BYTES] {
        let [columns, edges, facts] = self.offsets;
        let numbers =
            [self.state_count, self.start, self.first_fact, self.fact_bytes, columns, edges, facts];
        *field(numbers.map(|number| (number as u32).to_le_bytes()).as_flattened(), 0)
    }

    fn decode(record: &[u8; Self::BYTES]) -> Self {
        let number = |index: usize| u32::from_le_bytes(*field(record, 4 * index)) as usize;
        FactorFields {
            state_count: number(0),
            start: number(1),
            first_fact: number(2),
            fact_bytes: number(3),
            offsets: [number(4), number(5), number(6)],
        }
    }
}

/// The automaton of one factor.
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    pub automaton: Automaton,
    /// The column of edges for each class. Empty if each class has its own.
    columns: Halves,
    facts: &'static [u8],
    fact_bytes: usize,
    first_fact: usize,
}

impl Factor {
    /// The state before a symbol of `class`, given that after it.
    #[inline(always)]
    pub fn before(&self, state: usize, class: usize) -> usize {
        let column = if self.columns.is_empty() { class } else { half(self.columns, class) };
        self.automaton.next(state, column)
    }

    #[inline]
    pub fn has_fact(&self, state: usize, fact: usize) -> bool {
        let bit = fact.wrapping_sub(self.first_fact);
        let byte = self.facts.get(state * self.fact_bytes + bit / 8);
        byte.is_none_or(|byte| byte >> (bit % 8) & 1 != 0)
    }
}

/// All factors.
pub(crate) struct RightAutomaton {
    /// The sections. In format 1 and in a composed bimachine, they hold the only factor.
    pub whole: Factor,
    factors: &'static [[u8; FactorFields::BYTES]],
    fact_records: &'static [[u8; Fact::BYTES]],
}

impl RightAutomaton {
    pub(crate) const fn new(layout: &Layout<&'static [u8]>) -> Self {
        let fact_words = layout.number(Number::FactWords);
        let mut facts = layout.section::<1>(Section::Facts).as_flattened();
        if let (1.., Some((_, after_summary))) = (fact_words, facts.split_at_checked(8)) {
            facts = after_summary;
        }
        let automaton = Automaton {
            state_count: layout.number(Number::RightStates),
            marked: layout.number(Number::RightStart),
            edges: layout.section(Section::RightEdges),
        };
        let columns = layout.section(Section::RightColumns);
        RightAutomaton {
            whole: Factor { automaton, columns, facts, fact_bytes: 8 * fact_words, first_fact: 0 },
            factors: layout.section(Section::Factors),
            fact_records: layout.section(Section::FactRecords),
        }
    }

    pub fn factor_count(&self) -> usize {
        self.factors.len().max(1)
    }

    #[inline(always)]
    pub fn fact(&self, fact: usize) -> Fact {
        match self.fact_records.get(fact) {
            Some(&[low, high, flag]) => {
                Fact { factor: u16::from_le_bytes([low, high]), is_on_cycle: flag != 0 }
            }
            None => Fact { factor: 0, is_on_cycle: true },
        }
    }

    /// A factor's automaton, unless that was too large to build.
    pub fn factor(&self, factor: u16) -> Option<Factor> {
        let Some(record) = self.factors.get(usize::from(factor)) else {
            return (self.whole.automaton.state_count > 0).then_some(self.whole);
        };
        let FactorFields { state_count, start, first_fact, fact_bytes, offsets } =
            FactorFields::decode(record);
        let edges = self.whole.automaton.edges.get(offsets[1] / 2..)?;
        (state_count > 0).then_some(Factor {
            automaton: Automaton { state_count, marked: start, edges },
            columns: self.whole.columns.get(offsets[0] / 2..)?,
            facts: self.whole.facts.get(offsets[2]..)?,
            fact_bytes,
            first_fact,
        })
    }
}
