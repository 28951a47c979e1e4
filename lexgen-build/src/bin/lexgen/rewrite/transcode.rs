//! Decoding that can be undone.
//!
//! In goes text in another encoding; out comes UTF-8, with a note of the bytes that each character
//! came from. Encoding it again would not do: that loses malformed sequences, and the difference
//! between two spellings of one character.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::rc::Rc;

use encoding_rs::DecoderResult;

use crate::charset::{Charset, Decoder};

/// Stands for a malformed sequence. UTF-8 never has it, so no rule can match it.
const MALFORMED: u8 = 0xFF;

/// The input that is decoded but not yet written out. Clones share it.
#[derive(Clone, Default)]
pub struct Originals(Rc<RefCell<Queue>>);

#[derive(Default)]
struct Queue {
    bytes: VecDeque<u8>,
    /// For each decoded byte, how many of `bytes` it stands for.
    shares: VecDeque<u8>,
}

impl Originals {
    /// Moves to `original` what the next `decoded_length` bytes of UTF-8 came from.
    pub fn take(&self, decoded_length: usize, original: &mut Vec<u8>) {
        let Queue { bytes, shares } = &mut *self.0.borrow_mut();
        let length: usize = shares.drain(..decoded_length).map(usize::from).sum();
        original.clear();
        original.extend(bytes.drain(..length));
    }
}

pub struct Recording<R> {
    source: BufReader<R>,
    transcoder: Transcoder,
    is_finished: bool,
}

struct Transcoder {
    decoder: Decoder,
    /// In bytes.
    code_unit: u8,
    originals: Originals,
    /// Bytes that the decoder has read, and has written nothing for.
    pending: u8,
    ready: VecDeque<u8>,
}

impl<R: Read> Recording<R> {
    pub fn new(source: R, charset: &Charset, originals: Originals) -> Self {
        let decoder = charset.decoder();
        let code_unit = if charset.is_utf16() { 2 } else { 1 };
        let transcoder =
            Transcoder { decoder, code_unit, originals, pending: 0, ready: VecDeque::new() };
        Recording { source: BufReader::new(source), transcoder, is_finished: false }
    }
}

impl<R: Read> Read for Recording<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.transcoder.ready.is_empty() && !self.is_finished {
            let encoded = self.source.fill_buf()?;
            let length = encoded.len();
            encoded.chunks(1).for_each(|byte| self.transcoder.feed(byte));
            self.source.consume(length);
            if length == 0 {
                self.transcoder.feed(&[]);
                self.is_finished = true;
            }
        }
        self.transcoder.ready.read(buffer)
    }
}

impl Transcoder {
    /// Decodes one byte, or none at the end. Only so does the decoder tell where characters end.
    fn feed(&mut self, byte: &[u8]) {
        self.originals.0.borrow_mut().bytes.extend(byte);
        let (mut unread, mut may_hold_more) = (byte, false);
        loop {
            // After a fault, the decoder gives up what it has read past it before it reads on.
            let offered = if may_hold_more { &[] } else { unread };
            let is_last = byte.is_empty() && !may_hold_more;
            let mut buffer = [0; 16];
            let (result, read, written) = self.decoder.decode(offered, &mut buffer, is_last);
            unread = &unread[read..];
            self.pending += read as u8;
            let malformed = match result {
                DecoderResult::Malformed(length, read_past) => Some((length, read_past)),
                _ => None,
            };
            if written > 0 {
                let kept = match malformed {
                    // What it gives up is one code unit, and it may hold the start of another.
                    _ if may_hold_more => self.pending.saturating_sub(self.code_unit),
                    Some((length, read_past)) => length + read_past,
                    None => 0,
                };
                self.write(&buffer[..written], kept);
            }
            if let Some((_, read_past)) = malformed {
                self.write(&[MALFORMED], read_past);
            } else if !may_hold_more || (unread.is_empty() && !byte.is_empty()) {
                return;
            }
            may_hold_more = malformed.is_some();
        }
    }

    /// Writes `decoded` for all pending bytes but the last `kept`.
    fn write(&mut self, decoded: &[u8], kept: u8) {
        let share = self.pending.saturating_sub(kept);
        self.pending -= share;
        self.ready.extend(decoded);
        let shares = &mut self.originals.0.borrow_mut().shares;
        shares.push_back(share);
        shares.extend(std::iter::repeat_n(0, decoded.len() - 1));
    }
}
