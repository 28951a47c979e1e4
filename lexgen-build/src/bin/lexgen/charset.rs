//! The name of an encoding in; what reads and writes exactly that encoding out.
//!
//! encoding_rs follows browsers, which take several names to mean a larger encoding of Windows. For
//! them `us-ascii` and `iso-8859-1` both have `€`, at 0x80. Other programs do not agree.

use encoding_rs::{
    DecoderResult, EUC_KR, Encoding, GBK, ISO_2022_JP, UTF_16BE, UTF_16LE, WINDOWS_874,
    WINDOWS_1252, WINDOWS_1254,
};

use crate::output::Failure;

/// How much of the browsers' encoding a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    All,
    /// The bytes below 0x80.
    Ascii,
    /// A part of ISO 8859, where the bytes from 0x80 to 0x9F are the controls of the same number.
    Iso,
    /// The pairs of bytes from 0xA1 up. Reading takes the others too, as they mean nothing else.
    Euc,
}

pub struct Charset {
    pub encoding: &'static Encoding,
    /// What messages call it.
    pub name: String,
    part: Part,
}

impl From<&'static Encoding> for Charset {
    fn from(encoding: &'static Encoding) -> Self {
        Charset { encoding, name: encoding.name().to_owned(), part: Part::All }
    }
}

fn is_control(code: u32) -> bool {
    (0x80..0xA0).contains(&code)
}

impl Charset {
    pub fn named(label: &str) -> Result<Self, Failure> {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Failure::new(format!(
                "unknown encoding `{label}`; write a name such as utf-16le, windows-1252 or shift_jis"
            ))
        })?;
        let name = label.trim().to_ascii_lowercase();
        let is_code_page = ["1252", "1254", "874"].iter().any(|number| name.ends_with(number));
        let part = match name.as_str() {
            "ascii" | "us-ascii" | "ansi_x3.4-1968" => Part::Ascii,
            _ if [WINDOWS_1252, WINDOWS_1254, WINDOWS_874].contains(&encoding) && !is_code_page => {
                Part::Iso
            }
            _ if encoding == GBK && !name.ends_with("gbk") => Part::Euc,
            "euc-kr" | "cseuckr" if encoding == EUC_KR => Part::Euc,
            _ => return Ok(encoding.into()),
        };
        Ok(Charset { encoding, name, part })
    }

    pub fn is_utf16(&self) -> bool {
        self.encoding == UTF_16LE || self.encoding == UTF_16BE
    }

    /// The length of this encoding's own byte-order mark, if that starts `head`.
    pub fn mark_length(&self, head: &[u8]) -> usize {
        Encoding::for_bom(head).filter(|mark| mark.0 == self.encoding).map_or(0, |mark| mark.1)
    }

    /// It gives a byte-order mark no special meaning.
    pub fn decoder(&self) -> Decoder {
        Decoder { inner: self.encoding.new_decoder_without_bom_handling(), part: self.part }
    }

    /// A replacement, as bytes that read back as the same text.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Failure> {
        let name = &self.name;
        if self.is_utf16() {
            let unit = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Ok(text.encode_utf16().flat_map(unit).collect());
        }
        if self.encoding == ISO_2022_JP {
            return Err(Failure::new(format!(
                "a replacement could change the meaning of later bytes in {name}; convert the input to UTF-8"
            )));
        }
        let mut bytes = Vec::new();
        for character in text.chars() {
            bytes.extend(self.encode_character(character).ok_or_else(|| {
                Failure::new(format!(
                    "the replacement {text:?} cannot be written in {name}, which lacks {character:?}"
                ))
            })?);
        }
        Ok(bytes)
    }

    fn encode_character(&self, character: char) -> Option<Vec<u8>> {
        if character.is_ascii() || (self.part == Part::Iso && is_control(character.into())) {
            return Some(vec![character as u8]);
        }
        let text = character.to_string();
        let (bytes, ..) = self.encoding.encode(&text);
        let is_in_part = bytes.iter().all(|&byte| match self.part {
            Part::All => true,
            Part::Ascii => false,
            Part::Iso => !is_control(byte.into()),
            Part::Euc => byte >= 0xA1,
        });
        // An encoder may write a look-alike, such as the byte of `\` for `¥` in Shift_JIS.
        let read_back = self.encoding.decode_without_bom_handling(&bytes).0;
        (is_in_part && read_back == text).then(|| bytes.to_vec())
    }
}

pub struct Decoder {
    inner: encoding_rs::Decoder,
    part: Part,
}

impl Decoder {
    /// Decodes some of `source`. Returns why it stopped, and how many bytes it read and wrote.
    ///
    /// `utf8` must have room for a few characters.
    pub fn decode(
        &mut self,
        source: &[u8],
        utf8: &mut [u8],
        is_last: bool,
    ) -> (DecoderResult, usize, usize) {
        let differs = |&byte: &u8| match self.part {
            Part::Ascii => !byte.is_ascii(),
            Part::Iso => is_control(byte.into()),
            Part::All | Part::Euc => false,
        };
        let (result, read, written) = match source.iter().position(differs) {
            None => return self.inner.decode_to_utf8_without_replacement(source, utf8, is_last),
            Some(0) if self.part == Part::Ascii => (DecoderResult::Malformed(1, 0), 1, 0),
            Some(0) => {
                (DecoderResult::InputEmpty, 1, char::from(source[0]).encode_utf8(utf8).len())
            }
            Some(at) => self.inner.decode_to_utf8_without_replacement(&source[..at], utf8, false),
        };
        let stopped_early = result == DecoderResult::InputEmpty && read < source.len();
        (if stopped_early { DecoderResult::OutputFull } else { result }, read, written)
    }
}
