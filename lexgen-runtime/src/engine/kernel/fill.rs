//! The kernel's main loop: pieces while they are tokens, a walk where one is not, and on again.

use super::super::End;
use super::super::batch::Writer;
use super::super::modes::ModeView;
use super::super::tables::{Change, Shape};
use super::cut::{Carry, LAST, Pieces};
use super::name::{Named, Open, look_up};
use super::walk::Walker;
use super::{Batch, Job, Lanes, ModeTable, Progress, WINDOW};

/// Follows the changes of mode in a batch. The scanner makes them when it delivers the tokens.
struct ModeForecast<'m> {
    real: ModeView<'m>,
    /// Modes pushed in this batch, one in each byte.
    pushed: u64,
    pushed_count: usize,
}

impl ModeForecast<'_> {
    /// Applies a change, unless it would fail or is too deep to follow.
    #[inline]
    fn apply(&mut self, change: Change) -> bool {
        let real = &mut self.real;
        match change {
            Change::None => {}
            Change::Switch(mode) => real.current = mode,
            Change::Push(_)
                if self.pushed_count == 8
                    || real.below.len() + self.pushed_count >= real.capacity =>
            {
                return false;
            }
            Change::Push(mode) => {
                (self.pushed, self.pushed_count) =
                    (self.pushed << 8 | u64::from(real.current), self.pushed_count + 1);
                real.current = mode;
            }
            Change::Pop if self.pushed_count > 0 => {
                real.current = self.pushed as u8;
                (self.pushed, self.pushed_count) = (self.pushed >> 8, self.pushed_count - 1);
            }
            Change::Pop => match real.below.split_last() {
                Some((&top, below)) => (real.current, real.below) = (top, below),
                None => return false,
            },
        }
        true
    }
}

/// Why the filling of one mode's tokens stops.
enum Stop {
    /// The batch or the text is used up. Up to this offset, the text has been read.
    Spent(usize),
    /// The token at this offset is one for the scan.
    Scan(usize),
    Change(Change),
}

/// One batch in the making. All offsets count from the job's start.
struct Filler<'f, L> {
    lanes: L,
    job: &'f Job<'f>,
    text: &'f [u8],
    walker: Walker<'f>,
    out: Writer<'f>,
    /// The end of the last token that was walked.
    walked: usize,
}

#[inline(always)]
pub(super) fn fill<L: Lanes>(lanes: L, job: &Job<'_>, batch: &mut Batch) -> Progress {
    let text = &job.input.bytes[job.start..];
    let out = batch.writer(job.input.origin.wrapping_add(job.start));
    if job.start == 0 && !text.first().is_some_and(u8::is_ascii) {
        // This may be a byte-order mark.
        return Progress { consumed: 0, scan_until: 1, steps: 0, is_wasteful: false };
    }
    let horizon = job.horizon.min(text.len());
    let complete = job.input.end == End::Final && horizon == text.len();
    let walker = Walker {
        tables: job.tables,
        bytes: &text[..horizon],
        complete,
        hopeless: job.hopeless,
        steps: 0,
    };
    let mut filler = Filler { lanes, job, text, walker, out, walked: 0 };
    let mut modes = ModeForecast { real: job.modes, pushed: 0, pushed_count: 0 };
    loop {
        let mode = job.tables.mode(modes.real.current);
        let stop = filler.run(mode);
        if let Err(start) = filler.settle_doubts(mode) {
            return Progress {
                consumed: start,
                scan_until: start + 1,
                steps: filler.walker.steps,
                is_wasteful: true,
            };
        }
        let consumed = filler.settled();
        let scan_until = match stop {
            Stop::Change(change) if modes.apply(change) => continue,
            Stop::Scan(start) => start + 1,
            // A long token, or much skipped text. The next batch would only read it again.
            Stop::Spent(read) if read > consumed + 2 * WINDOW => read,
            _ => 0,
        };
        return Progress { consumed, scan_until, steps: filler.walker.steps, is_wasteful: false };
    }
}

