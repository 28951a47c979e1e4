//! The outer form of the tables: some numbers, then some sections of bytes. Numbers are little endian.
//!
//! ```text
//! "LXGN"  version  count  number..  count  (length  bytes)..
//! ```
//!
//! A number or a section that is missing at the end reads as zero or as empty. So a new one can be
//! added last, and tables that were written without it keep their meaning.

const MAGIC: u32 = u32::from_le_bytes(*b"LXGN");
const VERSION: u32 = 2;

/// The single values, in the order in which they are stored.
#[derive(Clone, Copy)]
pub enum Number {
    /// 1 if a symbol is a character, 0 if it is a byte.
    Utf8,
    KindCount,
    CallbackCount,
    /// A kind, or [`NONE`](super::NONE).
    ErrorKind,
    EndKind,
    ClassCount,
    /// 1 for `error_span = "prefix"`.
    ErrorsCoverPrefix,
    /// 1 for `byte_order_mark = "keep"`.
    KeepsMark,
    /// 1 if any rule is `nested`.
    HasNestedRules,
    LeftStates,
    ContextStates,
    /// The context state which means that a condition holds.
    ContextHolds,
    /// The size and the start of a right automaton that has no factors, or else zero.
    RightStates,
    RightStart,
    /// In format 1, the words of 64 bits for a right state's facts. The first is not used.
    FactWords,
    /// Zero, but for `construction = "composed"`.
    ComposedStates,
    ComposedStart,
}

/// The arrays, in the order in which they are stored. Edges are in one column for each class.
#[derive(Clone, Copy)]
pub enum Section {
    /// The class of each byte that is a whole symbol.
    ByteClasses,
    /// A trie from characters to classes: by the high bits, then six, three and three. The first
    /// 16 blocks of the second level are in order, so characters below U+10000 start there.
    TrieTop,
    TrieMiddle,
    TrieLower,
    TrieLeaves,
    /// In place of the trie, the stretches of characters that have one class, in order. Each is 32
    /// bits: its first character, then the class in the low [`CLASS_BITS`](super::CLASS_BITS).
    Stretches,
    LeftEdges,
    /// A [`LeftState`](super::LeftState) for each left state.
    States,
    /// A [`StartSet`](super::StartSet) for each start set. Without `after` and `not_after`, those are the modes.
    StartSets,
    /// Pairs of an action and a context state, in lists that end with [`NONE`](super::NONE).
    Candidates,
    /// For each left state, bit `n` says that it reads some character whose first byte is `0xC0 + n`.
    /// Empty unless errors cover a prefix of UTF-8.
    LeadBytes,
    ContextEdges,
    /// For each context state, its fact "may hold" or [`NONE`](super::NONE). The next is "may fail".
    ContextFacts,
    /// [`FactorFields`](super::FactorFields) for each factor of the right automaton.
    Factors,
    /// For each factor, its column of edges for each class.
    RightColumns,
    RightEdges,
    /// For each state of each factor, a bit for each of its facts.
    Facts,
    /// A [`Fact`](super::Fact) for each fact.
    FactRecords,
    /// An [`Action`](super::Action) for each action.
    Actions,
    /// The end of each string, in 32 bits.
    StringEnds,
    /// A label for each kind, then the names and delimiters of the actions.
    Strings,
    /// Each [`Run`](super::Run).
    Runs,
    /// A [`ModeTable`](super::ModeTable) for each mode that the masks suit.
    Masks,
    /// The hash tables of the masks.
    Slots,
    ComposedEdges,
    /// An action or [`GO_ON`](super::GO_ON), by left state, class and right state.
    ComposedOutput,
    /// For each rule with `until`, a list of [`CloserPart`](super::CloserPart)s.
    CloserParts,
    /// The tables of named groups, if a closer repeats one.
    OpenerGroups,
    /// If there is a fallback: for each start set, the run of bytes at which only that can match.
    FallbackRuns,
    /// If a rule has `after` or `not_after`: for each kind, what it adds to the mode's number to
    /// give the start set of the next token.
    History,
}

const NUMBERS: usize = Number::ComposedStart as usize + 1;
const SECTIONS: usize = Section::History as usize + 1;

/// The tables taken apart. `B` holds the bytes of a section.
pub struct Layout<B> {
    numbers: [u32; NUMBERS],
    sections: [B; SECTIONS],
}

impl<B: AsRef<[u8]> + Default> Default for Layout<B> {
    fn default() -> Self {
        Layout { numbers: [0; NUMBERS], sections: core::array::from_fn(|_| B::default()) }
    }
}

impl<B: AsRef<[u8]>> Layout<B> {
    pub fn set_number(&mut self, name: Number, value: usize) {
        self.numbers[name as usize] = value as u32;
    }

    pub fn set_section(&mut self, name: Section, bytes: B) {
        self.sections[name as usize] = bytes;
    }

    /// The bytes in all sections so far.
    pub fn section_bytes(&self) -> usize {
        self.sections.iter().map(|section| section.as_ref().len()).sum()
    }

