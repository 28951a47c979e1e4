//! Tokens in, a syntax tree out, by recursive descent along `minic.bnf`.
//!
//! A kind that `eat` or `at` tries is listed in an error at that place. One that `peek` sees is
//! not, which keeps every operator out of the message for a missing `;`.

use lexgen_runtime::Lexer;

use crate::ast::{Expression, Form, Function, Item, Loop, Name, Operator, Statement};
use crate::error::{Result, fail};
use crate::lexer::{Token, unescape};
use crate::value::{Type, Value};

type Cursor<'s> = lexgen_runtime::cursor::Cursor<'s, Token<'s>>;

const MOST_DIMENSIONS: usize = 8;
/// From the loosest to the tightest.
const PRECEDENCE: [&[Operator]; 6] = [
    &[Token::Or],
    &[Token::And],
    &[Token::Equal, Token::NotEqual],
    &[Token::Less, Token::LessEqual, Token::Greater, Token::GreaterEqual],
    &[Token::Plus, Token::Minus],
    &[Token::Star, Token::Slash, Token::Percent],
];

pub fn parse(source: &str) -> Result<Vec<Item<'_>>> {
    let cursor = &mut Cursor::new(Token::lexer(source));
    let mut items = Vec::new();
    while !cursor.at_end() {
        let (declared, name) = typed_name(cursor)?;
        items.push(if cursor.eat(Token::OpenParen) {
            let is_empty = cursor.at(Token::CloseParen);
            let parameters = if is_empty { Vec::new() } else { list(cursor, typed_name)? };
            cursor.expect(Token::CloseParen)?;
            Item::Function(Function { returns: declared, name, parameters, body: block(cursor)? })
        } else {
            Item::Variables(variables(cursor, declared, name)?)
        });
    }
    Ok(items)
}

/// One or more, with commas between.
fn list<'s, T>(cursor: &mut Cursor<'s>, one: fn(&mut Cursor<'s>) -> Result<T>) -> Result<Vec<T>> {
    let mut all = vec![one(cursor)?];
    while cursor.eat(Token::Comma) {
        all.push(one(cursor)?);
    }
    Ok(all)
}

/// Consumes `token` if it is next, without making it expected.
fn accept<'s>(cursor: &mut Cursor<'s>, token: Token<'s>) -> Result<bool> {
    Ok(cursor.peek()? == Some(&token) && cursor.eat(token))
}

fn base_type(token: &Token<'_>) -> Option<Type> {
    Some(match token {
        Token::Void => Type::Void,
        Token::Int => Type::Int,
        Token::Double => Type::Double,
        Token::Bool => Type::Bool,
        Token::String => Type::String,
        _ => return None,
    })
}

fn name<'s>(cursor: &mut Cursor<'s>) -> Result<Name<'s>> {
    cursor.expect(Token::Name)?;
    Ok((cursor.slice(), cursor.span()))
}

fn typed_name<'s>(cursor: &mut Cursor<'s>) -> Result<(Type, Name<'s>)> {
    let mut declared = cursor.expect_map("a type", base_type)?;
    for _ in 0..=MOST_DIMENSIONS {
        if !cursor.eat(Token::OpenBracket) {
            return Ok((declared, name(cursor)?));
        }
        cursor.expect(Token::CloseBracket)?;
        declared = Type::Array(Box::new(declared));
    }
    fail(&cursor.span(), format!("an array has at most {MOST_DIMENSIONS} dimensions"))
}

fn variables<'s>(cursor: &mut Cursor<'s>, of: Type, mut next: Name<'s>) -> Result<Statement<'s>> {
    let mut all = Vec::new();
    loop {
        all.push((next, cursor.eat(Token::Assign).then(|| assignment(cursor)).transpose()?));
        if !cursor.eat(Token::Comma) {
            cursor.expect(Token::Semicolon)?;
            return Ok(Statement::Variables(of, all));
        }
        next = name(cursor)?;
    }
}

fn block<'s>(cursor: &mut Cursor<'s>) -> Result<Vec<Statement<'s>>> {
    cursor.expect(Token::OpenBrace)?;
    let body = items(cursor)?;
    cursor.expect(Token::CloseBrace)?;
    Ok(body)
}

