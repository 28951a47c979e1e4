//! Takes a TOML value as the type that its key needs. `None` means that a fault was reported.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::{Origin, Reader, RulesFile, Value};
use crate::front::diagnostic::{Diagnostic, Place};
use crate::front::spec::{Located, Text, TokenList};
use crate::lists::{IntoVec, OrderBy};

type Entry<'v, 't> = (&'v Spanned<DeString<'t>>, &'v Value<'t>);

/// A table's entries as they were written; the parser sorts them by key.
pub(super) fn in_order<'v, 't>(table: &'v DeTable<'t>) -> Vec<Entry<'v, 't>> {
    let mut entries: Vec<Entry<'v, 't>> = table.iter().into_vec();
    entries.order_by(|(key, _)| key.span().start);
    entries
}

/// The first escape from `\x80` to `\xFF` in a string as it was written.
fn byte_escape(written: &str) -> Option<char> {
    let mut rest = written.strip_prefix('"')?;
    loop {
        let escape = rest.split_once('\\')?.1;
        let digits = escape.strip_prefix('x').and_then(|digits| digits.get(..2));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) if !byte.is_ascii() => return Some(byte.into()),
            _ => rest = escape.strip_prefix('\\').unwrap_or(escape),
        }
    }
}

impl Reader<'_> {
    pub(super) fn place(&mut self, bytes: Range<usize>) -> Place {
        self.origins.push(Origin { bytes, verbatim_from: None });
        Place::new(RulesFile::FIRST_PLACE + self.origins.len() - 1)
    }

    pub(super) fn checked<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.diagnostics.push(error)).ok()
    }

    pub(super) fn fail<T>(
        &mut self,
        bytes: Range<usize>,
        message: String,
        help: Option<String>,
    ) -> Option<T> {
        let error = Diagnostic::error(&self.place(bytes), message);
        self.checked(Err(Diagnostic { help, ..error }))
    }

    pub(super) fn wrong_type<T>(
        &mut self,
        key: &str,
        value: &Value<'_>,
        wanted: &str,
    ) -> Option<T> {
        let found = value.get_ref().type_str();
        let article = if found.starts_with(['a', 'i']) { "an" } else { "a" };
        self.spec.is_incomplete = true;
        self.fail(
            value.span(),
            format!("`{}` must be {wanted}, not {article} {found}", key.escape_debug()),
            None,
        )
    }

    pub(super) fn string(&mut self, key: &str, value: &Value<'_>) -> Option<Located<String>> {
        let DeValue::String(string) = value.get_ref() else {
            return self.wrong_type(key, value, "a string");
        };
        let (bytes, place) = (value.span(), self.place(value.span()));
        let written = &self.text[bytes.clone()];
        let quotes = if written.len() >= 6
            && (written.starts_with("'''") || written.starts_with("\"\"\""))
        {
            3
        } else {
            1
        };
        let is_verbatim = written[..written.len() - quotes].ends_with(string.as_ref());
        self.origins.last_mut()?.verbatim_from =
            is_verbatim.then(|| bytes.end - quotes - string.len());
        if let Some(value) = byte_escape(written) {
            self.spec.byte_escapes.push(Located { value, place: place.clone() });
        }
        Some(Located { value: string.to_string(), place })
    }

    pub(super) fn text(&mut self, key: &str, value: &Value<'_>) -> Option<Located<Text>> {
        self.string(key, value).map(|string| string.map(Text::Unicode))
    }

    pub(super) fn mode_names(
        &mut self,
        key: &str,
        value: &Value<'_>,
    ) -> Option<Vec<Located<String>>> {
        self.names("mode", key, value)
    }

    pub(super) fn token_list(&mut self, key: &str, value: &Value<'_>) -> Option<TokenList> {
        Some(Located { value: self.names("token", key, value)?, place: self.place(value.span()) })
    }

    /// One name of a `thing`, or an array of them.
    fn names(&mut self, thing: &str, key: &str, value: &Value<'_>) -> Option<Vec<Located<String>>> {
        match value.get_ref() {
            DeValue::Array(names) => names.iter().map(|name| self.string(key, name)).collect(),
            DeValue::String(_) => Some(vec![self.string(key, value)?]),
            _ => {
                self.wrong_type(key, value, &format!("the name of a {thing}, or an array of them"))
            }
        }
    }

    pub(super) fn flag(&mut self, key: &str, value: &Value<'_>) -> Option<bool> {
        value.get_ref().as_bool().or_else(|| self.wrong_type(key, value, "`true` or `false`"))
    }

    pub(super) fn integer(&mut self, key: &str, value: &Value<'_>) -> Option<i64> {
        let DeValue::Integer(integer) = value.get_ref() else {
            return self.wrong_type(key, value, "an integer");
        };
        let number = i64::from_str_radix(integer.as_str(), integer.radix()).ok();
        number.or_else(|| self.fail(value.span(), format!("`{key}` does not fit in 64 bits"), None))
    }

    pub(super) fn entries<'v, 't>(
        &mut self,
        key: &str,
        value: &'v Value<'t>,
    ) -> Vec<Entry<'v, 't>> {
        value
            .get_ref()
            .as_table()
            .or_else(|| self.wrong_type(key, value, "a table"))
            .map_or_else(Vec::new, in_order)
    }
}