    /// Hands the encoded tables to `out`, a part at a time.
    pub fn write(&self, mut out: impl FnMut(&[u8])) {
        let header = [MAGIC, VERSION, NUMBERS as u32].into_iter().chain(self.numbers);
        header.chain([SECTIONS as u32]).for_each(|number| out(&number.to_le_bytes()));
        for section in &self.sections {
            out(&(section.as_ref().len() as u32).to_le_bytes());
            out(section.as_ref());
        }
    }
}

impl Layout<&'static [u8]> {
    pub(crate) const fn read(bytes: &'static [u8]) -> Self {
        let mut decoder = Decoder(bytes);
        let mut layout = Layout { numbers: [0; NUMBERS], sections: [&[] as &[u8]; SECTIONS] };
        assert!(decoder.number() == MAGIC, "lexgen: these are not the tables of a lexer");
        match decoder.number() {
            1 => {
                layout.read_format_1(&mut decoder);
                return layout;
            }
            VERSION => {}
            _ => too_new(),
        }
        let (mut index, count) = (0, decoder.count(NUMBERS));
        while index < count {
            layout.numbers[index] = decoder.number();
            index += 1;
        }
        let (mut index, count) = (0, decoder.count(SECTIONS));
        while index < count {
            layout.sections[index] = decoder.section();
            index += 1;
        }
        layout
    }

    const fn read_format_1(&mut self, decoder: &mut Decoder) {
        let mut index = 0;
        while index < FORMAT_1.len() {
            match FORMAT_1[index] {
                Format1Part::Number(name) => self.numbers[name as usize] = decoder.number(),
                Format1Part::Section(name) => self.sections[name as usize] = decoder.section(),
                Format1Part::Unused => _ = decoder.number(),
            }
            index += 1;
        }
    }

    pub(crate) const fn number(&self, name: Number) -> usize {
        self.numbers[name as usize] as usize
    }

    pub(crate) const fn has(&self, name: Section) -> bool {
        !self.sections[name as usize].is_empty()
    }

    /// A section, as records of `N` bytes.
    pub(crate) const fn section<const N: usize>(&self, name: Section) -> &'static [[u8; N]] {
        self.sections[name as usize].as_chunks().0
    }
}

const fn too_new() -> ! {
    panic!(
        "lexgen: these tables have a format that this lexgen-runtime does not read; update lexgen-runtime, or generate them again with the same version"
    )
}

#[derive(Clone, Copy)]
enum Format1Part {
    Number(Number),
    Section(Section),
    /// A number that nothing needs.
    Unused,
}

/// Format 1 has no counts, and mixes numbers and sections in this order. Every mode has masks there,
/// and that record starts with the mode's start states.
const FORMAT_1: &[Format1Part] = &[
    Format1Part::Number(Number::Utf8),
    Format1Part::Number(Number::KindCount),
    Format1Part::Number(Number::CallbackCount),
    Format1Part::Number(Number::ErrorKind),
    Format1Part::Number(Number::EndKind),
    Format1Part::Number(Number::ClassCount),
    Format1Part::Section(Section::ByteClasses),
    Format1Part::Section(Section::TrieTop),
    Format1Part::Section(Section::TrieMiddle),
    Format1Part::Section(Section::TrieLower),
    Format1Part::Section(Section::TrieLeaves),
    Format1Part::Number(Number::LeftStates),
    Format1Part::Unused,
    Format1Part::Section(Section::LeftEdges),
    Format1Part::Section(Section::States),
    Format1Part::Section(Section::Candidates),
    Format1Part::Number(Number::ContextStates),
    Format1Part::Number(Number::ContextHolds),
    Format1Part::Section(Section::ContextEdges),
    Format1Part::Section(Section::ContextFacts),
    Format1Part::Number(Number::RightStates),
    Format1Part::Number(Number::RightStart),
    Format1Part::Section(Section::RightEdges),
    Format1Part::Number(Number::FactWords),
    Format1Part::Section(Section::Facts),
    Format1Part::Section(Section::Actions),
    Format1Part::Section(Section::StringEnds),
    Format1Part::Section(Section::Strings),
    Format1Part::Section(Section::Runs),
    Format1Part::Section(Section::Masks),
    Format1Part::Section(Section::Slots),
    Format1Part::Number(Number::ComposedStates),
    Format1Part::Number(Number::ComposedStart),
    Format1Part::Section(Section::ComposedEdges),
    Format1Part::Section(Section::ComposedOutput),
];

struct Decoder(&'static [u8]);

impl Decoder {
    #[inline(never)]
    const fn take(&mut self, length: usize) -> &'static [u8] {
        let Some((taken, rest)) = self.0.split_at_checked(length) else {
            panic!("lexgen: the tables are cut short; generate them again");
        };
        self.0 = rest;
        taken
    }

    const fn number(&mut self) -> u32 {
        u32::from_le_bytes(self.take(4).as_chunks().0[0])
    }

    /// A count of parts, of which this version knows `known`.
    const fn count(&mut self, known: usize) -> usize {
        match self.number() as usize {
            count if count <= known => count,
            _ => too_new(),
        }
    }

    const fn section(&mut self) -> &'static [u8] {
        let length = self.number();
        self.take(length as usize)
    }
}
