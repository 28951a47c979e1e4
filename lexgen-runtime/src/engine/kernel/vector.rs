//! [`Lanes`] for any vector of bytes that can be shuffled and compared.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::super::batch::{LANES, Writer};
use super::name::Named;
use super::portable::Portable;
use super::queue::Queue;
use super::{ByteSet, Lanes, ModeTable, Run, WINDOW};

/// For each high nibble, its bit in a row. Past ASCII the rows read as zero, so any bit will do.
pub(super) const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

/// A vector register. Each result has one bit for each byte.
///
/// Every method is unsafe to call unless the processor has the instructions that it uses.
pub(super) trait Vector: Copy {
    const WIDTH: usize;

    /// Calls `work` in a function that is compiled for these instructions, and never inlined.
    unsafe fn apart<R>(work: impl FnOnce() -> R) -> R;

    /// Also needs `WIDTH` readable bytes at `bytes`.
    unsafe fn load(bytes: *const u8) -> Self;

    /// Which bytes are ASCII and have bit `byte >> 4` set in `rows[byte & 15]`.
    unsafe fn members(self, rows: &[u8; 16]) -> u64;

    unsafe fn equal(self, byte: u8) -> u64;

    /// Which bytes are not ASCII.
    unsafe fn high(self) -> u64;

    #[inline(always)]
    unsafe fn prefix_parity(bits: u64) -> u64 {
        Portable.prefix_parity(bits)
    }
}

/// What a [`Queue`] needs of a vector, which has at most [`LANES`] bytes. As unsafe as [`Vector`].
pub(super) trait Shuffle: Vector {
    /// The entry of `table` for each byte below 16.
    unsafe fn pick(self, table: &[u8; 16]) -> Self;

    /// The entry of the eight `rows` for each byte below 128.
    unsafe fn look_up(self, rows: &[[u8; 16]]) -> Self;

    /// Copies 16 bytes, in the order that `packing` gives. Also needs both pointers valid for that.
    unsafe fn pack(from: *const u16, packing: &[u8; 16], to: *mut u16);
}

/// The kernel whose window is `COUNT` vectors.
#[derive(Clone, Copy)]
pub(super) struct Vectors<V, const COUNT: usize>(PhantomData<V>);

impl<V: Vector, const COUNT: usize> Vectors<V, COUNT> {
    /// # Safety
    /// The processor must have the instructions of `V`.
    #[inline(always)]
    pub unsafe fn new() -> Self {
        const { assert!(V::WIDTH * COUNT == WINDOW) };
        Vectors(PhantomData)
    }

    /// As [`Lanes::apart`].
    #[inline(always)]
    pub fn call<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the instructions.
        unsafe { V::apart(work) }
    }

    /// As [`Lanes::prefix_parity`].
    #[inline(always)]
    pub fn parity(self, bits: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { V::prefix_parity(bits) }
    }

    /// As [`Lanes::run_end`].
    #[inline(always)]
    pub fn pass_run(self, run: Run, bytes: &[u8], mut at: usize) -> usize {
        let [first, second] = run.pair();
        while at < bytes.len().saturating_sub(V::WIDTH) {
            // SAFETY: `self` proves the instructions, and `WIDTH + 1` bytes follow `at`.
            let stops = unsafe {
                let (here, next) =
                    (V::load(bytes.as_ptr().add(at)), V::load(bytes.as_ptr().add(at + 1)));
                here.members(run.stop_rows())
                    | here.high() & run.high_stops()
                    | here.equal(first) & next.equal(second)
            };
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += V::WIDTH;
        }
        Portable.run_end(run, bytes, at)
    }

    #[inline(always)]
    fn high(self, block: &[V; COUNT]) -> u64 {
        let (mut bits, mut at) = (0, 0);
        while at < COUNT {
            // SAFETY: `self` proves the instructions.
            bits |= unsafe { block[at].high() } << (at * V::WIDTH);
            at += 1;
        }
        bits
    }

    #[inline(always)]
    fn find(self, block: &[V; COUNT], byte: u8) -> u64 {
        let (mut bits, mut at) = (0, 0);
        while at < COUNT {
            // SAFETY: `self` proves the instructions.
            bits |= unsafe { block[at].equal(byte) } << (at * V::WIDTH);
            at += 1;
        }
        bits
    }
}

