//! The syntax tree. Chains such as `a + b + c` and `else if` are lists, so the tree is no deeper
//! than the parser's limit on nesting, and a pass over it may recurse.

use lexgen_runtime::Span;

use crate::value::{Type, Value};

pub type Spanned<T> = (T, Span);
pub type Name<'s> = Spanned<&'s str>;
/// The token of an operator. None of them borrows from the source.
pub type Operator = crate::lexer::Token<'static>;

pub enum Item<'s> {
    Function(Function<'s>),
    Variables(Statement<'s>),
}

pub struct Function<'s> {
    pub returns: Type,
    pub name: Name<'s>,
    pub parameters: Vec<(Type, Name<'s>)>,
    pub body: Vec<Statement<'s>>,
}

pub enum Statement<'s> {
    Variables(Type, Vec<(Name<'s>, Option<Expression<'s>>)>),
    Evaluate(Option<Expression<'s>>),
    Block(Vec<Statement<'s>>),
    /// The `if` and each `else if`, then the `else`.
    If(Vec<(Expression<'s>, Statement<'s>)>, Option<Box<Statement<'s>>>),
    /// The label of `default` is `None`.
    Switch(Expression<'s>, Vec<(Spanned<Option<i64>>, Statement<'s>)>),
    Loop(Box<Loop<'s>>),
    Break(Span),
    Continue(Span),
    Return(Span, Option<Expression<'s>>),
}

/// A `for`, or a `while`, which has only the condition and the body.
pub struct Loop<'s> {
    pub start: Option<Statement<'s>>,
    pub condition: Option<Expression<'s>>,
    pub step: Option<Expression<'s>>,
    pub body: Statement<'s>,
}

pub type Expression<'s> = Spanned<Box<Form<'s>>>;

pub enum Form<'s> {
    Literal(Type, Value),
    Variable(&'s str),
    Call(Name<'s>, Vec<Expression<'s>>),
    List(Vec<Expression<'s>>),
    New(Type, Expression<'s>),
    Index(Expression<'s>, Vec<Expression<'s>>),
    Unary(Operator, Expression<'s>),
    /// Applied from left to right.
    Binary(Expression<'s>, Vec<(Spanned<Operator>, Expression<'s>)>),
    Assign(Expression<'s>, Expression<'s>),
    /// The comma operator.
    Sequence(Vec<Expression<'s>>),
}
