//! The text to work on: a file or standard input, as a stream of UTF-8.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::PathBuf;

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use lexgen_build::Error;

use crate::charset::{Charset, Decoder};
use crate::output::{Failure, diagnose};

#[derive(clap::Args)]
pub struct InputArguments {
    /// The input; standard input if it is missing or `-`
    pub file: Option<PathBuf>,
    /// The input's encoding, such as utf-16le, windows-1252 or shift_jis. Offsets then count bytes
    /// of its UTF-8 form [default: UTF-8, or UTF-16 with a byte-order mark]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

pub struct Input {
    /// What messages call it.
    pub name: String,
    /// Its size in bytes, if it is a file that is read as it is.
    pub size: Option<u64>,
    pub reader: Box<dyn Read>,
}

impl InputArguments {
    pub fn chosen_encoding(&self) -> Result<Option<Charset>, Failure> {
        self.encoding.as_deref().map(Charset::named).transpose()
    }

    /// The bytes as they are.
    pub fn open_raw(&self) -> Result<Input, Failure> {
        Ok(match self.file.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => {
                let file = File::open(path).map_err(|cause| Error::io("read", path, cause))?;
                let size = file
                    .metadata()
                    .ok()
                    .filter(std::fs::Metadata::is_file)
                    .map(|metadata| metadata.len());
                Input { name: path.display().to_string(), size, reader: Box::new(file) }
            }
            None => Input { name: "<stdin>".to_owned(), size: None, reader: Box::new(io::stdin()) },
        })
    }

    /// With `is_text` false, only `--encoding` causes decoding.
    pub fn open(&self, is_text: bool) -> Result<Input, Failure> {
        let (chosen, mut input) = (self.chosen_encoding()?, self.open_raw()?);
        let mut head = input.head()?;
        let is_decoded = is_text || chosen.is_some();
        let charset = is_decoded.then(|| input.charset(chosen, &head)).transpose()?;
        let charset = charset.filter(|charset| charset.encoding != UTF_8);
        head.drain(..charset.as_ref().map_or(0, |charset| charset.mark_length(&head)));
        let reader = io::Cursor::new(head).chain(input.reader);
        Ok(match charset {
            Some(charset) => {
                let decoder = Some(charset.decoder());
                Input {
                    name: input.name,
                    size: None,
                    reader: Box::new(Decoding {
                        source: BufReader::new(reader),
                        decoder,
                        ready: io::Cursor::default(),
                    }),
                }
            }
            None => Input { reader: Box::new(reader), ..input },
        })
    }
}

impl Input {
    /// As many bytes as tell whether there is a byte-order mark, so that typed input is not held up.
    pub fn head(&mut self) -> Result<Vec<u8>, Failure> {
        const MARKS: [&[u8]; 4] = [b"\xEF\xBB\xBF", b"\xFF\xFE\0\0", b"\0\0\xFE\xFF", b"\xFE\xFF"];
        let (mut head, mut byte) = (Vec::new(), [0]);
        while MARKS.iter().any(|mark| mark.len() > head.len() && mark.starts_with(&head))
            && self.read(&mut byte)? == 1
        {
            head.push(byte[0]);
        }
        Ok(head)
    }

    /// What to read this as, given the user's choice and any byte-order mark at the start of `head`.
    pub fn charset(&self, chosen: Option<Charset>, head: &[u8]) -> Result<Charset, Failure> {
        let (name, marked) = (&self.name, Encoding::for_bom(head).map(|(encoding, _)| encoding));
        match chosen {
            // In these the bytes of a mark can be text, so they prove nothing.
            Some(chosen) if !chosen.is_utf16() => {
                if let Some(marked) = marked.filter(|&marked| marked != chosen.encoding) {
                    let (marked, chosen) = (marked.name(), &chosen.name);
                    diagnose(&format!(
                        "warning: `{name}` starts with the byte-order mark of {marked}, but is read as {chosen}"
                    ));
                }
                Ok(chosen)
            }
            _ if matches!(head, [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF]) => {
                Err(Failure::new(format!("`{name}` is encoded as UTF-32; convert it to UTF-8")))
            }
            _ => Ok(marked.map(Charset::from).or(chosen).unwrap_or_else(|| UTF_8.into())),
        }
    }

    /// Returns 0 only at the end.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Failure> {
        loop {
            match self.reader.read(buffer) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                result => {
                    return result
                        .map_err(|cause| Error::io("read", self.name.as_ref(), cause).into());
                }
            }
        }
    }
}

/// Turns another encoding into UTF-8. A malformed sequence becomes a byte that UTF-8 never has, so
/// that it is an error and not a silent replacement.
struct Decoding<R> {
    source: R,
    /// `None` after the end.
    decoder: Option<Decoder>,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Decoding<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.fill_buf()?.is_empty() {
            let Some(decoder) = &mut self.decoder else { break };
            let encoded = self.source.fill_buf()?;
            let is_last = encoded.is_empty();
            let mut decoded = vec![0; 4096];
            let (result, read, written) = decoder.decode(encoded, &mut decoded, is_last);
            self.source.consume(read);
            decoded.truncate(written);
            match result {
                DecoderResult::Malformed(..) => decoded.push(0xFF),
                DecoderResult::InputEmpty if is_last => self.decoder = None,
                _ => {}
            }
            self.ready = io::Cursor::new(decoded);
        }
        self.ready.read(buffer)
    }
}
