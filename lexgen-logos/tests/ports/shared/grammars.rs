// The lexers of the differential test. Each function describes all that a user can see of a run.

use logos::{Filter, FilterResult, Lexer, Logos};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    At(std::ops::Range<usize>),
    TooLarge,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = logos, extras = usize, error(Fault, |lex| Fault::At(lex.span())))]
#[logos(subpattern digits = "[0-9][0-9_]*")]
#[logos(skip "[ \t]+", skip("\r?\n", |lex| lex.extras += 1))]
enum Code<'s> {
    #[token("if")]
    #[token("in")]
    #[token("import")]
    Keyword(&'s str),
    #[token("select", ignore(case))]
    Select,
    #[regex("[a-zA-Zα-ω_][a-zA-Z0-9α-ω_]*")]
    Name(&'s str),
    #[regex("(?&digits)", |lex| lex.slice().parse().map_err(|_| Fault::TooLarge))]
    #[regex("0x[0-9a-f]+", |lex| u16::from_str_radix(&lex.slice()[2..], 16).ok())]
    Integer(u16),
    #[regex(r"(?&digits)\.(?&digits)(e[+-]?(?&digits))?")]
    Float,
    #[regex(r#""([^"\\\n]|\\[nt"\\]|\\u\{[0-9a-f]{1,4}\})*""#)]
    Text,
    #[regex(r"'[^'\\]'")]
    Character,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/", logos::skip)]
    #[regex("//[^\n\r]*", keep_doc, allow_greedy = true)]
    Comment,
    #[token("`", raw)]
    Raw(&'s str),
    #[regex("<[a-z<> ]*?>")]
    Lazy,
    #[token("...")]
    #[token(".")]
    #[token("<<=")]
    #[token("→→")]
    #[regex("[(){}+=/]")]
    Sign,
}

fn keep_doc<'s>(lex: &mut Lexer<'s, Code<'s>>) -> Filter<()> {
    if lex.slice().starts_with("///") { Filter::Emit(()) } else { Filter::Skip }
}

fn raw<'s>(lex: &mut Lexer<'s, Code<'s>>) -> FilterResult<&'s str, Fault> {
    let rest = lex.remainder();
    let Some(length) = rest.find('`') else { return FilterResult::Error(Fault::Default) };
    lex.bump(length + 1);
    if length == 0 { FilterResult::Skip } else { FilterResult::Emit(&rest[..length]) }
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = logos, utf8 = false)]
enum Binary {
    #[token(b"\x89PNG")]
    Magic,
    #[regex(b"\xFF[\x00-\x7F]{2,3}\xFE")]
    Frame,
    #[regex(b"\x00+", |lex| lex.slice().len())]
    Zeros(usize),
    #[regex("[a-cé€]+")]
    Letters,
    #[token(b"Ok\xC3", ignore(case))]
    Folded,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = logos, skip " ")]
enum Asserting {
    #[regex(r"ab+(?-u:\b)")]
    Word,
    #[regex("c+$")]
    Last,
    #[regex("(?m)#[a-c]*$")]
    Line,
    #[token("\n")]
    Break,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = logos)]
enum Outside {
    #[token("\"")]
    Quote,
    #[regex("[a-z]+|[ \n]")]
    Word,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = logos)]
enum Inside {
    #[token("\"")]
    Quote,
    #[regex(r#"[^"\\]+"#)]
    Text,
    #[regex(r"\\n|\\u[0-9a-f]{4}")]
    Escape,
}

fn step<'s, T>(lex: &mut Lexer<'s, T>, lines: &mut Vec<String>) -> Option<Result<T, T::Error>>
where
    T: Logos<'s> + std::fmt::Debug,
    T::Extras: std::fmt::Debug,
{
    let item = lex.next();
    lines.push(format!("{item:?} {:?} {:?} {:?}", lex.span(), lex.slice(), lex.extras));
    item
}

fn all<'s, T>(mut lex: Lexer<'s, T>) -> Vec<String>
where
    T: Logos<'s> + std::fmt::Debug,
    T::Extras: std::fmt::Debug,
{
    let mut lines = Vec::new();
    while step(&mut lex, &mut lines).is_some() {}
    step(&mut lex, &mut lines);
    lines.push(format!("{:?}", lex.remainder()));
    lines
}

pub fn code(text: &str) -> Vec<String> {
    all(Code::lexer(text))
}

pub fn partial_code(text: &str) -> Vec<String> {
    all(Lexer::<Code<'_>>::new_partial(text))
}

pub fn folded_code(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    Code::lexer(text).for_each(|item| lines.push(format!("{item:?}")));
    lines
}

pub fn cloned_code(text: &str) -> Vec<String> {
    let (mut lex, mut lines) = (Code::lexer(text), Vec::new());
    while step(&mut lex, &mut lines).is_some() {
        let mut ahead = lex.clone();
        step(&mut ahead, &mut lines);
        if lines.len() % 3 == 0 {
            lex = ahead;
        }
    }
    lines
}

pub fn binary(bytes: &[u8]) -> Vec<String> {
    all(Binary::lexer(bytes))
}

pub fn asserting(text: &str) -> Vec<String> {
    all(Asserting::lexer(text))
}

pub fn morphing(text: &str) -> Vec<String> {
    let (mut lex, mut lines) = (Outside::lexer(text), Vec::new());
    while let Some(item) = step(&mut lex, &mut lines) {
        if item == Ok(Outside::Quote) {
            let mut inside = lex.morph::<Inside>();
            lines.push(format!("{:?}", inside.span()));
            while step(&mut inside, &mut lines).is_some_and(|item| item != Ok(Inside::Quote)) {}
            lex = inside.morph();
        }
    }
    lines
}
