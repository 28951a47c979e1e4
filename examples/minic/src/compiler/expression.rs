//! An expression in; its code and its type out. The one conversion is from int to double.

use lexgen_runtime::Span;
use lexgen_runtime::adapters::label;

use super::Compiler;
use crate::ast::{Expression, Form, Name, Operator, Spanned};
use crate::code::{Instruction, Slot};
use crate::error::{Result, fail};
use crate::lexer::Token;
use crate::value::{Type, Value};

impl<'a> Compiler<'a> {
    /// Compiles a value that must be of the type `wanted`.
    pub(super) fn typed(&mut self, value: &'a Expression<'a>, wanted: &Type) -> Result<()> {
        match (self.expression(value)?, wanted) {
            (Type::Int, Type::Double) => self.emit(Instruction::Widen(0)),
            (found, _) if found == *wanted => {}
            (found, _) => return fail(&value.1, format!("expected {wanted}, found {found}")),
        }
        Ok(())
    }

    /// Compiles values for their effects only.
    pub(super) fn discard(&mut self, values: &'a [Expression<'a>]) -> Result<()> {
        for value in values {
            self.expression(value)?;
            self.emit(Instruction::Pop);
        }
        Ok(())
    }

    fn expression(&mut self, (form, span): &'a Expression<'a>) -> Result<Type> {
        let (instruction, found) = match &**form {
            Form::Literal(found, value) => (Instruction::Push(value.clone()), found.clone()),
            Form::Variable(name) => {
                let (slot, found) = self.look_up(name, span)?;
                (Instruction::Load(slot), found)
            }
            Form::Call(name, arguments) => self.call(name, arguments)?,
            Form::List(elements) => {
                let element = self.expression(&elements[0])?;
                elements[1..].iter().try_for_each(|other| self.typed(other, &element))?;
                (Instruction::List(elements.len()), Type::Array(Box::new(element)))
            }
            Form::New(element, length) => {
                self.typed(length, &Type::Int)?;
                (Instruction::New(Value::zero(element)), Type::Array(Box::new(element.clone())))
            }
            Form::Index(array, indices) => (Instruction::LoadElement, self.index(array, indices)?),
            Form::Unary(operator, operand) => match (operator, self.expression(operand)?) {
                (Token::Minus, found @ (Type::Int | Type::Double))
                | (Token::Not, found @ Type::Bool) => (Instruction::Unary(*operator), found),
                (_, found) => {
                    return fail(span, format!("{} cannot take {found}", label(operator)));
                }
            },
            Form::Assign((target, place), value) => {
                let (store, wanted) = match &**target {
                    Form::Variable(name) => {
                        let (slot, wanted) = self.look_up(name, place)?;
                        (Instruction::Store(slot), wanted)
                    }
                    Form::Index(array, at) => (Instruction::StoreElement, self.index(array, at)?),
                    _ => return fail(place, "only a variable or an element can be assigned to"),
                };
                self.typed(value, &wanted)?;
                (store, wanted)
            }
            Form::Binary(first, rest) => {
                let first = self.expression(first)?;
                return rest
                    .iter()
                    .try_fold(first, |left, (by, right)| self.binary(left, by, right));
            }
            Form::Sequence(values) => {
                self.discard(&values[..values.len() - 1])?;
                return self.expression(&values[values.len() - 1]);
            }
        };
        self.emit_at(span, instruction);
        Ok(found)
    }

    fn look_up(&self, name: &str, span: &Span) -> Result<(Slot, Type)> {
        match self.scopes.iter().rev().find_map(|scope| scope.get(name)) {
            Some(variable) => Ok(variable.clone()),
            None => fail(span, format!("`{name}` is not declared")),
        }
    }

    /// Leaves the innermost array and its index on the stack, and returns the element's type.
    fn index(&mut self, array: &'a Expression<'a>, indices: &'a [Expression<'a>]) -> Result<Type> {
        let mut found = self.expression(array)?;
        for (number, index) in indices.iter().enumerate() {
            if number > 0 {
                self.emit_at(&indices[number - 1].1, Instruction::LoadElement);
            }
            let Type::Array(element) = found else {
                return fail(&index.1, format!("{found} cannot be indexed"));
            };
            self.typed(index, &Type::Int)?;
            found = *element;
        }
        Ok(found)
    }

    fn call(
        &mut self,
        (name, span): &Name<'a>,
        arguments: &'a [Expression<'a>],
    ) -> Result<(Instruction, Type)> {
        let count = arguments.len();
        if let Some(&(function, callee)) = self.functions.get(name) {
            let wanted = callee.parameters.len();
            if count != wanted {
                return fail(span, format!("`{name}` takes {wanted} argument(s), not {count}"));
            }
            for (argument, (wanted, _)) in arguments.iter().zip(&callee.parameters) {
                self.typed(argument, wanted)?;
            }
            return Ok((Instruction::Call { function, arguments: count }, callee.returns.clone()));
        }
        let found = arguments.iter().map(|argument| self.expression(argument));
        match (*name, &found.collect::<Result<Vec<Type>>>()?[..]) {
            ("print", found) if found.contains(&Type::Void) => fail(span, "cannot print void"),
            ("print", _) => Ok((Instruction::Print(count), Type::Void)),
            ("len", [Type::Array(_) | Type::String]) => Ok((Instruction::Length, Type::Int)),
            ("len", _) => fail(span, "`len` takes one array or string"),
            _ => fail(span, format!("there is no function `{name}`")),
        }
    }

    /// The left operand is already on the stack.
    fn binary(
        &mut self,
        left: Type,
        (operator, span): &Spanned<Operator>,
        right: &'a Expression<'a>,
    ) -> Result<Type> {
        use Token::*;
        if matches!(operator, And | Or) && left == Type::Bool {
            let (decisive, short, end) = (Value::Bool(*operator == Or), self.label(), self.label());
            self.emit(Instruction::JumpIf(decisive.clone(), short));
            self.typed(right, &Type::Bool)?;
            self.emit(Instruction::Jump(end));
            self.place(short);
            self.emit(Instruction::Push(decisive));
            self.place(end);
            return Ok(Type::Bool);
        }
        let right = self.expression(right)?;
        let common = match (&left, &right) {
            (Type::Int, Type::Double) | (Type::Double, Type::Int) => {
                self.emit(Instruction::Widen(usize::from(left == Type::Int)));
                Type::Double
            }
            _ if left == right => left.clone(),
            _ => Type::Void,
        };
        self.emit_at(span, Instruction::Binary(*operator));
        match (operator, &common) {
            (Plus | Minus | Star | Slash, Type::Int | Type::Double)
            | (Percent, Type::Int)
            | (Plus, Type::String) => Ok(common),
            (Equal | NotEqual, Type::Bool)
            | (
                Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual,
                Type::Int | Type::Double | Type::String,
            ) => Ok(Type::Bool),
            _ => fail(span, format!("{} cannot take {left} and {right}", label(operator))),
        }
    }
}
