//! Tests of the classical constructions.
#![cfg(feature = "classic")]

mod algebra;
mod bimachine;
mod lml;
mod routes;
mod support;
