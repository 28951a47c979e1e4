//! The sections of the right automaton.

use lexgen_engine::format::{FactorFields, Section};

use super::writer::{Writer, edges, half, halves};
use crate::automata::StateId;
use crate::automata::hash::Map;
use crate::lists::IntoVec;
use crate::passes::bimachine::RightAutomaton;

/// A section in which equal parts are stored once. Most factors differ only in their columns.
#[derive(Default)]
struct Shared {
    bytes: Vec<u8>,
    offsets: Map<Vec<u8>, usize>,
}

impl Shared {
    fn offset_of(&mut self, part: Vec<u8>) -> usize {
        *self.offsets.entry(part).or_insert_with_key(|part| {
            self.bytes.extend_from_slice(part);
            self.bytes.len() - part.len()
        })
    }
}

pub(super) fn write(out: &mut Writer, right: &RightAutomaton) {
    let [mut all_columns, mut all_edges, mut all_facts]: [Shared; 3] = Default::default();
    let mut records = Vec::new();
    for factor in &right.factors {
        let Some(automaton) = &factor.automaton else {
            records.extend(FactorFields::default().encode());
            continue;
        };
        let (dfa, fact_bytes) = (&automaton.dfa, factor.fact_count.div_ceil(8));
        let mut facts = vec![0; dfa.state_count() * fact_bytes];
        for (state, bits) in facts.chunks_mut(fact_bytes).enumerate() {
            dfa.label(StateId::new(state))
                .iter()
                .for_each(|fact| bits[fact / 8] |= 1 << (fact % 8));
        }
        let columns: Vec<u16> = automaton.columns.iter().map(|&column| column as u16).into_vec();
        let fields = FactorFields {
            state_count: dfa.state_count(),
            start: dfa.start().index(),
            first_fact: factor.first_fact,
            fact_bytes,
            offsets: [
                all_columns.offset_of(halves(&columns)),
                all_edges.offset_of(edges(dfa)),
                all_facts.offset_of(facts),
            ],
        };
        records.extend(fields.encode());
    }
    out.section(Section::Factors, records);
    out.section(Section::RightColumns, all_columns.bytes);
    out.section(Section::RightEdges, all_edges.bytes);
    out.section(Section::Facts, all_facts.bytes);
    out.section(Section::FactRecords, right.facts.iter().flat_map(|fact| fact.encode()).into_vec());
    let context_facts: Vec<u16> = right.context_facts.iter().copied().map(half).into_vec();
    out.section(Section::ContextFacts, halves(&context_facts));
}
