//! The intermediate form: instructions for a stack machine.

use crate::ast::{Operator, Spanned};
use crate::value::Value;

#[derive(Default)]
pub struct Program {
    /// It starts with the initialisers of the globals and the call of `main`.
    pub code: Vec<Spanned<Instruction>>,
    /// The address of each label. The first labels are those of the functions, in their order.
    pub labels: Vec<usize>,
    /// What the globals hold until their initialisers run.
    pub globals: Vec<Value>,
}

pub type Label = usize;

#[derive(Clone, Copy)]
pub enum Slot {
    Global(usize),
    Local(usize),
}

/// Every expression leaves one value on the stack, and every statement none.
pub enum Instruction {
    Push(Value),
    Pop,
    Load(Slot),
    /// Leaves the value on the stack, as does `StoreElement`.
    Store(Slot),
    LoadElement,
    StoreElement,
    /// Makes an array of this many values.
    List(usize),
    /// Makes an array of copies of this value.
    New(Value),
    Length,
    /// Turns the int this far below the top into a double.
    Widen(usize),
    Unary(Operator),
    Binary(Operator),
    Jump(Label),
    /// Pops a value, and jumps if it equals this one.
    JumpIf(Value, Label),
    Call {
        function: Label,
        arguments: usize,
    },
    Print(usize),
    Return,
    /// The end of a function that should have returned a value.
    MissingReturn,
}
