//! What rules mean: patterns, classes, exceptions and modes, and the messages about them.

mod advice;
mod dialect;
mod except;
mod keys;
mod modes;
mod named;
mod properties;
mod refusals;
mod support;
