//! Bytes as Rust source.

/// A byte string literal in lines of at most 100 columns, for a place that is indented by `indent`.
pub fn byte_string(bytes: &[u8], indent: usize) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let line_break = format!("\\\n{:indent$}", "");
    let mut out = String::with_capacity(3 * bytes.len());
    out += "b\"";
    let mut line_start = 0;
    for &byte in bytes {
        if out.len() - line_start + indent > 94 {
            out += &line_break;
            line_start = out.len();
        }
        match byte {
            0 => out += "\\0",
            // A digit after `\0` would look like an octal escape, and a space could follow a line break.
            b'!' | b'#'..=b'/' | b':'..=b'[' | b']'..=b'~' => out.push(byte as char),
            _ => out.extend([
                '\\',
                'x',
                HEX[usize::from(byte >> 4)] as char,
                HEX[usize::from(byte & 15)] as char,
            ]),
        }
    }
    out + "\""
}