fn items<'s>(cursor: &mut Cursor<'s>) -> Result<Vec<Statement<'s>>> {
    let mut all = Vec::new();
    while !matches!(cursor.peek()?, None | Some(Token::CloseBrace | Token::Case | Token::Default)) {
        all.push(match declaration(cursor)? {
            Some(variables) => variables,
            None => cursor.nested(statement)?,
        });
    }
    Ok(all)
}

fn declaration<'s>(cursor: &mut Cursor<'s>) -> Result<Option<Statement<'s>>> {
    if cursor.peek()?.and_then(base_type).is_none() {
        return Ok(None);
    }
    let (declared, name) = typed_name(cursor)?;
    variables(cursor, declared, name).map(Some)
}

fn statement<'s>(cursor: &mut Cursor<'s>) -> Result<Statement<'s>> {
    let (start, condition, step) = if accept(cursor, Token::If)? {
        return branches(cursor);
    } else if accept(cursor, Token::While)? {
        (None, Some(condition(cursor)?), None)
    } else if accept(cursor, Token::For)? {
        cursor.expect(Token::OpenParen)?;
        let start = match declaration(cursor)? {
            Some(variables) => variables,
            None => Statement::Evaluate(until(cursor, Token::Semicolon)?),
        };
        (Some(start), until(cursor, Token::Semicolon)?, until(cursor, Token::CloseParen)?)
    } else {
        return closed(cursor);
    };
    Ok(Statement::Loop(Box::new(Loop { start, condition, step, body: cursor.nested(statement)? })))
}

/// What follows an `if`.
fn branches<'s>(cursor: &mut Cursor<'s>) -> Result<Statement<'s>> {
    let mut all = Vec::new();
    loop {
        all.push((condition(cursor)?, closed(cursor)?));
        if !accept(cursor, Token::Else)? {
            return Ok(Statement::If(all, None));
        }
        if !accept(cursor, Token::If)? {
            return Ok(Statement::If(all, Some(Box::new(cursor.nested(statement)?))));
        }
    }
}

fn closed<'s>(cursor: &mut Cursor<'s>) -> Result<Statement<'s>> {
    let span = cursor.peek_span();
    Ok(match cursor.peek()?.copied() {
        Some(Token::If | Token::While | Token::For) => return Err(cursor.expected("`{`").into()),
        Some(Token::OpenBrace) => Statement::Block(block(cursor)?),
        Some(Token::Switch) => switch(cursor)?,
        Some(jump @ (Token::Break | Token::Continue)) => {
            cursor.advance()?;
            cursor.expect(Token::Semicolon)?;
            if jump == Token::Break { Statement::Break(span) } else { Statement::Continue(span) }
        }
        Some(Token::Return) => {
            cursor.advance()?;
            Statement::Return(span, until(cursor, Token::Semicolon)?)
        }
        _ => Statement::Evaluate(until(cursor, Token::Semicolon)?),
    })
}

fn switch<'s>(cursor: &mut Cursor<'s>) -> Result<Statement<'s>> {
    cursor.expect(Token::Switch)?;
    let (subject, mut cases) = (condition(cursor)?, Vec::new());
    cursor.expect(Token::OpenBrace)?;
    while !cursor.eat(Token::CloseBrace) {
        let mut label = None;
        if !cursor.eat(Token::Default) {
            cursor.expect(Token::Case)?;
            let sign = if cursor.eat(Token::Minus) { -1 } else { 1 };
            label = Some(cursor.expect_map("an integer", |token| match token {
                Token::Integer(value) => Some(sign * value),
                _ => None,
            })?);
        }
        let span = cursor.span();
        cursor.expect(Token::Colon)?;
        cases.push(((label, span), Statement::Block(items(cursor)?)));
    }
    Ok(Statement::Switch(subject, cases))
}

/// An optional expression, and then `end`.
fn until<'s>(cursor: &mut Cursor<'s>, end: Token<'s>) -> Result<Option<Expression<'s>>> {
    let value = (!cursor.at(end)).then(|| expression(cursor)).transpose()?;
    cursor.expect(end)?;
    Ok(value)
}

fn condition<'s>(cursor: &mut Cursor<'s>) -> Result<Expression<'s>> {
    cursor.expect(Token::OpenParen)?;
    closed_by(cursor, Token::CloseParen)
}

fn closed_by<'s>(cursor: &mut Cursor<'s>, end: Token<'s>) -> Result<Expression<'s>> {
    let value = expression(cursor)?;
    cursor.expect(end)?;
    Ok(value)
}

