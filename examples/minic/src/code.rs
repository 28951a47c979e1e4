//! The intermediate form: instructions for a stack machine, and the values that it works on.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use crate::ast::{Operator, Spanned, Type};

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

/// Arrays are shared by assignment, not copied.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Value {
    Void,
    Int(i64),
    Double(f64),
    Bool(bool),
    String(Rc<str>),
    Array(Rc<RefCell<Vec<Value>>>),
}

impl Value {
    /// What a variable without an initialiser holds.
    pub fn zero(of: &Type) -> Value {
        match of {
            Type::Void => Value::Void,
            Type::Int => Value::Int(0),
            Type::Double => Value::Double(0.0),
            Type::Bool => Value::Bool(false),
            Type::String => Value::String("".into()),
            Type::Array(_) => Value::Array(Rc::default()),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Void => f.write_str("void"),
            Value::Int(value) => write!(f, "{value}"),
            Value::Double(value) => write!(f, "{value:?}"),
            Value::Bool(value) => write!(f, "{value}"),
            Value::String(value) => f.write_str(value),
            Value::Array(values) => {
                let values: Vec<String> = values.borrow().iter().map(Value::to_string).collect();
                write!(f, "[{}]", values.join(", "))
            }
        }
    }
}
