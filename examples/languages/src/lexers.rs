//! The three lexers, and their tokens in the classes that the outside lexers have too.

use lexgen_runtime::Lexer;

/// A token's class and its text.
pub type Row = (String, String);

#[derive(Lexer, Clone, Copy)]
#[lexer(rules = "javascript.toml")]
enum JavaScript {
    Name,
    Private,
    Condition,
    Keyword,
    Number,
    String,
    Regex,
    TemplateStart,
    TemplateText,
    TemplateEnd,
    Open,
    Close,
    CloseBrace,
    CloseCondition,
    Dot,
    Step,
    Operator,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(rules = "go.toml")]
enum Go {
    LineEnd,
    Name,
    Jump,
    Keyword,
    Integer,
    Float,
    Imaginary,
    Rune,
    String,
    Step,
    Close,
    Operator,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(rules = "postgresql.toml")]
enum PostgreSql {
    Name,
    Parameter,
    Number,
    String,
    Symbol,
}

fn rows<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    source: &'s str,
    class: impl Fn(T) -> &'static str,
) -> Vec<Row> {
    let row = |(item, span): (Result<T, _>, _)| {
        let text: &str = &source[span];
        (item.map_or("error", &class).to_owned(), text.to_owned())
    };
    T::lexer(source).spanned().map(row).collect()
}

pub fn javascript(source: &str) -> Vec<Row> {
    rows(source, |token| match token {
        JavaScript::Name | JavaScript::Condition | JavaScript::Keyword => "word",
        JavaScript::Private => "private",
        JavaScript::Number => "number",
        JavaScript::String => "string",
        JavaScript::Regex => "regex",
        JavaScript::TemplateText => "template",
        _ => "symbol",
    })
}

pub fn go(source: &str) -> Vec<Row> {
    let mut rows = rows(source, |token| match token {
        Go::LineEnd => "inserted",
        Go::Name => "name",
        Go::Jump | Go::Keyword => "keyword",
        Go::Integer => "integer",
        Go::Float => "float",
        Go::Imaginary => "imaginary",
        Go::Rune => "rune",
        Go::String => "string",
        Go::Step | Go::Close | Go::Operator => "symbol",
    });
    rows.iter_mut().filter(|row| row.0 == "inserted").for_each(|row| row.1 = ";".to_owned());
    rows
}

pub fn postgresql(source: &str) -> Vec<Row> {
    rows(source, |token| match token {
        PostgreSql::Name => "word",
        PostgreSql::Parameter => "parameter",
        PostgreSql::Number => "number",
        PostgreSql::String => "string",
        PostgreSql::Symbol => "symbol",
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(rows: Vec<Row>) -> String {
        assert!(rows.iter().all(|row| row.0 != "error"), "{rows:?}");
        rows.into_iter().map(|row| row.1).collect::<Vec<_>>().join("·")
    }

    #[test]
    fn a_slash_divides_only_after_an_operand() {
        assert_eq!(texts(javascript("a /b/ c, /b/g")), "a·/·b·/·c·,·/b/g");
        assert_eq!(
            texts(javascript("if (f()) /[/]/; f() /b/ c")),
            "if·(·f·(·)·)·/[/]/·;·f·(·)·/·b·/·c"
        );
        assert_eq!(
            texts(javascript("return /a/, x.return /a/ 2")),
            "return·/a/·,·x·.·return·/·a·/·2"
        );
    }

    #[test]
    fn templates_nest() {
        assert_eq!(texts(javascript("`a$${{b:`$`}}$c`")), "`·a$·${·{·b·:·`·$·`·}·}·$c·`");
    }

    #[test]
    fn a_line_ends_a_statement_only_where_one_can_end() {
        assert_eq!(texts(go("a +\nb // c\n\nreturn /*\n*/ f(\n)\n")), "a·+·b·;·return·;·f·(·)·;");
    }

    #[test]
    fn a_dollar_quote_ends_at_its_own_tag() {
        assert_eq!(
            texts(postgresql("$a$ $$ $b$ $a$ $$'$$ a$b$ $1")),
            "$a$ $$ $b$ $a$·$$'$$·a$b$·$1"
        );
    }

    #[test]
    fn an_operator_gives_back_a_sign_or_a_comment() {
        assert_eq!(texts(postgresql("a<-1 @- b*/* /* */ */c @--d")), "a·<·-·1·@-·b·*·c·@");
    }
}
