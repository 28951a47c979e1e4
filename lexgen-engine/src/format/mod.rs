//! The table format: one byte string of sections, each led by its length. Numbers are little endian.
//!
//! Nothing here trusts the bytes. Tables made by hand can give wrong tokens or a panic, but every
//! access is checked. The writer is `tables` in lexgen-build.

mod mode;
mod records;

pub use mode::{ByteSet, LineComment, ModeTable, Plane, Shape};
pub use records::{Action, Change, Run, State, field};

const MAGIC: u32 = u32::from_le_bytes(*b"LXGN");
const FORMAT_VERSION: u32 = 1;

/// The state that nothing leaves, in every automaton.
pub(crate) const DEAD: usize = 0;
/// In a field of 16 bits: nothing.
const NONE: u16 = u16::MAX;

/// The action of text that no rule matches.
pub(crate) const UNMATCHED: u16 = NONE;
pub(crate) const BYTE_ORDER_MARK: u16 = NONE - 1;
pub(crate) const INVALID_BYTE: u16 = NONE - 2;
/// Added to the action of a `nested` rule that is never closed.
pub(crate) const UNCLOSED: u16 = 0x8000;

type Halves = &'static [[u8; 2]];
type Words = &'static [[u8; 8]];

#[inline(always)]
fn half(table: Halves, index: usize) -> usize {
    u16::from_le_bytes(table[index]) as usize
}

#[inline(always)]
fn optional(value: u16) -> Option<u16> {
    if value == NONE { None } else { Some(value) }
}

/// The edges of an automaton, one column for each class.
///
/// In that order, the multiplication is not on the path from one state to the next.
#[derive(Clone, Copy)]
pub(crate) struct Automaton {
    pub state_count: usize,
    /// The start state; for the contexts, the state that means "holds".
    pub marked: usize,
    edges: Halves,
}

impl Automaton {
    #[inline(always)]
    pub fn next(&self, state: usize, class: usize) -> usize {
        half(self.edges, class * self.state_count + state)
    }
}

/// The static tables of one lexer.
pub struct Tables {
    /// Whether a symbol is a character rather than a byte.
    pub utf8: bool,
    /// The number of token kinds.
    pub kind_count: u16,
    /// So many actions after the kinds call the callback of their own number; 0 only if none has one.
    pub callback_count: u16,
    /// The kind to yield in place of an error.
    pub error_kind: Option<u16>,
    /// The kind to yield at the end of input.
    pub end_kind: Option<u16>,
    /// Two more classes follow these: the end of input, and an invalid byte.
    pub(crate) class_count: usize,
    byte_classes: &'static [[u8; 2]; 256],
    /// A trie from characters to classes: by the high bits, then six, three and three. The first
    /// 16 blocks of the second level are in order, so characters below U+10000 start there.
    trie: [Halves; 4],
    pub(crate) left: Automaton,
    states: Words,
    /// Pairs of an action and a context, in lists that end with `NONE`.
    candidates: Halves,
    pub(crate) contexts: Automaton,
    context_facts: Halves,
    pub(crate) right: Automaton,
    /// For each right state, all its words of facts ORed together, then those words.
    facts: Words,
    fact_words: usize,
    actions: &'static [[u8; Action::BYTES]],
    string_ends: &'static [[u8; 4]],
    strings: &'static [u8],
    runs: &'static [[u8; Run::BYTES]],
    modes: &'static [[u8; ModeTable::BYTES]],
    slots: &'static [[u8; 16]],
    pub(crate) composed_left: Automaton,
    composed_output: Halves,
}

struct Reader(&'static [u8]);

impl Reader {
    // Inlined sixty times, its bounds checks keep LLVM's constraint solver busy for minutes.
    #[inline(never)]
    const fn take(&mut self, length: usize) -> &'static [u8] {
        let Some((taken, rest)) = self.0.split_at_checked(length) else {
            panic!("lexgen: the tables are cut short; generate them again");
        };
        self.0 = rest;
        taken
    }

    const fn number(&mut self) -> usize {
        u32::from_le_bytes(self.take(4).as_chunks().0[0]) as usize
    }

    const fn kind(&mut self) -> Option<u16> {
        match self.number() as u16 {
            NONE => None,
            kind => Some(kind),
        }
    }

    const fn section<const N: usize>(&mut self) -> &'static [[u8; N]] {
        let length = self.number();
        self.take(length).as_chunks().0
    }

    const fn automaton(&mut self) -> Automaton {
        Automaton { state_count: self.number(), marked: self.number(), edges: self.section() }
    }
}

impl Tables {
    /// Reads the tables that lexgen-build wrote.
    ///
    /// # Panics
    /// If they are damaged or of another format. In a `static`, that is a compile error.
    pub const fn new(bytes: &'static [u8]) -> Self {
        let mut reader = Reader(bytes);
        assert!(reader.number() == MAGIC as usize, "lexgen: these are not the tables of a lexer");
        assert!(
            reader.number() == FORMAT_VERSION as usize,
            "lexgen: these tables have a format that this lexgen-runtime does not read; update lexgen-runtime, or generate them again with the same version"
        );
        Tables {
            utf8: reader.number() != 0,
            kind_count: reader.number() as u16,
            callback_count: reader.number() as u16,
            error_kind: reader.kind(),
            end_kind: reader.kind(),
            class_count: reader.number(),
            byte_classes: reader.section().first_chunk().expect("lexgen: the tables are damaged"),
            trie: [reader.section(), reader.section(), reader.section(), reader.section()],
            left: reader.automaton(),
            states: reader.section(),
            candidates: reader.section(),
            contexts: reader.automaton(),
            context_facts: reader.section(),
            right: reader.automaton(),
            fact_words: reader.number(),
            facts: reader.section(),
            actions: reader.section(),
            string_ends: reader.section(),
            strings: reader.section::<1>().as_flattened(),
            runs: reader.section(),
            modes: reader.section(),
            slots: reader.section(),
            composed_left: reader.automaton(),
            composed_output: reader.section(),
        }
    }

