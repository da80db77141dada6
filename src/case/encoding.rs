//! The encodings that a file of fields may have.

use std::io::{self, Read};

use anyhow::{Result, bail};

use super::bytes::quoted;
use super::lines::Lines;

/// The Latin-1 character for each byte of EBCDIC code page 037.
const EBCDIC_037: &[u8; 256] = b"\
    \x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f\
    \x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f\
    \x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07\
    \x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a\
    \x20\xa0\xe2\xe4\xe0\xe1\xe3\xe5\xe7\xf1\xa2\x2e\x3c\x28\x2b\x7c\
    \x26\xe9\xea\xeb\xe8\xed\xee\xef\xec\xdf\x21\x24\x2a\x29\x3b\xac\
    \x2d\x2f\xc2\xc4\xc0\xc1\xc3\xc5\xc7\xd1\xa6\x2c\x25\x5f\x3e\x3f\
    \xf8\xc9\xca\xcb\xc8\xcd\xce\xcf\xcc\x60\x3a\x23\x40\x27\x3d\x22\
    \xd8\x61\x62\x63\x64\x65\x66\x67\x68\x69\xab\xbb\xf0\xfd\xfe\xb1\
    \xb0\x6a\x6b\x6c\x6d\x6e\x6f\x70\x71\x72\xaa\xba\xe6\xb8\xc6\xa4\
    \xb5\x7e\x73\x74\x75\x76\x77\x78\x79\x7a\xa1\xbf\xd0\xdd\xde\xae\
    \x5e\xa3\xa5\xb7\xa9\xa7\xb6\xbc\xbd\xbe\x5b\x5d\xaf\xa8\xb4\xd7\
    \x7b\x41\x42\x43\x44\x45\x46\x47\x48\x49\xad\xf4\xf6\xf2\xf3\xf5\
    \x7d\x4a\x4b\x4c\x4d\x4e\x4f\x50\x51\x52\xb9\xfb\xfc\xf9\xfa\xff\
    \x5c\xf7\x53\x54\x55\x56\x57\x58\x59\x5a\xb2\xd4\xd6\xd2\xd3\xd5\
    \x30\x31\x32\x33\x34\x35\x36\x37\x38\x39\xb3\xdb\xdc\xd9\xda\x9f\
";

/// EBCDIC's own new line, which ends lines in z/OS text files.
const NEXT_LINE: char = '\u{85}';

/// The lines of `input`, as UTF-8. With no `encoding` and no byte-order mark, the bytes are kept.
pub fn lines(name: &str, input: Box<dyn Read>, encoding: Option<&str>) -> Result<Lines> {
    let Some(label) = encoding else { return Ok(Lines::decoded(name, input, None)) };
    let letters = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let by_table = |input, table| Lines::raw(name, Box::new(Translated::new(input, table)));
    Ok(match letters.as_str() {
        "ebcdic" | "ebcdic037" | "ebcdiccpus" | "cp037" | "ibm037" | "037" => {
            by_table(input, from_ebcdic)
        }
        // The web's tables take this name for Windows-1252.
        "latin1" | "iso88591" => by_table(input, char::from),
        "bytes" => Lines::raw(name, input),
        _ => {
            let known =
                |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
            match known(label).or_else(|| known(&letters.replace("utf", "utf-"))) {
                // Stray bytes are the very thing that the user is looking for, so they stay.
                Some(utf8) if utf8 == encoding_rs::UTF_8 => Lines::decoded(name, input, None),
                Some(encoding) => Lines::decoded(name, input, Some(encoding)),
                None => bail!(
                    "unknown encoding {}; try utf-8, utf-16le, latin1, windows-1252, cp037 or bytes",
                    quoted(label)
                ),
            }
        }
    })
}

fn from_ebcdic(byte: u8) -> char {
    match char::from(EBCDIC_037[usize::from(byte)]) {
        NEXT_LINE => '\n',
        character => character,
    }
}

/// Decodes an encoding of one byte a character.
struct Translated {
    input: Box<dyn Read>,
    table: fn(u8) -> char,
    ready: io::Cursor<String>,
}

impl Translated {
    fn new(input: Box<dyn Read>, table: fn(u8) -> char) -> Self {
        Self { input, table, ready: io::Cursor::default() }
    }
}

impl Read for Translated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() as usize == self.ready.get_ref().len() {
            let length = self.input.read(buffer)?;
            self.ready =
                io::Cursor::new(buffer[..length].iter().copied().map(self.table).collect());
        }
        self.ready.read(buffer)
    }
}
