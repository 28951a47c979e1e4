//! One regex, matched by regex-automata.

use std::collections::HashSet;

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind, Look};

pub struct Matcher {
    pub hir: Hir,
    dfa: DFA,
    cache: Cache,
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

pub fn score(hir: &Hir) -> i64 {
    match hir.kind() {
        HirKind::Literal(literal) => 2 * String::from_utf8_lossy(&literal.0).chars().count() as i64,
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => i64::from(repetition.min) * score(&repetition.sub),
        HirKind::Alternation(branches) => branches.iter().map(score).min().unwrap_or(0),
        other => other.subs().iter().map(score).sum(),
    }
}

impl Matcher {
    pub fn new(regex: &str, ignore_case: bool, utf8: bool) -> Self {
        Self::with_laziness(regex, ignore_case, utf8, true)
    }

    /// Without `is_heeded`, a lazy quantifier ends no match.
    pub fn with_laziness(regex: &str, ignore_case: bool, utf8: bool, is_heeded: bool) -> Self {
        let hir = regex_syntax::ParserBuilder::new()
            .utf8(utf8)
            .case_insensitive(ignore_case)
            .build()
            .parse(regex)
            .expect("a valid regex");
        let nfa = thompson::Compiler::new()
            .configure(
                thompson::Config::new().utf8(false).which_captures(thompson::WhichCaptures::None),
            )
            .build_from_hir(&hir)
            .expect("an NFA");
        let kind =
            if is_heeded && is_lazy(&hir) { MatchKind::LeftmostFirst } else { MatchKind::All };
        let dfa = DFA::builder()
            .configure(DFA::config().match_kind(kind).cache_capacity(1 << 26))
            .build_from_nfa(nfa)
            .expect("a DFA");
        Matcher { hir, cache: dfa.create_cache(), dfa }
    }

    /// Where matches from `start` end, in order. For a lazy pattern, `regex` finds the last.
    pub fn ends(&mut self, text: &[u8], start: usize) -> Vec<usize> {
        let Matcher { dfa, cache, .. } = self;
        let mut state = dfa
            .start_state_forward(cache, &Input::new(text).range(start..).anchored(Anchored::Yes))
            .unwrap();
        let mut ends = Vec::new();
        for at in start..=text.len() {
            state = match text.get(at) {
                Some(&byte) => dfa.next_state(cache, state, byte).unwrap(),
                None => dfa.next_eoi_state(cache, state).unwrap(),
            };
            if state.is_dead() {
                break;
            }
            ends.extend(state.is_match().then_some(at));
        }
        ends
    }

    pub fn matches_all(&mut self, text: &[u8]) -> bool {
        self.ends(text, 0).contains(&text.len())
    }

    /// The text of a group where this matches all of `text`; nothing if it takes no part.
    pub fn group<'t>(&self, text: &'t [u8], name: &str) -> &'t [u8] {
        let whole = Hir::concat(vec![self.hir.clone(), Hir::look(Look::End)]);
        let compiler = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(false))
            .build_from_hir(&whole);
        let machine = PikeVM::new_from_nfa(compiler.expect("an NFA")).expect("a Pike VM");
        let mut found = machine.create_captures();
        machine.captures(
            &mut machine.create_cache(),
            Input::new(text).anchored(Anchored::Yes),
            &mut found,
        );
        assert!(found.is_match(), "the opener matches");
        found.get_group_by_name(name).map_or(&[], |span| &text[span.range()])
    }

    /// The number of bytes from `start` on that begin some match.
    pub fn viable(&mut self, text: &[u8], start: usize) -> usize {
        let Matcher { dfa, cache, .. } = self;
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = dfa.start_state_forward(cache, &input).unwrap();
        let goes_on = |&&byte: &&u8| {
            state = dfa.next_state(cache, state, byte).unwrap();
            // A match shows one byte late, so only the states after this one count.
            let (mut seen, mut pending) = (HashSet::new(), vec![state]);
            while let Some(from) = pending.pop() {
                let mut after = vec![dfa.next_eoi_state(cache, from).unwrap()];
                after.extend((0..=255).map(|byte| dfa.next_state(cache, from, byte).unwrap()));
                if after.iter().any(|state| state.is_match()) {
                    return true;
                }
                after.dedup();
                pending.extend(after.into_iter().filter(|&state| seen.insert(state)));
            }
            false
        };
        text[start..].iter().take_while(goes_on).count()
    }

    /// Whether `outer` matches all that this does.
    pub fn is_within(&self, outer: &Matcher) -> bool {
        let dfas = [&self.dfa, &outer.dfa];
        let mut caches = dfas.map(DFA::create_cache);
        let start = [0, 1].map(|side| {
            dfas[side]
                .start_state_forward(&mut caches[side], &Input::new("").anchored(Anchored::Yes))
                .unwrap()
        });
        let (mut seen, mut pending) = (HashSet::from([start]), vec![start]);
        while let Some(pair) = pending.pop() {
            if [0, 1].map(|side| {
                dfas[side].next_eoi_state(&mut caches[side], pair[side]).unwrap().is_match()
            }) == [true, false]
            {
                return false;
            }
            for byte in 0..=255 {
                let next = [0, 1].map(|side| {
                    dfas[side].next_state(&mut caches[side], pair[side], byte).unwrap()
                });
                pending.extend((!next[0].is_dead() && seen.insert(next)).then_some(next));
            }
        }
        true
    }
}