    /// The class of a byte that is a whole symbol.
    #[inline(always)]
    pub(crate) fn byte_class(&self, byte: u8) -> usize {
        u16::from_le_bytes(self.byte_classes[usize::from(byte)]).into()
    }

    /// The class of the symbol at `at` and its length in bytes, if all of it is there.
    #[inline(always)]
    pub(crate) fn symbol(&self, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        let first = *bytes.get(at)?;
        let byte_class = || Some((self.byte_class(first), 1));
        if first < 0x80 {
            return byte_class();
        }
        crate::rarely();
        if !self.utf8 {
            return byte_class();
        }
        let low = |byte: u8| (byte & 0x3F) as usize;
        let (middle, last, width) = match bytes[at..] {
            [a @ ..0xE0, b, ..] => (low(a), b, 2),
            [a @ ..0xF0, b, c, ..] => (low(a & 0x0F) << 6 | low(b), c, 3),
            [a, b, c, d, ..] => {
                (half(self.trie[0], low(a & 0x07) << 6 | low(b)) << 6 | low(c), d, 4)
            }
            _ => return None,
        };
        let leaf = half(self.trie[2], half(self.trie[1], middle) << 3 | low(last) >> 3);
        Some((half(self.trie[3], leaf << 3 | low(last) & 7), width))
    }

    /// The class that stands for what follows the bytes at hand, once that is known.
    pub(crate) fn end_class(&self, end: crate::End) -> Option<usize> {
        match end {
            crate::End::Final => Some(self.class_count),
            crate::End::Invalid => Some(self.class_count + 1),
            crate::End::More => None,
        }
    }

    #[inline(always)]
    pub(crate) fn state(&self, state: usize) -> State {
        State(u64::from_le_bytes(self.states[state]))
    }

    /// An action, and the context state that decides whether it applies.
    #[inline]
    pub(crate) fn candidate(&self, index: usize) -> Option<(u16, usize)> {
        let action = optional(half(self.candidates, 2 * index) as u16)?;
        Some((action, half(self.candidates, 2 * index + 1)))
    }

    /// The fact "may hold" of a context state on a cycle. The next fact is "may fail".
    pub(crate) fn context_fact(&self, state: usize) -> Option<usize> {
        optional(half(self.context_facts, state) as u16).map(usize::from)
    }

    pub(crate) fn has_fact(&self, right_state: usize, fact: usize) -> bool {
        u64::from_le_bytes(self.facts[right_state * self.fact_words + 1 + fact / 64]) >> (fact % 64)
            & 1
            != 0
    }

    /// A right state's facts, each as the bit of its number modulo 64.
    #[inline(always)]
    pub(crate) fn fact_summary(&self, right_state: usize) -> u64 {
        self.facts.get(right_state * self.fact_words).map_or(0, |word| u64::from_le_bytes(*word))
    }

    #[inline(always)]
    pub(crate) fn action(&self, action: u16) -> Option<Action> {
        self.actions.get(action as usize).map(Action)
    }

    #[inline]
    pub(crate) fn is_plain_skip(&self, action: u16) -> bool {
        self.action(action).is_some_and(Action::is_plain_skip)
    }

    #[inline(always)]
    pub(crate) fn run(&self, run: usize) -> Run {
        Run(&self.runs[run])
    }

    #[inline(always)]
    pub(crate) fn mode(&self, mode: u8) -> ModeTable {
        ModeTable(&self.modes[mode as usize])
    }

    /// Whether the tables are those of the composed construction.
    #[inline(always)]
    pub fn is_composed(&self) -> bool {
        self.composed_left.state_count > 0
    }

    /// The action that ends after a symbol, in the composed bimachine.
    pub(crate) fn composed_action(&self, left: usize, class: usize, right: usize) -> Option<u16> {
        const GO_ON: usize = NONE as usize - 3;
        let action = half(
            self.composed_output,
            (left * self.class_count + class) * self.right.state_count + right,
        );
        (action != GO_ON).then_some(action as u16)
    }

    pub(crate) fn string(&self, number: usize) -> &'static [u8] {
        let end = |number: usize| {
            self.string_ends.get(number).map_or(0, |end| u32::from_le_bytes(*end) as usize)
        };
        self.strings.get(end(number.wrapping_sub(1))..end(number)).unwrap_or_default()
    }

    /// The name of the token or the skip rule that has this action.
    pub fn action_name(&self, action: u16) -> &'static str {
        match self.action(action) {
            Some(action) => str::from_utf8(self.string(action.name())).unwrap_or_default(),
            None if action == BYTE_ORDER_MARK => "byte-order mark",
            None => "",
        }
    }

    /// A token's name for messages: its text in backticks if that is fixed, else its variant's name.
    pub fn kind_label(&self, kind: u16) -> &'static str {
        str::from_utf8(self.string(kind.into())).unwrap_or_default()
    }
}
