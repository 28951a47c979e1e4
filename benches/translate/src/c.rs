//! Scanners in C. Each defines `NAME_digest(text, length)`, for a text that two NULs follow.
//!
//! They read bytes: a class with characters outside ASCII takes any such byte.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::grammar::{Grammar, Rule};

/// In the syntax that flex and re2c share. No class has NUL, which is re2c's sentinel.
fn pattern(hir: &Hir) -> String {
    let joined =
        |parts: &[Hir], between: &str| parts.iter().map(pattern).collect::<Vec<_>>().join(between);
    match hir.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let byte = |symbol: char, beyond: u8| {
                if symbol.is_ascii() { (symbol as u8).max(1) } else { beyond }
            };
            let ranges = class.iter().map(|range| {
                format!("\\x{:02x}-\\x{:02x}", byte(range.start(), 0x80), byte(range.end(), 0xFF))
            });
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => {
            match (pattern(&repetition.sub), repetition.min, repetition.max) {
                (body, 0, None) => format!("({body})*"),
                (body, 0, Some(1)) => format!("({body})?"),
                (body, least, most) => format!(
                    "({body}){{{least},{}}}",
                    most.map_or(String::new(), |most| most.to_string())
                ),
            }
        }
        HirKind::Capture(capture) => pattern(&capture.sub),
        HirKind::Concat(parts) => joined(parts, ""),
        HirKind::Alternation(branches) => format!("({})", joined(branches, "|")),
        other => panic!("no translation for {other:?}"),
    }
}

/// A line for each rule. Literals come first, as the first rule wins ties.
fn rules(grammar: &str, skip: &str) -> String {
    let mut rules = Grammar::read(grammar).modes.swap_remove(0).rules;
    rules.sort_by_key(|rule| !rule.is_literal);
    let line = |rule: &Rule| {
        let hir = if rule.is_literal {
            Hir::literal(rule.text.as_bytes())
        } else {
            regex_syntax::parse(&rule.text).expect("a valid regex")
        };
        format!(
            "{} {{ {} }}\n",
            pattern(&hir),
            rule.kind.map_or(skip.to_owned(), |kind| format!("return {kind};"))
        )
    };
    rules.iter().map(line).collect()
}

pub fn re2c(grammar: &str) -> String {
    let rules = rules(grammar, "continue;");
    format!(
        "#include <stddef.h>
#include <stdint.h>
typedef struct {{ const unsigned char *start, *cursor, *end; }} Scanner;
static inline int next(Scanner *s) {{
    const unsigned char *marker;
    for (;;) {{
        s->start = s->cursor;
/*!re2c
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = \"unsigned char\";
re2c:define:YYCURSOR = s->cursor;
re2c:define:YYMARKER = marker;
{rules}* {{ return s->start < s->end ? 0xFFFF : -1; }}
*/
    }}
}}
uint64_t re2c_digest(unsigned char *text, size_t length) {{
    Scanner s = {{ text, text, text + length }};
    uint64_t digest = 0;
    for (int kind; (kind = next(&s)) >= 0;) digest += (kind ^ (s.start - text)) + (s.cursor - text);
    return digest;
}}
"
    )
}

pub fn flex(grammar: &str) -> String {
    let rules = rules(grammar, "");
    format!(
        "%option noyywrap nounput noinput 8bit batch
%%
{rules}.|\\n {{ return 0xFFFF; }}
<<EOF>> {{ return -1; }}
%%
uint64_t flex_digest(char *text, size_t length) {{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t digest = 0;
    for (int kind; (kind = yylex()) >= 0;) digest += (kind ^ (yytext - text)) + (yytext - text + yyleng);
    yy_delete_buffer(buffer);
    return digest;
}}
"
    )
}
