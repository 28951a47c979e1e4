//! Tests of the classical constructions and of the commands that show them.
#![cfg(feature = "classic")]

mod algebra;
mod bimachine;
mod lml;
mod routes;
mod support;
