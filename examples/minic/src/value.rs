//! The types of the language, and their values.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Void,
    Int,
    Double,
    Bool,
    String,
    Array(Box<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Array(element) => write!(f, "{element}[]"),
            base => f.write_str(&format!("{base:?}").to_lowercase()),
        }
    }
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
