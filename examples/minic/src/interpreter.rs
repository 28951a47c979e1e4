//! Code in; the program's output and its result out. Calls use the heap, not Rust's stack.

use std::cell::RefCell;
use std::io::Write;
use std::rc::Rc;

use crate::ast::Operator;
use crate::code::{Instruction, Program, Slot};
use crate::error::{Result, fail};
use crate::lexer::Token;
use crate::value::Value;

const DEEPEST_CALL: usize = 10_000;
const LONGEST_ARRAY: usize = 1 << 24;

/// A fault at run time, which gets the span of its instruction.
type Step<T> = std::result::Result<T, String>;

#[derive(Default)]
struct Machine {
    next: usize,
    stack: Vec<Value>,
    globals: Vec<Value>,
    locals: Vec<Value>,
    /// The next address and the locals of each function that waits.
    callers: Vec<(usize, Vec<Value>)>,
}

pub fn run(program: &Program, out: &mut impl Write) -> Result<i64> {
    let mut machine = Machine { globals: program.globals.clone(), ..Machine::default() };
    while let Some((instruction, span)) = program.code.get(machine.next) {
        machine.next += 1;
        machine.step(instruction, &program.labels, out).or_else(|fault| fail(span, fault))?;
    }
    Ok(if let Value::Int(status) = machine.pop() { status } else { 0 })
}

impl Machine {
    fn pop(&mut self) -> Value {
        self.stack.pop().expect("the compiler balances the stack")
    }

    fn pop_many(&mut self, count: usize) -> Vec<Value> {
        self.stack.split_off(self.stack.len() - count)
    }

    /// An array, and an index that is within it.
    fn pop_element(&mut self) -> Step<(Rc<RefCell<Vec<Value>>>, usize)> {
        let (Value::Int(index), Value::Array(array)) = (self.pop(), self.pop()) else {
            ill_typed()
        };
        let length = array.borrow().len();
        let within = usize::try_from(index).ok().filter(|&index| index < length);
        Ok((array, within.ok_or_else(|| format!("the index is {index}, the length {length}"))?))
    }

    fn slot(&mut self, slot: Slot) -> &mut Value {
        match slot {
            Slot::Global(index) => &mut self.globals[index],
            Slot::Local(index) => {
                self.locals.resize(self.locals.len().max(index + 1), Value::Void);
                &mut self.locals[index]
            }
        }
    }

    fn step(&mut self, what: &Instruction, labels: &[usize], out: &mut impl Write) -> Step<()> {
        match what {
            Instruction::Push(value) => self.stack.push(value.clone()),
            Instruction::Pop => drop(self.pop()),
            Instruction::Load(slot) => {
                let value = self.slot(*slot).clone();
                self.stack.push(value);
            }
            Instruction::Store(slot) => {
                *self.slot(*slot) = self.stack[self.stack.len() - 1].clone()
            }
            Instruction::LoadElement => {
                let (array, index) = self.pop_element()?;
                self.stack.push(array.borrow()[index].clone());
            }
            Instruction::StoreElement => {
                let (value, (array, index)) = (self.pop(), self.pop_element()?);
                array.borrow_mut()[index] = value.clone();
                self.stack.push(value);
            }
            Instruction::List(count) => {
                let elements = self.pop_many(*count);
                self.stack.push(Value::Array(Rc::new(elements.into())));
            }
            Instruction::New(zero) => {
                let Value::Int(length) = self.pop() else { ill_typed() };
                let Ok(length @ ..=LONGEST_ARRAY) = usize::try_from(length) else {
                    return Err(format!("the length {length} is not from 0 to {LONGEST_ARRAY}"));
                };
                self.stack.push(Value::Array(Rc::new(vec![zero.clone(); length].into())));
            }
            Instruction::Length => {
                let length = match self.pop() {
                    Value::Array(array) => array.borrow().len(),
                    text => text.to_string().chars().count(),
                };
                self.stack.push(Value::Int(length as i64));
            }
            Instruction::Widen(depth) => {
                let at = self.stack.len() - 1 - depth;
                let Value::Int(value) = self.stack[at] else { ill_typed() };
                self.stack[at] = Value::Double(value as f64);
            }
            Instruction::Unary(operator) => {
                let result = match self.pop() {
                    Value::Bool(value) => Value::Bool(!value),
                    Value::Double(value) => Value::Double(-value),
                    value => binary(Value::Int(0), operator, value)?,
                };
                self.stack.push(result);
            }
            Instruction::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                self.stack.push(binary(left, operator, right)?);
            }
            Instruction::Jump(label) => self.next = labels[*label],
            Instruction::JumpIf(value, label) => {
                self.next = if self.pop() == *value { labels[*label] } else { self.next };
            }
            Instruction::Call { function, arguments } => {
                if self.callers.len() == DEEPEST_CALL {
                    return Err(format!("calls nest too deeply (the limit is {DEEPEST_CALL})"));
                }
                let locals = self.pop_many(*arguments);
                self.callers.push((self.next, std::mem::replace(&mut self.locals, locals)));
                self.next = labels[*function];
            }
            Instruction::Print(count) => {
                let words: Vec<_> = self.pop_many(*count).iter().map(Value::to_string).collect();
                writeln!(out, "{}", words.join(" ")).map_err(|cause| cause.to_string())?;
                self.stack.push(Value::Void);
            }
            Instruction::Return => {
                (self.next, self.locals) = self.callers.pop().expect("only functions return");
            }
            Instruction::MissingReturn => return Err("this function ended without `return`".into()),
        }
        Ok(())
    }
}

fn binary(left: Value, operator: &Operator, right: Value) -> Step<Value> {
    use Value::{Bool, Double, Int, String};
    let int = |result: Option<i64>| result.map(Int).ok_or("the result does not fit in an int");
    Ok(match (&left, operator, &right) {
        (_, Token::Equal, _) => Bool(left == right),
        (_, Token::NotEqual, _) => Bool(left != right),
        (_, Token::Less, _) => Bool(left < right),
        (_, Token::LessEqual, _) => Bool(left <= right),
        (_, Token::Greater, _) => Bool(left > right),
        (_, Token::GreaterEqual, _) => Bool(left >= right),
        (_, Token::Slash | Token::Percent, Int(0)) => return Err("division by zero".into()),
        (Int(a), Token::Plus, Int(b)) => int(a.checked_add(*b))?,
        (Int(a), Token::Minus, Int(b)) => int(a.checked_sub(*b))?,
        (Int(a), Token::Star, Int(b)) => int(a.checked_mul(*b))?,
        (Int(a), Token::Slash, Int(b)) => int(a.checked_div(*b))?,
        (Int(a), Token::Percent, Int(b)) => Int(a.wrapping_rem(*b)),
        (Double(a), Token::Plus, Double(b)) => Double(a + b),
        (Double(a), Token::Minus, Double(b)) => Double(a - b),
        (Double(a), Token::Star, Double(b)) => Double(a * b),
        (Double(a), Token::Slash, Double(b)) => Double(a / b),
        (String(a), Token::Plus, String(b)) => String(format!("{a}{b}").into()),
        _ => ill_typed(),
    })
}

fn ill_typed() -> ! {
    unreachable!("the compiler checks every type")
}
