//! Finds the commas that end an attribute's arguments.
//!
//! Only `<..>` and a closure's `|..|` can hold a comma without being one token, and each also starts
//! like an operator. What tells them apart is whether an operand is due, as in `x = <A, B>::f`, or
//! has just ended, as in `x = a < b, c`.

use proc_macro2::{Delimiter, Punct, Spacing, TokenStream, TokenTree};

use crate::tokens::is_punct;

/// The words after which an operand is due.
const KEYWORDS: [&str; 15] = [
    "as", "async", "break", "const", "dyn", "else", "for", "if", "in", "let", "match", "move",
    "mut", "return", "while",
];

/// The options whose value is a type.
const TYPE_KEYS: [&str; 4] = ["extras", "error", "type", "source"];

/// The tokens between the commas of `stream`. Some lists may be empty.
pub fn at_commas(stream: TokenStream, starts_with_type: bool) -> Vec<Vec<TokenTree>> {
    let mut lists = Vec::new();
    let mut tokens: Vec<TokenTree> = Vec::new();
    let mut reader = Reader { is_type: starts_with_type, ..Reader::default() };
    for token in stream {
        if is_punct(Some(&token), ',') && reader.angles == 0 && !reader.in_parameters {
            lists.push(std::mem::take(&mut tokens));
            reader = Reader::default();
            continue;
        }
        if let ([TokenTree::Ident(key)] | [TokenTree::Ident(key), _], true) =
            (&tokens[..], is_punct(Some(&token), '='))
        {
            reader.is_type |= TYPE_KEYS.iter().any(|known| key == known);
        }
        reader.read(&token, tokens.last());
        tokens.push(token);
    }
    lists.push(tokens);
    lists
}

#[derive(Default)]
struct Reader {
    /// The whole argument is a type.
    is_type: bool,
    /// Open angle brackets.
    angles: usize,
    /// Between the bars of a closure.
    in_parameters: bool,
    /// In the type after `as` or `->`.
    in_type: bool,
    after_operand: bool,
    /// The last token was an operator that may go on, as the first half of `<<` or `||` does.
    in_operator: bool,
}

impl Reader {
    fn read(&mut self, token: &TokenTree, previous: Option<&TokenTree>) {
        let in_operator = std::mem::take(&mut self.in_operator);
        match token {
            TokenTree::Punct(punct) => self.punct(punct, previous, in_operator),
            TokenTree::Ident(word) => {
                let is_lifetime = is_punct(previous, '\'');
                self.after_operand = !is_lifetime && !KEYWORDS.iter().any(|known| word == known);
                self.in_type |= word == "as" && self.angles == 0;
            }
            TokenTree::Group(group) => {
                self.in_type &= self.angles > 0 || group.delimiter() != Delimiter::Brace;
                self.after_operand = true;
            }
            TokenTree::Literal(_) => self.after_operand = true,
        }
    }

    fn punct(&mut self, punct: &Punct, previous: Option<&TokenTree>, in_operator: bool) {
        let (sign, is_joint) = (punct.as_char(), punct.spacing() == Spacing::Joint);
        let after_operand = std::mem::take(&mut self.after_operand);
        let is_second_half = in_operator && is_punct(previous, sign);
        let only_types = self.is_type || self.in_parameters || self.angles > 0;
        match sign {
            '<' if only_types || self.in_type || !(after_operand || is_second_half) => {
                self.angles += 1
            }
            // `x as u8 <= y` compares after all.
            '=' if self.angles == 1 && is_punct(previous, '<') => {
                (self.angles, self.in_type) = (0, false)
            }
            '>' if is_punct(previous, '-') => self.in_type |= !only_types,
            '>' if self.angles > 0 => {
                self.angles -= 1;
                self.after_operand = true;
            }
            '|' if self.in_parameters => (self.in_parameters, self.in_type) = (false, false),
            '|' if !(after_operand || is_second_half) => self.in_parameters = true,
            '?' => self.after_operand = true,
            ':' => {}
            _ if after_operand && !only_types => {
                (self.in_type, self.in_operator) = (false, is_joint)
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn commas_end_arguments_only_outside_generics_and_parameters() {
        let arguments = [
            "|_| <HashMap<u8, u8>>::new()",
            "|_| 1 + <Map<u8, u8> as Count<u8, u8>>::ONE",
            "|_| <<A<u8, u8> as B>::C as D<u8, u8>>::E",
            "|_| a < <A<u8, u8>>::B",
            "|_| &mut <A<u8, u8>>::B",
            "|_| return <A<u8, u8>>::B",
            "|_| f::<fn(u8) -> A<u8, u8>, u8>()",
            "|_| x as &'a A<u8, u8>",
            "|_| x as *const A<u8, u8>",
            "|_| x as fn(u8) -> A<u8, u8>",
            "|_| x as u8 + a < b",
            "|_| x as u8 <= b",
            "|_| a < b",
            "|_| a << b",
            "|_| a()? < b",
            "|_| a > b",
            "|_| a | b < c",
            "|_| a || b < c",
            "|_| a && <A<u8, u8>>::B",
            "|_| <A as B>::C < d",
            "|_| &|a, b| a < b",
            "|_| || a < b",
            "|_| if <A<u8, u8>>::B { a } else { b } < c",
            "move |lex: &mut Scanner<'s, Token>,| a < b",
            "|_| -> Result<u8, u8> { a }",
            "callback = <A<u8, u8>>::f",
            "callback = |_| a < b",
            "error::f::<u8, u8>",
            "extras = Box<dyn Fn(u8) -> A<u8, u8> + B<u8, u8>>",
            "extras = dyn A + B<u8, u8>",
            "extras = for<'a, 'b> fn(&'a u8) -> A<&'b u8, u8>",
            "error = A<Item = u8, Other = u8>",
            "type T = A<u8, u8>",
        ];
        for first in arguments {
            for second in arguments {
                let stream = format!("{first}, {second}").parse().unwrap();
                let counts: Vec<usize> =
                    super::at_commas(stream, false).iter().map(Vec::len).collect();
                let count = |text: &str| {
                    text.parse::<proc_macro2::TokenStream>().unwrap().into_iter().count()
                };
                assert_eq!(counts, [count(first), count(second)], "{first}, {second}");
            }
        }
    }
}