/// The expression that runs from `start` to the last token.
fn finish<'s>(cursor: &Cursor<'s>, start: usize, form: Form<'s>) -> Result<Expression<'s>> {
    Ok((Box::new(form), start..cursor.span().end))
}

fn expression<'s>(cursor: &mut Cursor<'s>) -> Result<Expression<'s>> {
    let (start, mut all) = (cursor.peek_span().start, list(cursor, assignment)?);
    if all.len() == 1 { Ok(all.remove(0)) } else { finish(cursor, start, Form::Sequence(all)) }
}

fn assignment<'s>(cursor: &mut Cursor<'s>) -> Result<Expression<'s>> {
    cursor.nested(|cursor| {
        let (start, target) = (cursor.peek_span().start, binary(cursor, 0)?);
        if !accept(cursor, Token::Assign)? {
            return Ok(target);
        }
        let value = assignment(cursor)?;
        finish(cursor, start, Form::Assign(target, value))
    })
}

/// The rules from `or` to `product`, of which this takes those from level `loosest` on.
fn binary<'s>(cursor: &mut Cursor<'s>, loosest: usize) -> Result<Expression<'s>> {
    let (start, first, mut rest) = (cursor.peek_span().start, unary(cursor)?, Vec::new());
    while let Some((level, &operator)) = cursor.peek()?.and_then(|next| {
        let find = |level: usize| PRECEDENCE[level].iter().find(|operator| *operator == next);
        (loosest..PRECEDENCE.len()).find_map(|level| Some((level, find(level)?)))
    }) {
        cursor.advance()?;
        rest.push(((operator, cursor.span()), cursor.nested(|cursor| binary(cursor, level + 1))?));
    }
    if rest.is_empty() { Ok(first) } else { finish(cursor, start, Form::Binary(first, rest)) }
}

fn unary<'s>(cursor: &mut Cursor<'s>) -> Result<Expression<'s>> {
    let start = cursor.peek_span().start;
    let form = if accept(cursor, Token::Minus)? {
        Form::Unary(Token::Minus, cursor.nested(unary)?)
    } else if accept(cursor, Token::Not)? {
        Form::Unary(Token::Not, cursor.nested(unary)?)
    } else if accept(cursor, Token::New)? {
        let element = cursor.expect_map("a type", base_type)?;
        cursor.expect(Token::OpenBracket)?;
        Form::New(element, closed_by(cursor, Token::CloseBracket)?)
    } else {
        let (array, mut indices) = (primary(cursor)?, Vec::new());
        while accept(cursor, Token::OpenBracket)? {
            indices.push(closed_by(cursor, Token::CloseBracket)?);
        }
        if indices.is_empty() {
            return Ok(array);
        }
        Form::Index(array, indices)
    };
    finish(cursor, start, form)
}

fn literal(token: &Token<'_>) -> Option<Form<'static>> {
    Some(match *token {
        Token::Integer(value) => Form::Literal(Type::Int, Value::Int(value)),
        Token::Decimal(value) => Form::Literal(Type::Double, Value::Double(value)),
        Token::Text(text) => Form::Literal(Type::String, Value::String(unescape(text).into())),
        Token::True | Token::False => Form::Literal(Type::Bool, Value::Bool(*token == Token::True)),
        _ => return None,
    })
}

fn primary<'s>(cursor: &mut Cursor<'s>) -> Result<Expression<'s>> {
    let start = cursor.peek_span().start;
    let form = if accept(cursor, Token::OpenParen)? {
        return closed_by(cursor, Token::CloseParen);
    } else if accept(cursor, Token::OpenBracket)? {
        let elements = list(cursor, assignment)?;
        cursor.expect(Token::CloseBracket)?;
        Form::List(elements)
    } else if let Some(Token::Name(_)) = cursor.peek()? {
        let name = name(cursor)?;
        if !accept(cursor, Token::OpenParen)? {
            return finish(cursor, start, Form::Variable(name.0));
        }
        let is_empty = cursor.at(Token::CloseParen);
        let arguments = if is_empty { Vec::new() } else { list(cursor, assignment)? };
        cursor.expect(Token::CloseParen)?;
        Form::Call(name, arguments)
    } else {
        cursor.expect_map("an expression", literal)?
    };
    finish(cursor, start, form)
}
