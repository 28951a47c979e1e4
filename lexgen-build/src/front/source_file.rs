//! A text file of the user's, as it is read and as messages quote it.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use crate::Error;
use crate::front::diagnostic::{Diagnostic, Place};
use crate::lists::IntoVec;

/// Characters of a long line that are shown before the fault, and in all.
const LEAD_IN: usize = 50;
const SHOWN: usize = 120;

#[derive(Clone, Debug)]
pub struct SourceFile {
    /// What messages call it.
    pub name: String,
    /// Without a byte-order mark, and with `\n` for every line break.
    pub text: String,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        SourceFile { name: name.into(), text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }

    /// Reads UTF-8, or UTF-16 with a byte-order mark.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let bytes = std::fs::read(path).map_err(|cause| Error::io("read", path, cause))?;
        match decode(&bytes) {
            Ok(text) => Ok(Self::new(name, &text)),
            Err((before, fault)) => {
                let file = Self::new(name, &format!("{before}\u{fffd}"));
                let error =
                    Diagnostic::error(&Place::new(0), fault).with_help("save the file as UTF-8");
                let fault = file.text.len() - '\u{fffd}'.len_utf8()..file.text.len();
                Err(Error::new(file.render(&error, |_| Some(fault.clone()))))
            }
        }
    }

    /// The line and the column of an offset, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..floor(&self.text, offset)];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// The message, with the lines that it is about. `locate` gives a place's bytes in this file.
    pub fn render(
        &self,
        diagnostic: &Diagnostic,
        locate: impl Fn(&Place) -> Option<Range<usize>>,
    ) -> String {
        let severity = if diagnostic.is_error() { "error" } else { "warning" };
        let mut out = format!("{severity}: {}", harmless_lines(&diagnostic.message));
        let related = diagnostic.related.as_deref().map(|(place, label)| (place, label.as_str()));
        let quoted: Vec<_> = [(&diagnostic.place, "")]
            .into_iter()
            .chain(related)
            .filter_map(|(place, label)| Some((locate(place)?, label)))
            .into_vec();
        let width = quoted
            .iter()
            .map(|(range, _)| self.position(range.start).0.to_string().len())
            .max()
            .unwrap_or(1);
        let margin = " ".repeat(width);
        for (range, label) in quoted {
            let (line, column) = self.position(range.start);
            let [text, marks] = excerpt(&self.text, range);
            let marks = format!("{marks} {label}");
            let _ = write!(
                out,
                "\n{margin}--> {}:{line}:{column}\n{margin} |\n{line:width$} | {text}\n{margin} | {}",
                self.name,
                marks.trim_end()
            );
        }
        if let Some(help) = &diagnostic.help {
            let _ = write!(out, "\n{margin} = help: {}", harmless_lines(help));
        }
        out
    }
}

/// What stands for a user's character in a message. A control character could drive the terminal.
fn harmless(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    }
}

fn harmless_lines(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        shown.push(if character == '\n' { character } else { harmless(character) });
    }
    shown
}

fn floor(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// The line of `text` on which `range` starts, cut down if it is long, and carets to go under it.
pub fn excerpt(text: &str, range: Range<usize>) -> [String; 2] {
    let (start, end) = (floor(text, range.start), floor(text, range.end.max(range.start)));
    let before = text[..start].rsplit('\n').next().unwrap_or_default();
    let rest = text[start..].split('\n').next().unwrap_or_default();
    let hidden = before.chars().count().saturating_sub(LEAD_IN);
    let lead_in: String =
        if hidden > 0 { "..." } else { "" }.chars().chain(before.chars().skip(hidden)).collect();
    let (indent, room) = (lead_in.chars().count(), SHOWN - lead_in.chars().count());
    let tail = if rest.chars().nth(room).is_some() { "..." } else { "" };
    let line =
        lead_in.chars().chain(rest.chars().take(room)).chain(tail.chars()).map(harmless).collect();
    let marked = rest[..rest.len().min(end - start)].chars().take(room).count().max(1);
    [line, " ".repeat(indent) + &"^".repeat(marked)]
}

/// The text, or else the text before the fault and what that is.
fn decode(bytes: &[u8]) -> Result<String, (String, String)> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err((String::new(), "the file is encoded as UTF-32".into()))
        }
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        [0, _, ..] | [_, 0, ..] => Err((
            String::new(),
            "the file seems to be UTF-16 without a byte-order mark, or not text".into(),
        )),
        _ => str::from_utf8(bytes).map(str::to_owned).map_err(|fault| {
            let (valid, rest) = bytes.split_at(fault.valid_up_to());
            let message = format!(
                "the file is not UTF-8: byte 0x{:02X} suggests an encoding such as Windows-1252",
                rest[0]
            );
            (String::from_utf8_lossy(valid).into_owned(), message)
        }),
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, (String, String)> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => text.push(character),
            Err(_) => return Err((text, "the file is UTF-16 with an unpaired surrogate".into())),
        }
    }
    if odd.is_empty() {
        Ok(text)
    } else {
        Err((text, "the file is UTF-16 that ends inside a character".into()))
    }
}