// These use plain loops: a closure would not inherit the caller's instruction set.
impl<V: Shuffle, const COUNT: usize> Vectors<V, COUNT> {
    /// The entry of `plane` for each byte, which must be below 128.
    #[inline(always)]
    pub fn look_up(self, plane: &[u8; 256], mut bytes: [u8; LANES]) -> [u8; LANES] {
        let rows = plane.as_chunks().0;
        for part in 0..LANES / V::WIDTH {
            // SAFETY: `self` proves the instructions, and the part is within `bytes`.
            unsafe {
                let at = bytes.as_mut_ptr().add(part * V::WIDTH);
                at.cast::<V>().write_unaligned(V::load(at).look_up(&rows[..8]));
            }
        }
        bytes
    }

    /// The entry of `table` for each byte, which must be below 16.
    #[inline(always)]
    pub fn pick(self, table: &[u8; 16], mut bytes: [u8; LANES]) -> [u8; LANES] {
        for part in 0..LANES / V::WIDTH {
            // SAFETY: `self` proves the instructions, and the part is within `bytes`.
            unsafe {
                let at = bytes.as_mut_ptr().add(part * V::WIDTH);
                at.cast::<V>().write_unaligned(V::load(at).pick(table));
            }
        }
        bytes
    }

    /// The lanes whose two bytes share a bit.
    #[inline(always)]
    pub fn meeting(self, left: [u8; LANES], right: [u8; LANES]) -> u32 {
        let shared: [u8; LANES] = core::array::from_fn(|lane| left[lane] & right[lane]);
        let mut zeros = 0;
        for part in 0..LANES / V::WIDTH {
            // SAFETY: `self` proves the instructions, and the part is within `shared`.
            zeros |= unsafe { V::load(shared.as_ptr().add(part * V::WIDTH)).equal(0) }
                << (part * V::WIDTH);
        }
        !zeros as u32
    }
}

impl<V: Shuffle, const COUNT: usize> Lanes for Vectors<V, COUNT> {
    type Block = [V; COUNT];

    type Open = Queue;

    #[inline(always)]
    fn nothing_open(self, base: usize) -> Queue {
        Queue::new(base)
    }

    #[inline(always)]
    fn put_off(self, queue: &Queue) -> usize {
        queue.len()
    }

    #[inline(always)]
    fn open_start(self, queue: &Queue) -> usize {
        queue.open_start()
    }

    #[inline(always)]
    fn name<const DATA: bool>(
        self,
        _: &[V; COUNT],
        named: &Named<'_>,
        queue: &mut Queue,
        out: &mut Writer<'_>,
    ) -> bool {
        queue.push::<V, COUNT, DATA>(self, named, out)
    }

    #[inline(always)]
    fn finish_naming(
        self,
        mode: ModeTable,
        queue: &mut Queue,
        out: &mut Writer<'_>,
        _: usize,
    ) -> bool {
        queue.flush(self, mode, out)
    }

    #[inline(always)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        self.call(work)
    }

    #[inline(always)]
    fn load(self, _: ModeTable, window: &[u8; WINDOW]) -> [V; COUNT] {
        // SAFETY: `self` proves the instructions, and `COUNT` vectors are exactly the window.
        unsafe {
            let mut block = [V::load(window.as_ptr()); COUNT];
            let mut at = 1;
            while at < COUNT {
                block[at] = V::load(window.as_ptr().add(at * V::WIDTH));
                at += 1;
            }
            block
        }
    }

    #[inline(always)]
    fn members(self, block: &[V; COUNT], mode: ModeTable, set: ByteSet) -> u64 {
        let (mut bits, mut at) = (0, 0);
        while at < COUNT {
            // SAFETY: `self` proves the instructions.
            bits |= unsafe { block[at].members(mode.rows(set)) } << (at * V::WIDTH);
            at += 1;
        }
        match set {
            ByteSet::Escape => bits | self.high(block) & mode.high_escapes(),
            ByteSet::Word => bits | self.foreign(block, mode),
            _ => bits,
        }
    }

    #[inline(always)]
    fn foreign(self, block: &[V; COUNT], mode: ModeTable) -> u64 {
        self.high(block) & mode.high_letters()
    }

    #[inline(always)]
    fn line_comments(self, block: &[V; COUNT], mode: ModeTable) -> Option<[u64; 2]> {
        let syntax = mode.line_comment()?;
        let seconds =
            if syntax.second == 0 { u64::MAX } else { self.find(block, syntax.second) >> 1 };
        Some([
            self.find(block, syntax.first) & seconds,
            self.find(block, syntax.stops[0]) | self.find(block, syntax.stops[1]),
        ])
    }

    #[inline(always)]
    fn run_end(self, run: Run, bytes: &[u8], at: usize) -> usize {
        self.pass_run(run, bytes, at)
    }

    #[inline(always)]
    fn prefix_parity(self, bits: u64) -> u64 {
        self.parity(bits)
    }
}
