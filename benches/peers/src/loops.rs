//! The measured loops. They are macros, so that each lexer is compiled into its own.

/// A kind, a start and an end.
pub type Item = (u16, usize, usize);

pub const ERROR: u16 = u16::MAX;

/// One lexer, compiled into a loop that sums its tokens and one that lists them.
#[derive(Clone, Copy)]
pub struct Contestant {
    pub digest: fn(&str) -> u64,
    pub items: fn(&str) -> Vec<Item>,
}

/// Cheap, but it needs all three.
#[inline(always)]
pub fn weigh((kind, start, end): Item) -> u64 {
    ((usize::from(kind) ^ start) + end) as u64
}

/// A [`Contestant`] whose loop is `$body`, which calls `$visit` with each item of `$text`.
#[macro_export]
macro_rules! contestant {
    (|$text:ident, $visit:ident| $body:block) => {
        $crate::loops::Contestant {
            digest: |$text| {
                let mut digest = 0_u64;
                let mut $visit = |item| digest = digest.wrapping_add($crate::loops::weigh(item));
                $body;
                digest
            },
            items: |$text| {
                let mut items = Vec::new();
                let mut $visit = |item| items.push(item);
                $body;
                items
            },
        }
    };
    ($lexer:ty) => {
        $crate::contestant!($lexer, |token| token as u16)
    };
    ($lexer:ty, $kind:expr) => {
        $crate::contestant!(|text, visit| {
            let mut lex = <$lexer>::lexer(text);
            while let Some(token) = lex.next() {
                visit((
                    token.map_or($crate::loops::ERROR, $kind),
                    lex.span().start,
                    lex.span().end,
                ));
            }
        })
    };
}

/// JSON tokens that carry their values, as `Value` and `VALUES`.
#[macro_export]
macro_rules! json_values {
    ($derive:path, $attribute:ident) => {
        #[derive($derive)]
        #[$attribute(skip r"[ \t\r\n]+")]
        enum Value<'s> {
            #[token("{")] #[token("[")] Open,
            #[token("}")] #[token("]")] Close,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[token("null")] Null,
            #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool),
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
            Number(f64),
            #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lex| lex.slice())]
            String(&'s str),
        }

        pub const VALUES: $crate::loops::Contestant = $crate::contestant!(Value, |token| match token {
            Value::Open => 0,
            Value::Close => 1,
            Value::Colon => 2,
            Value::Comma => 3,
            Value::Null => 4,
            Value::Bool(value) => value.into(),
            Value::Number(value) => value.to_bits() as u16,
            Value::String(text) => text.len() as u16,
        });
    };
}

/// Two logos lexers as two modes: `$inner` takes over after an `$enter`, until a `$leave`.
///
/// Each mode has its own loop, so nothing asks at each token which lexer is in use.
#[macro_export]
macro_rules! morphing {
    ($outer:ident: $($enter:ident)|+, $inner:ident: $($leave:ident)|+) => {
        $crate::contestant!(|text, visit| {
            let error = $crate::loops::ERROR;
            let mut lex = $outer::lexer(text);
            while let Some(token) = lex.next() {
                let span = lex.span();
                visit((token.map_or(error, |token| token as u16), span.start, span.end));
                if let Ok($($outer::$enter)|+) = token {
                    let mut inner = lex.morph::<$inner>();
                    while let Some(token) = inner.next() {
                        let span = inner.span();
                        visit((token.map_or(error, |token| token as u16), span.start, span.end));
                        if let Ok($($inner::$leave)|+) = token {
                            break;
                        }
                    }
                    lex = inner.morph();
                }
            }
        })
    };
}

/// A [`Contestant`] for a module of `habits`.
#[macro_export]
macro_rules! habit {
    ($module:ident) => {
        $crate::contestant!(|text, visit| {
            $module::visit(text, |value, span| visit((value as u16, span.start, span.end)))
        })
    };
}
