//! Sums the numbers of a text, for a caller in C. With no allocator defined, it would not build if
//! anything needed one. `check.sh` links and runs it.
#![no_std]

use core::ffi::{CStr, c_char};

use lexgen_runtime::Lexer;
use lexgen_runtime::stream::Stream;

#[derive(Lexer)]
#[lexer(skip r"[\s,]+", skip(nested = ["(", ")"]))]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
}

fn add(sum: i64, token: Result<Token, lexgen_runtime::LexError>) -> Option<i64> {
    let Token::Number(number) = token.ok()?;
    sum.checked_add(number.into())
}

fn sum_chunks<'c>(chunks: impl Iterator<Item = &'c [u8]>) -> Option<i64> {
    let mut buffer = [0; 32];
    let mut stream = Stream::<Token>::new(&mut buffer);
    let mut sum = 0;
    for mut chunk in chunks {
        while !chunk.is_empty() {
            chunk = &chunk[stream.push(chunk).ok()?..];
            sum = stream.tokens::<Token>().try_fold(sum, add)?;
        }
    }
    stream.finish();
    stream.tokens::<Token>().try_fold(sum, add)
}

/// The sum, or -1 after an error.
///
/// # Safety
/// `text` must be a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sum(text: *const c_char) -> i64 {
    // SAFETY: the caller vouches for it.
    let text = unsafe { CStr::from_ptr(text) }.to_str();
    text.ok().and_then(|text| Token::lexer(text).try_fold(0, add)).unwrap_or(-1)
}

/// As [`sum`], a byte at a time as from a serial port, through a buffer of 32 bytes.
///
/// # Safety
/// `text` must be a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sum_streamed(text: *const c_char) -> i64 {
    // SAFETY: the caller vouches for it.
    sum_chunks(unsafe { CStr::from_ptr(text) }.to_bytes().chunks(1)).unwrap_or(-1)
}

unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// The precompiled `core` names this, although nothing here unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
