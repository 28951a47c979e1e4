//! A syntax tree in, code out. Declarations and types are checked on the way, so the interpreter
//! meets only values of the right type.

mod expression;

use std::collections::{HashMap, HashSet};

use lexgen_runtime::Span;

use crate::ast::{Expression, Function, Item, Loop, Name, Spanned, Statement};
use crate::code::{Instruction, Label, Program, Slot};
use crate::error::{Result, fail};
use crate::value::{Type, Value};

#[derive(Default)]
struct Compiler<'a> {
    program: Program,
    functions: HashMap<&'a str, (Label, &'a Function<'a>)>,
    /// The globals first, and the innermost block last.
    scopes: Vec<HashMap<&'a str, (Slot, Type)>>,
    /// How many slots the current function has taken.
    locals: usize,
    breaks: Vec<Label>,
    continues: Vec<Label>,
}

pub fn compile<'a>(items: &'a [Item<'a>]) -> Result<Program> {
    let mut compiler = Compiler { scopes: vec![HashMap::new()], ..Compiler::default() };
    // Functions are known from the start, so that they can call each other.
    for item in items {
        if let Item::Function(function @ Function { name: (name, span), .. }) = item {
            let label = compiler.label();
            let is_built_in = matches!(*name, "print" | "len");
            if is_built_in || compiler.functions.insert(name, (label, function)).is_some() {
                return fail(span, format!("the function `{name}` is already defined"));
            }
        }
    }
    for item in items {
        match item {
            Item::Function(function) => compiler.function(function)?,
            Item::Variables(variables) => compiler.statement(variables, &Type::Void)?,
        }
    }
    let Some(&(function, main)) = compiler.functions.get("main") else {
        return fail(&(0..0), "there is no function `main`");
    };
    if !main.parameters.is_empty() || !matches!(main.returns, Type::Int | Type::Void) {
        return fail(&main.name.1, "expected `int main()` or `void main()`");
    }
    compiler.emit_at(&main.name.1, Instruction::Call { function, arguments: 0 });
    Ok(compiler.program)
}

impl<'a> Compiler<'a> {
    /// Adds an instruction that can fail when it runs, and is then blamed on `span`.
    fn emit_at(&mut self, span: &Span, instruction: Instruction) {
        self.program.code.push((instruction, span.clone()));
    }

    fn emit(&mut self, instruction: Instruction) {
        self.emit_at(&(0..0), instruction);
    }

    fn label(&mut self) -> Label {
        self.program.labels.push(0);
        self.program.labels.len() - 1
    }

    fn place(&mut self, label: Label) {
        self.program.labels[label] = self.program.code.len();
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.scopes.push(HashMap::new());
        inside(self)?;
        self.scopes.pop();
        Ok(())
    }

    fn local(&mut self) -> Slot {
        self.locals += 1;
        Slot::Local(self.locals - 1)
    }

    fn declare(&mut self, declared: &Type, (name, span): &Name<'a>) -> Result<Slot> {
        if *declared == Type::Void {
            return fail(span, format!("`{name}` cannot be void"));
        }
        let innermost = self.scopes.len() - 1;
        let slot = if innermost == 0 {
            self.program.globals.push(Value::zero(declared));
            Slot::Global(self.program.globals.len() - 1)
        } else {
            self.local()
        };
        match self.scopes[innermost].insert(name, (slot, declared.clone())) {
            Some((_, old)) => fail(span, format!("`{name}` is already declared, as {old}")),
            None => Ok(slot),
        }
    }

    fn function(&mut self, function: &'a Function<'a>) -> Result<()> {
        let Function { returns, name: (name, span), parameters, body } = function;
        let end = self.label();
        self.emit(Instruction::Jump(end));
        self.place(self.functions[name].0);
        self.locals = 0;
        self.scoped(|this| {
            for (declared, name) in parameters {
                this.declare(declared, name)?;
            }
            body.iter().try_for_each(|statement| this.statement(statement, returns))
        })?;
        if *returns == Type::Void || *name == "main" {
            self.emit(Instruction::Push(Value::zero(returns)));
            self.emit(Instruction::Return);
        } else {
            self.emit_at(span, Instruction::MissingReturn);
        }
        self.place(end);
        Ok(())
    }