impl<L: Lanes> Filler<'_, L> {
    /// The end of the last token. What follows it is dropped text, or is not read yet.
    #[inline(always)]
    fn settled(&self) -> usize {
        self.walked.max(self.out.last_end())
    }

    #[inline(always)]
    fn run(&mut self, mode: ModeTable) -> Stop {
        let (lanes, text) = (self.lanes, self.text);
        let is_final = self.job.input.end == End::Final;
        let dropping = if self.job.keep_skipped { 0 } else { u64::MAX };
        let (mut base, mut carry, mut open) = (self.walked, Carry::default(), Open::default());
        let mut padding;
        'windows: loop {
            if base >= self.walker.bytes.len() || !self.out.has_room() {
                return Stop::Spent(base);
            }
            if mode.shape() == Shape::None {
                match self.walk(mode, base) {
                    Ok(end) => base = end,
                    Err(stop) => return stop,
                }
                continue;
            }
            let rest = &text[base..];
            let window = match rest.first_chunk() {
                Some(window) => window,
                None => {
                    padding = lanes.padded(rest);
                    &padding
                }
            };
            let block = lanes.load(mode, window);
            let mut pieces = Pieces::cut(lanes, &block, mode, window, &mut carry, dropping);
            if rest.len() < WINDOW {
                pieces.shorten(rest.len(), is_final);
            }
            self.walker.steps += WINDOW;

            loop {
                let unnamed = lanes.name(
                    &block,
                    &Named { mode, window, base, pieces: &pieces, open },
                    &mut self.out,
                );
                if unnamed | pieces.obstacles == 0 {
                    if rest.len() < WINDOW {
                        self.walked = if is_final { text.len() } else { self.walked };
                        return Stop::Spent(text.len());
                    }
                    let own_starts = pieces.starts & !(pieces.continued | LAST);
                    let offset = (own_starts | 1).ilog2() as usize;
                    open = core::hint::select_unpredictable(
                        own_starts != 0,
                        Open { start: base + offset, byte: window[offset] },
                        open,
                    );
                    base += WINDOW - 1;
                    continue 'windows;
                }

                // The piece that holds this byte is walked.
                let fault = unnamed >> 1 | pieces.obstacles;
                let offset = (pieces.starts & (fault ^ fault.wrapping_sub(1)) | 1).ilog2() as usize;
                let (start, byte) = if offset == 0 && pieces.continued != 0 {
                    (open.start, open.byte)
                } else {
                    (base + offset, window[offset])
                };
                let mut end = if mode.first(byte).extends_space() {
                    self.settled()
                } else {
                    start.max(self.walked)
                };
                loop {
                    match self.walk(mode, end) {
                        Ok(next) => end = next,
                        Err(stop) => return stop,
                    }
                    if end > start {
                        break;
                    }
                    if !self.out.has_room() {
                        return Stop::Spent(end);
                    }
                }
                let offset = end.wrapping_sub(base);
                if offset >= WINDOW - 1
                    || pieces.resumable >> offset & 1 == 0
                    || !self.out.has_room()
                {
                    (base, carry) = (end, Carry::default());
                    continue 'windows;
                }
                pieces.resume_at(offset);
            }
        }
    }

    /// Writes the token at `start`, and returns its end.
    #[inline(always)]
    fn walk(&mut self, mode: ModeTable, start: usize) -> Result<usize, Stop> {
        let (job, tables) = (self.job, self.job.tables);
        let mut state = mode.start(false);
        if state != mode.start(true) {
            state = mode.start(job.input.is_line_start(job.start + start));
        }
        let Some((action, end)) = self.walker.token(self.lanes, state, start) else {
            // A token that the horizon cut short gets another try in the next batch.
            let horizon = self.walker.bytes.len();
            return Err(if start + WINDOW >= horizon && horizon < self.text.len() {
                Stop::Spent(start)
            } else {
                Stop::Scan(start)
            });
        };
        let special = if action < tables.kind_count { None } else { tables.action(action) };
        if special.is_some_and(|special| special.opener().is_some()) {
            return Err(Stop::Scan(start));
        }
        if job.keep_skipped || !special.is_some_and(|special| special.is_plain_skip()) {
            self.out.push(action, start, end);
        }
        self.walked = end;
        match special.map(|special| special.change()) {
            None | Some(Change::None) => Ok(end),
            Some(change) => Err(Stop::Change(change)),
        }
    }

    /// Names the doubtful pieces. If one is not a token, drops all from there on and returns its start.
    #[inline(always)]
    fn settle_doubts(&mut self, mode: ModeTable) -> Result<(), usize> {
        let (tables, mut from) = (self.job.tables, 0);
        while from < self.out.doubts()
            && let Some(number) = look_up(tables, mode, self.text, &mut self.out, from)
        {
            let (action, start, end) = self.out.doubtful(number);
            match self.walker.plain_token(mode.start(false), start) {
                Some((found, found_end)) if found_end == end => *action = found,
                _ => {
                    self.out.drop_from_doubtful(number);
                    return Err(start);
                }
            }
            from = number + 1;
        }
        self.out.forget_doubts();
        Ok(())
    }
}
