//! What patterns mean: named patterns, classes, bytes, the dialect of logos, and the advice on them.

mod advice;
mod dialect;
mod named;
mod properties;
mod support;