    fn statement(&mut self, statement: &'a Statement<'a>, returns: &Type) -> Result<()> {
        match statement {
            Statement::Variables(declared, variables) => {
                for (name, value) in variables {
                    match value {
                        Some(value) => self.typed(value, declared)?,
                        None => self.emit(Instruction::Push(Value::zero(declared))),
                    }
                    let slot = self.declare(declared, name)?;
                    self.emit(Instruction::Store(slot));
                    self.emit(Instruction::Pop);
                }
            }
            Statement::Evaluate(value) => self.discard(value.as_slice())?,
            Statement::Block(body) => {
                self.scoped(|this| body.iter().try_for_each(|one| this.statement(one, returns)))?
            }
            Statement::If(branches, otherwise) => {
                let end = self.label();
                for (condition, body) in branches {
                    let next = self.label();
                    self.jump_unless(condition, next)?;
                    self.statement(body, returns)?;
                    self.emit(Instruction::Jump(end));
                    self.place(next);
                }
                otherwise.iter().try_for_each(|body| self.statement(body, returns))?;
                self.place(end);
            }
            Statement::Switch(subject, cases) => self.switch(subject, cases, returns)?,
            Statement::Loop(parts) => self.scoped(|this| this.repeat(parts, returns))?,
            Statement::Break(span) => match self.breaks.last() {
                Some(&end) => self.emit(Instruction::Jump(end)),
                None => return fail(span, "`break` is outside any loop or switch"),
            },
            Statement::Continue(span) => match self.continues.last() {
                Some(&step) => self.emit(Instruction::Jump(step)),
                None => return fail(span, "`continue` is outside any loop"),
            },
            Statement::Return(span, value) => {
                match value {
                    Some(value) => self.typed(value, returns)?,
                    None if *returns == Type::Void => self.emit(Instruction::Push(Value::Void)),
                    None => return fail(span, format!("expected {returns} after `return`")),
                }
                self.emit(Instruction::Return);
            }
        }
        Ok(())
    }

    fn jump_unless(&mut self, condition: &'a Expression<'a>, label: Label) -> Result<()> {
        self.typed(condition, &Type::Bool)?;
        self.emit(Instruction::JumpIf(Value::Bool(false), label));
        Ok(())
    }

    fn repeat(&mut self, parts: &'a Loop<'a>, returns: &Type) -> Result<()> {
        let (test, step, end) = (self.label(), self.label(), self.label());
        parts.start.iter().try_for_each(|start| self.statement(start, returns))?;
        self.place(test);
        parts.condition.iter().try_for_each(|condition| self.jump_unless(condition, end))?;
        self.breaks.push(end);
        self.continues.push(step);
        self.statement(&parts.body, returns)?;
        self.breaks.pop();
        self.continues.pop();
        self.place(step);
        self.discard(parts.step.as_slice())?;
        self.emit(Instruction::Jump(test));
        self.place(end);
        Ok(())
    }

    fn switch(
        &mut self,
        subject: &'a Expression<'a>,
        cases: &'a [(Spanned<Option<i64>>, Statement<'a>)],
        returns: &Type,
    ) -> Result<()> {
        let (slot, end) = (self.local(), self.label());
        self.typed(subject, &Type::Int)?;
        self.emit(Instruction::Store(slot));
        self.emit(Instruction::Pop);
        let labels: Vec<Label> = cases.iter().map(|_| self.label()).collect();
        let (mut seen, mut default) = (HashSet::new(), end);
        for (((value, span), _), &label) in cases.iter().zip(&labels) {
            match value {
                _ if !seen.insert(value) => return fail(span, "this label is already used"),
                Some(value) => {
                    self.emit(Instruction::Load(slot));
                    self.emit(Instruction::JumpIf(Value::Int(*value), label));
                }
                None => default = label,
            }
        }
        self.emit(Instruction::Jump(default));
        self.breaks.push(end);
        for ((_, body), label) in cases.iter().zip(labels) {
            self.place(label);
            self.statement(body, returns)?;
        }
        self.breaks.pop();
        self.place(end);
        Ok(())
    }
}
