// What a port can see of the types: fields, bounds, auto traits and the resolution of names.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use logos::{Logos, Source, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = logos, extras = Vec<Span>, skip " ")]
enum Token<'s> {
    #[regex("[a-z]+", |lex| { lex.extras.push(lex.span()); lex.slice() })]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().to_owned())]
    Digits(String),
}

/// A name that many ports use for themselves.
struct Lexer<'s>(SpannedIter<'s, Token<'s>>);

#[test]
fn the_extras_are_a_field() {
    let mut lex = Lexer(Token::lexer("ab c").spanned());
    assert_eq!(lex.0.next(), Some((Ok(Token::Name("ab")), 0..2)));
    lex.0.extras.clear();
    let mut lex = logos::Lexer::clone(&lex.0);
    lex.next();
    assert_eq!(format!("{lex:?}"), r#"Lexer { source: "ab c", extras: [3..4], .. }"#);
    let logos::Lexer { extras, .. } = lex;
    assert_eq!((extras.len(), extras.first()), (1, Some(&(3..4))));
}

#[test]
fn extension_traits_keep_being_called() {
    trait OnLexer {
        fn peek(&self) -> u8 {
            1
        }
        fn checkpoint(&mut self) -> u8 {
            2
        }
        fn lossless(self) -> u8
        where
            Self: Sized,
        {
            3
        }
    }
    impl<'s, T: Logos<'s>> OnLexer for logos::Lexer<'s, T> {}

    trait OnIterator: Iterator {
        fn mode(&mut self) -> u8 {
            4
        }
        fn start_position(&self) -> u8 {
            5
        }
    }
    impl<I: Iterator> OnIterator for I {}

    trait OnToken {
        type Mode;
        fn from_kind(kind: u16) -> u16 {
            kind
        }
    }
    impl OnToken for Token<'_> {
        type Mode = u16;
    }
    fn kind<'s, T: Logos<'s> + OnToken>(mode: T::Mode) -> (u16, T::Mode) {
        (T::from_kind(6), mode)
    }

    let (mut lex, mut spanned) = (Token::lexer("a"), Token::lexer("a").spanned());
    assert_eq!([lex.peek(), lex.checkpoint(), lex.mode(), lex.start_position()], [1, 2, 4, 5]);
    assert_eq!([spanned.peek(), spanned.checkpoint(), spanned.mode()], [1, 2, 4]);
    assert_eq!(logos::Lexer::peek(&lex), 1);
    assert_eq!((lex.lossless(), Token::from_kind(6), kind::<Token<'_>>(7)), (3, 6, (6, 7)));
}

#[test]
fn generic_code_needs_only_the_bounds_of_logos() {
    type Item<'s, T> = Result<T, <T as Logos<'s>>::Error>;

    fn second<'s, T>(source: &'s T::Source) -> (Option<Item<'s, T>>, usize)
    where
        T: Logos<'s> + Clone,
        T::Extras: Clone + Default,
    {
        let mut lex = T::lexer(source);
        T::lex(&mut lex);
        (lex.clone().morph::<T>().next(), lex.source().len())
    }
    fn boxed<'s, T>(source: &'s str) -> Box<dyn Iterator<Item = Result<T, ()>> + Send + 's>
    where
        T: Logos<'s, Source = str, Error = (), Extras = Vec<Span>> + 's,
    {
        Box::new(logos::Lexer::new(source))
    }
    assert_eq!(second("a b"), (Some(Ok(Token::Name("b"))), 3));
    assert!(boxed("a?").eq([Ok(Token::Name("a")), Err(())]));
}

#[test]
fn auto_traits_do_not_depend_on_the_tokens() {
    #[derive(Logos)]
    #[logos(crate = logos, error = Rc<std::cell::Cell<u8>>)]
    enum Local {
        #[regex("[a-z]+", |lex| Some((Rc::from(lex.slice()), std::marker::PhantomPinned)))]
        Name((Rc<str>, std::marker::PhantomPinned)),
    }
    fn checked<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: T) -> T {
        value
    }
    let mut lex = checked(checked(Local::lexer("abc")).spanned());
    let length = std::thread::spawn(move || match lex.next() {
        Some((Ok(Local::Name((name, _))), _)) => name.len(),
        _ => 0,
    });
    assert_eq!(length.join().unwrap(), 3);
}

#[test]
fn the_source_may_go_before_the_lexer() {
    let text = String::from("12");
    let mut lex = Token::lexer(&text);
    assert_eq!(lex.next(), Some(Ok(Token::Digits("12".into()))));
    drop(text);
}

#[test]
fn the_extras_are_dropped_once() {
    #[derive(Logos, Clone)]
    #[logos(crate = logos, extras = (u8, Rc<()>))]
    enum Narrow {
        #[token("a")]
        A,
    }
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = logos, extras = Rc<()>)]
    enum Aligned {
        #[token("b", |lex| Rc::strong_count(&lex.extras) as u128)]
        B(u128),
    }
    let counter = Rc::new(());
    let mut lex = Narrow::lexer_with_extras("ab", (0, counter.clone()));
    assert!(matches!(lex.next(), Some(Ok(Narrow::A))));
    let lex = lex.morph_map_extras::<Aligned, _>(|extras| extras.1);
    assert_eq!(lex.clone().last(), Some(Ok(Aligned::B(3))));
    assert_eq!(lex.morph_with_extras::<Narrow>((1, Rc::new(()))).count(), 1);
    assert_eq!(Rc::strong_count(&counter), 1);
}
