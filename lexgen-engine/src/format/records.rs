//! The records of start sets, left states and runs.

use super::{ModeTable, NONE, field};

/// Where the tokens of one mode start, after one class of last token.
#[derive(Clone, Copy)]
pub struct StartSet {
    /// The left state within a line, then that at the start of one.
    pub starts: [u16; 2],
    /// The number of its masks, or [`NONE`].
    pub masks: u16,
}

impl StartSet {
    pub const BYTES: usize = 6;

    pub fn encode(self) -> [u8; Self::BYTES] {
        *field([self.starts[0], self.starts[1], self.masks].map(u16::to_le_bytes).as_flattened(), 0)
    }

    #[inline(always)]
    pub(crate) fn decode(&[a, b, c, d, e, f]: &[u8; Self::BYTES]) -> Self {
        let starts = [u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d])];
        StartSet { starts, masks: u16::from_le_bytes([e, f]) }
    }

    /// In format 1 every mode has masks, and they begin with its start states.
    #[inline(always)]
    pub(crate) fn of_format_1(masks: &[u8; ModeTable::BYTES], number: u8) -> Self {
        Self::decode(&[masks[0], masks[1], masks[2], masks[3], number, 0])
    }

    #[inline(always)]
    pub fn start(self, at_line_start: bool) -> usize {
        usize::from(if at_line_start { self.starts[1] } else { self.starts[0] })
    }
}

/// The parts of a [`LeftState`], which has a method for each.
pub struct LeftStateFields {
    pub action: Option<u16>,
    pub run: Option<u8>,
    pub is_conditional: bool,
    pub is_final: bool,
    pub ends_with_run: bool,
    pub fact: Option<u16>,
    pub nearest_action: u16,
    pub keeps_nearest_action: bool,
}

impl LeftStateFields {
    pub fn encode(&self) -> [u8; 8] {
        let flag = |is_set: bool, flag: u64| if is_set { flag } else { 0 };
        let word = self.action.unwrap_or(NONE) as u64
            | (encode_run(self.run) as u64) << 16
            | flag(self.is_conditional, LeftState::CONDITIONAL)
            | flag(self.is_final, LeftState::FINAL)
            | flag(self.fact.is_some(), LeftState::HAS_FACT)
            | flag(self.ends_with_run, LeftState::ENDS_WITH_RUN)
            | flag(self.keeps_nearest_action, LeftState::KEEPS_NEAREST_ACTION)
            | (self.fact.unwrap_or(NONE) as u64) << 32
            | (self.nearest_action as u64) << 48;
        word.to_le_bytes()
    }
}

/// One more than the run's number, or 0 for none.
pub fn encode_run(run: Option<u8>) -> u8 {
    run.map_or(0, |run| run + 1)
}

/// What the left automaton knows in one state.
#[derive(Clone, Copy)]
pub struct LeftState(pub(crate) u64);

impl LeftState {
    const CONDITIONAL: u64 = 1 << 24;
    const FINAL: u64 = 1 << 25;
    const HAS_FACT: u64 = 1 << 26;
    const ENDS_WITH_RUN: u64 = 1 << 27;
    const KEEPS_NEAREST_ACTION: u64 = 1 << 28;

    /// The action of a token that ends here, or `UNMATCHED`. If conditional, its first candidate.
    #[inline(always)]
    pub fn action(self) -> u16 {
        self.0 as u16
    }

    /// The run of bytes that stay in this state. Never one for a conditional state.
    #[inline(always)]
    pub fn run(self) -> Option<usize> {
        match (self.0 >> 16) as u8 {
            0 => None,
            run => Some(run as usize - 1),
        }
    }

    /// Whether what follows decides the action.
    #[inline(always)]
    pub fn is_conditional(self) -> bool {
        self.0 & Self::CONDITIONAL != 0
    }

    /// Whether it is not conditional, and has neither a fact nor a run.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 & (Self::CONDITIONAL | Self::HAS_FACT | 0xFF << 16) == 0
    }

    /// Whether no edge leaves it.
    #[inline(always)]
    pub fn is_final(self) -> bool {
        self.0 & Self::FINAL != 0
    }

    /// Whether no edge leaves it but those that its run passes.
    #[inline(always)]
    pub fn ends_with_run(self) -> bool {
        self.0 & Self::ENDS_WITH_RUN != 0
    }

    /// The fact "a later state accepts", if a scan can read far from here without accepting.
    #[inline(always)]
    pub fn fact(self) -> Option<usize> {
        if self.0 & Self::HAS_FACT == 0 { None } else { Some((self.0 >> 32) as u16 as usize) }
    }

    /// The action that is the fewest symbols away.
    pub fn nearest_action(self) -> u16 {
        (self.0 >> 48) as u16
    }

    /// Whether every state that it leads to has the same nearest action.
    #[inline(always)]
    pub fn keeps_nearest_action(self) -> bool {
        self.0 & Self::KEEPS_NEAREST_ACTION != 0
    }
}

/// Where a run of bytes that leave the state unchanged stops. To stop early is always harmless.
#[derive(Clone, Copy)]
pub struct Run(pub(crate) &'static [u8; Run::BYTES]);

impl Run {
    pub const BYTES: usize = 32 + 256;
    /// The most runs that tables can number.
    pub const MAX_COUNT: usize = u8::MAX as usize;

    /// The run that `stops` ends, which holds all bytes outside ASCII or none. See [`Self::pair`].
    pub fn encode(stops: &[bool; 256], pair: Option<[u8; 2]>) -> [u8; Self::BYTES] {
        let mut record = [0; Self::BYTES];
        for byte in (0..0x80).filter(|&byte| stops[byte]) {
            record[byte & 15] |= 1 << (byte >> 4);
        }
        record[16..24].fill(if stops[0x80] { 0xFF } else { 0 });
        // Without a pair, a byte that stops the run anyway stands in.
        let any_stop = stops.iter().position(|&stops| stops).unwrap_or(0xFF) as u8;
        record[24..26].copy_from_slice(&pair.unwrap_or([any_stop; 2]));
        record[32..].copy_from_slice(&stops.map(u8::from));
        if let Some([first, _]) = pair {
            record[32 + usize::from(first)] = 1;
        }
        record
    }

    /// The ASCII bytes that stop it: bit `byte >> 4` of row `byte & 15`.
    #[inline(always)]
    pub fn stop_rows(self) -> &'static [u8; 16] {
        field(self.0, 0)
    }

    /// All ones if bytes outside ASCII stop it, else zero.
    #[inline(always)]
    pub fn high_stops(self) -> u64 {
        u64::from_le_bytes(*field(self.0, 16))
    }

    /// The first byte stops it only before the second, as `*` before `/`.
    #[inline(always)]
    pub fn pair(self) -> [u8; 2] {
        *field(self.0, 24)
    }

    /// Nonzero for each byte that stops it, or is the first of the pair.
    #[inline(always)]
    pub fn stops(self) -> &'static [u8; 256] {
        field(self.0, 32)
    }
}
