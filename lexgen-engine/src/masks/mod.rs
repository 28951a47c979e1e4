//! The masks: a shortcut that finds many tokens at once, 64 bytes of input at a time.
//!
//! A *window* is 64 bytes of text, and a *mask* is a `u64` with one bit for each of them, such as
//! "is a space". A few masks show where words, numbers, operators and strings start and end. Each such
//! part of the text is a *draft*: `x`, `+=` and `10` in `x += 10`. Most drafts are tokens, and the
//! tables say which. The tokens wait in a [`Batch`], so only lexers without callbacks and modes use this.
//!
//! | Module | Job |
//! |---|---|
//! | `pace` | Uses the masks while they beat the step, and rests them when they do not |
//! | `fill` | Fills one batch, by turns with `streak` and `walk` |
//! | `streak` | Runs `cut` and `name` on window after window, while each draft is a token |
//! | `cut` | Splits a window into drafts |
//! | `name`, `shuffle` | Give each draft the action that its first byte suggests |
//! | `keywords` | Looks up the drafts whose first byte leaves a doubt |
//! | `walk` | Runs the automaton for a token that is not one draft |
//! | `kernel` | Picks the instruction set |
//! | `lanes` | Lists what `streak`, `cut` and `name` need of an instruction set |
//! | `vector`, `avx512` | Provide that, for AVX2 and NEON, and for AVX-512 |
//! | `x86`, `neon`, `other` | Say which instruction sets a processor has |
//! | `register` | Lists what those two need of one register; `x86_registers` and `neon` provide it |
//! | `scalar` | Passes over a run of bytes without vectors |
//!
//! `unsafe` is in `batch::writer`, and in the modules that touch vector registers.
#![cfg_attr(
    not(any(
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "x86_64", target_feature = "sse2")
    )),
    allow(unused, reason = "no kernel of this processor makes masks")
)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod batch;
mod cut;
mod fill;
mod kernel;
mod keywords;
mod lanes;
mod name;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
#[path = "other.rs"]
mod native;
mod pace;
mod register;
mod scalar;
mod shuffle;
mod streak;
mod vector;
mod walk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_registers;

pub use batch::Batch;
pub use kernel::{Kernel, run_end};
pub use pace::{Masks, Rival};
pub use scalar::run_end as run_end_bytewise;

/// Bytes in a window.
const WINDOW: usize = 64;
