//! The engine against the oracle, and its bounds on time, stack and memory.

mod properties;
